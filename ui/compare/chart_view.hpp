#pragma once

#include "ui/report/chart.hpp"

#include <QWidget>

class QToolButton;

namespace drumlab {

/// The theme's colours and font, as they are now.
report::ChartStyle windowChartStyle();

/// Shows a chart, with a button in its corner that asks for it as a file.
class ChartView : public QWidget {
    Q_OBJECT
public:
    explicit ChartView(const QString& name);

    const report::Chart& chart() const { return chart_; }
    void display(report::Chart chart);
    /// For a panel that has margins of its own.
    void setFlush();

signals:
    void exportWanted();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    report::Chart chart_;
    QToolButton* export_;
    int sideMargin_ = 12;
};

} // namespace drumlab
