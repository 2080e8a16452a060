#pragma once

#include "engine/project/parameters.hpp"

namespace drumlab {

/// A mesh or a pellet file that a project names.
struct InputFile {
    const Parameter* parameter = nullptr;
    std::size_t entry = 0;
    std::filesystem::path path;

    bool isMissing() const {
        std::error_code unknown;
        return !std::filesystem::exists(path, unknown);
    }
    void enterIn(Project& project) const { parameter->set(project, path, entry); }
};

/// In the order of the project's file.
std::vector<InputFile> inputFilesOf(const Project& project);

} // namespace drumlab
