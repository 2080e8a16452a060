#pragma once

#include "engine/project/project.hpp"

// Both throw ParameterError. They take a project whose values are each in range.

namespace drumlab {

void validateLab(const Project& project);
void validateSmooth(const Project& project);

} // namespace drumlab
