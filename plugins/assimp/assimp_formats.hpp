#pragma once

#include "plugins/exchange/file_mesh.hpp"

#include <string_view>

namespace drumlab {

/// Each takes a file's content, and gives its faces unwelded, in the file's own unit. They throw InputError.
TriangleMesh readStl(std::string bytes);
TriangleMesh readObj(std::string bytes);
TriangleMesh readPly(std::string bytes);
/// Text or binary. `folder` is where the file lies.
FileMesh readGltf(std::string_view bytes, const std::filesystem::path& folder);
FileMesh readCollada(std::string_view bytes);

} // namespace drumlab
