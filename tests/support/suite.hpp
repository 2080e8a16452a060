#pragma once

#include <QTest>

#include <cmath>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>

namespace drumlab::test {

using SuiteFactory = std::function<std::unique_ptr<QObject>()>;

inline std::map<std::string, SuiteFactory>& suites() {
    static std::map<std::string, SuiteFactory> byFileName;
    return byFileName;
}

template <class Suite>
bool addSuite(const char* file) noexcept {
    suites()[std::filesystem::path(file).stem().string()] = [] { return std::make_unique<Suite>(); };
    return true;
}

/// Runs the suite that the first argument names, or all without one. Further arguments go to Qt Test.
inline int runSuites(QStringList arguments) {
    const std::string wanted = arguments.size() > 1 ? arguments.takeAt(1).toStdString() : "";
    if (!wanted.empty() && !suites().contains(wanted)) {
        qCritical("There is no suite %s", wanted.c_str());
        return 1;
    }
    int failures = 0;
    for (const auto& [name, make] : suites())
        if (wanted.empty() || name == wanted)
            failures += QTest::qExec(make().get(), arguments);
    return failures == 0 ? 0 : 1;
}

} // namespace drumlab::test

/// Makes a Qt Test class the suite of the file it stands in.
#define DRUMLAB_SUITE(Suite) const bool added##Suite = drumlab::test::addSuite<Suite>(__FILE__)

#define VERIFY_BETWEEN(value, low, high)                                                                     \
    do {                                                                                                     \
        const double seen = (value);                                                                         \
        const double least = (low);                                                                          \
        const double most = (high);                                                                          \
        QVERIFY2(                                                                                            \
            seen >= least && seen <= most,                                                                   \
            qPrintable(QString::asprintf("%s is %.9g, not in [%.9g, %.9g]", #value, seen, least, most)));    \
    } while (false)

#define VERIFY_NEAR(value, expected, tolerance)                                                              \
    VERIFY_BETWEEN(value, (expected) - (tolerance), (expected) + (tolerance))
