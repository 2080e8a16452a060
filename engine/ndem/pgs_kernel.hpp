#pragma once

#include "engine/ndem/batch.hpp"

#include <span>

namespace drumlab {

/// Gives the bodies the impulses that the batches start with.
void applyImpulses(std::span<Batch> batches, Body* bodies);

/// One projected Gauss-Seidel sweep: the six rows of each contact, in the order normal, friction, torque.
void sweep(std::span<Batch> batches, Body* bodies);

} // namespace drumlab
