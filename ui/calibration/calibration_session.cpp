#include "ui/calibration/calibration_session.hpp"

#include "engine/calibration/outcome_folder.hpp"

#include <utility>

namespace drumlab {

CalibrationSession::CalibrationSession(study::Crew crew, QObject* parent)
    : QObject(parent), crew_(std::move(crew)) {
    timer_.setInterval(200);
    connect(&timer_, &QTimer::timeout, this, &CalibrationSession::poll);
}

CalibrationSession::~CalibrationSession() {
    stop();
    if (isWorking())
        work_.wait();
}

std::optional<double> CalibrationSession::secondsLeft() const {
    const double share = share_;
    if (!isWorking() || !clock_.isValid() || share - storedShare_ < 0.05)
        return {};
    return 1e-3 * double(clock_.elapsed()) * (1 - share) / (share - storedShare_);
}

void CalibrationSession::start(const calibration::Plan& plan, const std::filesystem::path& folder) {
    if (isWorking())
        return;
    folder_ = std::filesystem::absolute(folder);
    stopping_ = false;
    share_ = 0;
    runsTold_ = 0;
    clock_.invalidate();
    work_ = std::async(std::launch::async, [this, plan] {
        return calibrate(plan, folder_, crew_, std::bind_front(&CalibrationSession::goesOn, this));
    });
    timer_.start();
    adopt({plan});
    emit progressed();
}

void CalibrationSession::open(const std::filesystem::path& folder) {
    if (isWorking())
        return;
    calibration::Outcome outcome = calibration::readOutcome(folder);
    folder_ = std::filesystem::absolute(folder);
    adopt(std::move(outcome));
    emit progressed();
}

bool CalibrationSession::goesOn(const calibration::Outcome& outcome, double shareDone) {
    share_ = shareDone;
    if (std::exchange(runsTold_, outcome.runsDone()) != outcome.runsDone()) {
        const std::scoped_lock lock(mutex_);
        news_ = outcome;
    }
    return !stopping_;
}

void CalibrationSession::poll() {
    if (!clock_.isValid()) {
        clock_.start();
        storedShare_ = share_;
    }
    const bool ended = work_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    std::optional<calibration::Outcome> news;
    {
        const std::scoped_lock lock(mutex_);
        news.swap(news_);
    }
    if (ended) {
        timer_.stop();
        try {
            news = work_.get();
        } catch (const std::exception& error) {
            emit failed(error.what());
        }
    }
    if (news)
        adopt(std::move(*news));
    emit progressed();
}

void CalibrationSession::adopt(calibration::Outcome outcome) {
    outcome_ = std::make_shared<const calibration::Outcome>(std::move(outcome));
    emit outcomeChanged();
}

} // namespace drumlab
