#pragma once

#include "engine/geometry/triangle_mesh.hpp"

#include <optional>

namespace drumlab {

/// A triangle with some area, prepared for distance queries.
struct Facet {
    /// The facet's nearest point to another. The whole facet lies behind the plane through it.
    struct Foot {
        Vec3 point;
        Vec3 normal; ///< towards the other point
        double distance;
    };
    struct Touch {
        Foot foot;
        double fraction; ///< of the path
    };

    explicit Facet(const std::array<Vec3, 3>& corners);

    Box bounds() const { return Box(corner).extend(corner + firstEdge).extend(corner + secondEdge); }
    Vec3 closestPoint(const Vec3& point) const;
    Foot footOf(const Vec3& point) const;
    /// Where a ball that starts clear of the facet first touches it.
    std::optional<Touch> firstTouch(const Vec3& start, const Vec3& travel, double radius) const;
    /// The fraction of the way at which a segment passes through; the rim counts.
    std::optional<double> crossing(const Vec3& from, const Vec3& to) const;
    double heightOf(const Vec3& point) const { return normal.dot(point - corner); }

    Vec3 corner;
    Vec3 normal;
    Vec3 firstEdge; ///< both from `corner`
    Vec3 secondEdge;
};

} // namespace drumlab
