#pragma once

#include "engine/geometry/triangle_mesh.hpp"

#include <optional>

namespace drumlab {

/// A triangle with some area, prepared for distance queries.
struct Facet {
    explicit Facet(const std::array<Vec3, 3>& corners);

    Vec3 closestPoint(const Vec3& point) const;
    /// The fraction of the way at which a segment passes through; the rim counts.
    std::optional<double> crossing(const Vec3& from, const Vec3& to) const;
    double heightOf(const Vec3& point) const { return normal.dot(point - corner); }

    Vec3 corner;
    Vec3 normal;
    Vec3 firstEdge; ///< both from `corner`
    Vec3 secondEdge;
};

} // namespace drumlab
