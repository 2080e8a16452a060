#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace drumlab {

/// All of a file. Throws InputError if it is missing, unreadable, not a plain file or too large.
std::string readBytes(const std::filesystem::path& file, std::size_t mostBytes);

/// Writes through a temporary file and a rename, so a failure leaves an older file whole. Throws
/// std::runtime_error.
void writeFile(const std::filesystem::path& file, std::string_view bytes);

/// Makes the folder if need be, and proves that files can be written in it. Throws InputError.
void prepareFolder(const std::filesystem::path& folder);

/// The absolute folder that a file is in, with links resolved so that ".." means what it seems to.
std::filesystem::path folderOf(const std::filesystem::path& file);

} // namespace drumlab
