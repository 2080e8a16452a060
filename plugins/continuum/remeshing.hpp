#pragma once

#include "plugins/continuum/mesh.hpp"

#include <algorithm>

namespace drumlab::continuum {

/// The length that edges should have: fine round the origin, and growing from there.
struct Sizing {
    static constexpr double growth = 0.15;

    double fine = 1;
    double coarse = 1;
    double fineRadius = 0;

    double at(const Vec2& point) const {
        return std::clamp(fine + growth * (point.norm() - fineRadius), fine, coarse);
    }
};

/// At rest and without stress. The loops may be drawn much finer or coarser than the mesh.
Mesh firstMesh(const std::vector<Loop>& loops, const Sizing& sizing);

/// Inserts, removes and smooths nodes, connects them anew, and carries the state over. The boundary stays a
/// material surface, but for films too thin to mesh. With `mirrored`, nodes on x = 0 stay there.
Mesh remeshed(const Mesh& mesh, const Sizing& sizing, bool mirrored);

} // namespace drumlab::continuum
