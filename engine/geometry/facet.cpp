#include "engine/geometry/facet.hpp"

#include <algorithm>

namespace drumlab {
namespace {

Vec3 closestOnSegment(const Vec3& start, const Vec3& edge, const Vec3& point) {
    return start + std::clamp(edge.dot(point - start) / edge.squaredNorm(), 0.0, 1.0) * edge;
}

/// Weights of the two edges that reach the point's foot on the plane, times twice the area.
std::pair<double, double> edgeWeights(const Facet& facet, const Vec3& point) {
    const Vec3 turned = facet.normal.cross(point - facet.corner);
    return {facet.secondEdge.dot(turned), -facet.firstEdge.dot(turned)};
}

double doubleArea(const Facet& facet) {
    return facet.normal.dot(facet.firstEdge.cross(facet.secondEdge));
}

} // namespace

Facet::Facet(const std::array<Vec3, 3>& corners)
    : corner(corners[0]), firstEdge(corners[1] - corners[0]), secondEdge(corners[2] - corners[0]) {
    normal = firstEdge.cross(secondEdge).normalized();
}

[[gnu::flatten]] Vec3 Facet::closestPoint(const Vec3& point) const {
    const auto [first, second] = edgeWeights(*this, point);
    const bool beyondThird = first + second > doubleArea(*this);
    if (first >= 0 && second >= 0 && !beyondThird)
        return point - heightOf(point) * normal;

    // The answer lies on an edge that has the point on its outer side. There are at most two.
    Vec3 closest = corner;
    const auto consider = [&](const Vec3& start, const Vec3& edge) {
        const Vec3 candidate = closestOnSegment(start, edge, point);
        if ((candidate - point).squaredNorm() < (closest - point).squaredNorm())
            closest = candidate;
    };
    if (second < 0)
        consider(corner, firstEdge);
    if (first < 0)
        consider(corner, secondEdge);
    if (beyondThird)
        consider(corner + firstEdge, secondEdge - firstEdge);
    return closest;
}

std::optional<double> Facet::crossing(const Vec3& from, const Vec3& to) const {
    const double before = heightOf(from);
    const double after = heightOf(to);
    if (before * after > 0 || before == after)
        return std::nullopt;
    const double fraction = before / (before - after);
    const auto [first, second] = edgeWeights(*this, from + fraction * (to - from));
    const double whole = doubleArea(*this);
    const double rim = 1e-9 * whole; // so that rounding opens no crack between neighbours
    if (first < -rim || second < -rim || first + second > whole + rim)
        return std::nullopt;
    return fraction;
}

} // namespace drumlab
