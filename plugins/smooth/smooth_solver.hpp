#pragma once

namespace drumlab::smooth {

/// Lets this program's scenes use the smooth solver. Call before any simulation starts.
void provide();

} // namespace drumlab::smooth
