#pragma once

#include "engine/collision/contact.hpp"

namespace drumlab {

/// Deals a slab's contacts to batches in which no pellet appears twice, and returns the number of batches.
/// `places` gets batch * Batch::size + lane for each pair, then for each wall contact.
std::size_t dealToBatches(const SlabContacts& contacts, std::uint32_t firstPellet,
                          std::uint32_t endOfNextSlab, std::vector<std::uint32_t>& places);

} // namespace drumlab
