#include "tests/support/bench_top.hpp"
#include "tests/support/suite.hpp"

using namespace drumlab;
using namespace drumlab::test;

class SmoothContactTest : public QObject {
    Q_OBJECT

    static constexpr double g = standardGravity;
    static constexpr double r = pelletRadius;
    // The plant's pellets.
    static constexpr double mass = 3700 * 4 * pi / 3 * r * r * r;
    static constexpr double youngs = 6.2e6;
    static constexpr double poisson = 0.25;
    static constexpr double resistance = 0.32;
    static constexpr double fineStep = 5e-6; // a few hundred to an impact

    static BenchTop smoothBench(RollingModel rolling = RollingModel::Summed) {
        Project project;
        project.kind = ProjectKind::Scene;
        project.run.solver = SolverKind::Smooth;
        project.smooth.rolling = rolling;
        BenchTop bench;
        bench.scene = emptyScene(project);
        return bench;
    }

    static double hertzOverlap(double force, double effectiveRadius) {
        const double modulus = youngs / (2 * (1 - poisson * poisson));
        return std::pow(3 * force / (4 * modulus * std::sqrt(effectiveRadius)), 2.0 / 3);
    }

    /// At rest on the floor, but for a speed along x and a speed of its rim.
    static Pellet& addRoller(BenchTop& bench, double speed, double rimSpeed) {
        bench.addFloor();
        Pellet& pellet =
            bench.addPellet({0, 0, r - hertzOverlap(-mass * bench.scene.gravity.z(), r)}, {speed, 0, 0});
        pellet.spin.y() = float(rimSpeed / r);
        return pellet;
    }

    static double bounceOf(BenchTop bench, double speed, double height = 1.05 * r) {
        bench.scene.gravity.setZero();
        bench.addFloor();
        bench.addPellet({0, 0, height}, {0, 0, -speed});
        return bench.after(0.02).at(0).velocity.z() / speed;
    }

    static double speedOnSlope(RollingModel model, double slope, double seconds) {
        BenchTop bench = smoothBench(model);
        bench.scene.gravity = g * Vec3(std::sin(slope), 0, -std::cos(slope));
        addRoller(bench, 0, 0);
        return bench.after(seconds).at(0).velocity.x();
    }

    static constexpr double closingSpeed = 0.5;
    static constexpr double fastSpin = 2000; // rad/s: the rolling springs slip from the first touch

    /// What the first of two pellets loses of its spin in an elastic impact without friction, whose impulse
    /// is one pellet's mass times the closing speed.
    static double spinLostInImpact(BenchTop bench, const Vec3f& axis, float secondSense) {
        bench.scene.gravity.setZero();
        bench.scene.solver.smoothStep = fineStep;
        bench.scene.material.friction = 0;
        bench.scene.material.restitution = 1;
        bench.addPellet({0, 0, 0}, {closingSpeed, 0, 0}).spin = float(fastSpin) * axis;
        bench.addPellet({2.1 * r, 0, 0}).spin = secondSense * float(fastSpin) * axis;
        return fastSpin - bench.after(0.01).at(0).spin.dot(axis);
    }

    /// By a torque of the rolling resistance times the normal force times half a radius.
    static constexpr double fullLoss = resistance * (r / 2) * closingSpeed / (0.4 * r * r);

private slots:
    void restingOverlapIsHertzs() {
        for (const double load : {1.0, 100.0}) {
            BenchTop bench = smoothBench();
            bench.scene.gravity *= load;
            bench.addFloor();
            bench.addPellet({0, 0, r});
            bench.addPellet({0, 0, 3 * r});
            const auto pellets = bench.after(0.3);
            const double weight = mass * g * load;
            VERIFY_NEAR((r - pellets[0].position.z()) / hertzOverlap(2 * weight, r), 1, 0.005);
            VERIFY_NEAR((2 * r - (pellets[1].position - pellets[0].position).z()) /
                            hertzOverlap(weight, r / 2),
                        1, 0.005);
        }
    }

