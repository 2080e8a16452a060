#pragma once

#include "engine/study/outcome.hpp"

namespace drumlab::study {

/// As CSV, with a row for each design in each condition.
std::string designTable(const Outcome& outcome);

} // namespace drumlab::study
