#pragma once

#include "plugins/exchange/file_mesh.hpp"

#include <chrono>

namespace drumlab {

inline constexpr std::chrono::milliseconds readerPollInterval{50};

/// Has drumlab-reader read the file, so that a library that crashes or hangs on it takes only that process
/// along. `progress` is called at least once in each interval, and ends the reading if it throws. Throws
/// InputError, which names the file, or std::runtime_error if the reader cannot be started.
FileMesh readInOwnProcess(const std::filesystem::path& file, const ReadProgress& progress);

} // namespace drumlab
