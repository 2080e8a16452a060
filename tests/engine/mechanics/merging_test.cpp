#include "tests/support/bench_top.hpp"
#include "tests/support/suite.hpp"

using namespace drumlab;
using namespace drumlab::test;

class MergingTest : public QObject {
    Q_OBJECT

    /// A square pyramid, with its base's middle at the origin.
    static BenchTop pyramid(int side = 6) {
        BenchTop bench;
        bench.scene.solver.mergeWithParts = true;
        const double pitch = 2 * pelletRadius;
        for (int layer = 0; layer < side; ++layer)
            for (int i = 0, width = side - layer; i < width * width; ++i) {
                const int row = i / width;
                bench.addPellet({(i % width - (width - 1) / 2.0) * pitch, (row - (width - 1) / 2.0) * pitch,
                                 pelletRadius + layer * pitch / std::numbers::sqrt2});
            }
        return bench;
    }

    static double meanOf(const std::vector<Pellet>& pellets, int axis) {
        double sum = 0;
        for (const Pellet& pellet : pellets)
            sum += pellet.position[axis];
        return sum / double(pellets.size());
    }

    /// The mean share of the pellets that are merged.
    static double mergedShareIn(const BenchTop& bench, double seconds, std::vector<Pellet>& end) {
        double merged = 0;
        double all = 0;
        end = bench.after(seconds, [&](const Simulation& simulation) {
            merged += double(simulation.mergedCount());
            all += double(simulation.pelletCount());
        });
        return merged / all;
    }

private slots:
    void heapRidesItsPartUnsolved_data() {
        QTest::addColumn<QString>("motion");
        for (const char* motion : {"still", "moving", "belt", "turntable"})
            QTest::newRow(motion) << motion;
    }
    void heapRidesItsPartUnsolved() {
        QFETCH(QString, motion);
        BenchTop bench = pyramid();
        Motion& floor = bench.addFloor().motion;
        floor.velocity.x() = motion == "moving" ? 0.2 : 0;
        floor.surfaceVelocity.x() = motion == "belt" ? 0.2 : 0;
        floor.angularSpeed = motion == "turntable" ? 0.1 : 0;
        const Vec3 velocity = floor.velocity + floor.surfaceVelocity;
        for (Pellet& pellet : bench.scene.pellets)
            pellet.velocity = velocity.cast<float>();
        std::vector<Pellet> end;
        VERIFY_BETWEEN(mergedShareIn(bench, 4, end), 0.6, 1 / 1.1); // a tenth of each 1.1 s is on trial
        const Eigen::AngleAxisd turn(4 * floor.angularSpeed, Vec3::UnitZ());
        for (const Pellet& pellet : end)
            VERIFY_NEAR(
                (pellet.position - turn * bench.scene.pellets[pellet.id].position - 4 * velocity).norm(), 0,
                0.1 * pelletRadius);
    }

    void heapOnASlowBeltIsNotMergedWithAFixedWall() {
        BenchTop bench = pyramid();
        bench.addWall(plate(0.5, 1));
        bench.addWall(plate(-0.4, 0.4)).motion.surfaceVelocity.x() = 0.004;
        std::vector<Pellet> end;
        QVERIFY(mergedShareIn(bench, 5, end) > 0.6);
        VERIFY_NEAR(meanOf(end, 0), 5 * 0.004, 0.0005);
    }

    void heapFallsOffTheBeltsEnd() {
        BenchTop bench = pyramid();
        bench.addWall(plate(-1, 0.15)).motion.surfaceVelocity.x() = 0.2;
        for (Pellet& pellet : bench.scene.pellets)
            pellet.velocity.x() = 0.2F;
        bench.after(1.05, [](const Simulation& simulation) { // before the first trial
            for (const Pellet& pellet : simulation.solvedPellets())
                QVERIFY(pellet.position.x() < 0.15 + 8 * pelletRadius || pellet.velocity.z() < -0.05);
        });
    }

    /// A merged heap would be a wall, and send the ball back.
    void ballOf17TimesItsMassRollsThroughTheHeap() {
        BenchTop bench = pyramid(4);
        bench.addFloor();
        const double big = 8 * pelletRadius;
        bench.addPellet({-1.2, 0, big}, {3, 0, 0}, big).spin.y() = float(3 / big);
        std::size_t mostMerged = 0;
        const auto end = bench.after(0.9, [&](const Simulation& simulation) {
            mostMerged = std::max(mostMerged, simulation.mergedCount());
        });
        QVERIFY(mostMerged > 20);
        VERIFY_BETWEEN(end.back().position.x(), big, 0.59); // alone it would roll to 0.59 m
    }

    void bladeThatRunsIntoTheHeapPushesItAlong() {
        BenchTop bench = pyramid();
        bench.addFloor();
        Part& blade = bench.addWall(plate(-0.2, 0.2));
        blade.placement = Eigen::Translation3d(-0.15, 0, 0) * Eigen::AngleAxisd(pi / 2, Vec3::UnitY());
        blade.motion.velocity.x() = 0.2;
        for (const Pellet& pellet : bench.after(1))
            QVERIFY(pellet.position.x() > 0.05 + 0.9 * pelletRadius);
    }

    /// It holds up to atan 0.3 = 16.7°, and a trial comes every 5° and 0.1 s.
    void heapOnATiltingPlateSlidesWithinOneTrialOfItsFrictionAngle() {
        BenchTop bench = pyramid(3);
        bench.scene.material.rollingResistance = 1;
        Part& floor = bench.addFloor();
        floor.friction = 0.3;
        floor.motion = {.axis = Vec3::UnitY(), .angularSpeed = 5 * degree};
        VERIFY_NEAR(meanOf(bench.after(15.0 / 5), 0), 0, pelletRadius);
        QVERIFY(meanOf(bench.after(24.0 / 5), 0) > 4 * pelletRadius);
    }

    void lonePelletIsNeverMerged() {
        BenchTop bench = pyramid(1);
        bench.addFloor();
        std::vector<Pellet> end;
        QCOMPARE(mergedShareIn(bench, 1, end), 0.0);
    }

    void resultDoesNotDependOnTheThreads() {
        BenchTop bench = pyramid(22);
        bench.addFloor();
        bench.addPellet({0.01, 0, 0.6});
        std::size_t merged = 0;
        const auto alone = bench.after(
            0.6, [&](const Simulation& it) { merged += it.mergedCount(); }, 1);
        const auto together = bench.after(0.6, {}, 3);
        QVERIFY(merged > 0);
        QVERIFY(std::ranges::equal(alone, together, {}, &Pellet::position, &Pellet::position));
    }
};

DRUMLAB_SUITE(MergingTest);
#include "merging_test.moc"
