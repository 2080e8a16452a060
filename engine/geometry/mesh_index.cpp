#include "engine/geometry/mesh_index.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace drumlab {
namespace {

constexpr int brickSide = 4;
constexpr std::uint32_t cellsInBrick = 64;

std::uint32_t placeInBrick(const Eigen::Array3i& cell) {
    return (cell.x() & 3) | (cell.y() & 3) << 2 | (cell.z() & 3) << 4;
}

bool hasArea(const std::array<Vec3, 3>& corners) {
    const Vec3 first = corners[1] - corners[0];
    const Vec3 second = corners[2] - corners[0];
    return first.cross(second).norm() > 1e-10 * (first.squaredNorm() + second.squaredNorm());
}

Box boxOf(const Facet& facet) {
    return Box(facet.corner).extend(facet.corner + facet.firstEdge).extend(facet.corner + facet.secondEdge);
}

MeshIndex::Outline outlineOf(const Facet& facet, const Vec3& origin) {
    const Vec3 middle = (facet.firstEdge + facet.secondEdge) / 3;
    const double radius =
        std::max({middle.norm(), (facet.firstEdge - middle).norm(), (facet.secondEdge - middle).norm()});
    const Vec3 centre = facet.corner + middle - origin;
    return {centre.cast<float>(), float(radius), facet.normal.cast<float>(),
            float(1e-6 * (centre.norm() + radius))};
}

} // namespace

MeshIndex::MeshIndex(const TriangleMesh& mesh, double reach) : bounds_(Vec3::Zero()), reach_(reach) {
    if (!mesh.triangles.empty())
        bounds_ = mesh.bounds();
    chooseCells(mesh.area());
    facets_.reserve(mesh.triangles.size());
    for (std::size_t triangle = 0; triangle < mesh.triangles.size(); ++triangle)
        if (const auto corners = mesh.corners(triangle); hasArea(corners))
            facets_.emplace_back(corners);

    std::vector<Entry> entries;
    outlines_.reserve(facets_.size());
    for (std::uint32_t facet = 0; facet < facets_.size(); ++facet) {
        outlines_.push_back(outlineOf(facets_[facet], origin_));
        const Box box = boxOf(facets_[facet]);
        enter(facet, cellOf(box.min().array() - reach_), cellOf(box.max().array() + reach_), entries);
    }
    buildLists(entries);
}

void MeshIndex::chooseCells(double area) {
    constexpr double mostCellsOnSurface = 50e3;
    constexpr double mostBricks = 1e6;
    const Eigen::Array3d size = bounds_.sizes().array() + 2 * reach_;
    const auto bricksAlong = [&]() -> Eigen::Array3d {
        return ((size / cellSize_ + 2) / brickSide).floor() + 1;
    };
    cellSize_ = std::max(1.5 * reach_, std::sqrt(area / mostCellsOnSurface));
    while (bricksAlong().prod() > mostBricks)
        cellSize_ *= 1.25;
    cellsPerMetre_ = 1 / cellSize_;
    // A rim of empty cells takes every point that lies outside.
    origin_ = bounds_.min().array() - reach_ - cellSize_;
    bricks_ = bricksAlong().cast<int>();
    firstSlot_.assign(bricks_.prod(), 0);
    slots_ = cellsInBrick;
}

/// Halves the block of cells until each part is clear of the facet or is a single cell.
void MeshIndex::enter(std::uint32_t facet, const Cell& low, const Cell& high, std::vector<Entry>& entries) {
    const Vec3 half = (high - low + 1).cast<double>() * (cellSize_ / 2);
    const Vec3 centre = origin_ + low.cast<double>().matrix() * cellSize_ + half;
    const Vec3 away = centre - facets_[facet].closestPoint(centre);
    const double distance = away.norm();
    if (distance * (distance - reach_) > away.cwiseAbs().dot(half)) // `away` is a separating axis
        return;
    int axis = 0;
    if ((high - low).maxCoeff(&axis) == 0) {
        std::uint32_t& first = firstSlot_[brickOf(low)];
        if (first == 0)
            first = std::exchange(slots_, slots_ + cellsInBrick);
        entries.push_back({first + placeInBrick(low), facet});
        return;
    }
    Cell lowerEnd = high;
    Cell upperStart = low;
    lowerEnd[axis] = (low[axis] + high[axis]) / 2;
    upperStart[axis] = lowerEnd[axis] + 1;
    enter(facet, low, lowerEnd, entries);
    enter(facet, upperStart, high, entries);
}

