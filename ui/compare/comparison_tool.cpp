#include "ui/shell/workbench.hpp"

namespace drumlab {

void addComparison(const Workbench&) {}

} // namespace drumlab
