#include "engine/geometry/drum_shape.hpp"
#include "engine/project/project.hpp"
#include "tests/support/suite.hpp"

#include <random>

using namespace drumlab;

class DrumShapeTest : public QObject {
    Q_OBJECT

    using Outline = std::vector<std::pair<double, double>>; ///< radius and z

    static Vec3 polar(double radius, double angle, double z) {
        return {radius * std::cos(angle), radius * std::sin(angle), z};
    }

    static TriangleMesh revolved(const Outline& outline, int sides = 48, double sweep = fullTurn) {
        TriangleMesh mesh;
        for (std::size_t i = 1; i < outline.size(); ++i)
            for (int side = 0; side < sides; ++side) {
                const auto [r0, z0] = outline[i - 1];
                const auto [r1, z1] = outline[i];
                const double from = sweep * side / sides;
                const double to = sweep * (side + 1) / sides;
                mesh.addPolygon(
                    {polar(r0, from, z0), polar(r0, to, z0), polar(r1, to, z1), polar(r1, from, z1)});
            }
        return mesh;
    }

    /// Helical strips, 2.3 m long, with slots that widen from 20 to 65 % of the shell.
    static TriangleMesh slotted(int strips, double twist) {
        const auto at = [&](int strip, int across, int along) {
            const double share = along / 60.0;
            return polar(1.85,
                         fullTurn / strips * (strip + (0.8 - 0.45 * share) * across / 12) + twist * share,
                         2.3 * share);
        };
        TriangleMesh mesh;
        for (int strip = 0; strip < strips; ++strip)
            for (int i = 0; i < 12; ++i)
                for (int j = 0; j < 60; ++j)
                    mesh.addPolygon(
                        {at(strip, i, j), at(strip, i + 1, j), at(strip, i + 1, j + 1), at(strip, i, j + 1)});
        return mesh;
    }

    /// The mesh stands on z = 0 round the z axis. It is tried there, and in random places in single
    /// precision.
    static void verifyFound(const TriangleMesh& upright, double radius, double length) {
        std::mt19937 random(7);
        const auto number = [&] { return double(random() % 2001) / 1000 - 1; };
        Pose pose = Pose::Identity();
        for (int trial = 0; trial < 8; ++trial) {
            TriangleMesh mesh = upright;
            for (Vec3& vertex : mesh.vertices)
                vertex = (pose * vertex).cast<float>().cast<double>();
            const DrumShape shape =
                findDrumShape(welded(mesh)).value_or(DrumShape{Vec3::Zero(), Vec3::Zero()});
            VERIFY_NEAR(shape.innerRadius, radius, 1e-4);
            VERIFY_NEAR(shape.length, length, 1e-4);
            VERIFY_NEAR(shape.axis.cross(pose.linear().col(2)).norm(), 0, 1e-4);
            QCOMPARE(shape.axis.maxCoeff(), shape.axis.cwiseAbs().maxCoeff());
            const Vec3 middle = shape.start + shape.axis * length / 2;
            VERIFY_NEAR((middle - pose * Vec3(0, 0, length / 2)).norm(), 0, 1e-4);
            pose = Eigen::Translation3d(20 * Vec3{number(), number(), number()}) *
                   Eigen::Quaterniond{number(), number(), number(), number()}.normalized();
        }
    }

private slots:
    void thinShell() { verifyFound(revolved({{1.85, 0}, {1.85, 5.8}}), 1.85, 5.8); }
    void coarseShell() { verifyFound(revolved({{1, 0}, {1, 3}}, 8), 1, 3); }
    void cappedDrumAsLongAsItIsWide() { verifyFound(revolved({{0, 0}, {1, 0}, {1, 2}, {0, 2}}), 1, 2); }
    void cappedSlice() { verifyFound(revolved({{0, 0}, {1.85, 0}, {1.85, 0.25}, {0, 0.25}}), 1.85, 0.25); }
    void shortThickRing() { verifyFound(revolved({{1, 0}, {1.2, 0}, {1.2, 0.1}, {1, 0.1}, {1, 0}}), 1, 0.1); }

    void steelShellWithAFlangeAndALip() {
        verifyFound(revolved({{1.5, 0},
                              {1.86, 0},
                              {1.86, 5},
                              {2.2, 5},
                              {2.2, 5.1},
                              {1.85, 5.1},
                              {1.85, 0.1},
                              {1.5, 0.1},
                              {1.5, 0}}),
                    1.85, 5.1);
    }

    void liftersAndABracketOnOneSide() {
        TriangleMesh mesh = revolved({{1, 0}, {1, 1.7}});
        for (int lifter = 0; lifter < 9; ++lifter) {
            const double angle = 0.4 * lifter;
            mesh.addPolygon(
                {polar(1, angle, 0), polar(0.8, angle, 0), polar(0.8, angle, 1.7), polar(1, angle, 1.7)});
            mesh.addPolygon({polar(0.8, angle, 0), polar(0.8, angle + 0.1, 0), polar(0.8, angle + 0.1, 1.7),
                             polar(0.8, angle, 1.7)});
        }
        mesh.addPolygon({{1, 0, 0}, {1.8, 0, 0}, {1.8, 0.5, 1}, {1, 0.5, 1}});
        verifyFound(mesh, 1, 1.7);
    }

    void helicalSlots() {
        for (const double twist : {30 * degree, fullTurn, -1.5 * fullTurn})
            for (const int strips : {2, 3, 5})
                verifyFound(slotted(strips, twist), 1.85, 2.3);
    }

    void otherShapesAreNotDrums() {
        QVERIFY(!findDrumShape({}));
        QVERIFY(
            !findDrumShape(revolved({{0, 0}, {1, 0}, {1, std::sqrt(2)}, {0, std::sqrt(2)}}, 4))); // a cube
        QVERIFY(!findDrumShape(revolved({{0, 0}, {1, 0}}, 4)));                                   // a sheet
        QVERIFY(!findDrumShape(revolved({{0, 0}, {1, 0}, {1, 0.02}, {0, 0.02}}))); // a round plate
        QVERIFY(!findDrumShape(revolved({{0.1, 0}, {1, 1}})));                     // a funnel
        QVERIFY(!findDrumShape(revolved({{1, 0}, {1, 3}}, 24, pi)));               // a trough
        Outline ball;
        for (int i = 0; i <= 24; ++i)
            ball.emplace_back(std::sin(pi * i / 24), std::cos(pi * i / 24));
        QVERIFY(!findDrumShape(revolved(ball)));
    }

    void aligningTurnsWithoutMirroring() {
        // Along x from (5, 1, 0). The edges from the first vertex are right-handed.
        const TriangleMesh mesh{{{5, 1, 0}, {7, 1, 0}, {5, 2, 0}, {5, 1, 1}}, {}};
        for (const bool reversed : {false, true}) {
            const std::vector<Vec3> v =
                alignedWithZ(mesh, {Vec3::UnitX(), {5, 1, 0}, 2, 1}, reversed).vertices;
            VERIFY_NEAR((v[0] - Vec3(0, 0, reversed ? 2 : 0)).norm(), 0, 1e-12);
            VERIFY_NEAR((v[1] - Vec3(0, 0, reversed ? 0 : 2)).norm(), 0, 1e-12);
            VERIFY_NEAR((v[1] - v[0]).cross(v[2] - v[0]).dot(v[3] - v[0]), 2, 1e-12);
        }
    }
};

DRUMLAB_SUITE(DrumShapeTest);
#include "drum_shape_test.moc"
