#pragma once

#include "engine/collision/contact.hpp"
#include "engine/ndem/batch.hpp"

#include <span>

namespace drumlab {

/// What a contact hands on to the next step.
struct Remembered {
    std::uint32_t other = noIndex;
    Vec3f normal = Vec3f::Zero();
    Impulse impulse;
    float arrivalSpeed = 0; ///< see NormalRow
};

/// The last step's contacts, found by the place that each pellet had in that step.
class ContactMemory {
public:
    /// Forgets everything, before the slabs of a step are stored.
    void reset(std::size_t pellets, std::size_t slabs);
    /// Makes room for a slab's contacts, its pairs first, which the caller then fills in.
    std::span<Remembered> store(std::size_t slab, std::uint32_t firstPellet, std::uint32_t endPellet,
                                const SlabContacts& contacts);

    /// As seen from `first`. Without impulse for a new contact.
    Remembered recallPair(const Pellet& first, const Pellet& second) const;
    /// A wall contact is known by its normal, so it lasts as the pellet passes from triangle to triangle.
    /// `taken` marks those of this pellet's old contacts that have been handed out, to give none twice.
    Remembered recallWall(const Pellet& pellet, const Vec3f& normal, std::uint32_t& taken) const;

private:
    struct Owned {
        const Remembered* pairs;
        const Remembered* walls;
        std::uint32_t pairCount;
        std::uint32_t wallCount;
    };

    std::vector<std::vector<Remembered>> slabs_;
    std::vector<Owned> owned_;
};

} // namespace drumlab
