#include "engine/ndem/ndem_solver.hpp"

#include "engine/ndem/pgs_kernel.hpp"
#include "engine/ndem/sweep_schedule.hpp"

#include <hwy/detect_compiler_arch.h>
#if HWY_ARCH_X86
#include <xmmintrin.h>
#endif

namespace drumlab {
namespace {

/// A pellet that comes to rest has speeds that shrink with every sweep. Once they are subnormal, many x86
/// processors take a hundred times longer over each operation, unless told to treat them as zero.
class FlushToZero {
#if HWY_ARCH_X86
public:
    FlushToZero() {
        _mm_setcsr(saved_ | 0x8040);
    }
    ~FlushToZero() {
        _mm_setcsr(saved_);
    }

private:
    unsigned saved_ = _mm_getcsr();
#endif
};

/// A wall acts as a pellet of the same size and infinite mass, whose surface moves as the wall does.
Body wallBody(const WallContact& contact, float radius) {
    const Vec3f rimSpeed = radius * contact.wallSpin;
    return {contact.wallVelocity - rimSpeed.cross(contact.normal), 0, rimSpeed, 1 / radius};
}

class SolvedSlabs : public SolvedStep {
public:
    SolvedSlabs(std::span<const Pellet> pellets, const Contacts& contacts, std::span<const SlabRows> rows)
        : pellets_(pellets), contacts_(contacts), rows_(rows) {}

    std::span<const Pellet> pellets() const override { return pellets_; }
    void forEachContact(const ContactFilter& filter, const Visit& visit) const override {
        for (std::size_t slab = 0; slab < contacts_.slabs.size(); ++slab)
            rows_[slab].report(contacts_.slabs[slab], pellets_, filter, visit);
    }

private:
    std::span<const Pellet> pellets_;
    Contacts contacts_;
    std::span<const SlabRows> rows_;
};

} // namespace

NdemSolver::NdemSolver(const Scene& scene)
    : material_(scene.material), settings_(scene.solver),
      fallInStep_((scene.gravity * scene.solver.timeStep).cast<float>()),
      law_(scene.material, scene.solver.timeStep) {}

void NdemSolver::setMaterial(const Material& material) {
    material_ = material;
    law_ = NormalLaw(material, settings_.timeStep);
}

void NdemSolver::solve(std::vector<Pellet>& pellets, const Contacts& contacts, const Team& team) {
    placeWallBodies(contacts);
    if (settings_.separateImpactStage) {
        solveStage(Stage::Impacts, pellets, contacts, team);
        solveStage(Stage::Continuous, pellets, contacts, team);
    } else {
        solveStage(Stage::Whole, pellets, contacts, team);
    }
}

void NdemSolver::show(std::span<const Pellet> pellets, const Contacts& contacts,
                      const StepWatcher& watch) const {
    watch(SolvedSlabs(pellets, contacts, rows_));
}

void NdemSolver::placeWallBodies(const Contacts& contacts) {
    firstWallBody_.assign(1, contacts.slabStarts.back());
    contactsBefore_.assign(1, 0);
    for (const SlabContacts& slab : contacts.slabs) {
        firstWallBody_.push_back(firstWallBody_.back() + std::uint32_t(slab.walls.size()) + 1);
        contactsBefore_.push_back(contactsBefore_.back() +
                                  std::uint32_t(slab.pairs.size() + slab.walls.size()));
    }
    bodies_.resize(firstWallBody_.back());
    rows_.resize(std::max(rows_.size(), contacts.slabs.size()));
}

void NdemSolver::solveStage(Stage stage, std::vector<Pellet>& pellets, const Contacts& contacts,
                            const Team& team) {
    const auto starts = contacts.slabStarts;
    team.forEach(starts, [&](std::size_t slab) { loadBodies(slab, stage, pellets, contacts); });
    team.forEach(contactsBefore_, [&](std::size_t slab) {
        rows_[slab].arrange(contacts.slabs[slab], starts[slab], starts[std::min(slab + 2, starts.size() - 1)],
                            firstWallBody_[slab]);
        rows_[slab].fill(contacts.slabs[slab], {pellets, bodies_, material_, law_, memory_, stage});
    });
    visitInWaves(contactsBefore_, 1 + settings_.sweeps, team, [&](std::size_t slab, int pass) {
        [[maybe_unused]] const FlushToZero flush;
        (pass == 0 ? applyImpulses : sweep)(rows_[slab].colours(), bodies_.data());
    });
    if (stage != Stage::Impacts)
        memory_.reset(pellets.size(), contacts.slabs.size());
    team.forEach(contactsBefore_, [&](std::size_t slab) { storeResults(slab, stage, pellets, contacts); });
}

void NdemSolver::loadBodies(std::size_t slab, Stage stage, const std::vector<Pellet>& pellets,
                            const Contacts& contacts) {
    const Vec3f fall = stage == Stage::Impacts ? Vec3f::Zero() : fallInStep_;
    const auto inverseUnitMass = float(1 / material_.massOf(1));
    for (std::uint32_t i = contacts.slabStarts[slab]; i < contacts.slabStarts[slab + 1]; ++i) {
        const Pellet& pellet = pellets[i];
        const float inverseRadius = 1 / pellet.radius;
        bodies_[i] = {pellet.velocity + fall, inverseUnitMass * inverseRadius * inverseRadius * inverseRadius,
                      pellet.spin * pellet.radius, inverseRadius};
    }
    std::uint32_t body = firstWallBody_[slab];
    for (const WallContact& contact : contacts.slabs[slab].walls)
        bodies_[body++] = wallBody(contact, pellets[contact.pellet].radius);
    bodies_[body] = {};
}

void NdemSolver::storeResults(std::size_t slab, Stage stage, std::vector<Pellet>& pellets,
                              const Contacts& contacts) {
    const std::uint32_t begin = contacts.slabStarts[slab];
    const std::uint32_t end = contacts.slabStarts[slab + 1];
    for (std::uint32_t i = begin; i < end; ++i) {
        pellets[i].velocity = bodies_[i].velocity;
        pellets[i].spin = bodies_[i].rimSpeed * bodies_[i].inverseRadius;
        if (stage != Stage::Impacts)
            pellets[i].lastIndex = i;
    }
    if (stage != Stage::Impacts)
        rows_[slab].remember(contacts.slabs[slab], memory_.store(slab, begin, end, contacts.slabs[slab]));
}

} // namespace drumlab
