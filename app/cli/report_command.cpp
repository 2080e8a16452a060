#include "app/cli/commands.hpp"
#include "engine/core/errors.hpp"
#include "engine/io/files.hpp"
#include "engine/io/profile_file.hpp"
#include "engine/io/run_folder.hpp"
#include "engine/io/text.hpp"
#include "engine/project/parameters.hpp"
#include "plugins/mesh_import/mesh_import.hpp"
#include "ui/report/chart_files.hpp"
#include "ui/report/headless.hpp"
#include "ui/report/phrases.hpp"
#include "ui/report/report.hpp"

#include <fmt/format.h>

namespace drumlab::cli {
namespace {

/// With the ending, a slip on the command line cannot overwrite a project or a table.
void checkReportFile(const std::filesystem::path& file) {
    if (lowerCase(file.extension().string()) != ".pdf")
        throw InputError(fmt::format("--out {}: the name must end in .pdf", file.string()));
    std::error_code unknown;
    if (std::filesystem::is_directory(file, unknown))
        throw InputError(fmt::format("--out {}: is a folder; a file is needed", file.string()));
    prepareFolder(folderOf(file));
}

std::vector<Pin> pinsFor(const ReportOptions& options) {
    std::vector<Pin> pins;
    for (const std::string& folder : options.folders) {
        const auto run = std::make_shared<RunRecord>(readRunFolder(folder, loadMesh));
        pins.push_back({nameOfRun(*run, folder), run, nullptr, int(pins.size())});
    }
    // Runs of one project with other settings have the same name, and their folders tell them apart.
    const std::vector<Pin> named = pins;
    for (std::size_t i = 0; i < pins.size(); ++i)
        if (std::ranges::count(named, named[i].name, &Pin::name) > 1)
            pins[i].name += " [" + folderOf(options.folders[i] + "/summary.json").filename().string() + "]";
    for (const std::string& file : options.measured)
        pins.push_back({std::filesystem::path(file).stem().string(), nullptr,
                        std::make_shared<BedProfile>(readProfile(file)), int(pins.size())});
    return pins;
}

void addReportedRun(Answer& answer, const std::string& folder, const Pin& pin) {
    const double sigma = pin.result().sigma();
    const std::string caution = report::cautionOf(pin).toStdString();
    answer.json["runs"].push_back({{"folder", toUtf8(folder)},
                                   {"name", pin.run->project.name},
                                   {"quality", nameOf(pin.run->project.run.quality)},
                                   {"sigma_h", sigma},
                                   {"sigma_h_spread", pin.run->results.sigmaSpread()}});
    answer.say("Run", fmt::format("{}: sigma_h {}{}", report::nameText(pin).toStdString(),
                                  std::isfinite(sigma) ? report::sigmaText(pin).toStdString() : "undefined",
                                  caution.empty() ? "" : " (" + caution + ")"));
}

} // namespace

Answer reportRuns(const ReportOptions& options) {
    const std::vector<Pin> pins = pinsFor(options);
    checkReportFile(options.file);
    if (!options.chartFolder.empty())
        prepareFolder(options.chartFolder);

    const report::Headless qt;
    const report::WrittenReport written = report::writeReport(options.title, pins, options.file);
    if (!written.warning.isEmpty())
        fmt::print(stderr, "Note: {}\n", written.warning.toStdString());
    Answer answer;
    answer.json = {{"file", toUtf8(options.file)}, {"pages", written.pages}};
    for (std::size_t i = 0; i < options.folders.size(); ++i)
        addReportedRun(answer, options.folders[i], pins[i]);
    answer.say("Written to", fmt::format("{}, {} pages", options.file, written.pages));
    if (!options.chartFolder.empty()) {
        answer.json["charts"] = nlohmann::ordered_json::array();
        for (const std::filesystem::path& file : report::writeCharts(pins, options.chartFolder))
            answer.json["charts"].push_back(toUtf8(file.filename().string()));
        answer.say("Charts",
                   fmt::format("{} files in {}", answer.json["charts"].size(), options.chartFolder));
    }
    return answer;
}

} // namespace drumlab::cli
