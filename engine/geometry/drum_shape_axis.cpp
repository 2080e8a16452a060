#include "engine/geometry/drum_shape_axis.hpp"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace drumlab::shape {
namespace {

constexpr std::size_t sampledFacets = 2000;
constexpr std::size_t triedDirections = 64;
constexpr double greatestTaper = 0.15; // sine of the angle between wall and axis

/// By area, so each stands for an equal share of the surface. Golden-ratio steps cannot fall in with the
/// mesh's own period, and leave neighbours in the list far apart on the surface.
std::vector<Facet> sampleOf(const TriangleMesh& mesh) {
    std::vector<double> areaUpTo;
    double area = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
        area += (mesh.vertices[b] - mesh.vertices[a]).cross(mesh.vertices[c] - mesh.vertices[a]).norm();
        areaUpTo.push_back(area);
    }
    std::vector<Facet> facets;
    for (std::size_t i = 1; i <= sampledFacets && area > 0; ++i) {
        const double share = std::fmod(double(i) * std::numbers::phi, 1);
        facets.push_back(facetOf(mesh, std::ranges::lower_bound(areaUpTo, share * area) - areaUpTo.begin()));
    }
    return facets;
}

/// Tilts the direction to lie square to the normals that nearly are so, by least squares.
Vec3 squaredUp(const std::vector<Facet>& facets, const Vec3& direction) {
    Eigen::Matrix<double, 3, 2> plane;
    plane << direction.unitOrthogonal(), direction.cross(direction.unitOrthogonal());
    Eigen::Matrix2d matrix = 1e-9 * Eigen::Matrix2d::Identity();
    Eigen::Vector2d slope = Eigen::Vector2d::Zero();
    for (const Facet& facet : facets)
        if (const double along = facet.normal.dot(direction); std::abs(along) < greatestTaper) {
            const Eigen::Vector2d across = plane.transpose() * facet.normal;
            matrix += across * across.transpose();
            slope += along * across;
        }
    return (direction - plane * (matrix.inverse() * slope)).normalized();
}

/// The line of this direction that the normals pass closest to. Cauchy's weights let go of lifters.
Axis centred(const std::vector<Facet>& facets, const Vec3& direction, const Vec3& start) {
    Axis axis(start, direction);
    for (const double allowedMiss : {1.0, 0.5, 0.3, 0.2, 0.1, 0.1}) { // sine of the angle
        Eigen::Matrix3d matrix = direction * direction.transpose() + 1e-6 * Eigen::Matrix3d::Identity();
        Vec3 pull = Vec3::Zero();
        for (const Facet& facet : facets) {
            if (std::abs(facet.normal.dot(direction)) >= greatestTaper)
                continue;
            const Vec3 tangent = direction.cross(facet.normal);
            const Vec3 offset = radialOffset(axis, facet.centre);
            const double miss = tangent.dot(offset.normalized()) / allowedMiss;
            const double weight = 1 / (1 + miss * miss);
            matrix += weight * tangent * tangent.transpose();
            pull += weight * tangent.dot(offset) * tangent;
        }
        axis.origin() += matrix.inverse() * pull;
    }
    return axis;
}

/// The number of facets that face the axis; 0 unless their normals go all the way round it.
std::size_t supportFor(const std::vector<Facet>& facets, const Axis& axis) {
    const Vec3 x = axis.direction().unitOrthogonal();
    const Vec3 y = axis.direction().cross(x);
    std::vector<double> bearings;
    for (const Facet& facet : facets)
        if (facesAxis(facet, axis)) {
            const Vec3 outward = facet.normal * facet.normal.dot(radialOffset(axis, facet.centre));
            bearings.push_back(std::atan2(outward.dot(y), outward.dot(x)));
        }
    std::ranges::sort(bearings);
    for (std::size_t i = 0; i < bearings.size(); ++i)
        if (bearings[i] - (i == 0 ? bearings.back() - fullTurn : bearings[i - 1]) > widestFacet)
            return 0;
    return bearings.size();
}

} // namespace

Facet facetOf(const TriangleMesh& mesh, std::size_t triangle) {
    const auto [a, b, c] = mesh.corners(triangle);
    return {(a + b + c) / 3, (b - a).cross(c - a).normalized()};
}

Vec3 radialOffset(const Axis& axis, const Vec3& point) {
    return point - axis.projection(point);
}

bool facesAxis(const Facet& facet, const Axis& axis) {
    return std::abs(facet.normal.dot(axis.direction())) < greatestTaper &&
           std::abs(facet.normal.dot(radialOffset(axis, facet.centre).normalized())) > std::cos(15 * degree);
}

// Principal axes fail when the length is near the diameter. Instead, two normals of the wall cross along
// the axis, and the normal of an end cap is the axis: try several of each, and keep the best supported.
std::optional<Axis> likeliestAxis(const TriangleMesh& mesh) {
    const std::vector<Facet> facets = sampleOf(mesh);
    const Vec3 middle = mesh.bounds().center();
    std::optional<Axis> best;
    std::size_t bestSupport = 0;
    for (std::size_t i = 0; i < triedDirections && !facets.empty(); ++i) {
        Vec3 direction = facets[i].normal.cross(facets[triedDirections + i * i % 997].normal);
        direction = direction.norm() > 0.1 ? direction.normalized() : facets[i].normal;
        for (int pass = 0; pass < 3; ++pass)
            direction = squaredUp(facets, direction);
        if (best && std::abs(direction.dot(best->direction())) > std::cos(0.5 * degree))
            continue;
        const Axis axis = centred(facets, direction, middle);
        if (const std::size_t support = supportFor(facets, axis); support > bestSupport) {
            best = axis;
            bestSupport = support;
        }
    }
    return best;
}

std::vector<Facet> wallAlong(const TriangleMesh& mesh, const Vec3& direction) {
    std::vector<Facet> facets = sampleOf(mesh);
    std::erase_if(facets, [&](const Facet& facet) { return std::abs(facet.normal.dot(direction)) > 0.7; });
    return facets;
}

std::vector<Axis> principalAxes(const TriangleMesh& mesh) {
    const std::vector<Facet> facets = sampleOf(mesh);
    if (facets.empty())
        return {};
    Vec3 centroid = Vec3::Zero();
    for (const Facet& facet : facets)
        centroid += facet.centre / double(facets.size());
    Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
    for (const Facet& facet : facets)
        spread += (facet.centre - centroid) * (facet.centre - centroid).transpose();
    const Eigen::Matrix3d axes =
        Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>().computeDirect(spread).eigenvectors();
    return {Axis(centroid, axes.col(0)), Axis(centroid, axes.col(1)), Axis(centroid, axes.col(2))};
}

} // namespace drumlab::shape
