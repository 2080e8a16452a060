#pragma once

#include "engine/analysis/run_results.hpp"
#include "engine/project/project.hpp"
#include "engine/scene/pellet.hpp"

#include <nlohmann/json_fwd.hpp>

namespace drumlab {

/// The `format` of summary.json and of revolutions.json.
inline constexpr int resultFormat = 1;

/// What a run took of the machine.
struct RunCost {
    double wallTime = 0;        ///< s
    std::size_t peakMemory = 0; ///< bytes
};

/// The most memory that this process has held, in bytes.
std::size_t peakMemory();

/// The content of summary.json. A figure that is not defined is not a number, which JSON writes as null.
nlohmann::ordered_json runSummary(const Project& project, const RunResults& results, const RunCost& cost);

/// Writes project-as-run.toml, pellets.csv, for a circuit profile.csv and revolutions.json, and last of all
/// summary.json. Makes the folder if need be. Throws std::runtime_error.
void writeRunFolder(const std::filesystem::path& folder, const Project& project, const RunResults& results,
                    const std::vector<Pellet>& pellets, const RunCost& cost);

} // namespace drumlab
