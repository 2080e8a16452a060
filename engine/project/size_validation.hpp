#pragma once

#include "engine/project/project.hpp"

namespace drumlab {

/// The part of `validate` that concerns the pellets' sizes. Throws ParameterError.
void validateSizes(const Project& project);

/// The key that says most of the pellets' sizes: the table's, the spread's or the diameter's.
const char* leadingSizeKey(const Project::Sizes& sizes);

} // namespace drumlab
