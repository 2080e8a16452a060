#pragma once

#include "engine/geometry/triangle_mesh.hpp"

#include <array>
#include <cstdint>

namespace drumlab {

/// What a sweep reads and writes of a pellet or a wall: 32 bytes, which vector code transposes on load.
struct alignas(32) Body {
    Vec3f velocity = Vec3f::Zero();
    float inverseMass = 0;          ///< zero for a wall
    Vec3f rimSpeed = Vec3f::Zero(); ///< spin times radius
    float inverseRadius = 0;
};

inline constexpr std::uint32_t floatsInBody = sizeof(Body) / sizeof(float);

/// A solid sphere's m r² over its moment of inertia.
inline constexpr float inertiaRatio = 2.5F;

/// What a contact did to its first body in one step. Both vectors are in world axes: there is no tangent
/// basis for a result to depend on, and a warm start is a copy.
struct Impulse {
    float normal = 0;
    Vec3f friction = Vec3f::Zero();
    Vec3f torque = Vec3f::Zero(); ///< rolling across the normal, twisting along it
};

/// Contacts that share no body. The size is the same on every processor, and so is the order of solving.
struct alignas(64) Batch {
    static constexpr std::uint32_t size = 16;
    using Floats = std::array<float, size>;
    using Vectors = std::array<Floats, 3>;

    std::array<std::uint32_t, size> first, second; ///< where the bodies start, counted in floats
    Vectors normal;
    /// With separating speed u, a sweep sets the normal impulse to max(0, keep * impulse + push - mass * u).
    Floats keep, push, normalMass;
    Floats slipMass, rollingInertia;
    Floats frictionLimit, rollingLimit, twistLimit; ///< for each unit of normal impulse
    Floats normalImpulse;
    Vectors friction, torque;
};

} // namespace drumlab
