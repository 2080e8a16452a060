#include "ui/compare/charts_page.hpp"

#include "ui/compare/chart_view.hpp"
#include "ui/compare/present_result.hpp"
#include "ui/document/pin_board.hpp"
#include "ui/report/phrases.hpp"
#include "ui/widgets/inputs.hpp"
#include "ui/widgets/labels.hpp"

#include <QBoxLayout>
#include <QStackedWidget>
#include <QToolButton>

namespace drumlab {

ChartsPage::ChartsPage(const PinBoard& board, const PresentResult& present)
    : board_(board), present_(present), runs_(new ChoiceBox), pairs_(new QStackedWidget) {
    setObjectName("charts page");
    setRole(*this, "panel");
    pairs_->addWidget(makePair(report::heightMapChart, report::dischargeChart));
    pairs_->addWidget(makePair(report::sigmaChart, report::outletChart));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(makeBar());
    column->addWidget(pairs_, 1);
    listRuns();
    connect(runs_, &QComboBox::currentIndexChanged, this, &ChartsPage::refresh);
    connect(&present, &PresentResult::changed, this, &ChartsPage::refresh);
    connect(&board, &PinBoard::changed, this, &ChartsPage::listRuns);
}

QWidget* ChartsPage::makeBar() {
    auto* bar = new QFrame;
    setRole(*bar, "bar");
    runs_->setObjectName("charted run");
    runs_->setAccessibleName("Result");
    runs_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    runs_->setMaximumWidth(280);
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(12, 4, 6, 4);
    row->addWidget(plainLabel("Result", TextStyle::Body, Tone::Muted));
    row->addWidget(runs_, 10);
    row->addStretch(1);
    int pair = 0;
    for (const char* text : {"Bed and discharge", "σₕ and outlet"}) {
        auto* button = new QToolButton;
        button->setObjectName(pair == 0 ? "bed and discharge" : "sigma and outlet");
        button->setText(text);
        button->setCheckable(true);
        button->setAutoExclusive(true);
        button->setChecked(pair == 0);
        connect(button, &QToolButton::clicked, this, [this, pair] { pairs_->setCurrentIndex(pair); });
        row->addWidget(button);
        ++pair;
    }
    return bar;
}

QWidget* ChartsPage::makePair(ChartMaker above, ChartMaker below) {
    auto* pair = new QWidget;
    auto* column = new QVBoxLayout(pair);
    column->setContentsMargins({});
    column->setSpacing(0);
    for (const ChartMaker make : {above, below}) {
        auto* view = new ChartView(make({}).key + " chart");
        connect(view, &ChartView::exportWanted, this,
                [this, view] { emit exportWanted(report::Chart(view->chart())); });
        views_.emplace_back(view, make);
        column->addWidget(view, 1);
    }
    column->insertWidget(1, rule());
    return pair;
}

void ChartsPage::listRuns() {
    const int before = runs_->currentIndex();
    const std::shared_ptr<const RunRecord> chosen =
        before > 0 ? listed_[std::size_t(before - 1)].run : nullptr;
    const QSignalBlocker quiet(runs_);
    listed_ = board_.all();
    std::erase_if(listed_, [](const Pin& pin) { return !pin.run; });
    runs_->clear();
    runs_->addItem("Present run");
    for (const Pin& pin : listed_) {
        runs_->addItem(report::shortened(report::nameText(pin), 80));
        if (pin.run == chosen)
            runs_->setCurrentIndex(runs_->count() - 1);
    }
    refresh();
}

void ChartsPage::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void ChartsPage::refresh() {
    if (!isVisible())
        return;
    const int chosen = runs_->currentIndex();
    const Pin pin = chosen > 0 ? listed_[std::size_t(chosen - 1)] : present_.pin();
    for (const auto& [view, make] : views_)
        view->display(make(pin));
}

} // namespace drumlab
