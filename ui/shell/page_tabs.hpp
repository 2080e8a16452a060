#pragma once

namespace drumlab {

struct Workbench;

/// For a continuum, renames the view's tab and hides those of the tools, which are about pellets. Call it
/// once every tool has its page.
void fitTabsToKind(const Workbench& bench);

} // namespace drumlab
