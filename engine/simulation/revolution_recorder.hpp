#pragma once

#include "engine/project/project.hpp"
#include "engine/simulation/simulation.hpp"

namespace drumlab {

/// Watches a circuit's belt and outlet, and sums up each turn of the drum.
class RevolutionRecorder {
public:
    explicit RevolutionRecorder(const Project& project);

    /// Call after each step.
    void observe(const Simulation& simulation);

    /// Takes over the drum's speed and the numbers of revolutions.
    void follow(const Project& project);
    /// Marks all revolutions up to the one under way as stale, and lets the flow settle before it records
    /// again.
    void noteEdit();

    /// By number.
    int firstRecorded() const;
    int last() const { return firstRecorded() + recordedRevolutions_ - 1; }
    double turns() const { return turns_; }
    const std::vector<Revolution>& revolutions() const { return revolutions_; }

private:
    void label(Revolution& revolution) const;
    void tallySizes(const Simulation& simulation);
    void finishRevolution(const Simulation& simulation);

    double turnsPerSecond_ = 0;
    int warmupRevolutions_ = 0;
    int recordedRevolutions_ = 0;
    int lastStale_ = 0;
    double turns_ = 0;
    std::vector<BedProfile> sections_; ///< of the revolution under way
    SizeMakeUp sizes_;                 ///< likewise
    double enlargement_;
    double travelBefore_ = 0;
    std::vector<double> dischargeBefore_;
    double overflowBefore_ = 0;
    std::vector<Revolution> revolutions_;
};

} // namespace drumlab
