#pragma once

#include <string>

namespace drumlab {

/// The file with only its positions and faces, once it is known to hold all that its header promises.
/// Assimp 5.2 trusts the header, crashes on odd texture lists, and loses its place after an element that
/// it does not know. Throws InputError.
std::string checkedPly(std::string bytes);

} // namespace drumlab
