#pragma once

#include "plugins/exchange/file_mesh.hpp"

#include <string_view>

namespace drumlab {

/// Each gives the faces of all the file's solids and surfaces as triangles, unwelded. They throw InputError.
FileMesh readStep(std::string bytes, const ReadProgress& progress);
/// `bytes` is the content of the file.
FileMesh readIges(const std::filesystem::path& file, std::string_view bytes, const ReadProgress& progress);

} // namespace drumlab
