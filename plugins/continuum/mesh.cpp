#include "plugins/continuum/mesh.hpp"

#include <algorithm>
#include <numeric>

namespace drumlab::continuum {

Vec2 Mesh::centreOf(const Corners& corners) const {
    return (nodes[corners[0]].position + nodes[corners[1]].position + nodes[corners[2]].position) / 3;
}

double Mesh::areaOf(const Corners& corners) const {
    const Vec2& first = nodes[corners[0]].position;
    return wedge(nodes[corners[1]].position - first, nodes[corners[2]].position - first) / 2;
}

double Mesh::volumeOf(const Corners& corners, const Sweep& sweep) const {
    return areaOf(corners) * sweep.at(centreOf(corners).x());
}

double Mesh::volume(const Sweep& sweep) const {
    double sum = 0;
    for (const Triangle& triangle : triangles)
        sum += volumeOf(triangle.corners, sweep);
    return sum;
}

std::vector<BoundaryEdge> Mesh::boundary() const {
    std::vector<int> first(nodes.size() + 2);
    for (const Triangle& triangle : triangles)
        for (const int corner : triangle.corners)
            ++first[corner + 2];
    std::partial_sum(first.begin(), first.end(), first.begin());
    std::vector<BoundaryEdge> leaving(3 * triangles.size());
    for (const auto& [corners, deviator] : triangles)
        for (int i = 0; i < 3; ++i)
            leaving[first[corners[i] + 1]++] = {corners[i], corners[(i + 1) % 3], corners[(i + 2) % 3]};
    // The edge back to a node would be the one that arrives in another of the node's own triangles.
    std::vector<BoundaryEdge> edges;
    for (const BoundaryEdge& edge : leaving) {
        bool shared = false;
        for (int other = first[edge.from]; other < first[edge.from + 1]; ++other)
            shared |= leaving[other].opposite == edge.to;
        if (!shared)
            edges.push_back(edge);
    }
    return edges;
}

std::vector<char> Mesh::outerNodes() const {
    std::vector<char> outer(nodes.size());
    for (const BoundaryEdge& edge : boundary())
        outer[edge.from] = 1;
    return outer;
}

void Mesh::tidy() {
    std::vector<int> places(nodes.size());
    for (const Triangle& triangle : triangles)
        for (const int corner : triangle.corners)
            places[corner] = 1;
    std::vector<std::tuple<double, double, int>> order;
    for (int i = 0; i < int(nodes.size()); ++i)
        if (places[i] == 1)
            order.emplace_back(nodes[i].position.y(), nodes[i].position.x(), i);
    std::sort(order.begin(), order.end());
    std::vector<Node> sorted;
    sorted.reserve(order.size());
    for (const auto& [y, x, old] : order) {
        places[old] = int(sorted.size());
        sorted.push_back(nodes[old]);
    }
    nodes = std::move(sorted);

    std::vector<int> first(nodes.size() + 1);
    for (auto& [corners, deviator] : triangles) {
        for (int& corner : corners)
            corner = places[corner];
        std::rotate(corners.begin(), std::min_element(corners.begin(), corners.end()), corners.end());
        ++first[corners[0] + 1];
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    std::vector<Triangle> banded(triangles.size());
    for (const Triangle& triangle : triangles)
        banded[first[triangle.corners[0]]++] = triangle;
    triangles = std::move(banded);
}

double areaOf(const Loop& loop) {
    double sum = 0;
    for (std::size_t i = 0; i < loop.size(); ++i)
        sum += wedge(loop[i], loop[(i + 1) % loop.size()]) / 2;
    return sum;
}

} // namespace drumlab::continuum
