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

} // namespace drumlab
