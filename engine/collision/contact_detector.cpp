#include "engine/collision/contact_detector.hpp"

#include "engine/collision/neighbour_search.hpp"
#include "engine/collision/sheet_guard.hpp"
#include "engine/collision/wall_probe.hpp"

namespace drumlab {

ContactDetector::ContactDetector(const Scene& scene, double largestRadius)
    : timeStep_(scene.solver.timeStep), gravity_(scene.gravity.cast<float>()),
      restitution_(scene.material.restitution), largestRadius_(largestRadius) {}

Contacts ContactDetector::find(std::vector<Pellet>& pellets, const Surroundings& surroundings,
                               const Team& team) {
    grid_.sort(pellets, largestRadius_, team);
    slabs_.resize(std::max(slabs_.size(), grid_.slabCount()));
    searched_.resize(pellets.size());
    team.forEach(grid_.slabStarts(), [&](std::size_t slab) {
        findPairs(slab, pellets);
        findWalls(slab, pellets, surroundings);
    });
    return {grid_.slabStarts(), {slabs_.data(), grid_.slabCount()}};
}

[[gnu::flatten]] void ContactDetector::findPairs(std::size_t slab, const std::vector<Pellet>& pellets) {
    thread_local Neighbours neighbours;
    findNeighbours(grid_.columns(), grid_.slab(slab), neighbours);

    thread_local std::vector<Contact> candidates;
    candidates.resize(std::max(candidates.size(), neighbours.count));
    Contact* const pairs = candidates.data();
    std::size_t kept = 0;
    const std::span firsts(neighbours.first.data(), neighbours.count);
    const std::span seconds(neighbours.second.data(), neighbours.count);
    for (std::size_t i = 0; i < firsts.size(); ++i) {
        const auto first = std::uint32_t(firsts[i]);
        const auto second = std::uint32_t(seconds[i]);
        const Pellet& a = pellets[first];
        const Pellet& b = pellets[second];
        const Vec3f apart = (a.position - b.position).cast<float>();
        const float distance = apart.norm();
        const Vec3f normal = distance > 0 ? Vec3f(apart * (1 / distance)) : Vec3f::UnitZ();
        const float radii = a.radius + b.radius;
        // Written before it is judged: a branch here would be mispredicted half the time.
        pairs[kept] = {first, second, normal, radii - distance};
        kept += PairMargin::admits(distance - radii, normal.dot(b.velocity - a.velocity) * float(timeStep_),
                                   radii);
    }
    slabs_[slab].pairs.assign(pairs, pairs + kept);
}

void ContactDetector::findWalls(std::size_t slab, const std::vector<Pellet>& pellets,
                                const Surroundings& surroundings) {
    std::vector<WallContact>& walls = slabs_[slab].walls;
    walls.clear();
    WallProbe probe(surroundings.parts);
    const auto step = float(timeStep_);
    const auto [begin, end] = grid_.slab(slab);
    for (auto i = std::uint32_t(begin); i < end; ++i) {
        const Pellet& pellet = pellets[i];
        const Vec3f travel = (pellet.velocity + gravity_ * step) * step;
        searched_[i] = {travel, probe.addContacts(pellet, i, pellet.position + travel.cast<double>(), walls)};
        if (surroundings.bed != nullptr)
            surroundings.bed->addContacts(pellet, i, step, walls);
    }
}

void ContactDetector::advance(std::vector<Pellet>& pellets, std::span<const MovingPart> parts,
                              const Team& team) const {
    team.forEach(grid_.slabStarts(), [&](std::size_t slab) {
        SheetGuard guard(parts, restitution_);
        const auto [begin, end] = grid_.slab(slab);
        for (std::size_t i = begin; i < end; ++i) {
            Pellet& pellet = pellets[i];
            guard.move(pellet, pellet.position + pellet.velocity.cast<double>() * timeStep_,
                       pellet.position + searched_[i].freeTravel.cast<double>(), searched_[i].clearance);
        }
    });
}

} // namespace drumlab
