#pragma once

#include "plugins/continuum/mesh.hpp"

namespace drumlab::continuum {

struct Clearance {
    double gap = 0;
    Vec2 normal; ///< out of the wall
};

/// A rigid wall, which may turn about the origin.
struct Wall {
    enum class Shape {
        Plane, ///< through `from`, with the normal `to`
        Bar,   ///< all within the radius of the line from `from` to `to`
        Shell  ///< all beyond the radius from `from`
    };

    Shape shape = Shape::Plane;
    Vec2 from = Vec2::Zero();
    Vec2 to = Vec2::Zero();
    double radius = 0;
    double friction = 0;
    double spin = 0;
    bool gauged = false; ///< its pressure is recorded

    Clearance clearanceOf(const Vec2& point) const;
};

/// A rigid cylinder along the mill, which the charge carries.
struct Rod {
    Vec2 position = Vec2::Zero();
    Vec2 velocity = Vec2::Zero();
    double spin = 0;
    double radius = 0;
    double mass = 0;

    Vec2 velocityTowards(const Vec2& normal) const { return velocity + spin * radius * leftOf(normal); }
    void push(const Vec2& impulse, const Vec2& normal);
};

/// What walls have given to a body over some time.
struct Load {
    double lift = 0;     ///< N s
    double moment = 0;   ///< N m s, about the origin
    double pressing = 0; ///< N s, along the normal of gauged walls
    double loss = 0;     ///< J, in sliding and impacts, also against rods

    Load& operator+=(const Load& other);
};

/// Two surfaces that are about to meet.
struct Meeting {
    Vec2 normal;
    Vec2 approach;         ///< the velocity of the one that the normal points to, less the other's
    double leastSpeed = 0; ///< along the normal, to which that is raised
    double friction = 0;
    double mobility = 0;     ///< the change of that velocity by a unit impulse: along the normal,
    double slipMobility = 0; ///< and across it

    /// By Coulomb's law, without rebound. Adds the energy that it takes to `loss`.
    Vec2 impulse(double& loss) const;
};

/// One time step of the rods among themselves and the walls.
void moveRods(std::vector<Rod>& rods, const std::vector<Wall>& walls, double gravity, double friction,
              double step, Load& load);

} // namespace drumlab::continuum
