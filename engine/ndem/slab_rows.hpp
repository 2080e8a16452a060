#pragma once

#include "engine/ndem/colouring.hpp"
#include "engine/ndem/contact_memory.hpp"
#include "engine/ndem/normal_law.hpp"
#include "engine/ndem/pgs_kernel.hpp"
#include "engine/ndem/solved_step.hpp"

namespace drumlab {

/// What the rows of every slab are made from.
struct RowInputs {
    std::span<const Pellet> pellets;
    std::span<const Body> bodies; ///< the pellets' first
    const Material& material;
    const NormalLaw& law;
    const ContactMemory& memory;
    Stage stage;
};

/// The contacts of one slab as the kernel reads them.
class alignas(64) SlabRows {
public:
    /// Each wall contact has a body of its own, from `firstWallBody` on. One more fills the idle lanes.
    void arrange(const SlabContacts& contacts, std::uint32_t firstPellet, std::uint32_t endOfNextSlab,
                 std::uint32_t firstWallBody);
    /// Reads speeds from the pellets, and masses from the bodies.
    void fill(const SlabContacts& contacts, const RowInputs& inputs);
    void remember(const SlabContacts& contacts, std::span<Remembered> memory) const;
    void report(const SlabContacts& contacts, std::span<const Pellet> pellets, const ContactFilter& filter,
                const SolvedStep::Visit& visit) const;

    Colours colours() { return colours_; }

private:
    struct Row;
    struct Note {
        float arrivalSpeed;
        bool impact;
        float impactSpeed;
    };

    void write(std::size_t contact, const Row& row, const RowInputs& inputs);

    std::vector<Batch> batches_;
    std::vector<std::span<Batch>> colours_;
    std::uint32_t firstWallBody_ = 0;
    Colouring colouring_;
    std::vector<Note> notes_;
};

} // namespace drumlab
