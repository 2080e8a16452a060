#pragma once

#include "plugins/exchange/file_mesh.hpp"

#include <string_view>

namespace drumlab {

/// The faces of every node of the scene, each in its place, in the file's own axes and unit. Points and lines
/// are left out. Only COLLADA comes back with a declared unit. Throws InputError.
FileMesh readWithAssimp(std::string_view bytes, const std::string& extension);

} // namespace drumlab
