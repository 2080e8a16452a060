#pragma once

#include "engine/collision/carried_bed.hpp"
#include "engine/collision/contact.hpp"
#include "engine/collision/moving_part.hpp"
#include "engine/collision/pellet_grid.hpp"

namespace drumlab {

/// What pellets can touch besides each other.
struct Surroundings {
    std::span<const MovingPart> parts;
    const CarriedBed* bed = nullptr;
};

/// The contacts of one step, slab by slab.
struct Contacts {
    std::span<const std::uint32_t> slabStarts; ///< the first pellet of each slab, then the number of pellets
    std::span<const SlabContacts> slabs;
};

/// The geometry of a step: what touches before it, and where the pellets stand after it.
class ContactDetector {
public:
    ContactDetector(const Scene& scene, double largestRadius);

    /// Also sorts the pellets. The answer holds until the next call.
    Contacts find(std::vector<Pellet>& pellets, const Surroundings& surroundings, const Team& team);
    /// Moves the pellets of the last `find` at their new velocities, never through a part.
    void advance(std::vector<Pellet>& pellets, std::span<const MovingPart> parts, const Team& team) const;

private:
    /// What was searched round a pellet.
    struct Searched {
        Vec3f freeTravel;
        float clearance;
    };

    void findPairs(std::size_t slab, const std::vector<Pellet>& pellets);
    void findWalls(std::size_t slab, const std::vector<Pellet>& pellets, const Surroundings& surroundings);

    double timeStep_;
    Vec3f gravity_;
    double restitution_;
    double largestRadius_;
    PelletGrid grid_;
    std::vector<SlabContacts> slabs_;
    std::vector<Searched> searched_;
};

} // namespace drumlab
