#include "tests/engine/mechanics/wall_bench.hpp"
#include "tests/support/suite.hpp"

using namespace drumlab;
using namespace drumlab::test;

/// Experiments with a closed form, carried far from the origin and turned.
class PlacementTest : public QObject {
    Q_OBJECT

    static constexpr double g = standardGravity;

    static void addPlaces() {
        QTest::addColumn<double>("distance");
        QTest::addColumn<double>("heading");
        QTest::addColumn<double>("tilt");
        QTest::newRow("origin, turned") << 0.0 << 0.4 << 0.0;
        QTest::newRow("1 km") << 1e3 << 0.0 << 0.0;
        QTest::newRow("1 km, half a right angle") << 1e3 << pi / 4 << 0.0;
        QTest::newRow("10 km, upside down") << -1e4 << 2.1 << 2.8;
        QTest::newRow("map coordinates") << 7e6 << 4.0 << 0.3;
    }

    static std::vector<Pellet> afterInPlace(const BenchTop& bench, double seconds) {
        QFETCH(double, distance);
        QFETCH(double, heading);
        QFETCH(double, tilt);
        const Pose pose = Eigen::Translation3d(distance * Vec3(0.3, 1, 0.1)) *
                          Eigen::AngleAxisd(heading, Vec3::UnitZ()) * Eigen::AngleAxisd(tilt, Vec3::UnitX());
        return seenFrom(pose, moved(bench, pose).after(seconds));
    }

private slots:
    void stackRestsAtHertzsOverlaps_data() { addPlaces(); }
    void stackRestsAtHertzsOverlaps() {
        BenchTop bench;
        bench.addWall(plate(-0.1, 0.1, 0.1, 10));
        bench.addPellet({0, 0, pelletRadius});
        bench.addPellet({0, 0, 3 * pelletRadius});
        const auto pellets = afterInPlace(bench, 1);
        const double onFloor = pelletRadius - pellets.at(0).position.z();
        const double between = 2 * pelletRadius - (pellets.at(1).position - pellets[0].position).norm();
        VERIFY_NEAR(2 * pelletWeight() / std::pow(onFloor, 1.5) / wallStiffness, 1, 0.005);
        VERIFY_NEAR(std::sqrt(2) * pelletWeight() / std::pow(between, 1.5) / wallStiffness, 1, 0.005);
    }

    void pelletRollsAsFarAndAsStraight_data() { addPlaces(); }
    void pelletRollsAsFarAndAsStraight() {
        BenchTop bench;
        bench.addWall(plate(-0.1, 0.5, 0.1, 30));
        bench.addLyingPellet({1, 0, 0}).spin = {0, float(1 / pelletRadius), 0};
        const Pellet pellet = afterInPlace(bench, 0.6).at(0);
        const double halfStepsWay = bench.stepFor(0.6) / 2; // at 1 m/s
        VERIFY_NEAR(pellet.position.x(), 1 / (2 * 5.0 / 7 * 0.32 * g) - halfStepsWay, 1e-4);
        VERIFY_NEAR(pellet.position.y(), 0, 1e-5);
    }

    void bouncesObeyNewtonsLaw_data() { addPlaces(); }
    void bouncesObeyNewtonsLaw() {
        BenchTop bench = smoothBench();
        bench.addWall(plate(-0.3, 0.3, 0.1, 30));
        bench.addPellet({-0.1, 0, 0.04}, {6, 0, -2});
        bench.addPellet({0, 0.05, 0.1}, {0.2, 0, 0});
        bench.addPellet({0.0153, 0.05, 0.1});
        const auto pellets = afterInPlace(bench, 0.04);
        VERIFY_NEAR((pellets.at(0).velocity.cast<double>() - Vec3(6, 0, 2 * plantRestitution)).norm(), 0,
                    1e-4);
        VERIFY_NEAR((pellets.at(2).velocity.cast<double>() - Vec3(0.1 * (1 + plantRestitution), 0, 0)).norm(),
                    0, 1e-5);
    }

    void turntableCarriesAPelletRound_data() { addPlaces(); }
    void turntableCarriesAPelletRound() {
        BenchTop bench;
        bench.addWall(plate(-0.3, 0.3, 0.3, 4)).motion.angularSpeed = 1;
        bench.addPellet({0.2, 0, pelletRadius}, {0, 0.2, 0});
        const Vec3 expected(0.2 * std::cos(1.5), 0.2 * std::sin(1.5), pelletRadius);
        VERIFY_NEAR((afterInPlace(bench, 1.5).at(0).position - expected).norm(), 0, 1e-3);
    }

    void slotSortsBySize_data() { addPlaces(); }
    void slotSortsBySize() {
        BenchTop bench;
        bench.addWall(plate(-0.1, -pelletRadius, 0.1));
        bench.addWall(plate(pelletRadius, 0.1, 0.1));
        bench.addPellet({0, -0.03, 0.02}, {0, 0, -1}, 0.999 * pelletRadius);
        bench.addPellet({0, 0.03, 0.02}, {0, 0, -1}, 1.02 * pelletRadius);
        const auto pellets = afterInPlace(bench, 0.4);
        VERIFY_NEAR(pellets.at(0).velocity.z(), -1 - 0.4 * g, 1e-4);
        VERIFY_BETWEEN(pellets.at(1).position.z(), 0, pelletRadius * std::sqrt(1.02 * 1.02 - 1));
    }

    void pelletFarFromAllOthersChangesNothing() {
        BenchTop bench;
        bench.addWall(plate(-0.1, 0.1, 0.1, 10));
        bench.addPellet({0, 0, pelletRadius});
        for (const double distance : {-2e4, 1e3, 5e5})
            bench.addPellet({distance, distance, 100});
        const double overlap = pelletRadius - bench.after(0.5).at(0).position.z();
        VERIFY_NEAR(pelletWeight() / std::pow(overlap, 1.5) / wallStiffness, 1, 0.005);
    }
};

DRUMLAB_SUITE(PlacementTest);
#include "placement_test.moc"
