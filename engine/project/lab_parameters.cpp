#include "engine/project/parameter_table.hpp"

namespace drumlab::binding {
namespace {

bool isTest(const Project& project) {
    return project.lab.test.has_value();
}

bool hasFlap(const Project& project) {
    return project.lab.hasFlap();
}

bool isSmooth(const Project& project) {
    return project.run.solver == SolverKind::Smooth;
}

} // namespace

void describeLab(ParameterTable& table) {
    table.begin("lab", "Laboratory test", ProjectKind::Scene);
    table.add("test", "Test", DRUMLAB_FIELD(lab.test))
        .help("Brings its own walls, pellets and measurements. Left out, there is none.");
    table.add("mass_kg", "Sample", DRUMLAB_FIELD(lab.mass))
        .range(1e-4, 1e5, "kg")
        .usedIf(isTest)
        .help("The mass of pellets that is filled in.");
    table.add("width_mm", "Width", DRUMLAB_FIELD(lab.width))
        .range(5, 20000, "mm", millimetre)
        .usedIf(isTest)
        .help("Inside the box. Of a pile's tube and of a drum, the diameter.");
    table.add("depth_mm", "Depth", DRUMLAB_FIELD(lab.depth))
        .range(1, 20000, "mm", millimetre)
        .usedIf([](const Project& it) { return isTest(it) && it.lab.test != LabTest::Pile; })
        .help("From the front wall to the back wall.");
    table.add("lower_depth_mm", "Lower box's depth", DRUMLAB_FIELD(lab.lowerDepth))
        .range(1, 20000, "mm", millimetre)
        .usedIf(hasFlap)
        .help("Left out, it is the upper box's.");
    table.add("opening_mm", "Opening", DRUMLAB_FIELD(lab.opening))
        .range(1, 10000, "mm", millimetre)
        .usedIf(hasFlap)
        .help("The flap's width. A draw-down box has one in the middle, a ledge one at each side.");
    table.add("drop_mm", "Lower box's height", DRUMLAB_FIELD(lab.drop))
        .range(5, 20000, "mm", millimetre)
        .usedIf(hasFlap)
        .help("From its floor up to the flap.");
    table.add("opens_s", "Opens at", DRUMLAB_FIELD(lab.opensAt))
        .range(0, 1000, "s")
        .usedIf(hasFlap)
        .help("The sample settles until the flap opens.");
    table.add("lift_mm_s", "Lifting speed", DRUMLAB_FIELD(lab.liftSpeed))
        .range(0.1, 5000, "mm/s", millimetre)
        .usedIf([](const Project& it) { return it.lab.test == LabTest::Pile; })
        .help("Of the tube that holds the sample at first.");
    table.add("speed_rpm", "Speed", DRUMLAB_FIELD(lab.speed))
        .range(0.01, 2000, "rpm", fullTurn / 60)
        .usedIf([](const Project& it) { return it.lab.test == LabTest::Drum; })
        .help("Of the drum, whose ends turn with it.");
    table.add("wall_friction", "Wall friction", DRUMLAB_FIELD(lab.wallFriction))
        .range(0, 10)
        .usedIf(isTest)
        .help("Against all walls and floors. Left out, it is the material's.");
    table.add("wall_rolling_resistance", "Rolling on walls", DRUMLAB_FIELD(lab.wallRollingResistance))
        .range(0, 10)
        .usedIf(isTest)
        .help("The rolling resistance on all walls and floors. Left out, it is the material's.");
}

void describeSmooth(ParameterTable& table) {
    table.begin("smooth", "Smooth solver");
    table.add("rolling", "Rolling model", DRUMLAB_FIELD(smooth.rolling))
        .usedIf(isSmooth)
        .help("Summed means the same by rolling resistance as the nonsmooth solver. The others need a "
              "calibration of their own.");
    table.add("twisting", "Twisting", DRUMLAB_FIELD(smooth.twisting))
        .usedIf(isSmooth)
        .help(
            "Resists spinning about a contact's normal as much as rolling, if the twist factor gives less.");
    table.add("damper", "Damper", DRUMLAB_FIELD(smooth.damper))
        .usedIf(isSmooth)
        .help(
            "A returning one gives the material's restitution. A non-returning one acts only on the way in, "
            "so pellets bounce more.");
    table.add("rolling_damping", "Rolling damping", DRUMLAB_FIELD(smooth.rollingDamping))
        .range(0, 2)
        .usedIf([](const Project& it) {
            return isSmooth(it) && it.smooth.rolling != RollingModel::A &&
                   it.smooth.rolling != RollingModel::B;
        })
        .help("Of the rolling spring, as a share of critical damping.");
    table.add("rolling_stiffness", "Rolling stiffness", DRUMLAB_FIELD(smooth.rollingStiffness))
        .range(0.01, 10)
        .usedIf([](const Project& it) {
            return isSmooth(it) &&
                   (it.smooth.rolling == RollingModel::C || it.smooth.rolling == RollingModel::ModifiedC);
        })
        .help("The coefficient J of the models C, in theory from 0.25 to 0.5.");
}

} // namespace drumlab::binding
