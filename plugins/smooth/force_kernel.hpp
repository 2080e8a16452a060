#pragma once

#include "plugins/smooth/contact_law.hpp"
#include "plugins/smooth/touches.hpp"

#include <span>

namespace drumlab::smooth {

/// One step of those between two searches.
struct ForceStep {
    const ContactLaw& law;
    const Mover* movers;
    Load* loads;
    int number; ///< from 0
    int count;
};

/// Both move the contacts on to this step, and add to the loads in the order of the lanes.
void addPairForces(std::span<Touches> pairs, const ForceStep& step);
void addWallForces(std::span<Touches> walls, const Faces* faces, const ForceStep& step);

} // namespace drumlab::smooth
