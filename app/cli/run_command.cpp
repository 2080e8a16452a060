#include "app/cli/commands.hpp"
#include "app/cli/progress.hpp"
#include "engine/io/files.hpp"
#include "engine/io/run_folder.hpp"
#include "engine/io/vtk_files.hpp"
#include "engine/project/parameters.hpp"
#include "engine/project/project_file.hpp"
#include "engine/scene/quality.hpp"
#include "engine/simulation/run.hpp"
#include "plugins/mesh_import/mesh_import.hpp"

#include <fmt/format.h>

#include <cmath>

namespace drumlab::cli {
namespace {

bool enlargesPellets(const Project& project) {
    return enlargementOf(project) > 1;
}

std::string_view previewMark(const Project& project) {
    return enlargesPellets(project) ? " (preview)" : "";
}

std::string revolutionLine(const Project& project, const Revolution& revolution) {
    const std::string bed =
        revolution.profile.meanHeight() > 0
            ? fmt::format("sigma_h {:.2f}, mean height {:.3f} m{}", revolution.profile.sigma(),
                          revolution.profile.meanHeight(), previewMark(project))
            : "nothing on the belt yet";
    return fmt::format("Revolution {} of {}, {}: {}", revolution.number,
                       project.run.warmupRevolutions + project.run.recordedRevolutions,
                       revolution.recorded ? "recorded" : "warm-up", bed);
}

RunResults runToEnd(Run& run, const Project& project) {
    constexpr double lookInterval = 0.2; // s; results() copies every revolution, so not at each step
    Progress progress;
    std::size_t noted = 0;
    for (double nextLook = 0;; run.step()) {
        if (!run.finished() && progress.elapsed() < nextLook)
            continue;
        nextLook = progress.elapsed() + lookInterval;
        RunResults results = run.results();
        for (; noted < results.revolutions.size(); ++noted)
            progress.note(revolutionLine(project, results.revolutions[noted]));
        if (run.finished() && results.mass.feedFallsShort())
            progress.note(
                fmt::format("Warning: {:.4g} kg of the feed found no room in its source, and was not fed.",
                            results.mass.heldBack));
        if (run.finished())
            return results;
        if (progress.due())
            progress.show(run.workDone(), fmt::format("{:.1f} s simulated, {} pellets", results.simulatedTime,
                                                      results.pellets));
    }
}

void sayProfile(Answer& answer, const Project& project, const RunResults& results) {
    const BedProfile profile = results.recordedProfile();
    if (!(profile.meanHeight() > 0))
        return answer.say("sigma_h", "undefined: no pellets passed on the belt in the recorded revolutions");
    const int count = results.recordedCount();
    const std::string spread =
        std::isfinite(results.sigmaSpread()) ? fmt::format(" ± {:.2f}", results.sigmaSpread()) : "";
    answer.say("sigma_h", fmt::format("{:.2f}{} over {} revolution{}{}", profile.sigma(), spread, count,
                                      count == 1 ? "" : "s", previewMark(project)));
    answer.say("Mean height", fmt::format("{:.3f} m{}", profile.meanHeight(), previewMark(project)));
    answer.say("Overflow", fmt::format("{} % left by the open end{}",
                                       figure(100 * results.overflowShare(), 1), previewMark(project)));
}

Answer answerFor(const Project& project, const RunResults& results, const RunCost& cost) {
    Answer answer{runSummary(project, results, cost), {}};
    if (!project.name.empty())
        answer.say("Project", project.name);
    answer.say("Quality",
               nameOf(project.run.quality) +
                   (enlargesPellets(project) ? ": enlarged pellets, so the figures are approximate" : ""));
    if (project.kind == ProjectKind::Circuit)
        sayProfile(answer, project, results);
    const MassBalance& mass = results.mass;
    answer.say("Mass", fmt::format("{:.6g} kg fed = {:.6g} present + {:.6g} removed + {:.6g} lost", mass.fed,
                                   mass.present, mass.removed, mass.lost));
    answer.say("Pellets", fmt::format("{} at the end, {} at most", results.pellets, results.mostPellets));
    answer.say("Simulated", fmt::format("{:.4g} s in {}, with {} MB of memory", results.simulatedTime,
                                        durationText(cost.wallTime), cost.peakMemory / 1000000));
    return answer;
}

} // namespace

Answer runProject(const RunOptions& options) {
    const auto start = std::chrono::steady_clock::now();
    const Project project = readProject(options.project, options.settings);
    Run run(project, loadMesh, options.threads);
    if (!options.folder.empty())
        prepareFolder(options.folder);
    const RunResults results = runToEnd(run, project);
    const RunCost cost{std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
                       peakMemory()};

    Answer answer = answerFor(project, results, cost);
    if (options.folder.empty())
        return answer;
    try {
        const Snapshot last = run.snapshot();
        const std::vector<Pellet> pellets = run.pellets();
        writeRunFolder(options.folder, project, results, pellets, cost, last.scene.get());
        if (options.vtk)
            writeVtkFiles(options.folder, last, pellets);
    } catch (const std::runtime_error& error) {
        // Hours of computing are not to be lost to a full disk.
        throw std::runtime_error(fmt::format("{}\nThe run did finish:\n{}", error.what(), answer.text));
    }
    answer.say("Written to", options.folder);
    return answer;
}

} // namespace drumlab::cli
