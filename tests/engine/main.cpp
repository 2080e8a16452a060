#include "plugins/smooth/smooth_solver.hpp"
#include "tests/support/suite.hpp"

#include <QCoreApplication>

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    drumlab::smooth::provide();
    return drumlab::test::runSuites(QCoreApplication::arguments());
}
