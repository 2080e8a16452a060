#pragma once

#include "engine/project/project.hpp"

namespace drumlab::test {

/// A pilot-plant circuit that holds a few thousand pellets, and settles within a few seconds.
inline Project smallCircuit() {
    Project project;
    project.material.diameter = 25 * millimetre;
    project.drum.diameter = 1.2;
    project.drum.length = 1.6;
    project.drum.speed = 1.5;
    project.texture = {.bumpsPerArea = 30, .sigma = 0.02, .leastHeight = 0.02, .greatestHeight = 0.03};
    project.outlet.length = 0.8;
    project.outlet.gaps = 2;
    project.outlet.gapWidth = {{{0, 0.06}, {1, 0.12}}};
    project.feed = {.rate = 20, .position = 0.3};
    project.belt = {.width = 0.9, .speed = 0.12, .drop = 0.3};
    project.run.sweeps = 25;
    project.run.warmupRevolutions = 4;
    project.run.quickWarmUp = false;
    project.run.recordedRevolutions = 2;
    return project;
}

} // namespace drumlab::test
