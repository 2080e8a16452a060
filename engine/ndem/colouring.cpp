#include "engine/ndem/colouring.hpp"

#include "engine/ndem/batch.hpp"

#include <bit>

namespace drumlab {

std::size_t dealToBatches(const SlabContacts& contacts, std::uint32_t firstPellet,
                          std::uint32_t endOfNextSlab, std::vector<std::uint32_t>& places) {
    // Each contact takes the first colour that neither of its pellets has. If a pellet has used all 64,
    // as a very large one may, its further contacts get a batch each.
    constexpr std::uint32_t colours = 64;
    thread_local std::vector<std::uint64_t> usedByPellet;
    usedByPellet.assign(endOfNextSlab - firstPellet, 0);
    std::array<std::uint32_t, colours + 1> counts{};
    places.resize(contacts.pairs.size() + contacts.walls.size());
    std::uint32_t* place = places.data();
    const auto paint = [&, used = usedByPellet.data()](std::uint32_t first, std::uint32_t second) {
        const std::uint64_t taken = used[first - firstPellet] | used[second - firstPellet];
        const std::uint64_t firstFree = ~taken & (taken + 1);
        used[first - firstPellet] |= firstFree;
        used[second - firstPellet] |= firstFree;
        *place = std::countr_one(taken);
        ++counts[*place++];
    };
    for (const Contact& contact : contacts.pairs)
        paint(contact.pellet, contact.other);
    for (const WallContact& contact : contacts.walls)
        paint(contact.pellet, contact.pellet);

    std::array<std::uint32_t, colours + 1> next{};
    for (std::uint32_t colour = 0; colour < colours; ++colour)
        next[colour + 1] = next[colour] + (counts[colour] + Batch::size - 1) / Batch::size * Batch::size;
    for (std::uint32_t& entry : places) {
        const std::uint32_t colour = entry;
        entry = next[colour];
        next[colour] += colour < colours ? 1 : Batch::size;
    }
    return next[colours] / Batch::size;
}

} // namespace drumlab
