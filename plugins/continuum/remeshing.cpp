#include "plugins/continuum/remeshing.hpp"

#include "plugins/continuum/locator.hpp"
#include "plugins/continuum/outline.hpp"
#include "plugins/continuum/triangulation.hpp"

namespace drumlab::continuum {
namespace {

/// Where the inner nodes of the next mesh are to be. No two changes are made side by side.
class InnerNodes {
public:
    InnerNodes(const Mesh& mesh, const std::vector<BoundaryEdge>& boundary, const Sizing& sizing)
        : mesh_(mesh), kept_(mesh.nodes.size(), 1), changed_(mesh.nodes.size()) {
        sizes_.reserve(mesh.nodes.size());
        for (const Node& node : mesh.nodes)
            sizes_.push_back(sizing.at(node.position));
        for (const auto& [from, to, opposite] : boundary) {
            kept_[from] = 0;
            if (2 * mesh.areaOf({from, to, opposite}) < 0.3 * sizes_[opposite] * distance(from, to))
                kept_[opposite] = 0;
        }
    }

    void removeClose() {
        for (const auto& [corners, deviator] : mesh_.triangles)
            for (int side = 0; side < 3; ++side) {
                const int one = corners[side];
                const int other = corners[(side + 1) % 3];
                if (!kept_[one] || changed_[other] || distance(one, other) > 0.58 * sizes_[one])
                    continue;
                if (kept_[other])
                    added_.emplace_back((at(one) + at(other)) / 2);
                kept_[one] = kept_[other] = 0;
                changed_[one] = changed_[other] = 1;
            }
    }

    /// Returns whether any triangle was too large.
    bool insertInLarge() {
        const std::size_t before = added_.size();
        for (const auto& [corners, deviator] : mesh_.triangles) {
            const double size = (sizes_[corners[0]] + sizes_[corners[1]] + sizes_[corners[2]]) / 3;
            if (mesh_.areaOf(corners) < 0.78 * size * size ||
                changed_[corners[0]] + changed_[corners[1]] + changed_[corners[2]] > 1)
                continue;
            added_.push_back(mesh_.centreOf(corners));
            for (const int corner : corners)
                changed_[corner] = 1;
        }
        return added_.size() > before;
    }

    /// Laplace's smoothing, of the nodes of triangles whose shape is worse than that; an equilateral one
    /// has 1.
    void smooth(double leastQuality) {
        std::vector<Eigen::Vector3d> neighbours(kept_.size(), Eigen::Vector3d::Zero());
        std::vector<char> poor(kept_.size());
        std::vector<char> held(kept_.size());
        for (const auto& [corners, deviator] : mesh_.triangles) {
            double squares = 0;
            for (int side = 0; side < 3; ++side)
                squares += (at(corners[side]) - at(corners[(side + 1) % 3])).squaredNorm();
            const bool isPoor = 4 * std::sqrt(3.0) * mesh_.areaOf(corners) < leastQuality * squares;
            for (int side = 0; side < 3; ++side) {
                const int next = corners[(side + 1) % 3];
                neighbours[corners[side]] += Eigen::Vector3d(at(next).x(), at(next).y(), 1);
                poor[corners[side]] |= int(isPoor);
                held[corners[side]] |= changed_[next];
            }
        }
        for (std::size_t node = 0; node < kept_.size(); ++node)
            if (kept_[node] && poor[node] && !held[node]) {
                added_.emplace_back(neighbours[node].head<2>() / neighbours[node].z());
                kept_[node] = 0;
            }
    }

    std::vector<Vec2> points() const {
        std::vector<Vec2> all = added_;
        for (int node = 0; node < int(kept_.size()); ++node)
            if (kept_[node])
                all.push_back(at(node));
        return all;
    }

private:
    const Vec2& at(int node) const { return mesh_.nodes[node].position; }
    double distance(int one, int other) const { return (at(one) - at(other)).norm(); }

    const Mesh& mesh_;
    std::vector<double> sizes_;
    std::vector<char> kept_;
    std::vector<char> changed_;
    std::vector<Vec2> added_;
};

/// A film would stretch without end, so it tears where one flat triangle spans it.
void tearFilms(Mesh& mesh, const Sizing& sizing) {
    constexpr double thinnest = 0.05; // sizes
    const std::vector<char> outer = mesh.outerNodes();
    std::erase_if(mesh.triangles, [&](const Triangle& triangle) {
        const Corners& corners = triangle.corners;
        return outer[corners[0]] && outer[corners[1]] && outer[corners[2]] &&
               2 * mesh.areaOf(corners) < thinnest * std::pow(sizing.at(mesh.centreOf(corners)), 2);
    });
}

void transferState(const Mesh& old, Mesh& mesh) {
    const Locator locator(old);
    for (Node& node : mesh.nodes)
        if (const Place place = locator.placeOf(node.position); place.triangle >= 0) {
            const Node there = place.in(old);
            node = {node.position, there.velocity, there.pressure, there.drift};
        }
    for (Triangle& triangle : mesh.triangles)
        if (const Place place = locator.placeOf(mesh.centreOf(triangle.corners)); place.triangle >= 0)
            triangle.deviator = old.triangles[place.triangle].deviator;
}

} // namespace

Mesh firstMesh(const std::vector<Loop>& loops, const Sizing& sizing) {
    constexpr int mostPasses = 60;
    constexpr int smoothingPasses = 4;
    std::vector<Loop> even;
    even.reserve(loops.size());
    for (const Loop& loop : loops)
        even.push_back(resampled(loop, sizing));
    Mesh mesh = triangulate(even, {});
    for (int pass = 0, quiet = 0; pass < mostPasses && quiet < smoothingPasses; ++pass) {
        InnerNodes inner(mesh, mesh.boundary(), sizing);
        if (pass % 2 == 0) {
            inner.removeClose();
            quiet = inner.insertInLarge() ? 0 : quiet + 1;
        } else {
            inner.smooth(2);
        }
        mesh = triangulate(even, inner.points());
        mesh.tidy();
    }
    return mesh;
}

Mesh remeshed(const Mesh& mesh, const Sizing& sizing, bool mirrored) {
    const std::vector<BoundaryEdge> boundary = mesh.boundary();
    std::vector<Loop> loops = loopsOf(mesh, boundary);
    for (Loop& loop : loops)
        loop = mended(std::move(loop), sizing, mirrored);
    InnerNodes inner(mesh, boundary, sizing);
    inner.removeClose();
    inner.insertInLarge();
    inner.smooth(0.45);
    Mesh next = triangulate(loops, inner.points());
    tearFilms(next, sizing);
    next.tidy();
    transferState(mesh, next);
    return next;
}

} // namespace drumlab::continuum
