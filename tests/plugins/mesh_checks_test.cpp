#include "plugins/assimp/gltf_check.hpp"
#include "plugins/assimp/ply_check.hpp"
#include "tests/engine/io/scratch_folder.hpp"
#include "tests/support/mutation.hpp"

using namespace drumlab;

/// The parts of reading a mesh that are our own.
class MeshChecksTest : public QObject {
    Q_OBJECT

    /// Any exception but a refusal fails the test.
    static void fuzz(const std::string& whole, const std::function<void(const std::string&)>& check) {
        QCOMPARE(test::refusalOf([&] { check(whole); }), "(accepted)");
        unsigned refused = 0;
        for (unsigned seed = 0; seed < test::fuzzRounds(2000); ++seed)
            refused += test::refusalOf([&] { check(test::mutated(whole, seed)); }) != "(accepted)";
        QVERIFY(refused > 0);
    }

private slots:
    void mutatedPlyIsPassedOrRefused() {
        const std::string head =
            " 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
            "element face 1\nproperty list uchar uchar vertex_indices\nend_header\n";
        fuzz("ply\nformat ascii" + head + "0 0 0\n4 0 0\n0 3 0\n3 0 1 2\n", checkedPly);
        fuzz("ply\nformat binary_little_endian" + head + std::string(36, '\0') + "\3" + '\0' + "\1\2",
             checkedPly);
    }

    void mutatedGltfIsPassedOrRefused() {
        const test::ScratchFolder scratch;
        scratch.write("points.bin", std::string(36, '\0'));
        const std::string text = R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
            "nodes": [{"children": [1], "scale": [1, 1, 1]}, {"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 4}]}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
            "bufferViews": [{"buffer": 0, "byteLength": 36}],
            "buffers": [{"uri": "points.bin", "byteLength": 36}]})";
        const auto word = [](std::uint32_t number) {
            return std::string(reinterpret_cast<char*>(&number), 4);
        };
        const auto check = [&](const std::string& bytes) { checkedGltf(bytes, scratch.path()); };
        fuzz(text, check);
        fuzz("glTF" + word(2) + word(20 + text.size()) + word(text.size()) + "JSON" + text, check);
    }
};

DRUMLAB_SUITE(MeshChecksTest);
#include "mesh_checks_test.moc"
