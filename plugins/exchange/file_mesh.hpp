#pragma once

#include "engine/geometry/triangle_mesh.hpp"

#include <filesystem>
#include <functional>
#include <string>

namespace drumlab {

enum class MeshFormat { Stl, Obj, Ply, Gltf, Collada, Step, Iges, ThreeMf };

/// The file name extensions that are read, in lower case and with their dot.
std::vector<std::string> meshExtensions();

/// By the extension, in any letter case. Throws InputError, which names the file.
MeshFormat formatOf(const std::filesystem::path& file);

/// A file's surfaces, with every instance in its place.
struct FileMesh {
    TriangleMesh mesh;
    /// In metres; none if the format has no unit. The mesh is in the first: an assembly may mix several.
    std::vector<double> declaredUnits = {};
    std::string warning = {}; ///< empty unless some of the file could not be read
};

/// Takes the share of the work that is done.
using ReadProgress = std::function<void(double fraction)>;

/// Throws InputError once the whole is too large to simulate.
void addInstance(TriangleMesh& whole, const TriangleMesh& part, const Eigen::Affine3d& placement);

/// Welded. Throws InputError if it has a vertex that is no number, or no area.
TriangleMesh soundMesh(const TriangleMesh& raw);

} // namespace drumlab
