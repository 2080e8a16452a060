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

    double turns() const { return turns_; }
    const std::vector<Revolution>& revolutions() const { return revolutions_; }

private:
    void finishRevolution(const Simulation& simulation);

    double turnsPerSecond_;
    int warmupRevolutions_;
    double turns_ = 0;
    std::vector<BedProfile> sections_; ///< of the revolution under way
    std::vector<double> dischargeBefore_;
    double overflowBefore_ = 0;
    std::vector<Revolution> revolutions_;
};

} // namespace drumlab
