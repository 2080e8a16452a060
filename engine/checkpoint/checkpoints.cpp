#include "engine/checkpoint/checkpoints.hpp"

#include "engine/checkpoint/archive.hpp"
#include "engine/checkpoint/saved_run.hpp"
#include "engine/project/parameters.hpp"

#include <fmt/format.h>

namespace drumlab {
namespace {

bool isPresent(const std::filesystem::path& file) {
    std::error_code unknown;
    return std::filesystem::exists(file, unknown);
}

/// A file counts by its content, which the run checks, and not by its path.
std::string comparedText(const ParameterValue& value) {
    if (const auto* path = std::get_if<std::filesystem::path>(&value))
        return path->empty() ? "not given" : "given";
    return std::holds_alternative<std::monostate>(value) ? "not given" : tomlText(value);
}

/// Such as "feed.rate_t_h is 275 there and 340 here".
std::vector<std::string> differencesOf(const Project& there, const Project& here) {
    if (there.kind != here.kind)
        return {fmt::format("it is a {}, and this a {}", nameOf(there.kind), nameOf(here.kind))};
    std::vector<std::string> differences;
    for (const Section& section : sections())
        if (section.entries(there) != section.entries(here))
            return {fmt::format("it has {} of [[{}]], and this {}", section.entries(there), section.key,
                                section.entries(here))};
    for (const Parameter& parameter : parameters())
        for (std::size_t entry = 0;
             parameter.appliesTo(here.kind) && entry < findSection(parameter.section)->entries(here); ++entry)
            if (const std::string one = comparedText(parameter.get(there, entry)),
                other = comparedText(parameter.get(here, entry));
                one != other)
                differences.push_back(
                    fmt::format("{} is {:.80} there and {:.80} here", parameter.keyOf(entry), one, other));
    return differences;
}

void requireSameRun(const SavedRun& saved, const Project& project) {
    constexpr std::size_t mostNamed = 5;
    Project followed = saved.project;
    followed.name = project.name;
    followed.limits = project.limits;
    followed.run.recordedRevolutions =
        std::max(followed.run.recordedRevolutions, project.run.recordedRevolutions);
    const std::vector<std::string> differences = differencesOf(followed, project);
    if (differences.empty())
        return;
    throw InputError(fmt::format(
        "{}: is the checkpoint of another project{}: {}{}. Give that project and its settings, or another "
        "folder",
        saved.file.string(), saved.project.name.empty() ? "" : ", " + tomlText(saved.project.name),
        fmt::join(std::span(differences).first(std::min(mostNamed, differences.size())), "; "),
        differences.size() > mostNamed ? "; and more" : ""));
}

bool mayBeUnfinished(const std::filesystem::path& file) {
    try {
        return !readSavedRun(file).finished;
    } catch (const Damage&) {
        return false;
    } catch (const InputError&) {
        return true;
    }
}

} // namespace

Checkpoints::Checkpoints(const std::filesystem::path& folder, Note note)
    : newest_(folder / "checkpoint.drumrun"), previous_(folder / "checkpoint-previous.drumrun"),
      note_(std::move(note)) {}

Checkpoints::Resumed Checkpoints::resume(const Project& project, const MeshLoader& loadMesh, int threads) {
    for (const std::filesystem::path& file : {newest_, previous_}) {
        if (!isPresent(file))
            continue;
        try {
            SavedRun saved = readSavedRun(file);
            requireSameRun(saved, project);
            saved.project = project;
            auto run = std::make_unique<Run>(saved, loadMesh, threads);
            newestIsWhole_ = file == newest_;
            note_(fmt::format("Going on from {}, at {:.4g} s.", file.string(), run->simulatedTime()));
            return {std::move(run), saved.computingTime};
        } catch (const Damage& damage) {
            note_(fmt::format("Warning: {}.", damage.what()));
        }
    }
    return {};
}

void Checkpoints::clear() {
    const std::filesystem::path last = isPresent(newest_) ? newest_ : previous_;
    if (isPresent(last) && mayBeUnfinished(last)) {
        const std::filesystem::path aside = last.parent_path() / "set-aside.drumrun";
        std::filesystem::rename(last, aside);
        note_(fmt::format("Warning: this folder held an unfinished run, which is now {}. To go on with it, "
                          "rename that to {} and give --resume.",
                          aside.string(), newest_.filename().string()));
    }
    std::filesystem::remove(previous_);
    std::filesystem::remove(newest_);
    newestIsWhole_ = false;
}

void Checkpoints::write(const Run& run, double computingTime) {
    const SavedRun saved = run.saved(computingTime);
    if (newestIsWhole_ && isPresent(newest_))
        std::filesystem::rename(newest_, previous_);
    writeSavedRun(saved, newest_);
    newestIsWhole_ = true;
}

} // namespace drumlab
