#include "ui/session/run_session.hpp"

#include "engine/io/run_folder.hpp"
#include "ui/widgets/wording.hpp"

#include <algorithm>

namespace drumlab {

namespace {

constexpr int briskPoll = 33;     // ms
constexpr int slowestPoll = 2000; // ms

bool simulateAlike(Project first, const Project& second) {
    first.name = second.name;
    return first == second;
}

/// Preview is for watching. The other qualities are for their result, and take long.
double drawingShare(const Project& project) {
    return project.kind == ProjectKind::Scene || project.run.quality == Quality::Preview ? 0.25 : 0.08;
}

} // namespace

RunSession::RunSession(Document& document, MeshLoader loadMesh, int threads)
    : document_(document), runner_(std::move(loadMesh), threads) {
    connect(&document, &Document::replaced, this, &RunSession::reset);
    connect(&document, &Document::changed, this, &RunSession::followDocument);
    connect(&timer_, &QTimer::timeout, this, &RunSession::poll);
    timer_.start(briskPoll);
}

bool RunSession::isOutOfDate() const {
    return begun_ && !simulateAlike(*status_.project, document_.project());
}

bool RunSession::canGoOn() const {
    const RunState state = status_.state;
    return state != RunState::Empty && state != RunState::Finished && state != RunState::Failed &&
           (begun_ || !document_.problem());
}

void RunSession::run() {
    if (!canGoOn())
        return;
    begun_ = running_ = true;
    runner_.run();
    pollSoon();
}

void RunSession::pause() {
    running_ = false;
    runner_.pause();
    pollSoon();
}

void RunSession::step() {
    if (!canGoOn())
        return;
    begun_ = true;
    running_ = false;
    runner_.step();
    pollSoon();
}

void RunSession::reset() {
    if (document_.problem())
        return;
    begun_ = running_ = false;
    exportedComputingTime_ = 0;
    for (Export& pending : exports_)
        pending.computingTime = 0;
    runner_.load(document_.project());
    status_ = runner_.status();
    pollSoon();
}

void RunSession::exportResults(const std::filesystem::path& folder) {
    const auto write = [folder, name = document_.project().name](const Run& run, const RunStatus& status) {
        Project project = *status.project;
        project.name = name;
        writeRunFolder(folder, project, run.results(), run.pellets(), {status.computingTime, peakMemory()});
    };
    exports_.push_back({folder, status_.computingTime, runner_.visit(write)});
}

void RunSession::noteFrameCost(double seconds) {
    frameCost_ += 0.3 * (seconds - frameCost_);
}

void RunSession::followDocument() {
    const bool nothingToKeep = !begun_ || (status_.state == RunState::Failed && !status_.snapshot);
    if (nothingToKeep && !(status_.project && simulateAlike(*status_.project, document_.project())))
        reset();
    emit statusChanged();
}

void RunSession::poll() {
    const RunStatus old = std::exchange(status_, runner_.status());
    running_ = running_ && canGoOn();
    const bool computing = status_.state == RunState::Running && running_;
    const double interval = computing ? 1000 * frameCost_ / drawingShare(*status_.project) : 0;
    timer_.start(std::clamp(int(interval), briskPoll, slowestPoll));
    if (status_.state != old.state || status_.snapshot != old.snapshot)
        emit statusChanged();
    collectExports();
}

void RunSession::collectExports() {
    while (!exports_.empty() &&
           exports_.front().outcome.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        Export done = std::move(exports_.front());
        exports_.pop_front();
        QString failure;
        try {
            done.outcome.get();
            exportedComputingTime_ = done.computingTime;
        } catch (const std::exception& error) {
            failure = error.what();
        }
        emit exported(pathText(done.folder), failure);
    }
}

void RunSession::pollSoon() {
    timer_.start(briskPoll);
    emit statusChanged();
}

} // namespace drumlab
