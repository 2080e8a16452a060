#include "tests/engine/mechanics/wall_bench.hpp"
#include "tests/support/suite.hpp"

using namespace drumlab;
using namespace drumlab::test;

/// One floor, 0.4 m by 0.1 m, cut in many ways. Most have a vertex at the origin, and edges along both axes.
class TessellationTest : public QObject {
    Q_OBJECT

    using Cutting = std::vector<TriangleMesh>; ///< one mesh for each part

    static TriangleMesh fan() {
        TriangleMesh mesh;
        const auto rim = [](int i) {
            const Vec3 ray(std::cos(fullTurn * i / 64), std::sin(fullTurn * i / 64), 0);
            return Vec3(0.3 * ray);
        };
        for (int i = 0; i < 64; ++i)
            mesh.addPolygon({Vec3::Zero(), rim(i), rim(i + 1)});
        return mesh;
    }

    static TriangleMesh untidy() {
        TriangleMesh mesh = plate(-0.2, 0.2, 0.05, 20);
        const std::size_t count = mesh.triangles.size();
        for (std::size_t i = 0; i < count; ++i) {
            const auto [a, b, c] = mesh.triangles[i];
            if (i % 3 == 0)
                mesh.triangles[i] = {b, a, c};
            if (i % 2 == 0)
                mesh.triangles.push_back({a, c, b});
            mesh.triangles.push_back({a, b, i % 2 == 0 ? a : b});
            mesh.addPolygon({mesh.vertices[a], (mesh.vertices[a] + mesh.vertices[c]) / 2, mesh.vertices[c]});
        }
        return mesh;
    }

    /// Strips on both sides of x = 0, each a tenth as wide as the last, down to rounding.
    static TriangleMesh slivers() {
        TriangleMesh mesh = plate(-2e-16, 2e-16, 0.05);
        for (int i = 0; i < 15; ++i) {
            const double edge = 0.2 * std::pow(0.1, i);
            append(mesh, plate(edge / 10, edge, 0.05));
            append(mesh, plate(-edge, -edge / 10, 0.05));
        }
        return mesh;
    }

    static TriangleMesh junctions(double crack) {
        TriangleMesh mesh = plate(-0.2, -crack / 2, 0.05, 7);
        append(mesh, plate(crack / 2, 0.2, 0.05, 12));
        return mesh;
    }

    static Cutting dealtToParts(std::size_t parts) {
        const TriangleMesh whole = plate(-0.2, 0.2, 0.05, 20);
        Cutting cutting(parts);
        for (std::size_t i = 0; i < whole.triangles.size(); ++i) {
            const auto [a, b, c] = whole.corners(i);
            cutting[i * 7 % parts].addPolygon({a, b, c});
        }
        return cutting;
    }

    static const std::map<std::string, Cutting>& cuttings() {
        static const std::map<std::string, Cutting> byName{
            {"two triangles", {plate(-0.2, 0.2, 0.05)}},
            {"fan", {fan()}},
            {"finer than a pellet", {plate(-0.2, 0.2, 0.05, 80)}},
            {"flipped, doubled and without area", {untidy()}},
            {"slivers", {slivers()}},
            {"T-junctions", {junctions(0)}},
            {"T-junctions with a crack", {junctions(1e-7)}},
            {"halves in two parts", {plate(-0.2, 0, 0.05), plate(0, 0.2, 0.05, 4)}},
            {"twice, in two parts", {plate(-0.2, 0.2, 0.05, 2), plate(-0.2, 0.2, 0.05, 6)}},
            {"dealt to forty parts", dealtToParts(40)}};
        return byName;
    }

    static void addCuttings() {
        QTest::addColumn<bool>("tilted"); // so that no coordinate is exact
        for (const auto& [name, cutting] : cuttings())
            for (const bool tilted : {false, true})
                QTest::addRow("%s/%s", name.c_str(), tilted ? "tilted" : "level") << tilted;
    }

    static Pose poseOfRow() {
        QFETCH(bool, tilted);
        return tilted ? Pose(Eigen::AngleAxisd(0.7, Vec3(1, 2, 2) / 3)) : Pose::Identity();
    }

