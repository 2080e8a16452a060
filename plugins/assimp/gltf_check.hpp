#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace drumlab {

/// The file with only its geometry, and its buffers' files found in `folder`: as GLB if it has a binary
/// chunk, and otherwise as text. Assimp 5.2 refuses a file over a fault in a material, and misreads some
/// extensions in silence. Throws InputError.
std::string checkedGltf(std::string_view bytes, const std::filesystem::path& folder);

} // namespace drumlab
