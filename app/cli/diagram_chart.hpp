#pragma once

#include "engine/validation/findings.hpp"
#include "ui/report/chart.hpp"

namespace drumlab::cli {

/// Points that are not numbers are left out.
report::Chart chartOf(validation::Diagram diagram);

} // namespace drumlab::cli
