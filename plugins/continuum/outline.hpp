#pragma once

#include "plugins/continuum/remeshing.hpp"

namespace drumlab::continuum {

std::vector<Loop> loopsOf(const Mesh& mesh, const std::vector<BoundaryEdge>& boundary);

/// With even steps between its corners.
Loop resampled(const Loop& loop, const Sizing& sizing);

/// Halves long edges and collapses short ones, with the same area. Empty if too little is left of it.
Loop mended(Loop loop, const Sizing& sizing, bool mirrored);

} // namespace drumlab::continuum
