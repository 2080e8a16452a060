#include "engine/simulation/revolution_recorder.hpp"

namespace drumlab {
namespace {

constexpr std::size_t sectionsInRevolution = 96; // at the plant, one for each 23 mm of belt
constexpr int settlingRevolutions = 3;           // what a pellet takes from the feed to the gauge

} // namespace

RevolutionRecorder::RevolutionRecorder(const Project& project) {
    follow(project);
}

void RevolutionRecorder::follow(const Project& project) {
    turnsPerSecond_ = project.drum.speed / fullTurn;
    warmupRevolutions_ = project.run.warmupRevolutions;
    recordedRevolutions_ = project.run.recordedRevolutions;
    for (Revolution& revolution : revolutions_)
        label(revolution);
}

void RevolutionRecorder::noteEdit() {
    // A revolution that has not yet reached its first section has measured nothing.
    lastStale_ = int(revolutions_.size()) + (sections_.empty() ? 0 : 1);
    for (Revolution& revolution : revolutions_)
        label(revolution);
}

int RevolutionRecorder::firstRecorded() const {
    return 1 + std::max(warmupRevolutions_, lastStale_ + std::min(warmupRevolutions_, settlingRevolutions));
}

void RevolutionRecorder::label(Revolution& revolution) const {
    revolution.stale = revolution.number <= lastStale_;
    revolution.recorded = revolution.number >= firstRecorded() && revolution.number <= last();
}

void RevolutionRecorder::observe(const Simulation& simulation) {
    const Conveyor& conveyor = *simulation.scene()->conveyor;
    turns_ += turnsPerSecond_ * simulation.scene()->solver.timeStep;
    while (turns_ >= double(revolutions_.size()) + double(sections_.size() + 1) / sectionsInRevolution) {
        sections_.push_back(
            simulation.carriedBed()->sectionAt(conveyor.gaugeLine, binsOver(conveyor.deck.sizes().y())));
        if (sections_.size() == sectionsInRevolution)
            finishRevolution(simulation);
    }
}

void RevolutionRecorder::finishRevolution(const Simulation& simulation) {
    const DischargeTally& tally = *simulation.discharge();
    Revolution revolution;
    revolution.number = int(revolutions_.size()) + 1;
    label(revolution);
    revolution.startTime = revolutions_.empty() ? 0 : revolutions_.back().endTime;
    revolution.endTime = simulation.time();
    revolution.profile = meanProfile(sections_);
    revolution.sections.swap(sections_);
    revolution.discharge = tally.throughSide();
    for (std::size_t bin = 0; bin < dischargeBefore_.size(); ++bin)
        revolution.discharge[bin] -= dischargeBefore_[bin];
    revolution.overflow = tally.throughEnd() - overflowBefore_;
    dischargeBefore_ = tally.throughSide();
    overflowBefore_ = tally.throughEnd();
    revolutions_.push_back(std::move(revolution));
}

} // namespace drumlab
