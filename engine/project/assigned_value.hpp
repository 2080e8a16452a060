#pragma once

#include "engine/project/toml_assignments.hpp"

// From what a file says to what a parameter takes. All throw InputError.

namespace drumlab {

/// The assignment is that of the key `format`.
void checkFormat(const Assignment& format, int newest);

/// Relative to the folder. A setting may also name a file in the working folder.
std::filesystem::path locatedPath(std::string text, const std::filesystem::path& folder, bool isSetting);

/// The value in the type that the parameter takes, where it can be read as that.
ParameterValue valueFor(const Parameter& parameter, const Assignment& assignment,
                        const std::filesystem::path& folder);

/// Puts each table of sizes in the place of the key that names its file.
void takeInSizeFiles(std::vector<Assignment>& assignments, const std::filesystem::path& folder);

} // namespace drumlab
