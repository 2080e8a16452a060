#pragma once

#include <memory>

class QGuiApplication;

namespace drumlab::report {

/// Gives a program without a window the fonts that charts need. It opens no display, whatever the
/// environment asks of Qt, and clears those requests from this process's environment.
class Headless {
public:
    Headless();
    ~Headless();

private:
    int argumentCount_ = 1;
    std::unique_ptr<QGuiApplication> application_;
};

} // namespace drumlab::report
