#pragma once

#include "engine/ndem/batch.hpp"

#include <span>

namespace drumlab {

/// Runs of batches. No body appears twice in a run.
using Colours = std::span<const std::span<Batch>>;

/// Gives the bodies the impulses that the batches start with.
void applyImpulses(Colours colours, Body* bodies);

/// One projected Gauss-Seidel sweep: the six rows of each contact, in the order normal, friction, torque.
void sweep(Colours colours, Body* bodies);

} // namespace drumlab
