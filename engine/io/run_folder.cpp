#include "engine/io/run_folder.hpp"

#include "engine/io/files.hpp"
#include "engine/io/pellet_file.hpp"
#include "engine/io/profile_file.hpp"
#include "engine/project/parameters.hpp"
#include "engine/project/project_file.hpp"

#include <nlohmann/json.hpp>

#include <cmath>
#include <numeric>
#include <sys/resource.h>

namespace drumlab {
namespace {

using Json = nlohmann::ordered_json;

double meanHeightOrNone(const BedProfile& profile) {
    return profile.heights.empty() ? NAN : profile.meanHeight();
}

Json figuresOf(const Revolution& revolution) {
    return {
        {"number", revolution.number},
        {"recorded", revolution.recorded},
        {"stale", revolution.stale},
        {"start_s", revolution.startTime},
        {"end_s", revolution.endTime},
        {"sigma_h", revolution.profile.sigma()},
        {"mean_height_m", meanHeightOrNone(revolution.profile)},
        {"through_gaps_kg", std::accumulate(revolution.discharge.begin(), revolution.discharge.end(), 0.0)},
        {"overflow_kg", revolution.overflow}};
}

/// To a micrometre, which makes the file a third as long.
std::vector<double> roundedHeights(const BedProfile& profile) {
    std::vector<double> heights = profile.heights;
    for (double& height : heights)
        height = std::round(height * 1e6) / 1e6;
    return heights;
}

Json revolutionDetails(const Project& project, const RunResults& results) {
    Json revolutions = Json::array();
    for (const Revolution& revolution : results.revolutions) {
        Json details = figuresOf(revolution);
        details["profile_m"] = revolution.profile.heights;
        details["discharge_kg"] = revolution.discharge;
        Json& sections = details["sections_m"] = Json::array();
        for (const BedProfile& section : revolution.sections)
            sections.push_back(roundedHeights(section));
        revolutions.push_back(std::move(details));
    }
    return {{"format", resultFormat}, {"belt_width_m", project.belt.width}, {"revolutions", revolutions}};
}

} // namespace

std::size_t peakMemory() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return std::size_t(usage.ru_maxrss) * 1024;
}

Json runSummary(const Project& project, const RunResults& results, const RunCost& cost) {
    Json summary{{"format", resultFormat},
                 {"version", DRUMLAB_VERSION},
                 {"name", project.name},
                 {"kind", nameOf(project.kind)},
                 {"quality", nameOf(project.run.quality)},
                 {"seed", project.run.seed},
                 {"simulated_s", results.simulatedTime},
                 {"wall_s", cost.wallTime},
                 {"peak_memory_mb", std::round(double(cost.peakMemory) / 1e5) / 10},
                 {"pellets", results.pellets},
                 {"solved_pellets", results.solvedPellets},
                 {"most_pellets", results.mostPellets},
                 {"fed_kg", results.mass.fed},
                 {"present_kg", results.mass.present},
                 {"removed_kg", results.mass.removed},
                 {"lost_kg", results.mass.lost}};
    if (project.kind == ProjectKind::Circuit) {
        const BedProfile profile = results.recordedProfile();
        summary["sigma_h"] = profile.sigma();
        summary["sigma_h_spread"] = results.sigmaSpread();
        summary["mean_height_m"] = meanHeightOrNone(profile);
        summary["overflow_share"] = results.overflowShare();
        Json& revolutions = summary["revolutions"] = Json::array();
        for (const Revolution& revolution : results.revolutions)
            revolutions.push_back(figuresOf(revolution));
    }
    return summary;
}

void writeRunFolder(const std::filesystem::path& folder, const Project& project, const RunResults& results,
                    const std::vector<Pellet>& pellets, const RunCost& cost) {
    prepareFolder(folder);
    // The summary goes first and comes last, so a folder that has one holds a single, whole run.
    std::filesystem::remove(folder / "summary.json");
    writeProject(project, folder / "project-as-run.toml");
    writePellets(folder / "pellets.csv", pellets);
    if (project.kind == ProjectKind::Circuit) {
        writeProfile(folder / "profile.csv", results.recordedProfile());
        writeFile(folder / "revolutions.json", revolutionDetails(project, results).dump() + '\n');
    }
    writeFile(folder / "summary.json", runSummary(project, results, cost).dump(2) + '\n');
}

} // namespace drumlab
