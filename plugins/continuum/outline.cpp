#include "plugins/continuum/outline.hpp"

namespace drumlab::continuum {
namespace {

/// Adds points along a line, without its last.
void addEvenly(Loop& loop, const std::vector<Vec2>& line, const Sizing& sizing) {
    std::vector<Vec2> points{line.front()};
    std::vector<double> elements{0};
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Vec2 along = line[i] - line[i - 1];
        const int pieces = 1 + int(along.norm() / sizing.fine);
        for (int piece = 1; piece <= pieces; ++piece) {
            points.emplace_back(line[i - 1] + along * piece / pieces);
            elements.push_back(elements.back() + along.norm() / pieces / sizing.at(points.back()));
        }
    }
    const int count = std::max(1, int(std::lround(elements.back())));
    loop.push_back(line.front());
    for (int i = 1; i < count; ++i) {
        const double wanted = elements.back() * i / count;
        const auto after = std::ranges::lower_bound(elements, wanted) - elements.begin();
        const double share = (wanted - elements[after - 1]) / (elements[after] - elements[after - 1]);
        loop.emplace_back(points[after - 1] + share * (points[after] - points[after - 1]));
    }
}

/// The one point that takes the place of the middle two, and leaves the area as it is.
Vec2 collapsed(const Vec2& before, const Vec2& first, const Vec2& second, const Vec2& after, double size,
               bool mirrored) {
    const Vec2 chord = after - before;
    const double twiceArea = wedge(first - before, second - before) + wedge(second - before, chord);
    Vec2 point = (first + second) / 2;
    Vec2 direction = leftOf(chord).normalized();
    if (mirrored && std::min(first.x(), second.x()) <= 0) {
        point.x() = 0;
        direction = Vec2::UnitY();
    }
    if (const double gain = wedge(direction, chord); std::abs(gain) > 1e-3 * size)
        point +=
            std::clamp((twiceArea - wedge(point - before, chord)) / gain, -size / 2, size / 2) * direction;
    if (mirrored)
        point.x() = std::max(point.x(), 0.0);
    return point;
}

} // namespace

std::vector<Loop> loopsOf(const Mesh& mesh, const std::vector<BoundaryEdge>& boundary) {
    std::vector<Loop> loops;
    std::vector<bool> taken(boundary.size());
    for (std::size_t start = 0; start < boundary.size(); ++start) {
        Loop loop;
        for (std::size_t edge = start; edge < boundary.size() && !taken[edge];) {
            taken[edge] = true;
            const int next = boundary[edge].to;
            loop.push_back(mesh.nodes[boundary[edge].from].position);
            // Where the boundary touches itself, several edges leave a node.
            edge = std::ranges::lower_bound(boundary, next, {}, &BoundaryEdge::from) - boundary.begin();
            while (next != boundary[start].from && edge < boundary.size() && taken[edge])
                ++edge;
        }
        if (!loop.empty())
            loops.push_back(std::move(loop));
    }
    return loops;
}

Loop resampled(const Loop& loop, const Sizing& sizing) {
    Loop even;
    std::vector<Vec2> line{loop.front()};
    for (std::size_t i = 1; i <= loop.size(); ++i) {
        const Vec2& point = loop[i % loop.size()];
        const Vec2 arriving = (point - line.back()).normalized();
        line.push_back(point);
        const Vec2 leaving = (loop[(i + 1) % loop.size()] - point).normalized();
        if (i == loop.size() || arriving.dot(leaving) < std::cos(15 * degree)) {
            addEvenly(even, line, sizing);
            line = {point};
        }
    }
    return even;
}

Loop mended(Loop loop, const Sizing& sizing, bool mirrored) {
    constexpr double shortest = 0.5; // sizes
    constexpr double longest = 1.45;
    for (std::size_t i = 0; i < loop.size();) {
        const std::size_t count = loop.size();
        const std::size_t next = (i + 1) % count;
        const Vec2 middle = (loop[i] + loop[next]) / 2;
        const double size = sizing.at(middle);
        const double length = (loop[next] - loop[i]).norm();
        if (length < shortest * size) {
            if (count <= 3)
                return {};
            loop[i] = collapsed(loop[(i + count - 1) % count], loop[i], loop[next], loop[(i + 2) % count],
                                size, mirrored);
            loop.erase(loop.begin() + long(next));
        } else {
            if (length > longest * size)
                loop.insert(loop.begin() + long(++i), middle);
            ++i;
        }
    }
    return loop;
}

} // namespace drumlab::continuum
