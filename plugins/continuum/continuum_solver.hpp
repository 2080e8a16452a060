#pragma once

namespace drumlab::continuum {

/// Lets this program run projects of the kind "continuum". Call before any run starts.
void provide();

} // namespace drumlab::continuum
