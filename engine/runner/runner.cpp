#include "engine/runner/runner.hpp"

#include <chrono>
#include <stdexcept>
#include <utility>

namespace drumlab {

Runner::Runner(MeshLoader loadMesh, int threads)
    : loadMesh_(std::move(loadMesh)), threads_(threads), worker_([this] { work(); }) {}

Runner::~Runner() {
    {
        const std::scoped_lock lock(mutex_);
        closing_ = true;
        dropMootCommands();
    }
    wake_.notify_one();
    worker_.join();
}

void Runner::load(const Project& project) {
    RunStatus preparing;
    preparing.state = RunState::Preparing;
    preparing.project = std::make_shared<const Project>(project);
    {
        const std::scoped_lock lock(mutex_);
        dropMootCommands();
        commands_.push_back({Verb::Load, preparing.project, {}});
        std::swap(published_, preparing);
    }
    wake_.notify_one();
}

void Runner::reset() {
    if (const auto project = status().project)
        load(*project);
}

void Runner::run() {
    post({Verb::Run, {}, {}});
}

void Runner::pause() {
    post({Verb::Pause, {}, {}});
}

void Runner::step() {
    post({Verb::Step, {}, {}});
}

std::future<void> Runner::visit(Visitor visitor) {
    std::packaged_task<void()> task([this, visitor = std::move(visitor)] {
        if (!run_)
            throw std::runtime_error("There is no run.");
        refresh();
        visitor(*run_, current_);
    });
    std::future<void> outcome = task.get_future();
    post({Verb::Visit, {}, std::move(task)});
    return outcome;
}

RunStatus Runner::status() {
    const std::scoped_lock lock(mutex_);
    read_ = true;
    return published_;
}

void Runner::post(Command command) {
    {
        const std::scoped_lock lock(mutex_);
        commands_.push_back(std::move(command));
    }
    wake_.notify_one();
}

/// What was asked of a run that is about to go is moot, unless a visitor waits to see the outcome.
void Runner::dropMootCommands() {
    while (!commands_.empty() && commands_.back().verb != Verb::Visit)
        commands_.pop_back();
}

void Runner::work() {
    for (;;) {
        std::optional<Command> command;
        {
            std::unique_lock lock(mutex_);
            wake_.wait(lock,
                       [&] { return closing_ || !commands_.empty() || current_.state == RunState::Running; });
            if (!commands_.empty()) {
                command = std::move(commands_.front());
                commands_.pop_front();
            } else if (closing_) {
                return;
            }
        }
        try {
            if (command)
                obey(*command);
            else
                advance();
            publish();
        } catch (const std::bad_alloc&) {
            fail("There is not enough memory for this run.");
        } catch (const std::exception& error) {
            fail(error.what());
        }
    }
}

void Runner::obey(Command& command) {
    const bool canGoOn = run_ && current_.state != RunState::Finished;
    switch (command.verb) {
    case Verb::Load:
        prepare(std::move(command.project));
        break;
    case Verb::Run:
        if (canGoOn)
            current_.state = RunState::Running;
        break;
    case Verb::Pause:
        if (current_.state == RunState::Running)
            current_.state = RunState::Paused;
        break;
    case Verb::Step:
        if (canGoOn) {
            current_.state = RunState::Paused;
            advance();
        }
        break;
    case Verb::Visit:
        command.visit();
        break;
    }
}

void Runner::prepare(std::shared_ptr<const Project> project) {
    run_.reset();
    pace_ = {};
    current_ = {};
    current_.project = std::move(project);
    run_ = std::make_unique<Run>(*current_.project, loadMesh_, threads_);
    current_.state = run_->finished() ? RunState::Finished : RunState::Ready;
    snapshotIsOld_ = true;
}

void Runner::advance() {
    const auto start = std::chrono::steady_clock::now();
    run_->step();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    pace_.add(taken.count(), run_->simulatedTime(), run_->workDone());
    snapshotIsOld_ = true;
    if (run_->finished())
        current_.state = RunState::Finished;
}

/// The last snapshot stays on show, but a run that threw is in no state to be used again.
void Runner::fail(std::string message) {
    run_.reset();
    snapshotIsOld_ = false;
    current_.state = RunState::Failed;
    current_.failure = std::move(message);
    publish();
}

void Runner::refresh() {
    if (std::exchange(snapshotIsOld_, false))
        current_.snapshot = std::make_shared<const Snapshot>(run_->snapshot());
    current_.computingTime = pace_.computingTime();
    current_.realTimeFactor = pace_.realTimeFactor();
    current_.secondsLeft = pace_.secondsLeft();
}

void Runner::publish() {
    {
        const std::scoped_lock lock(mutex_);
        const bool stillRunning =
            current_.state == RunState::Running && published_.state == RunState::Running;
        if (stillRunning && !read_)
            return;
    }
    refresh();
    RunStatus newest = current_; // after the swap, frees the old snapshot outside the lock
    const std::scoped_lock lock(mutex_);
    if (published_.project == newest.project) { // else another load waits in the queue
        std::swap(published_, newest);
        read_ = false;
    }
}

} // namespace drumlab
