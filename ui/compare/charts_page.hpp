#pragma once

#include "ui/report/chart.hpp"

#include <QWidget>

class QComboBox;
class QStackedWidget;

namespace drumlab {

class ChartView;
class PinBoard;
class PresentResult;

/// The charts of one run, the present or a pinned one, two at a time.
class ChartsPage : public QWidget {
    Q_OBJECT
public:
    ChartsPage(const PinBoard& board, const PresentResult& present);

signals:
    void exportWanted(const drumlab::report::Chart& chart);

protected:
    void showEvent(QShowEvent* event) override;

private:
    using ChartMaker = report::Chart (*)(const Pin&);

    QWidget* makeBar();
    QWidget* makePair(ChartMaker above, ChartMaker below);
    void listRuns();
    void refresh();

    const PinBoard& board_;
    const PresentResult& present_;
    std::vector<Pin> listed_; ///< the pinned runs, which follow the present one in the list
    std::vector<std::pair<ChartView*, ChartMaker>> views_;
    QComboBox* runs_;
    QStackedWidget* pairs_;
};

} // namespace drumlab
