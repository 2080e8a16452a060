#pragma once

#include "engine/scene/pellet.hpp"
#include "engine/validation/findings.hpp"

#include <span>

namespace drumlab::validation {

/// Heights over y, evenly spaced, of a long pile that lies along x on a floor at z = 0.
using PileSection = std::vector<Point>;

/// One section for each of so many equal segments from x = `start` to `end`: the surface as seen from
/// straight above, averaged along the segment. All have the same places in y.
std::vector<PileSection> sectionsOfPile(std::span<const Pellet> pellets, double start, double end,
                                        int segments);

PileSection meanSection(std::span<const PileSection> sections);

/// The ends of a straight line.
struct Flank {
    Point foot;
    Point top;

    double angle() const;
};

/// Least-squares lines through both sides of a section, between 20 and 80 % of its height: the crest is
/// rounded by what falls on it, and the foot by strays. Not a number where there is no such side.
std::array<Flank, 2> flanksOf(const PileSection& section);

/// The mean of the two flanks' angles.
double reposeOf(const PileSection& section);

} // namespace drumlab::validation
