#pragma once

#include <chrono>
#include <string>

namespace drumlab::cli {

/// Such as "4.2 s", "3 min 05 s" or "2 h 10 min".
std::string durationText(double seconds);

/// On standard error: a bar that is redrawn on a terminal, and otherwise a plain line now and then.
class Progress {
public:
    Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    /// Seconds since construction.
    double elapsed() const;
    /// Whether it is time to call show().
    bool due() const { return elapsed() >= nextShowing_; }
    /// The time left is judged by what is done from now on.
    void startAt(double workDone);
    void show(double workDone, const std::string& state);
    /// A line that stays, above the bar.
    void note(const std::string& line);

private:
    void clearBar() const;

    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    bool terminal_;
    double nextShowing_;
    double firstTime_ = 0;
    double firstWork_ = 0;
};

} // namespace drumlab::cli
