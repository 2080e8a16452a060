#pragma once

#include "engine/project/parameters.hpp"

namespace drumlab {

/// One value of a project.
struct ParameterAddress {
    const Parameter* parameter = nullptr;
    std::size_t entry = 0;
};

/// Finds "outlet.gaps" or "part.2.friction". Throws InputError, which suggests the nearest key.
ParameterAddress lookUpKey(const std::string& key);

/// The one of the known words, of which there is at least one, that is spelt most like it.
std::string nearestWord(const std::string& typed, std::span<const std::string> known);

} // namespace drumlab
