#include "tests/engine/mechanics/wall_bench.hpp"
#include "tests/support/suite.hpp"

using namespace drumlab;
using namespace drumlab::test;

/// Without gravity, so that all the energy is kinetic. Each impact has a lane of its own along y.
class GrazingTest : public QObject {
    Q_OBJECT

    static constexpr int lanes = 150;
    static constexpr double laneWidth = 0.1;

    static void addMaterials() {
        QTest::addColumn<int>("quality");
        QTest::addColumn<double>("friction");
        QTest::addColumn<double>("restitution");
        for (const Quality quality : {Quality::Design, Quality::Reference})
            for (const double friction : {0.0, 0.91})
                for (const double restitution : {0.18, 0.9})
                    QTest::addRow("%s, friction %g, restitution %g",
                                  quality == Quality::Design ? "design" : "reference", friction, restitution)
                        << int(quality) << friction << restitution;
    }

    static BenchTop benchOfRow() {
        QFETCH(int, quality);
        QFETCH(double, friction);
        QFETCH(double, restitution);
        BenchTop bench{Quality(quality)};
        bench.scene.gravity.setZero();
        bench.scene.material.friction = friction;
        bench.scene.material.restitution = restitution;
        return bench;
    }

    /// For each unit of mass.
    static double energyOf(const Pellet& pellet) {
        return (pellet.velocity.squaredNorm() + 0.4 * (pellet.radius * pellet.spin).squaredNorm()) / 2;
    }

    /// Of each lane's energy after any step to its energy at the start.
    static std::pair<double, double> leastAndGreatestShare(const BenchTop& bench) {
        const std::size_t inLane = bench.scene.pellets.size() / lanes;
        std::vector<double> before(lanes);
        for (std::size_t id = 0; id < bench.scene.pellets.size(); ++id)
            before[id / inLane] += energyOf(bench.scene.pellets[id]);
        std::pair range(1.0, 0.0);
        bench.after(0.1, [&](const Simulation& simulation) {
            std::vector<double> now(lanes);
            for (const Pellet& pellet : simulation.solvedPellets())
                now[pellet.id / inLane] += energyOf(pellet);
            for (int lane = 0; lane < lanes; ++lane)
                range = {std::min(range.first, now[lane] / before[lane]),
                         std::max(range.second, now[lane] / before[lane])};
        });
        return range;
    }

    static double anySpeed(Random& random) { return 0.1 * std::pow(100, random.between(0, 1)); }

    /// Along x, on a line that passes within a distance of the lane's point (0, y, 0), mostly only just.
    static void addGrazer(BenchTop& bench, int lane, double distance, Random& random) {
        const double speed = anySpeed(random);
        const double height = distance * (1 - std::pow(10, random.between(-4, -0.1)));
        const double touch = -std::sqrt(distance * distance - height * height);
        bench.addPellet({touch - speed * random.between(5e-3, 15e-3), lane * laneWidth, height},
                        {speed, 0, 0});
    }

    static void verifyNoGain(const BenchTop& bench) {
        const auto [lowest, highest] = leastAndGreatestShare(bench);
        VERIFY_BETWEEN(lowest, 0, 0.9999); // some did strike
        VERIFY_BETWEEN(highest, 0, 1 + 1e-5);
    }

private slots:
    void onAFace_data() { addMaterials(); }
    void onAFace() {
        Random random(9, Random::Stream::Feed);
        BenchTop bench = benchOfRow();
        bench.addWall(plate(-0.3, 1.3, lanes * laneWidth, 40));
        for (int lane = 0; lane < lanes; ++lane) {
            const double angle = std::pow(10, random.between(-4, -0.5));
            const Vec3 velocity = anySpeed(random) * Vec3(std::cos(angle), 0, -std::sin(angle));
            bench
                .addPellet(Vec3(0, lane * laneWidth, pelletRadius) - random.between(0, 0.01) * velocity,
                           velocity)
                .spin = {0, float(random.between(-2, 2) * velocity.x() / pelletRadius), 0};
        }
        verifyNoGain(bench);
    }

