#pragma once

#include "engine/analysis/diagram.hpp"
#include "ui/report/chart.hpp"

namespace drumlab::report {

/// Points that are not numbers are left out.
Chart chartOf(Diagram diagram);

} // namespace drumlab::report