    static BenchTop onFloorOfRow(BenchTop bench) {
        const std::string tag = QTest::currentDataTag();
        for (const TriangleMesh& mesh : cuttings().at(tag.substr(0, tag.find('/'))))
            bench.addWall(mesh);
        return moved(bench, poseOfRow());
    }

private slots:
    void weightRestsOnOneContact_data() { addCuttings(); }
    void weightRestsOnOneContact() {
        BenchTop bench;
        for (const Vec3& place : {Vec3(0, 0, 0), Vec3(0, 0.027, 0), Vec3(0.033, 0, 0), Vec3(1e-5, -0.02, 0)})
            bench.addPellet(place + Vec3(0, 0, pelletRadius));
        Simulation simulation(onFloorOfRow(bench).scene, 1);
        for (int step = 0; step < 100; ++step)
            simulation.step();
        std::vector<std::pair<double, double>> contacts;
        simulation.step([&](const SolvedStep& step) {
            step.forEachContact(
                {}, [&](const SolvedContact& it) { contacts.emplace_back(it.press, it.overlap); });
        });
        QCOMPARE(contacts.size(), bench.scene.pellets.size());
        for (const auto& [press, overlap] : contacts) {
            VERIFY_NEAR(press / bench.scene.solver.timeStep / pelletWeight(), 1, 1e-4);
            VERIFY_NEAR(pelletWeight() / std::pow(overlap, 1.5) / wallStiffness, 1, 0.005);
        }
    }

    void bounceOnASeamIsNewtons_data() { addCuttings(); }
    void bounceOnASeamIsNewtons() {
        for (const Vec3& velocity :
             {Vec3(0, 0, -0.2), Vec3(0.2, 0, -0.1), Vec3(0, 0, -10), Vec3(3, 0, -2), Vec3(-10, 0, -0.1)}) {
            BenchTop bench = smoothBench();
            for (int lane = -2; lane <= 2; ++lane) { // each touches at x = 0, at another moment of a step
                const double flight = (1.5 + 0.25 * lane) * bench.scene.solver.timeStep;
                bench.addPellet(Vec3(0, 0.02 * lane, pelletRadius) - flight * velocity, velocity);
            }
            const Vec3 expected(velocity.x(), 0, -plantRestitution * velocity.z());
            for (const Pellet& pellet :
                 seenFrom(poseOfRow(), onFloorOfRow(bench).after(4 * bench.scene.solver.timeStep)))
                VERIFY_NEAR((pellet.velocity.cast<double>() - expected).norm(), 0, 1e-4 * velocity.norm());
        }
    }

    void rollingPathIsStraightAndSlowsEvenly_data() { addCuttings(); }
    void rollingPathIsStraightAndSlowsEvenly() {
        constexpr double slowing = 5.0 / 7 * 0.32 * standardGravity;
        const double height = pelletRadius - std::pow(pelletWeight() / wallStiffness, 2.0 / 3);
        for (const auto& [speed, seconds] : {std::pair(0.24, 0.1), {1.0, 0.25}, {10.0, 0.03}}) {
            BenchTop bench;
            // The step is semi-implicit.
            const double way = (speed - slowing * (seconds + bench.stepFor(seconds)) / 2) * seconds;
            const std::array starts{Vec3(-way / 2, 0, height), Vec3(-way / 2, 0.0213, height)};
            for (const Vec3& start : starts)
                bench.addPellet(start, {speed, 0, 0}).spin = {0, float(speed / pelletRadius), 0};
            for (const Pellet& pellet : seenFrom(poseOfRow(), onFloorOfRow(bench).after(seconds))) {
                VERIFY_NEAR(pellet.velocity.x(), speed - slowing * seconds, 1e-3);
                VERIFY_NEAR((pellet.position - starts[pellet.id] - Vec3(way, 0, 0)).norm(), 0, 1e-4);
                VERIFY_NEAR(pellet.position.z(), height, 1e-6);
            }
        }
    }

    void grooveSharesTheWeightHoweverItsWallsAreCut() {
        for (const double slope : {5 * degree, 30 * degree, 70 * degree})
            for (const int cuts : {1, 30}) {
                BenchTop bench = smoothBench();
                bench.scene.gravity = {0, 0, -standardGravity};
                for (const double angle : {-slope, pi + slope})
                    bench.addWall(
                        moved(plate(0, 0.05, 0.05, cuts), Pose(Eigen::AngleAxisd(angle, Vec3::UnitY()))));
                bench.addPellet({0, 0, pelletRadius / std::cos(slope)});
                const double overlap = pelletRadius - bench.after(0.5).at(0).position.z() * std::cos(slope);
                VERIFY_NEAR(2 * std::cos(slope) * wallStiffness * std::pow(overlap, 1.5) / pelletWeight(), 1,
                            0.01);
            }
    }

    void wallThatLiesUnderAnothersCoatingBearsNothing() {
        BenchTop bench;
        bench.addWall(plate(-0.1, 0.1, 0.1)).coating = Curve::constant(0.01);
        bench.addWall(plate(-0.1, 0.1, 0.1)).placement = Eigen::Translation3d(0, 0, 0.01);
        bench.addPellet({0, 0, 0.01 + pelletRadius});
        const double overlap = 0.01 + pelletRadius - bench.after(0.5).at(0).position.z();
        VERIFY_NEAR(pelletWeight() / std::pow(overlap, 1.5) / wallStiffness, 1, 0.005);
    }
};

DRUMLAB_SUITE(TessellationTest);
#include "tessellation_test.moc"
