#pragma once

#include "engine/runner/runner.hpp"
#include "ui/document/document.hpp"

#include <QTimer>

namespace drumlab {

/// Joins the document to the runner, and passes the runner's news on as signals.
///
/// Until a run has begun it follows every edit. From then on it keeps the project that it began with,
/// and is out of date while the document differs from that.
class RunSession : public QObject {
    Q_OBJECT
public:
    RunSession(Document& document, MeshLoader loadMesh, int threads);

    const RunStatus& status() const { return status_; }
    bool hasBegun() const { return begun_; }
    bool isOutOfDate() const;
    /// From the moment that Run is asked for, though the runner may still be preparing.
    bool isRunning() const { return running_; }
    bool canGoOn() const;
    /// Seconds of computing that would be lost with this run: those since its results were last exported.
    double unsavedComputingTime() const { return status_.computingTime - exportedComputingTime_; }

    void run();
    void pause();
    void step();
    /// Back to time zero with the document's project. Does nothing while that has a problem.
    void reset();
    /// Writes the run's folder in the background, and then emits `exported`.
    void exportResults(const std::filesystem::path& folder);

    /// Spaces the updates so that drawing leaves most of the time to the solver.
    void noteFrameCost(double seconds);

signals:
    void statusChanged();
    /// `failure` is empty on success.
    void exported(const QString& folder, const QString& failure);

private:
    struct Export {
        std::filesystem::path folder;
        double computingTime = 0;
        std::future<void> outcome;
    };

    void followDocument();
    void poll();
    void collectExports();
    void pollSoon();

    Document& document_;
    Runner runner_;
    RunStatus status_;
    bool begun_ = false;
    bool running_ = false;
    double frameCost_ = 0;
    double exportedComputingTime_ = 0;
    std::deque<Export> exports_;
    QTimer timer_;
};

} // namespace drumlab
