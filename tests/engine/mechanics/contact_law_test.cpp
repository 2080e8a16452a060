#include "tests/support/bench_top.hpp"
#include "tests/support/suite.hpp"

using namespace drumlab;
using namespace drumlab::test;

class ContactLawTest : public QObject {
    Q_OBJECT

    static constexpr double g = standardGravity;

    static void addQualities() {
        QTest::addColumn<int>("quality");
        QTest::newRow("preview") << int(Quality::Preview);
        QTest::newRow("design") << int(Quality::Design);
        QTest::newRow("reference") << int(Quality::Reference);
    }

    static BenchTop benchOfRow() {
        QFETCH(int, quality);
        return BenchTop(Quality(quality));
    }

    /// Speed of a pellet after a second on a slope, made by tilting gravity.
    static double speedOnSlope(BenchTop bench, double slope) {
        bench.scene.gravity = g * Vec3(std::sin(slope), 0, -std::cos(slope));
        bench.addFloor();
        bench.addLyingPellet();
        return bench.after(1).at(0).velocity.x();
    }

private slots:
    void freeFallFollowsGravity() {
        BenchTop bench;
        bench.addPellet({0, 0, 0}, {1, 0, 0});
        const Pellet pellet = bench.after(1).at(0);
        VERIFY_NEAR(pellet.velocity.z(), -g, 1e-4);
        VERIFY_NEAR(pellet.position.x(), 1, 1e-6);
        VERIFY_NEAR(pellet.position.z(), -g / 2 * (1 + bench.stepFor(1)), 1e-4); // the step is semi-implicit
    }

    void restingOverlapIsHertzs_data() { addQualities(); }
    void restingOverlapIsHertzs() {
        for (const double load : {1.0, 10.0, 100.0}) {
            BenchTop bench = benchOfRow();
            bench.scene.gravity *= load;
            bench.addFloor();
            bench.addPellet({0, 0, pelletRadius});
            const double weight = bench.scene.material.massOf(pelletRadius) * g * load;
            const double overlap = pelletRadius - bench.after(1).at(0).position.z();
            VERIFY_NEAR(weight / std::pow(overlap, 1.5) / 0.351e6, 1, 0.005);
        }
    }

    void pelletOnPelletIsSofterByRootTwo() {
        BenchTop bench;
        bench.addFloor();
        bench.addPellet({0, 0, pelletRadius});
        bench.addPellet({0, 0, 3 * pelletRadius});
        const auto pellets = bench.after(1);
        const double weight = bench.scene.material.massOf(pelletRadius) * g;
        const double overlap = 2 * pelletRadius - (pellets[1].position - pellets[0].position).norm();
        VERIFY_NEAR(weight / std::pow(overlap, 1.5) / 0.248e6, 1, 0.005);
    }

    void bounceObeysNewtonsLawWhereverTheStepFalls_data() { addQualities(); }
    void bounceObeysNewtonsLawWhereverTheStepFalls() {
        for (int i = 0; i < 10; ++i) {
            BenchTop bench = benchOfRow();
            bench.scene.gravity.setZero();
            bench.addFloor();
            bench.addPellet({0, 0, 0.05 + 0.0015 * i}, {0, 0, -3});
            VERIFY_NEAR(bench.after(0.05).at(0).velocity.z(), 0.18 * 3, 1e-4);
        }
    }

    void dropTestGivesTheRestitution() {
        BenchTop bench;
        bench.scene.solver.timeStep = 0.2e-3;
        bench.addFloor();
        bench.addPellet({0, 0, pelletRadius + 0.45});
        double rebound = 0;
        bench.after(0.45, [&](const Simulation& simulation) {
            if (simulation.time() > 0.31)
                rebound = std::max(rebound, simulation.solvedPellets()[0].position.z() - pelletRadius);
        });
        VERIFY_NEAR(std::sqrt(rebound / 0.45), 0.18, 0.002);
    }

    void unequalPelletsShareMomentumByMass_data() { addQualities(); }
    void unequalPelletsShareMomentumByMass() {
        BenchTop bench = benchOfRow();
        bench.scene.gravity.setZero();
        bench.addPellet({0, 0, 0}, {0.2, 0, 0}, 8e-3);
        bench.addPellet({0.0203, 0, 0}, {0, 0, 0}, 4e-3); // an eighth of the mass
        const auto pellets = bench.after(0.2);
        VERIFY_NEAR(pellets[0].velocity.x(), 0.2 * (8 - 0.18) / 9, 1e-5);
        VERIFY_NEAR(pellets[1].velocity.x(), 0.2 * 8 * (1 + 0.18) / 9, 1e-5);
    }

