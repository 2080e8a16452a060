#pragma once

#include "engine/project/project.hpp"
#include "engine/scene/scene.hpp"

namespace drumlab {

/// Adds the walls and the sample of a valid project's laboratory test. They stand on z = 0, round the z axis,
/// with their width along x. Throws InputError.
void addApparatus(const Project& project, Scene& scene);

} // namespace drumlab
