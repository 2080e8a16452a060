#include "tests/engine/mechanics/wall_bench.hpp"
#include "tests/support/suite.hpp"

using namespace drumlab;
using namespace drumlab::test;

/// A slot along y, in a level plate whose top is at z = 0.
class SlotsTest : public QObject {
    Q_OBJECT

    static constexpr double diameter = 2 * pelletRadius;

    static void addPlates() {
        QTest::addColumn<double>("thickness");
        QTest::addColumn<double>("speed");
        for (const double thickness : {0.0, 0.04})
            for (const double speed : {0.0, 0.2, 1.0, 3.0, 10.0})
                QTest::addRow("%g mm thick, %g m/s", thickness * 1000, speed) << thickness << speed;
    }

    static BenchTop withSlot(BenchTop bench, double width) {
        QFETCH(double, thickness);
        TriangleMesh mesh;
        for (const double side : {-1.0, 1.0}) {
            const double x = side * width / 2;
            append(mesh, plate(x, side * 0.5, 0.5, 2));
            mesh.addPolygon({{x, -0.5, 0}, {x, 0.5, 0}, {x, 0.5, -thickness}, {x, -0.5, -thickness}});
        }
        bench.addWall(mesh);
        return bench;
    }

    static double lowestOverThePlate(const BenchTop& bench, double seconds) {
        return leastOver(bench, seconds, [](const Pellet& pellet, double) {
            return pellet.position.head<2>().cwiseAbs().maxCoeff() < 0.45 ? pellet.position.z() : 1;
        });
    }

    /// Several pellets, which reach the slot at different moments of a step.
    static void addRow(BenchTop& bench, double speed) {
        for (int i = 0; i < 8; ++i)
            bench.addPellet({0, 0.03 * i - 0.1, pelletRadius + (speed + 0.1) * 5e-3 * (1 + i / 8.0)},
                            {0, 0, -speed});
    }

private slots:
    void slotJustWiderLeavesTheFallFree_data() { addPlates(); }
    void slotJustWiderLeavesTheFallFree() {
        QFETCH(double, speed);
        for (const double gravity : {0.0, standardGravity}) {
            BenchTop bench;
            bench.scene.gravity = {0, 0, -gravity};
            addRow(bench, speed);
            for (const Pellet& pellet : withSlot(bench, 1.001 * diameter).after(0.4))
                VERIFY_NEAR((pellet.velocity.cast<double>() + Vec3(0, 0, speed + gravity * 0.4)).norm(), 0,
                            1e-4);
        }
    }

    void pelletThatRattlesInAWiderSlotDoesNotStick_data() { addPlates(); }
    void pelletThatRattlesInAWiderSlotDoesNotStick() {
        QFETCH(double, speed);
        Random random(5, Random::Stream::Feed);
        for (const double play : {0.001, 0.02}) {
            BenchTop bench;
            for (int i = 0; i < 12; ++i)
                bench
                    .addPellet({random.between(-play, play) * pelletRadius, 0.06 * i - 0.35, -1e-3},
                               {random.between(-speed, speed), 0, -0.1 * speed})
                    .spin = {0, float(random.between(-50, 50)), 0};
            for (const Pellet& pellet : withSlot(bench, (1 + play) * diameter).after(0.5))
                VERIFY_BETWEEN(pellet.position.z(), -5, -0.5); // a free fall from rest covers 1.2 m
        }
    }

    void slotJustNarrowerHoldsThePelletOnItsEdges_data() { addPlates(); }
    void slotJustNarrowerHoldsThePelletOnItsEdges() {
        QFETCH(double, speed);
        for (const double friction : {0.0, 0.91}) {
            BenchTop bench;
            bench.scene.material.friction = friction;
            addRow(bench, speed);
            VERIFY_BETWEEN(lowestOverThePlate(withSlot(bench, 0.98 * diameter), 0.7), 0,
                           pelletRadius * std::sqrt(1 - 0.98 * 0.98));
        }
    }

    void struckPelletDoesNotPassANarrowerSlot_data() { addPlates(); }
    void struckPelletDoesNotPassANarrowerSlot() {
        QFETCH(double, speed);
        BenchTop bench;
        for (int i = 0; i < 8; ++i) { // from lying in the slot to too far from it for a contact
            const Vec3 place(0, 0.03 * i - 0.1, pelletRadius * (0.32 + 0.3 * i));
            bench.addPellet(place);
            bench.addPellet(place + Vec3(0, 0, diameter), {0, 0, -speed});
        }
        VERIFY_BETWEEN(lowestOverThePlate(withSlot(bench, 0.95 * diameter), 0.3), 0, pelletRadius);
    }

    void showerDoesNotPassANarrowerSlot_data() { addPlates(); }
    void showerDoesNotPassANarrowerSlot() {
        QFETCH(double, speed);
        Random random(6, Random::Stream::Feed);
        BenchTop bench;
        addBlock(bench, {0, 0, 0.01}, 5, 10, [&](int layer) {
            return Vec3(speed * (randomWithin({0.1, 0.1, 0}, random) - Vec3(0, 0, layer / 9.0)));
        });
        VERIFY_BETWEEN(lowestOverThePlate(withSlot(bench, 0.9 * diameter), 0.15), 0, pelletRadius);
    }

    void showerDoesNotBurstThroughASharpWedge() {
        Random random(14, Random::Stream::Feed);
        for (const double friction : {0.0, 0.91})
            for (const double half : {3 * degree, 20 * degree}) { // of the angle between the walls
                BenchTop bench;
                bench.scene.material.friction = friction;
                for (const double angle : {-half, half})
                    bench.addWall(
                        moved(plate(0, 3, 3, 4), Pose(Eigen::AngleAxisd(angle - pi / 2, Vec3::UnitY()))));
                addBlock(bench, {0, 0, 0.025 / std::tan(half)}, 3, 20,
                         [&](int) { return Vec3(randomWithin(Vec3::Ones(), random) - Vec3(0, 0, 9)); });
                const auto room = [&](const Pellet& pellet, double) {
                    return pellet.position.z() * std::sin(half) -
                           std::abs(pellet.position.x()) * std::cos(half);
                };
                VERIFY_BETWEEN(leastOver(bench, 0.15, room), 0.5 * pelletRadius, pelletRadius);
            }
    }
};

DRUMLAB_SUITE(SlotsTest);
#include "slots_test.moc"
