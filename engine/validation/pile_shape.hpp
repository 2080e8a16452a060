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

/// Least-squares lines through both sides of a section, from the crest to the toe. The toe is where the mean
/// height falls under a pellet's radius, so that the floor shows. Not a number where there is no such side.
std::array<Flank, 2> flanksOf(const PileSection& section, double pelletRadius);

/// Likewise between 20 and 80 % of the height, without the rounded crest and the spreading foot.
std::array<Flank, 2> midFlanksOf(const PileSection& section);

double meanAngleOf(const std::array<Flank, 2>& flanks);

} // namespace drumlab::validation
