#include "engine/ndem/contact_memory.hpp"

#include <algorithm>

namespace drumlab {

void ContactMemory::reset(std::size_t pellets, std::size_t slabs) {
    owned_.resize(pellets);
    slabs_.resize(std::max(slabs_.size(), slabs));
}

std::span<Remembered> ContactMemory::store(std::size_t slab, std::uint32_t firstPellet,
                                           std::uint32_t endPellet, const SlabContacts& contacts) {
    std::vector<Remembered>& stored = slabs_[slab];
    stored.resize(contacts.pairs.size() + contacts.walls.size());
    for (std::uint32_t pellet = firstPellet; pellet < endPellet; ++pellet)
        owned_[pellet].pairCount = owned_[pellet].wallCount = 0;
    for (const Contact& contact : contacts.pairs)
        ++owned_[contact.pellet].pairCount;
    for (const WallContact& contact : contacts.walls)
        ++owned_[contact.pellet].wallCount;

    const Remembered* pairs = stored.data();
    const Remembered* walls = pairs + contacts.pairs.size();
    for (std::uint32_t pellet = firstPellet; pellet < endPellet; ++pellet) {
        Owned& owned = owned_[pellet];
        owned.pairs = pairs;
        owned.walls = walls;
        pairs += owned.pairCount;
        walls += owned.wallCount;
    }
    return stored;
}

Remembered ContactMemory::recallPair(const Pellet& first, const Pellet& second) const {
    const std::uint32_t owner = std::min(first.lastIndex, second.lastIndex);
    const std::uint32_t other = std::max(first.lastIndex, second.lastIndex);
    if (other == noIndex)
        return {};
    for (Remembered old : std::span(owned_[owner].pairs, owned_[owner].pairCount))
        if (old.other == other) {
            const float side = owner == first.lastIndex ? 1 : -1;
            old.impulse.friction *= side;
            old.impulse.torque *= side;
            return old;
        }
    return {};
}

Remembered ContactMemory::recallWall(const Pellet& pellet, const Vec3f& normal, std::uint32_t& taken) const {
    if (pellet.lastIndex == noIndex)
        return {};
    const Owned& owned = owned_[pellet.lastIndex];
    float bestAgreement = 0.9F; // cosine of 26 degrees
    std::uint32_t best = noIndex;
    for (std::uint32_t i = 0; i < std::min(owned.wallCount, 32U); ++i)
        if (const float agreement = owned.walls[i].normal.dot(normal);
            agreement > bestAgreement && (taken >> i & 1) == 0) {
            bestAgreement = agreement;
            best = i;
        }
    if (best == noIndex)
        return {};
    taken |= 1U << best;
    return owned.walls[best];
}

} // namespace drumlab
