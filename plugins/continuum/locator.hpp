#pragma once

#include "plugins/continuum/mesh.hpp"

namespace drumlab::continuum {

/// A point that moves with a mesh.
struct Place {
    int triangle = -1; ///< negative if there is none near
    Eigen::Vector3d weights = Eigen::Vector3d::Zero();

    /// Needs a triangle.
    Node in(const Mesh& mesh) const;
};

/// Finds points in a mesh, which must outlive it unchanged.
class Locator {
public:
    explicit Locator(const Mesh& mesh);

    /// For a point just outside, a place on the boundary.
    Place placeOf(const Vec2& point) const;

private:
    Eigen::Array2i cellOf(const Vec2& point) const;
    Eigen::Vector3d weightsIn(int triangle, const Vec2& point) const;
    Place nearestTo(const Vec2& point) const;

    const Mesh& mesh_;
    Vec2 origin_ = Vec2::Zero();
    double cellsPerMetre_ = 1;
    Eigen::Array2i cells_{1, 1};
    std::vector<int> first_;     ///< of each cell, in the list below
    std::vector<int> triangles_; ///< whose boxes reach into it
};

} // namespace drumlab::continuum