void MeshIndex::buildLists(const std::vector<Entry>& entries) {
    listStart_.assign(slots_ + 2, 0);
    for (const Entry& entry : entries)
        ++listStart_[entry.slot + 2];
    std::partial_sum(listStart_.begin(), listStart_.end(), listStart_.begin());
    lists_.resize(entries.size());
    for (const Entry& entry : entries)
        lists_[listStart_[entry.slot + 1]++] = entry.facet;
}

inline MeshIndex::Cell MeshIndex::cellOf(const Vec3& point) const {
    const auto along = [&](int axis) {
        const double last = bricks_[axis] * brickSide - 1;
        return int(std::min(last, std::max(0.0, (point[axis] - origin_[axis]) * cellsPerMetre_)));
    };
    return {along(0), along(1), along(2)};
}

inline std::size_t MeshIndex::brickOf(const Cell& cell) const {
    return ((cell.z() >> 2) * bricks_.y() + (cell.y() >> 2)) * bricks_.x() + (cell.x() >> 2);
}

inline std::span<const std::uint32_t> MeshIndex::listOf(const Cell& cell) const {
    const std::uint32_t slot = firstSlot_[brickOf(cell)] + placeInBrick(cell);
    return {lists_.data() + listStart_[slot], lists_.data() + listStart_[slot + 1]};
}

std::span<const std::uint32_t> MeshIndex::listedInBox(const Vec3& low, const Vec3& high,
                                                      std::vector<std::uint32_t>& scratch) const {
    const Cell first = cellOf(low);
    const Cell last = cellOf(high);
    scratch.clear();
    for (int z = first.z(); z <= last.z(); ++z)
        for (int y = first.y(); y <= last.y(); ++y)
            for (int x = first.x(); x <= last.x(); ++x)
                for (const std::uint32_t facet : listOf({x, y, z}))
                    scratch.push_back(facet);
    std::ranges::sort(scratch);
    return {scratch.begin(), std::unique(scratch.begin(), scratch.end())};
}

std::span<const std::uint32_t> MeshIndex::near(const Vec3& from, const Vec3& to, double radius,
                                               std::vector<std::uint32_t>& scratch) const {
    const Vec3 middle = (from + to) / 2;
    const double halfLength = (to - from).norm() / 2;
    const double beyondReach = radius + halfLength - reach_;
    const auto listed =
        beyondReach <= 0 ? listOf(cellOf(middle))
                         : listedInBox(middle.array() - beyondReach, middle.array() + beyondReach, scratch);
    if (listed.empty())
        return {};

    if (scratch.size() < listed.size()) // never so when `listed` lies in it
        scratch.resize(listed.size());
    const Vec3f centre = (middle - origin_).cast<float>();
    const Vec3f half = ((to - from) / 2).cast<float>();
    std::size_t kept = 0;
    for (const std::uint32_t facet : listed) {
        const Outline& outline = outlines_[facet];
        const Vec3f offset = centre - outline.centre;
        const float allowed = float(radius) + outline.slack;
        const float ball = allowed + float(halfLength) + outline.radius;
        const float height = std::abs(outline.normal.dot(offset)) - std::abs(outline.normal.dot(half));
        scratch[kept] = facet;
        kept += int(height <= allowed) & int(offset.squaredNorm() <= ball * ball);
    }
    return {scratch.data(), kept};
}

std::optional<MeshIndex::Crossing> MeshIndex::firstCrossing(const Vec3& from, const Vec3& to,
                                                            std::vector<std::uint32_t>& scratch) const {
    std::optional<Crossing> first;
    for (const std::uint32_t index : near(from, to, 0, scratch))
        if (const auto fraction = facets_[index].crossing(from, to))
            if (!first || *fraction < first->fraction)
                first = {*fraction, index};
    return first;
}

} // namespace drumlab
