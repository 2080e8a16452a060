#include "plugins/continuum/marker_lines.hpp"

#include <Eigen/Geometry>

namespace drumlab::continuum {

MarkerLines::MarkerLines(const Mesh& mesh, int count, double spacing) : spacing_(spacing) {
    Eigen::AlignedBox2d bounds;
    for (const Node& node : mesh.nodes)
        bounds.extend(node.position);
    const int pieces = 1 + int(bounds.sizes().x() / spacing);
    Lines lines(count);
    for (int line = 0; line < count; ++line)
        for (int i = 0; i <= pieces; ++i)
            lines[line].emplace_back(bounds.min() + bounds.sizes().cwiseProduct(Vec2(
                                                        double(i) / pieces, (line + 1.0) / (count + 1))));
    redraw(lines, mesh);
}

MarkerLines::Lines MarkerLines::in(const Mesh& mesh) const {
    Lines lines(lines_.size());
    for (std::size_t line = 0; line < lines.size(); ++line)
        for (const Place& place : lines_[line])
            lines[line].push_back(place.in(mesh).position);
    return lines;
}

void MarkerLines::redraw(const Lines& lines, const Mesh& mesh) {
    constexpr std::size_t mostPoints = 2500;
    lines_.clear();
    if (lines.empty())
        return;
    std::size_t points = 0;
    for (const std::vector<Vec2>& line : lines)
        points += line.size();
    const Locator locator(mesh);
    const auto add = [&](const Vec2& point) {
        const Place place = locator.placeOf(point);
        if (place.triangle >= 0 && (place.in(mesh).position - point).norm() < spacing_ / 2)
            lines_.back().push_back(place);
        else
            lines_.emplace_back();
    };
    for (const std::vector<Vec2>& line : lines) {
        lines_.emplace_back();
        for (std::size_t i = 0, last = 0; i < line.size(); ++i) {
            const double stretch = (line[i] - line[last]).norm() / spacing_;
            if (i > 0 && i + 1 < line.size() && stretch < 0.3)
                continue;
            if (stretch > 4)
                lines_.emplace_back();
            else if (stretch > 2 && points++ < mostPoints)
                add((line[i] + line[last]) / 2);
            add(line[i]);
            last = i;
        }
    }
    std::erase_if(lines_, [](const std::vector<Place>& line) { return line.size() < 2; });
}

} // namespace drumlab::continuum
