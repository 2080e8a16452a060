#pragma once

#include "engine/analysis/run_results.hpp"

#include <QChartView>

class QLabel;
class QValueAxis;

namespace drumlab {

/// The bed's height across the belt: the latest revolution, earlier ones faded, and the recorded mean.
class ProfileChart : public QChartView {
    Q_OBJECT
public:
    ProfileChart();

    /// `hint` is shown in the chart while there is no revolution.
    void display(const RunResults& results, double beltWidth, const QString& hint);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void add(QAbstractSeries* series, const QString& name);
    void addRevolutions(const std::vector<Revolution>& revolutions);
    void addRecordedMean(const BedProfile& mean);
    void fitAxes(const RunResults& results, double beltWidth);
    void placeHint();

    QValueAxis* across_;
    QValueAxis* height_;
    QLabel* hint_;
    std::vector<BedProfile> shown_;
    double beltWidth_ = 0;
};

} // namespace drumlab
