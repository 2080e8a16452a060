#include "plugins/continuum/walls.hpp"

#include <algorithm>

namespace drumlab::continuum {
namespace {

/// Closes a gap within the step, and opens an overlap gently, however long the step.
double leastSpeedFor(double gap, double step) {
    return gap > 0 ? -gap / step : -gap * std::min(100.0, 0.1 / step);
}

} // namespace

Clearance Wall::clearanceOf(const Vec2& point) const {
    if (shape == Shape::Plane)
        return {to.dot(point - from), to};
    Vec2 away = point - from;
    if (const Vec2 along = to - from; shape == Shape::Bar && along.squaredNorm() > 0)
        away -= std::clamp(along.dot(away) / along.squaredNorm(), 0.0, 1.0) * along;
    const double distance = std::max(away.norm(), 1e-12);
    const double side = shape == Shape::Bar ? 1 : -1;
    return {side * (distance - radius), away * (side / distance)};
}

void Rod::push(const Vec2& impulse, const Vec2& normal) {
    velocity += impulse / mass;
    spin += 2 * wedge(normal, impulse) / (mass * radius);
}

Load& Load::operator+=(const Load& other) {
    lift += other.lift;
    moment += other.moment;
    pressing += other.pressing;
    loss += other.loss;
    return *this;
}

Vec2 Meeting::impulse(double& loss) const {
    const double speed = approach.dot(normal);
    if (speed >= leastSpeed)
        return Vec2::Zero();
    const double press = (leastSpeed - speed) / mobility;
    const double slip = wedge(normal, approach);
    const double grip = std::clamp(-slip / slipMobility, -friction * press, friction * press);
    // In a lasting contact the velocity before the impulse is never had, so the one after it counts.
    loss -= grip * (slip + grip * slipMobility) + press * leastSpeed;
    return press * normal + grip * leftOf(normal);
}

void moveRods(std::vector<Rod>& rods, const std::vector<Wall>& walls, double gravity, double friction,
              double step, Load& load) {
    for (Rod& rod : rods) {
        rod.velocity.y() -= gravity * step;
        for (Rod* other = rods.data(); other != &rod; ++other) {
            const Vec2 apart = rod.position - other->position;
            const double touching = rod.radius + other->radius;
            if (apart.squaredNorm() > 1.2 * touching * touching)
                continue;
            const Vec2 normal = apart.normalized();
            const double mobility = 1 / rod.mass + 1 / other->mass;
            const Vec2 impulse = Meeting{normal,
                                         rod.velocityTowards(-normal) - other->velocityTowards(normal),
                                         leastSpeedFor(apart.norm() - touching, step),
                                         friction,
                                         mobility,
                                         3 * mobility}
                                     .impulse(load.loss);
            rod.push(impulse, -normal);
            other->push(-impulse, normal);
        }
        for (const Wall& wall : walls) {
            const auto [gap, normal] = wall.clearanceOf(rod.position);
            if (gap > 1.1 * rod.radius)
                continue;
            const Vec2 point = rod.position - rod.radius * normal;
            const Vec2 impulse = Meeting{normal,
                                         rod.velocityTowards(-normal) - wall.spin * leftOf(point),
                                         leastSpeedFor(gap - rod.radius, step),
                                         wall.friction,
                                         1 / rod.mass,
                                         3 / rod.mass}
                                     .impulse(load.loss);
            rod.push(impulse, -normal);
            load += {impulse.y(), wedge(point, impulse)};
        }
    }
    for (Rod& rod : rods)
        rod.position += step * rod.velocity;
}

} // namespace drumlab::continuum
