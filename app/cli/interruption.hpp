#pragma once

#include <stdexcept>

namespace drumlab::cli {

/// The work was stopped by a signal, and the message says what is kept.
class Interrupted : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// While one lives, Ctrl-C and SIGTERM only ask the work to stop. Asking again, a few seconds later, ends the
/// program at once.
class Interruption {
public:
    Interruption();
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;
    ~Interruption();

    /// The signal's number; 0 if there has been none.
    static int signal();
};

} // namespace drumlab::cli
