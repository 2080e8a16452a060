#pragma once

#include "engine/scene/mesh_loader.hpp"

#include <string>
#include <vector>

namespace drumlab {

/// What the window needs of the import plugins, which only the application knows. Called on any thread.
struct MeshImporter {
    struct Facts {
        Vec3 size = Vec3::Zero(); ///< m
        std::size_t triangles = 0;
        LengthUnit unit = LengthUnit::Metre; ///< that the file was read in
    };

    std::vector<std::string> extensions; ///< with their dot
    MeshLoader load;
    std::function<Facts(const MeshFile&)> inspect; ///< throws InputError
};

} // namespace drumlab
