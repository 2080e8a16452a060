#pragma once

#include "engine/project/project.hpp"

namespace drumlab {

/// Throws ParameterError if a project that is otherwise valid needs more pellets or bumps than a run may
/// have.
void validateWorkload(const Project& project);

} // namespace drumlab
