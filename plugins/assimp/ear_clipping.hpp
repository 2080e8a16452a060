#pragma once

#include "engine/geometry/triangle_mesh.hpp"

#include <span>

namespace drumlab {

/// Adds triangles that cover a face, which may be concave, over vertices that the mesh has. Points and
/// lines add none. Throws InputError if the outline crosses itself so that it has no inside.
void addFace(TriangleMesh& mesh, std::span<const std::uint32_t> outline);

} // namespace drumlab
