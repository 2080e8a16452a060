#pragma once

#include "engine/circuit/drum_layout.hpp"
#include "engine/scene/scene.hpp"

namespace drumlab {

/// Adds the belt under the outlet, its skirts, and the exit at its end. The radii are the pellets'.
void addBelt(Scene& scene, const Project& project, const DrumLayout& layout, double smallestRadius,
             double largestRadius);

} // namespace drumlab
