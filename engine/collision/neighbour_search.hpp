#pragma once

#include "engine/collision/pellet_grid.hpp"

namespace drumlab {

/// The first `count` entries are pairs of pellets within reach of each other, with first < second.
struct Neighbours {
    std::vector<std::int32_t> first, second;
    std::size_t count = 0;
};

/// Finds the pairs whose first pellet is in a range, in the order of that pellet.
void findNeighbours(const PelletGrid::Columns& columns, IndexRange pellets, Neighbours& found);

} // namespace drumlab
