#include "plugins/continuum/triangulation.hpp"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

namespace drumlab::continuum {
namespace {

struct Visit {
    bool made = false;
};

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using FaceBase =
    CGAL::Constrained_triangulation_face_base_2<Kernel,
                                                CGAL::Triangulation_face_base_with_info_2<Visit, Kernel>>;
using Delaunay = CGAL::Constrained_Delaunay_triangulation_2<
    Kernel,
    CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_with_info_2<int, Kernel>, FaceBase>,
    CGAL::Exact_predicates_tag>;

int windingAt(const std::vector<Loop>& loops, const Vec2& point) {
    int winding = 0;
    for (const Loop& loop : loops)
        for (std::size_t i = 0; i < loop.size(); ++i) {
            const Vec2 from = loop[i] - point;
            const Vec2 to = loop[(i + 1) % loop.size()] - point;
            if ((from.y() <= 0) != (to.y() <= 0) && (wedge(from, to) > 0) == (to.y() > 0))
                winding += to.y() > 0 ? 1 : -1;
        }
    return winding;
}

/// The faces that can be reached without crossing a loop.
std::vector<Triangle> regionRound(const Delaunay& delaunay, Delaunay::Face_handle start) {
    std::vector<Triangle> region;
    std::vector<Delaunay::Face_handle> open{start};
    start->info().made = true;
    while (!open.empty()) {
        const Delaunay::Face_handle face = open.back();
        open.pop_back();
        region.push_back({{face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info()}});
        for (int side = 0; side < 3; ++side)
            if (const Delaunay::Face_handle next = face->neighbor(side);
                !face->is_constrained(side) && !next->info().made && !delaunay.is_infinite(next)) {
                next->info().made = true;
                open.push_back(next);
            }
    }
    return region;
}

} // namespace

Mesh triangulate(const std::vector<Loop>& loops, const std::vector<Vec2>& inner) {
    std::vector<Kernel::Point_2> points;
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    for (const Loop& loop : loops)
        for (std::size_t i = 0, first = points.size(); i < loop.size(); ++i) {
            points.emplace_back(loop[i].x(), loop[i].y());
            edges.emplace_back(first + i, first + (i + 1) % loop.size());
        }
    for (const Vec2& point : inner)
        points.emplace_back(point.x(), point.y());
    Delaunay delaunay;
    delaunay.insert_constraints(points.begin(), points.end(), edges.begin(), edges.end());

    Mesh mesh;
    for (const Delaunay::Vertex_handle vertex : delaunay.finite_vertex_handles()) {
        vertex->info() = int(mesh.nodes.size());
        mesh.nodes.push_back({{vertex->point().x(), vertex->point().y()}});
    }
    for (const Delaunay::Face_handle face : delaunay.finite_face_handles()) {
        if (face->info().made)
            continue;
        const std::vector<Triangle> region = regionRound(delaunay, face);
        const Triangle largest =
            std::ranges::max(region, {}, [&](const Triangle& it) { return mesh.areaOf(it.corners); });
        const Vec2 centre = mesh.centreOf(largest.corners);
        // Rounding leaves flat triangles along straight walls, and could put their centres on either side.
        const double flat = 1e-9 * (mesh.nodes[largest.corners[0]].position - centre).norm();
        if (mesh.areaOf(largest.corners) > flat && windingAt(loops, centre) > 0)
            mesh.triangles.insert(mesh.triangles.end(), region.begin(), region.end());
    }
    return mesh;
}

} // namespace drumlab::continuum
