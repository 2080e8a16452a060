#pragma once

#include "engine/geometry/facet.hpp"
#include "engine/geometry/facet_pack.hpp"

namespace drumlab {

/// Puts each facet in one pack with its neighbours, with planes measured from `origin`. Only the last pack
/// has unused lanes.
std::vector<FacetPack> packFacets(std::span<const Facet> facets, const Vec3& origin);

} // namespace drumlab
