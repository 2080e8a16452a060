#include "engine/collision/wall_search.hpp"

#include "engine/collision/sheet_guard.hpp"
#include "engine/collision/wall_probe.hpp"

namespace drumlab {

WallSearch::WallSearch(const Scene& scene)
    : timeStep_(scene.solver.timeStep), gravity_(scene.gravity.cast<float>()),
      restitution_(scene.material.restitution) {}

void WallSearch::beginStep(std::size_t pelletCount, const Surroundings& surroundings) {
    surroundings_ = surroundings;
    searched_.resize(pelletCount);
}

void WallSearch::find(std::span<const Pellet> pellets, IndexRange range, std::vector<WallContact>& walls) {
    walls.clear();
    WallProbe probe(surroundings_.parts);
    const auto step = float(timeStep_);
    for (auto i = std::uint32_t(range.begin); i < range.end; ++i) {
        const Pellet& pellet = pellets[i];
        const Vec3f travel = (pellet.velocity + gravity_ * step) * step;
        searched_[i] = {travel, probe.addContacts(pellet, i, pellet.position + travel.cast<double>(), walls)};
        if (surroundings_.bed != nullptr)
            surroundings_.bed->addContacts(pellet, i, step, walls);
    }
}

void WallSearch::move(std::span<Pellet> pellets, IndexRange range) const {
    SheetGuard guard(surroundings_.parts, restitution_);
    for (std::size_t i = range.begin; i < range.end; ++i) {
        Pellet& pellet = pellets[i];
        guard.move(pellet, pellet.position + pellet.velocity.cast<double>() * timeStep_,
                   pellet.position + searched_[i].freeTravel.cast<double>(), searched_[i].clearance);
    }
}

} // namespace drumlab
