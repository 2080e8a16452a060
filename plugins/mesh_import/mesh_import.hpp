#pragma once

#include "engine/geometry/triangle_mesh.hpp"
#include "engine/project/project.hpp"

#include <string>
#include <vector>

namespace drumlab {

enum class UnitSource {
    Declared, ///< by the file
    Given,    ///< by the user
    Proposed, ///< from the mesh's size
};

struct ImportedMesh {
    TriangleMesh mesh; ///< welded, in metres
    LengthUnit unit = LengthUnit::Metre;
    UnitSource unitSource = UnitSource::Proposed;
};

/// The file name extensions that are read, in lower case and with their dot.
std::vector<std::string> meshExtensions();

/// Throws InputError, which names the file.
ImportedMesh importMesh(const MeshFile& file);

/// A MeshLoader.
TriangleMesh loadMesh(const MeshFile& file);

} // namespace drumlab
