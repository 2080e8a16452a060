#pragma once

#include "engine/project/parameter_error.hpp"
#include "engine/project/parameters.hpp"

#include <fmt/format.h>

// How validation words what it refuses.

namespace drumlab {

/// "KEY = VALUE", as in the file.
inline std::string stated(const Project& project, const char* key, std::size_t entry = 0) {
    const Parameter& parameter = *findParameter(key);
    return fmt::format("{} = {:.200}", parameter.keyOf(entry), tomlText(parameter.get(project, entry)));
}

/// Throws "KEY = VALUE reason". The other keys share the blame.
[[noreturn]] inline void refuse(const Project& project, const char* key, const std::string& reason,
                                std::vector<std::string> otherKeys = {}, std::size_t entry = 0) {
    otherKeys.insert(otherKeys.begin(), findParameter(key)->keyOf(entry));
    throw ParameterError(std::move(otherKeys), stated(project, key, entry) + " " + reason);
}

} // namespace drumlab
