#include "ui/shell/workbench.hpp"

namespace drumlab {

void addCadImport(const Workbench&) {}

} // namespace drumlab
