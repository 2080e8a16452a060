#include "plugins/continuum/crater.hpp"

namespace drumlab::continuum {
namespace {

/// The nodes of the surface from the axis outwards.
std::vector<Vec2*> surfaceFrom(const BoundaryEdge& tip, Mesh& mesh,
                               const std::vector<BoundaryEdge>& boundary) {
    constexpr std::size_t mostNodes = 14;
    std::vector<Vec2*> surface{&mesh.nodes[tip.to].position};
    for (auto edge = std::ranges::find(boundary, tip.to, &BoundaryEdge::to); edge != boundary.end();
         edge = std::ranges::find(boundary, edge->from, &BoundaryEdge::to)) {
        Vec2& next = mesh.nodes[edge->from].position;
        if (next.x() <= 0 || surface.size() == mostNodes)
            break;
        surface.push_back(&next);
    }
    return surface;
}

/// The volume gained as a node of the surface rises, over π/3.
double shareOf(const std::vector<Vec2*>& surface, std::size_t node, double size) {
    const double inner = surface[node > 0 ? node - 1 : 0]->x();
    const double outer = surface[node + 1]->x();
    return std::max(outer - inner, size / 4) * (inner + surface[node]->x() + outer);
}

} // namespace

void slumpCrater(Mesh& mesh, const Sizing& sizing) {
    const std::vector<BoundaryEdge> boundary = mesh.boundary();
    for (const BoundaryEdge& edge : boundary) {
        if (mesh.nodes[edge.to].position.x() > 0 || mesh.nodes[edge.from].position.x() <= 0)
            continue;
        const double size = sizing.at(mesh.nodes[edge.to].position);
        const std::vector<Vec2*> surface = surfaceFrom(edge, mesh, boundary);
        for (std::size_t node = 0; node + 2 < surface.size(); ++node) {
            const Vec2 step = *surface[node + 1] - *surface[node];
            const double excess = std::clamp(step.y() - std::max(step.x(), 0.0), 0.0, size / 4);
            const double inner = shareOf(surface, node, size);
            const double outer = shareOf(surface, node + 1, size);
            surface[node]->y() += excess * outer / (inner + outer);
            surface[node + 1]->y() -= excess * inner / (inner + outer);
        }
    }
}

} // namespace drumlab::continuum
