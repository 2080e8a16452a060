#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace drumlab {

/// Neighbouring facets, as vector code reads them: for each, the planes that bound it.
struct alignas(64) FacetPack {
    static constexpr std::size_t size = 16;
    /// A point's height is (x, y, z) · point + offset.
    struct Planes {
        std::array<float, size> x, y, z, offset;
    };

    Planes face;                 ///< an unused lane's is infinitely far
    std::array<Planes, 4> sides; ///< facing outwards: one at each edge, and one across the sharpest corner
    std::array<std::uint32_t, size> facet;
};

/// All that lies within a radius of a segment.
struct Capsule {
    std::array<float, 3> middle;
    std::array<float, 3> half; ///< from the middle to an end
    float halfLength;
    float radius;
};

/// For each capsule, writes the facets of its listed packs that may reach into it to `found`, and where
/// they end to `ends`. `found` needs room for all that are listed. Every vector width gives the same answer.
void siftPacks(const FacetPack* packs, std::span<const Capsule> capsules,
               const std::span<const std::uint32_t>* listed, std::uint32_t* found, std::uint32_t* ends);

} // namespace drumlab
