#include "plugins/continuum/apparatus.hpp"

#include "plugins/continuum/elements.hpp"

namespace drumlab::continuum {

Conditions settling(double time, double settlingTime, double height, const Continuum::Bulk& bulk) {
    if (time >= 0.8 * settlingTime)
        return {{}, standardGravity};
    const double share = std::min(1.0, 2 * time / settlingTime);
    return {{}, standardGravity * share * share * (3 - 2 * share), 2 * waveSpeedIn(bulk) / height};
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
