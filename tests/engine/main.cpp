#include "plugins/continuum/continuum_solver.hpp"
#include "plugins/smooth/smooth_solver.hpp"
#include "tests/support/suite.hpp"

#include <QCoreApplication>

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    drumlab::smooth::provide();
    drumlab::continuum::provide();
    return drumlab::test::runSuites(QCoreApplication::arguments());
}
