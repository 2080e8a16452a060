#pragma once

#include "plugins/continuum/remeshing.hpp"

namespace drumlab::continuum {

/// A round silo's flow draws its crater's tip down the axis. Without cohesion such a pipe would cave in, but
/// one of an element's width stands. So near the axis, a surface over 45° slumps, with the same volume.
void slumpCrater(Mesh& mesh, const Sizing& sizing);

} // namespace drumlab::continuum
