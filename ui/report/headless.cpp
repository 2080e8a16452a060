#include "ui/report/headless.hpp"

#include <QFontDatabase>
#include <QGuiApplication>

#include <clocale>
#include <cstdio>
#include <stdexcept>

namespace drumlab::report {

namespace {

/// Qt remarks on the missing folder of a desktop session, which is no news where there is no desktop.
void printUnlessOfDesktop(QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& message) {
    if (!message.startsWith("QStandardPaths"))
        std::fprintf(stderr, "%s\n", qUtf8Printable(message));
}

} // namespace

Headless::Headless() {
    qInstallMessageHandler(printUnlessOfDesktop);
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORMTHEME", "QT_QPA_GENERIC_PLUGINS",
                             "QT_IM_MODULE", "QT_SCALE_FACTOR", "QT_SCREEN_SCALE_FACTORS", "QT_FONT_DPI"})
        qunsetenv(name);
    qputenv("QT_QPA_PLATFORM", "offscreen");
    static char program[] = "drumlab";
    static char* arguments[] = {program, nullptr};
    QGuiApplication::setDesktopSettingsAware(false);
    application_ = std::make_unique<QGuiApplication>(argumentCount_, arguments);
    std::setlocale(LC_NUMERIC, "C"); // Qt has just set the user's
    if (QFontDatabase::families().isEmpty())
        throw std::runtime_error("no font is installed; install the package fonts-dejavu-core");
}

Headless::~Headless() = default;

} // namespace drumlab::report
