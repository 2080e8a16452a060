#pragma once

#include "engine/scene/mesh_loader.hpp"
#include "engine/scene/scene.hpp"

namespace drumlab {

/// The balling circuit: feed, drum, outlet and belt. Throws InputError.
Scene buildCircuit(const Project& project, const MeshLoader& loadMesh);

} // namespace drumlab
