#include "engine/io/files.hpp"

#include "engine/core/errors.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>
#include <unistd.h>

namespace drumlab {
namespace {

using OpenFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

std::error_code lastError() {
    return {errno, std::generic_category()};
}

std::error_code writeToDisk(const std::filesystem::path& file, std::string_view bytes) {
    const OpenFile stream(std::fopen(file.c_str(), "wb"), std::fclose);
    if (!stream || std::fwrite(bytes.data(), 1, bytes.size(), stream.get()) != bytes.size() ||
        std::fflush(stream.get()) != 0 || fsync(fileno(stream.get())) != 0)
        return lastError();
    return {};
}

std::filesystem::path temporaryIn(const std::filesystem::path& folder) {
    // Not by the thread's number, which another machine that shares the folder may have too.
    return folder / fmt::format(".drumlab-{:08x}.tmp", std::random_device()());
}

} // namespace

std::string readBytes(const std::filesystem::path& file, std::size_t mostBytes) {
    const auto unreadable = [&](const std::string& reason) {
        return InputError(fmt::format("{}: cannot be read: {}", file.string(), reason));
    };
    std::error_code error;
    const std::filesystem::file_status status = std::filesystem::status(file, error);
    if (error)
        throw unreadable(error.message());
    if (!std::filesystem::is_regular_file(status))
        throw unreadable(std::filesystem::is_directory(status) ? "it is a folder" : "it is not a plain file");
    const OpenFile stream(std::fopen(file.c_str(), "rb"), std::fclose);
    if (!stream)
        throw unreadable(lastError().message());
    const std::uintmax_t size = std::filesystem::file_size(file, error);
    if (size > mostBytes)
        throw unreadable(fmt::format("it is larger than the {} MiB allowed", mostBytes >> 20));
    std::string bytes(size, '\0');
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stream.get()));
    if (std::ferror(stream.get()) != 0)
        throw unreadable(lastError().message());
    return bytes;
}

void writeFile(const std::filesystem::path& file, std::string_view bytes) {
    const std::filesystem::path temporary = temporaryIn(file.parent_path());
    std::error_code error = writeToDisk(temporary, bytes);
    if (!error)
        std::filesystem::rename(temporary, file, error);
    if (error) {
        std::remove(temporary.c_str());
        throw std::runtime_error(fmt::format("{}: cannot be written: {}", file.string(), error.message()));
    }
}

void prepareFolder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (!error) {
        const std::filesystem::path probe = temporaryIn(folder);
        error = writeToDisk(probe, "\n");
        std::remove(probe.c_str());
    }
    if (error)
        throw InputError(
            fmt::format("{}: cannot write in this folder: {}", folder.string(), error.message()));
}

std::filesystem::path folderOf(const std::filesystem::path& file) {
    const std::filesystem::path folder = std::filesystem::absolute(file).parent_path();
    std::error_code error;
    const std::filesystem::path resolved = std::filesystem::weakly_canonical(folder, error);
    return error ? folder : resolved;
}

} // namespace drumlab
