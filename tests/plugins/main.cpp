#include "tests/support/suite.hpp"

#include <QCoreApplication>

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    return drumlab::test::runSuites(QCoreApplication::arguments());
}
