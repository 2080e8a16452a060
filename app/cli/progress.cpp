#include "app/cli/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sys/ioctl.h>
#include <unistd.h>

namespace drumlab::cli {
namespace {

constexpr int barLetters = 20;
constexpr double redrawInterval = 0.2; // s

/// A bar that wraps could not be redrawn in place.
int terminalWidth() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

} // namespace

std::string durationText(double seconds) {
    const long whole = std::lround(seconds);
    if (whole < 10)
        return fmt::format("{:.1f} s", seconds);
    if (whole < 60)
        return fmt::format("{} s", whole);
    if (whole < 3600)
        return fmt::format("{} min {:02} s", whole / 60, whole % 60);
    return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

Progress::Progress() : terminal_(isatty(STDERR_FILENO) == 1), nextShowing_(terminal_ ? redrawInterval : 1) {}

Progress::~Progress() {
    clearBar();
}

double Progress::elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Progress::startAt(double workDone) {
    firstTime_ = elapsed();
    firstWork_ = workDone;
}

void Progress::show(double workDone, const std::string& state) {
    const double now = elapsed();
    const double done = workDone > 0 ? std::min(workDone, 1.0) : 0;
    const std::string left =
        done - firstWork_ > 1e-6
            ? durationText((now - firstTime_) * (1 - done) / (done - firstWork_)) + " left"
            : "starting";
    const std::string line = fmt::format("{:3} %  {}  {}", int(100 * done), left, state);
    if (terminal_) {
        const std::string bar =
            fmt::format("[{:<{}}] {}", std::string(std::size_t(done * barLetters), '#'), barLetters, line);
        fmt::print(stderr, "\r{:.{}}\x1B[K", bar, terminalWidth() - 1);
    } else {
        fmt::print(stderr, "{}\n", line);
    }
    nextShowing_ = now + (terminal_ ? redrawInterval : std::clamp(now / 2, 5.0, 60.0));
}

void Progress::note(const std::string& line) {
    clearBar();
    fmt::print(stderr, "{}\n", line);
}

void Progress::clearBar() const {
    if (terminal_)
        std::fputs("\r\x1B[K", stderr);
}

} // namespace drumlab::cli
