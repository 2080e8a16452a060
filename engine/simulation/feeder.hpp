#pragma once

#include "engine/core/random.hpp"
#include "engine/core/team.hpp"
#include "engine/scene/scene.hpp"

namespace drumlab {

/// Puts pellets into a scene's sources, never overlapping another. Mass that finds no room is owed, and
/// comes when there is room again.
class Feeder {
public:
    Feeder(const Scene& scene, std::uint32_t nextId);

    /// Takes over the places and rates of the sources, and forgets what the old ones owed.
    void adjust(const Scene& scene);
    /// kg that have found no room so far.
    double heldBack() const;
    /// Returns the mass added.
    double feed(std::vector<Pellet>& pellets, double largestRadius, const Team& team);

private:
    std::vector<Source> sources_;
    std::vector<double> owed_; ///< kg, for each source
    Material material_;
    double timeStep_;
    Random random_;
    std::uint32_t nextId_;
};

} // namespace drumlab
