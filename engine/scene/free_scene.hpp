#pragma once

#include "engine/scene/mesh_loader.hpp"
#include "engine/scene/scene.hpp"

namespace drumlab {

/// The scene of a project with `kind = "scene"`: its own parts, pellets, sources and exits.
Scene buildFreeScene(const Project& project, const MeshLoader& loadMesh);

} // namespace drumlab