    void fastPairBouncesByNewtonsLawAtAShortStep() {
        for (int i = 0; i < 10; ++i) {
            BenchTop bench;
            bench.scene.gravity.setZero();
            bench.scene.solver.timeStep = 0.4e-3;
            bench.addPellet({0, 0, 0}, {3, 0, 0});
            bench.addPellet({0.02 + 0.12e-3 * i, 0, 0});
            const auto pellets = bench.after(0.01);
            VERIFY_NEAR(pellets[1].velocity.x() - pellets[0].velocity.x(), 0.18 * 3, 1e-4);
        }
    }

    void rollingStartsWhereTheSlopePassesTheRollingResistance_data() { addQualities(); }
    void rollingStartsWhereTheSlopePassesTheRollingResistance() {
        const double onset = std::atan(0.32);
        VERIFY_NEAR(speedOnSlope(benchOfRow(), 0.99 * onset), 0, 1e-4);
        const double steeper = 1.05 * onset;
        const double acceleration = 5.0 / 7 * g * (std::sin(steeper) - 0.32 * std::cos(steeper));
        VERIFY_NEAR(speedOnSlope(benchOfRow(), steeper) / acceleration, 1, 0.01);
    }

    void slidingStartsWhereTheSlopePassesTheFriction() {
        BenchTop bench;
        bench.scene.material.rollingResistance = 10; // so that it cannot roll
        const double onset = std::atan(0.91);
        VERIFY_NEAR(speedOnSlope(bench, 0.99 * onset), 0, 1e-4);
        const double steeper = 1.05 * onset;
        VERIFY_NEAR(speedOnSlope(bench, steeper) / (g * (std::sin(steeper) - 0.91 * std::cos(steeper))), 1,
                    0.01);
    }

    void rollingPelletSlowsAlongAStraightLineAtAnyHeading() {
        for (const double heading : {0.0, 0.3, pi / 4, 2.0}) {
            const Vec3 forward(std::cos(heading), std::sin(heading), 0);
            BenchTop bench;
            bench.addFloor();
            bench.addLyingPellet(2 * forward).spin =
                (2 / pelletRadius * Vec3::UnitZ().cross(forward)).cast<float>();
            const Pellet pellet = bench.after(0.5).at(0);
            VERIFY_NEAR(pellet.velocity.cast<double>().dot(forward), 2 - 5.0 / 7 * 0.32 * g * 0.5, 1e-3);
            VERIFY_NEAR(forward.cross(pellet.position).z(), 0, 1e-5);
        }
    }

    void slidingPelletRollsOnAtFiveSevenths_data() { addQualities(); }
    void slidingPelletRollsOnAtFiveSevenths() {
        BenchTop bench = benchOfRow();
        bench.scene.material.rollingResistance = 0;
        bench.addFloor();
        bench.addLyingPellet({1, 0, 0});
        const Pellet pellet = bench.after(0.5).at(0);
        VERIFY_NEAR(pellet.velocity.x(), 5.0 / 7, 1e-4);
        VERIFY_NEAR(pellet.spin.y() * pelletRadius, 5.0 / 7, 1e-4);
    }

    void spinningPelletSlowsByTheTwistLimit() {
        BenchTop bench;
        bench.scene.material.twistFactor = 0.1;
        bench.addFloor();
        bench.addLyingPellet().spin = {0, 0, 100};
        const double slowing = 0.1 * 0.91 * g / (0.4 * pelletRadius); // torque over 2/5 m r²
        VERIFY_NEAR(bench.after(0.2).at(0).spin.z(), 100 - slowing * 0.2, 0.1);
    }

    void warmStartCarriesAStackThatColdSweepsCouldNot() {
        // Support spreads by two contacts a sweep, so 10 sweeps from zero would let the top of 30 fall.
        BenchTop bench;
        bench.scene.solver.sweeps = 10;
        bench.scene.solver.timeStep = 5e-3;
        bench.addFloor();
        constexpr int stacked = 30;
        for (int i = 0; i < stacked; ++i)
            bench.addPellet({0, 0, (2 * i + 1) * pelletRadius});
        const Pellet top = bench.after(6).back();
        VERIFY_NEAR(top.position.z() / ((2 * stacked - 1) * pelletRadius), 1, 0.04);
    }
};

DRUMLAB_SUITE(ContactLawTest);
#include "contact_law_test.moc"
