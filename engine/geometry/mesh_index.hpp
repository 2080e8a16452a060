#pragma once

#include "engine/geometry/facet.hpp"

#include <optional>
#include <span>

namespace drumlab {

/// Finds the triangles near a point. A sparse uniform grid in which each cell lists the triangles within
/// `reach` of it, so that a query of that size reads one list. Larger queries work too, and cost more.
class MeshIndex {
public:
    struct Crossing {
        double fraction = 0; ///< of the segment
        std::uint32_t facet = 0;
    };
    /// A ball round a facet, and its plane: enough to rule most facets out.
    struct Outline {
        Vec3f centre; ///< from the index's origin
        float radius;
        Vec3f normal;
        float slack; ///< for rounding to float
    };

    MeshIndex(const TriangleMesh& mesh, double reach);

    const Box& bounds() const { return bounds_; }
    double reach() const { return reach_; }
    const Facet& facet(std::uint32_t index) const { return facets_[index]; }

    /// At least the facets within `radius` of a segment, each once and in order. Valid until `scratch`
    /// changes.
    std::span<const std::uint32_t> near(const Vec3& from, const Vec3& to, double radius,
                                        std::vector<std::uint32_t>& scratch) const;
    std::optional<Crossing> firstCrossing(const Vec3& from, const Vec3& to,
                                          std::vector<std::uint32_t>& scratch) const;

private:
    using Cell = Eigen::Array3i;
    struct Entry {
        std::uint32_t slot;
        std::uint32_t facet;
    };

    void chooseCells(double area);
    void enter(std::uint32_t facet, const Cell& low, const Cell& high, std::vector<Entry>& entries);
    void buildLists(const std::vector<Entry>& entries);
    Cell cellOf(const Vec3& point) const;
    std::size_t brickOf(const Cell& cell) const;
    std::span<const std::uint32_t> listOf(const Cell& cell) const;
    std::span<const std::uint32_t> listedInBox(const Vec3& low, const Vec3& high,
                                               std::vector<std::uint32_t>& scratch) const;

    std::vector<Facet> facets_;
    std::vector<Outline> outlines_;
    Box bounds_;
    double reach_;
    Vec3 origin_;
    double cellSize_ = 0;
    double cellsPerMetre_ = 0;
    Cell bricks_;                          ///< a brick is 4 x 4 x 4 cells
    std::vector<std::uint32_t> firstSlot_; ///< of each brick; all empty bricks share slots 0 to 63
    std::uint32_t slots_ = 0;
    std::vector<std::uint32_t> listStart_; ///< of each slot
    std::vector<std::uint32_t> lists_;
};

} // namespace drumlab
