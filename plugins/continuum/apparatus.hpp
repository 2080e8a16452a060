#pragma once

#include "plugins/continuum/remeshing.hpp"
#include "plugins/continuum/stepping.hpp"

namespace drumlab::continuum {

/// A silo or a mill, ready to be run.
struct Apparatus {
    Setting setting;
    Sizing sizing;
    std::vector<Loop> filling = {};
    std::vector<Rod> rods = {};
    double exit = -HUGE_VAL; ///< what falls below this height has left
    /// Lines that show the walls.
    std::function<std::vector<std::vector<Vec2>>(double time)> drawing = {};
};

/// Its outlet's top is at the origin. Elements are `coarsening` times as large as the project says.
Apparatus siloOf(const Continuum& continuum, double coarsening);
/// It turns anticlockwise about the origin.
Apparatus millOf(const Continuum& continuum, double coarsening);

/// In rad/s.
double spinAt(const Continuum::Mill& mill, double time);

/// It comes on smoothly, in the first half of the settling time.
double gravityAt(double time, double settlingTime);

/// With both ends.
std::vector<Vec2> arc(const Vec2& centre, double radius, double from, double to, int pieces);

} // namespace drumlab::continuum
