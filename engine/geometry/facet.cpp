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

/// None if the point's foot lies on the face.
std::optional<Vec3> closestOnRim(const Facet& facet, const Vec3& point) {
    const auto [first, second] = edgeWeights(facet, point);
    const bool beyondThird = first + second > doubleArea(facet);
    if (first >= 0 && second >= 0 && !beyondThird)
        return std::nullopt;

    // The answer lies on an edge that has the point on its outer side. There are at most two.
    Vec3 closest = facet.corner;
    const auto consider = [&](const Vec3& start, const Vec3& edge) {
        const Vec3 candidate = closestOnSegment(start, edge, point);
        if ((candidate - point).squaredNorm() < (closest - point).squaredNorm())
            closest = candidate;
    };
    if (second < 0)
        consider(facet.corner, facet.firstEdge);
    if (first < 0)
        consider(facet.corner, facet.secondEdge);
    if (beyondThird)
        consider(facet.corner + facet.firstEdge, facet.secondEdge - facet.firstEdge);
    return closest;
}

} // namespace

Facet::Facet(const std::array<Vec3, 3>& corners)
    : corner(corners[0]), firstEdge(corners[1] - corners[0]), secondEdge(corners[2] - corners[0]) {
    normal = firstEdge.cross(secondEdge).normalized();
}

[[gnu::flatten]] Vec3 Facet::closestPoint(const Vec3& point) const {
    const std::optional<Vec3> onRim = closestOnRim(*this, point);
    return onRim ? *onRim : Vec3(point - heightOf(point) * normal);
}

[[gnu::flatten]] Facet::Foot Facet::footOf(const Vec3& point) const {
    if (const std::optional<Vec3> onRim = closestOnRim(*this, point)) {
        const double distance = (point - *onRim).norm();
        return {*onRim, distance > 1e-12 ? Vec3((point - *onRim) * (1 / distance)) : normal, distance};
    }
    const double height = heightOf(point);
    return {point - height * normal, (height < -1e-12 ? -1.0 : 1.0) * normal, std::abs(height)};
}

/// The distance is convex along the path, so Newton's method never overshoots. It must come very close: an
/// edge that is taken for touched too soon would tilt the normal of a flat floor.
std::optional<Facet::Touch> Facet::firstTouch(const Vec3& start, const Vec3& travel, double radius) const {
    Touch touch{footOf(start), 0};
    for (int iteration = 0; iteration < 40; ++iteration) {
        const double closing = -touch.foot.normal.dot(travel);
        const double gap = std::max(touch.foot.distance - radius, 0.0);
        if (gap >= closing * (1 - touch.fraction))
            return std::nullopt;
        touch.fraction += gap / closing;
        touch.foot = footOf(start + touch.fraction * travel);
        if (touch.foot.distance < radius * (1 + 1e-10))
            break;
    }
    return touch;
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
