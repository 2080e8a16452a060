#include "ui/shell/workbench.hpp"

namespace drumlab {

void addOutletEditor(const Workbench&) {}

} // namespace drumlab
