#include "tests/support/suite.hpp"
#include "ui/theme/theme.hpp"
#include "ui/viewport/viewport.hpp"

#include <QApplication>

int main(int argc, char** argv) {
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    drumlab::Viewport::requestOpenGl();
    const QApplication application(argc, argv);
    drumlab::applyTheme();
    return drumlab::test::runSuites(QCoreApplication::arguments());
}
