#pragma once

#include <string>

namespace drumlab {

/// The file in a plain form, once it is known to hold all that its header promises. Assimp 5.2 trusts the
/// header: on a file that is cut short it hangs, aborts or invents data. Throws InputError.
std::string checkedPly(std::string bytes);

} // namespace drumlab
