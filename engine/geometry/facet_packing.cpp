#include "engine/geometry/facet_packing.hpp"

#include <algorithm>
#include <limits>

namespace drumlab {
namespace {

struct PlacedFacet {
    Vec3f middle;
    std::uint32_t index;
};

/// Halves the facets across their widest spread, between two packs, until one pack is left.
void sortIntoPacks(std::span<PlacedFacet> facets) {
    if (facets.size() <= FacetPack::size) {
        std::ranges::sort(facets, {}, &PlacedFacet::index);
        return;
    }
    Eigen::AlignedBox3f spread;
    for (const PlacedFacet& facet : facets)
        spread.extend(facet.middle);
    int axis = 0;
    spread.sizes().maxCoeff(&axis);
    const std::size_t half = ((facets.size() - 1) / FacetPack::size + 1) / 2 * FacetPack::size;
    std::ranges::nth_element(
        facets, facets.begin() + std::ptrdiff_t(half), {},
        [&](const PlacedFacet& facet) { return std::pair(facet.middle[axis], facet.index); });
    sortIntoPacks(facets.first(half));
    sortIntoPacks(facets.subspan(half));
}

void setPlane(FacetPack::Planes& planes, std::size_t lane, const Vec3& normal, double level) {
    planes.x[lane] = float(normal.x());
    planes.y[lane] = float(normal.y());
    planes.z[lane] = float(normal.z());
    planes.offset[lane] = float(-level);
}

void setLane(FacetPack& pack, std::size_t lane, const Facet& facet, const Vec3& origin) {
    const Vec3 first = facet.corner - origin;
    const std::array<Vec3, 3> corners{first, first + facet.firstEdge, first + facet.secondEdge};
    const std::array<Vec3, 3> edges{facet.firstEdge, facet.secondEdge - facet.firstEdge, -facet.secondEdge};
    const auto setSide = [&](std::size_t side, const Vec3& outward) {
        setPlane(pack.sides[side], lane, outward,
                 std::max({outward.dot(corners[0]), outward.dot(corners[1]), outward.dot(corners[2])}));
    };
    setPlane(pack.face, lane, facet.normal, facet.normal.dot(first));
    std::size_t shortest = 0;
    for (std::size_t edge = 0; edge < 3; ++edge) {
        setSide(edge, edges[edge].cross(facet.normal).normalized());
        if (edges[edge].squaredNorm() < edges[shortest].squaredNorm())
            shortest = edge;
    }
    setSide(3, (edges[(shortest + 1) % 3] - edges[(shortest + 2) % 3]).normalized());
}

} // namespace

std::vector<FacetPack> packFacets(std::span<const Facet> facets, const Vec3& origin) {
    std::vector<PlacedFacet> placed;
    placed.reserve(facets.size());
    for (const Facet& facet : facets)
        placed.push_back({(facet.bounds().center() - origin).cast<float>(), std::uint32_t(placed.size())});
    sortIntoPacks(placed);

    FacetPack unused{};
    unused.face.offset.fill(std::numeric_limits<float>::infinity());
    std::vector<FacetPack> packs((facets.size() + FacetPack::size - 1) / FacetPack::size, unused);
    for (std::size_t i = 0; i < placed.size(); ++i) {
        FacetPack& pack = packs[i / FacetPack::size];
        pack.facet[i % FacetPack::size] = placed[i].index;
        setLane(pack, i % FacetPack::size, facets[placed[i].index], origin);
    }
    return packs;
}

} // namespace drumlab
