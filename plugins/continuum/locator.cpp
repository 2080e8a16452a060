#include "plugins/continuum/locator.hpp"

#include <Eigen/Geometry>

#include <numeric>

namespace drumlab::continuum {

Node Place::in(const Mesh& mesh) const {
    Node mixed;
    for (int i = 0; i < 3; ++i) {
        const Node& corner = mesh.nodes[mesh.triangles[triangle].corners[i]];
        mixed.position += weights[i] * corner.position;
        mixed.velocity += float(weights[i]) * corner.velocity;
        mixed.pressure += float(weights[i]) * corner.pressure;
        mixed.drift += float(weights[i]) * corner.drift;
    }
    return mixed;
}

Locator::Locator(const Mesh& mesh) : mesh_(mesh) {
    Eigen::AlignedBox2d bounds;
    for (const Node& node : mesh.nodes)
        bounds.extend(node.position);
    if (!mesh.triangles.empty()) {
        origin_ = bounds.min();
        cellsPerMetre_ = std::sqrt(double(mesh.nodes.size()) / std::max(bounds.volume(), 1e-12));
        cells_ = (bounds.sizes().array() * cellsPerMetre_).min(4096).cast<int>() + 1;
    }
    std::vector<std::pair<int, int>> entries;
    entries.reserve(5 * mesh.triangles.size());
    first_.resize(cells_.prod() + 2);
    for (int triangle = 0; triangle < int(mesh.triangles.size()); ++triangle) {
        Eigen::AlignedBox2d box;
        for (const int corner : mesh.triangles[triangle].corners)
            box.extend(mesh.nodes[corner].position);
        const Eigen::Array2i low = cellOf(box.min());
        const Eigen::Array2i high = cellOf(box.max());
        for (int row = low.y(); row <= high.y(); ++row)
            for (int column = low.x(); column <= high.x(); ++column)
                ++first_[entries.emplace_back(row * cells_.x() + column, triangle).first + 2];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    triangles_.resize(entries.size());
    for (const auto& [cell, triangle] : entries)
        triangles_[first_[cell + 1]++] = triangle;
}

Eigen::Array2i Locator::cellOf(const Vec2& point) const {
    return ((point - origin_).array() * cellsPerMetre_).max(0).min((cells_ - 1).cast<double>()).cast<int>();
}

/// They add up to twice its area.
Eigen::Vector3d Locator::weightsIn(int triangle, const Vec2& point) const {
    const Corners& corners = mesh_.triangles[triangle].corners;
    const Vec2 first = mesh_.nodes[corners[0]].position - point;
    const Vec2 second = mesh_.nodes[corners[1]].position - point;
    const Vec2 third = mesh_.nodes[corners[2]].position - point;
    return {wedge(second, third), wedge(third, first), wedge(first, second)};
}

Place Locator::placeOf(const Vec2& point) const {
    const Eigen::Array2i at = cellOf(point);
    const int cell = at.y() * cells_.x() + at.x();
    for (int entry = first_[cell]; entry < first_[cell + 1]; ++entry)
        if (const Eigen::Vector3d weights = weightsIn(triangles_[entry], point);
            weights.minCoeff() >= 0 && weights.sum() > 0)
            return {triangles_[entry], weights / weights.sum()};
    return nearestTo(point);
}

Place Locator::nearestTo(const Vec2& point) const {
    const Eigen::Array2i low = (cellOf(point) - 1).max(0);
    const Eigen::Array2i high = (cellOf(point) + 1).min(cells_ - 1);
    Place nearest;
    double least = HUGE_VAL;
    for (int row = low.y(); row <= high.y(); ++row)
        for (int entry = first_[row * cells_.x() + low.x()]; entry < first_[row * cells_.x() + high.x() + 1];
             ++entry)
            for (int side = 0; side < 3; ++side) {
                const Corners& corners = mesh_.triangles[triangles_[entry]].corners;
                const Vec2& from = mesh_.nodes[corners[side]].position;
                const Vec2 along = mesh_.nodes[corners[(side + 1) % 3]].position - from;
                const double share = std::clamp(along.dot(point - from) / along.squaredNorm(), 0.0, 1.0);
                if (const double distance = (from + share * along - point).squaredNorm(); distance < least) {
                    least = distance;
                    nearest = {triangles_[entry]};
                    nearest.weights[side] = 1 - share;
                    nearest.weights[(side + 1) % 3] = share;
                }
            }
    return nearest;
}

} // namespace drumlab::continuum
