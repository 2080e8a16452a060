#pragma once

#include "plugins/continuum/mesh.hpp"

namespace drumlab::continuum {

/// The constrained Delaunay triangles of all that the loops go round at least once, so material that has run
/// into itself is joined. The nodes have only their positions, and some may lie in no triangle.
Mesh triangulate(const std::vector<Loop>& loops, const std::vector<Vec2>& inner);

} // namespace drumlab::continuum
