#include "engine/geometry/triangle_mesh.hpp"

namespace drumlab {

std::array<Vec3, 3> TriangleMesh::corners(std::size_t triangle) const {
    const auto& [a, b, c] = triangles[triangle];
    return {vertices[a], vertices[b], vertices[c]};
}

Box TriangleMesh::bounds() const {
    Box box;
    for (const Vec3& vertex : vertices)
        box.extend(vertex);
    return box;
}

double TriangleMesh::area() const {
    double sum = 0;
    for (const auto& [a, b, c] : triangles)
        sum += (vertices[b] - vertices[a]).cross(vertices[c] - vertices[a]).norm() / 2;
    return sum;
}

void TriangleMesh::addPolygon(const std::vector<Vec3>& outline) {
    const auto first = std::uint32_t(vertices.size());
    vertices.insert(vertices.end(), outline.begin(), outline.end());
    for (std::uint32_t corner = 2; corner < outline.size(); ++corner)
        triangles.push_back({first, first + corner - 1, first + corner});
}

} // namespace drumlab
