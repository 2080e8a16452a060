#include "engine/collision/contact_detector.hpp"

#include "engine/collision/neighbour_search.hpp"

namespace drumlab {

ContactDetector::ContactDetector(const Scene& scene, double largestRadius)
    : timeStep_(scene.solver.timeStep), largestRadius_(largestRadius), walls_(scene) {}

Contacts ContactDetector::find(std::vector<Pellet>& pellets, const Surroundings& surroundings,
                               const Team& team) {
    grid_.sort(pellets, largestRadius_, team);
    slabs_.resize(std::max(slabs_.size(), grid_.slabCount()));
    walls_.beginStep(pellets.size(), surroundings);
    team.forEach(grid_.slabStarts(), [&](std::size_t slab) {
        findPairs(slab, pellets);
        walls_.find(pellets, grid_.slab(slab), slabs_[slab].walls);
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

void ContactDetector::advance(std::vector<Pellet>& pellets, const Team& team) const {
    team.forEach(grid_.slabStarts(), [&](std::size_t slab) { walls_.move(pellets, grid_.slab(slab)); });
}

} // namespace drumlab
