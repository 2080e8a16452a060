#pragma once

#include "engine/scene/pellet.hpp"

#include <vector>

namespace drumlab {

/// Two bodies that touch, or may do so within the step.
struct Contact {
    std::uint32_t pellet = 0;
    std::uint32_t other = noIndex; ///< a later pellet; none at a wall
    Vec3f normal;                  ///< towards `pellet`
    float overlap = 0;             ///< negative ahead of touching
};

/// A contact with something that pellets cannot move: a part, or a pellet that a conveyor carries.
struct WallContact : Contact {
    Vec3f wallVelocity; ///< at the point of contact
    Vec3f wallSpin;
    float effectiveRadius = 0; ///< r*: the pellet's own at a part
    float friction = 0;
    float rollingResistance = 0;
};

/// The contacts of one slab's pellets, each list in the order of the pellets.
struct alignas(64) SlabContacts {
    std::vector<Contact> pairs;
    std::vector<WallContact> walls;
};

/// When two pellets are close enough for a contact. Margins are shares of the sum of their radii.
struct PairMargin {
    static constexpr float resting = 0.005F; ///< keeps a jittering contact, and with it its impulse
    static constexpr float greatest = 0.1F;  ///< for those that approach

    static bool admits(float gap, float approachInStep, float radii) {
        // In integers, to be free of branches: the answer is as good as random.
        const int near = int(gap < resting * radii) | int(gap - approachInStep < resting * radii);
        return (near & int(gap < greatest * radii)) != 0;
    }
};

} // namespace drumlab