    /// A contact that sticks swings between sliding and rolling, about 5/7 of the first speed.
    void shearStiffnessIsMindlins() {
        BenchTop bench = smoothBench();
        bench.scene.solver.smoothStep = fineStep;
        bench.scene.material.restitution = 1;
        bench.scene.material.rollingResistance = 0;
        constexpr double speed = 1e-3;
        addRoller(bench, speed, 0);
        const double shearModulus = youngs / (2 * (1 + poisson));
        const double stiffness = 4 * shearModulus / (2 - poisson) * std::sqrt(r * hertzOverlap(mass * g, r));
        const double period = fullTurn / std::sqrt(3.5 * stiffness / mass);
        VERIFY_NEAR(bench.after(period / 2).at(0).velocity.x() / speed, 3.0 / 7, 0.005);
        VERIFY_NEAR(bench.after(1.25 * period).at(0).velocity.x() / speed, 5.0 / 7, 0.005);
    }

    void bounceIsTheRestitutionAtAnySpeed() {
        for (const double restitution : {0.18, 0.5, 0.9})
            for (const double speed : {0.1, 3.0}) {
                BenchTop bench = smoothBench();
                bench.scene.solver.smoothStep = fineStep;
                bench.scene.material.restitution = restitution;
                VERIFY_NEAR(bounceOf(bench, speed), restitution, 0.005);
            }
    }

    void automaticStepKeepsTheBounceWhereverItFalls() {
        for (const double restitution : {0.18, 0.5, 0.9})
            for (int i = 0; i < 8; ++i) {
                BenchTop bench = smoothBench();
                bench.scene.material.restitution = restitution;
                VERIFY_NEAR(bounceOf(bench, 1, 1.05 * r + i * 2e-5), restitution, 0.05);
            }
    }

    /// Tsuji's impact maps onto a linear oscillator's, in which the way in takes acos(β) of the π radians.
    void nonReturningDamperLosesOnlyOnTheWayIn() {
        for (const double restitution : {0.02, 0.18, 0.75}) {
            BenchTop bench = smoothBench();
            bench.scene.solver.smoothStep = fineStep;
            bench.scene.solver.smooth.damper = Damper::NonReturning;
            bench.scene.material.restitution = restitution;
            const double wayIn = std::atan(-pi / std::log(restitution));
            VERIFY_NEAR(bounceOf(bench, 1), std::pow(restitution, wayIn / pi), 0.005);
        }
    }

    void slidingPelletSlowsByCoulombAndRollsOnAtFiveSevenths() {
        BenchTop bench = smoothBench();
        bench.scene.material.rollingResistance = 0;
        addRoller(bench, 1, 0);
        VERIFY_NEAR(bench.after(0.02).at(0).velocity.x(), 1 - 0.91 * g * 0.02, 2e-3);
        const Pellet pellet = bench.after(0.3).at(0);
        VERIFY_NEAR(pellet.velocity.x(), 5.0 / 7, 1e-3);
        VERIFY_NEAR(pellet.spin.y() * r, 5.0 / 7, 1e-3);
    }

    void springsHoldAPelletUntilTheSlopePassesTheRollingResistance() {
        const double onset = std::atan(resistance);
        const double steeper = 1.1 * onset;
        const double acceleration = 5.0 / 7 * g * (std::sin(steeper) - resistance * std::cos(steeper));
        for (const RollingModel model :
             {RollingModel::Summed, RollingModel::Relative, RollingModel::C, RollingModel::ModifiedC}) {
            VERIFY_NEAR(speedOnSlope(model, 0.9 * onset, 2), 0, 1e-4);
            VERIFY_NEAR((speedOnSlope(model, steeper, 2) - speedOnSlope(model, steeper, 1)) / acceleration, 1,
                        0.01);
        }
    }

    /// Eq. 4 of Nematollahi et al. 2020.
    void modelASlowsAtOneRateAtAnySpeed() {
        for (const double speed : {0.6, 2.0}) {
            BenchTop bench = smoothBench(RollingModel::A);
            addRoller(bench, speed, speed);
            VERIFY_NEAR(bench.after(0.2).at(0).velocity.x(), speed - 5.0 / 7 * resistance * g * 0.2, 2e-3);
        }
    }

