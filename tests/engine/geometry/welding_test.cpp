#include "engine/geometry/triangle_mesh.hpp"
#include "tests/support/suite.hpp"

using namespace drumlab;

class WeldingTest : public QObject {
    Q_OBJECT
private slots:
    void looseSquaresBecomeOneSheet() {
        TriangleMesh mesh;
        for (int i = 0; i < 50; ++i)
            for (int j = 0; j < 50; ++j) {
                const Vec3 at(i + 1e-5 * std::sin(i + 3 * j), j + 1e-5 * std::cos(5 * i + j), 0);
                mesh.addPolygon({at, at + Vec3(1, 0, 0), at + Vec3(1, 1, 0), at + Vec3(0, 1, 0)});
            }
        const TriangleMesh sheet = welded(mesh);
        QCOMPARE(sheet.vertices.size(), 51U * 51);
        QCOMPARE(sheet.triangles.size(), 2U * 50 * 50);
    }

    void doublesSliversAndUnusedVerticesGo() {
        TriangleMesh mesh;
        mesh.vertices.emplace_back(1e7, 0, 0);
        mesh.addPolygon({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}});
        mesh.addPolygon({{0, 1, 0}, {1, 0, 0}, {0, 0, 0}});
        mesh.addPolygon({{0, 0, 0}, {1, 1, 1}, {2, 2, 2}});
        const TriangleMesh clean = welded(mesh);
        QCOMPARE(clean.vertices.size(), 3U);
        QCOMPARE(clean.area(), 0.5);
        QVERIFY(welded({}).triangles.empty());
    }

    void facesOfAThinPlateStayApart() {
        TriangleMesh mesh;
        for (const double z : {0.0, 1e-4})
            mesh.addPolygon({{0, 0, z}, {8, 0, z}, {0, 4, z}});
        QCOMPARE(welded(mesh).triangles.size(), 2U);
    }
};

DRUMLAB_SUITE(WeldingTest);
#include "welding_test.moc"
