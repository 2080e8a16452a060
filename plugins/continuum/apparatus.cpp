#include "plugins/continuum/apparatus.hpp"

#include <algorithm>

namespace drumlab::continuum {

double gravityAt(double time, double settlingTime) {
    const double share = std::min(1.0, 2 * time / settlingTime);
    return standardGravity * share * share * (3 - 2 * share);
}

std::vector<Vec2> arc(const Vec2& centre, double radius, double from, double to, int pieces) {
    std::vector<Vec2> points;
    points.reserve(pieces + 1);
    for (int i = 0; i <= pieces; ++i) {
        const double angle = std::lerp(from, to, double(i) / pieces);
        points.emplace_back(centre + radius * Vec2(std::cos(angle), std::sin(angle)));
    }
    return points;
}

} // namespace drumlab::continuum