    void onAnEdge_data() { addMaterials(); }
    void onAnEdge() {
        Random random(10, Random::Stream::Feed);
        BenchTop bench = benchOfRow();
        bench.addWall(
            moved(plate(0, 0.05, lanes * laneWidth, 4), Pose(Eigen::AngleAxisd(pi / 2, Vec3::UnitY()))));
        for (int lane = 0; lane < lanes; ++lane)
            addGrazer(bench, lane, pelletRadius, random);
        verifyNoGain(bench);
    }

    void onAVertex_data() { addMaterials(); }
    void onAVertex() {
        Random random(11, Random::Stream::Feed);
        BenchTop bench = benchOfRow();
        TriangleMesh spikes;
        for (int lane = 0; lane < lanes; ++lane) {
            const double y = lane * laneWidth;
            spikes.addPolygon({{0, y, 0}, {0, y - 0.01, -0.03}, {0, y + 0.01, -0.03}});
            addGrazer(bench, lane, pelletRadius, random);
        }
        bench.addWall(spikes);
        verifyNoGain(bench);
    }

    void inAGroove_data() { addMaterials(); }
    void inAGroove() {
        Random random(13, Random::Stream::Feed);
        BenchTop bench = benchOfRow();
        TriangleMesh grooves;
        for (int lane = 0; lane < lanes; ++lane) {
            const double y = lane * laneWidth;
            const double half = random.between(5 * degree, 80 * degree); // of the angle between the walls
            for (const double side : {-1.0, 1.0}) {
                const Vec3 rim(side * 0.1 * std::sin(half), y, 0.1 * std::cos(half));
                grooves.addPolygon(
                    {{0, y - 0.04, 0}, {0, y + 0.04, 0}, rim + Vec3(0, 0.04, 0), rim - Vec3(0, 0.04, 0)});
            }
            const double bearing = random.between(-pi / 2, pi / 2);
            bench.addPellet({0, y, pelletRadius / std::sin(half) + random.between(0, 0.005)},
                            anySpeed(random) * Vec3(std::sin(bearing), 0, -std::cos(bearing)));
        }
        bench.addWall(grooves);
        verifyNoGain(bench);
    }

    void onAnotherPellet_data() { addMaterials(); }
    void onAnotherPellet() {
        Random random(12, Random::Stream::Feed);
        BenchTop bench = benchOfRow();
        for (int lane = 0; lane < lanes; ++lane) {
            addGrazer(bench, lane, 2 * pelletRadius, random);
            bench.addPellet({0, lane * laneWidth, 0});
        }
        verifyNoGain(bench);
    }

    void edgeTurnsAPelletByNewtonsLawAtAShortStep() {
        BenchTop bench = smoothBench();
        bench.scene.solver.timeStep = 0.35e-3;
        bench.addWall(plate(-0.1, 0, 0.1, 20));
        const std::array offsets{0.2, 0.4, 0.6}; // of the radius
        for (std::size_t i = 0; i < offsets.size(); ++i)
            bench.addPellet({offsets[i] * pelletRadius, 0.02 * double(i), 0.008}, {0, 0, -1});
        for (const Pellet& pellet : bench.after(0.01)) {
            const Vec3 normal(offsets[pellet.id], 0, std::sqrt(1 - std::pow(offsets[pellet.id], 2)));
            const Vec3 expected = (1 + plantRestitution) * normal.z() * normal - Vec3::UnitZ();
            const double turn = offsets[pellet.id] * 0.35e-3 / pelletRadius; // of the normal, in one step
            VERIFY_NEAR((pellet.velocity.cast<double>() - expected).norm(), 0, 2 * turn);
        }
    }
};

DRUMLAB_SUITE(GrazingTest);
#include "grazing_test.moc"