    /// Eq. 5: the torque goes as the speed, so no slope is too gentle.
    void modelBCreepsDownAnySlope() {
        VERIFY_NEAR(
            speedOnSlope(RollingModel::B, 0.05, 1) /
                (std::tan(0.05) / resistance * (1 - std::exp(-5.0 / 7 * resistance * g * std::cos(0.05)))),
            1, 0.005);
    }

    /// Eq. 7: a spring of 2 J r F, on an inertia of 1.4 m r².
    void modelsCRockOnTheirSpring() {
        const double frequency = std::sqrt(2 * 0.4 * g / (1.4 * r));
        for (const RollingModel model : {RollingModel::C, RollingModel::ModifiedC}) {
            BenchTop bench = smoothBench(model);
            bench.scene.solver.smooth.rollingDamping = 0;
            addRoller(bench, 0.01, 0.01);
            VERIFY_NEAR(bench.after(pi / 2 / frequency).at(0).position.x() * frequency / 0.01, 1, 0.01);
            VERIFY_NEAR(bench.after(pi / frequency).at(0).velocity.x() / 0.01, -1, 0.01);
        }
    }

    void modelsDifferInWhichSpinsOfAPairTheyResist_data() {
        QTest::addColumn<int>("model");
        QTest::addColumn<double>("asGears");
        QTest::addColumn<double>("inOneSense");
        // Eq. 23 and 10 of Holmes et al. 2015.
        QTest::newRow("summed") << int(RollingModel::Summed) << fullLoss << 0.0;
        QTest::newRow("relative") << int(RollingModel::Relative) << 0.0 << fullLoss;
        QTest::newRow("a") << int(RollingModel::A) << fullLoss << 0.0;
        QTest::newRow("b") << int(RollingModel::B) << fastSpin * (1 - std::exp(-2 * r * fullLoss)) << 0.0;
        QTest::newRow("c") << int(RollingModel::C) << fullLoss << 0.0;
        // Each pellet's own spin, and its own radius for the effective one.
        QTest::newRow("modified-c") << int(RollingModel::ModifiedC) << 2 * fullLoss << 2 * fullLoss;
    }
    void modelsDifferInWhichSpinsOfAPairTheyResist() {
        QFETCH(int, model);
        QFETCH(double, asGears);
        QFETCH(double, inOneSense);
        BenchTop bench = smoothBench(RollingModel(model));
        // The models C are soft, and until they slip their damper has no limit.
        bench.scene.solver.smooth.rollingStiffness = 10;
        bench.scene.solver.smooth.rollingDamping = 0;
        VERIFY_NEAR(spinLostInImpact(bench, Vec3f::UnitY(), -1), asGears, 0.1 + 0.02 * asGears);
        VERIFY_NEAR(spinLostInImpact(bench, Vec3f::UnitY(), 1), inOneSense, 0.1 + 0.02 * inOneSense);
    }

    /// Eq. 17 to 22 of Holmes et al. 2015.
    void onlyTwistingStopsASpinAboutTheNormal() {
        for (const bool twisting : {false, true}) {
            BenchTop bench = smoothBench();
            bench.scene.solver.smooth.twisting = twisting;
            VERIFY_NEAR(spinLostInImpact(bench, Vec3f::UnitX(), -1), twisting ? fullLoss : 0,
                        0.02 * fullLoss);
            VERIFY_NEAR(spinLostInImpact(bench, Vec3f::UnitX(), 1), 0, 0.1);
            addRoller(bench, 0, 0).spin.z() = 200;
            VERIFY_NEAR(bench.after(0.1).at(0).spin.z(),
                        200 - (twisting ? resistance * g / (0.4 * r) * 0.1 : 0), 0.5);
        }
    }
};

DRUMLAB_SUITE(SmoothContactTest);
#include "smooth_contact_test.moc"
