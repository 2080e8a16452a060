#pragma once

#include "engine/project/project.hpp"

namespace drumlab::test {

/// Some 400 soft pellets, which come to rest within three seconds.
inline Project smallLedge(SolverKind solver = SolverKind::Nonsmooth) {
    Project project;
    project.kind = ProjectKind::Scene;
    project.material.diameter = 0.01;
    project.material.youngsModulus = 1e6;
    project.material.friction = 0.3;
    project.material.rollingResistance = 0.1;
    project.lab.test = LabTest::Ledge;
    project.lab.mass = 0.8;
    project.lab.width = 0.28;
    project.lab.depth = 0.025;
    project.lab.opening = 0.07;
    project.lab.drop = 0.16;
    project.lab.opensAt = 0.3;
    project.run.duration = 8;
    project.run.solver = solver;
    return project;
}

} // namespace drumlab::test
