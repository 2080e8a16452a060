#pragma once

#include "engine/project/project.hpp"

namespace drumlab {

/// Of a continuum whose values are each in range. Throws ParameterError.
void validateContinuum(const Project& project);

} // namespace drumlab
