#include "ui/results/measurements_panel.hpp"

#include "ui/compare/chart_view.hpp"
#include "ui/report/diagram_chart.hpp"
#include "ui/widgets/labels.hpp"

#include <QBoxLayout>
#include <QGridLayout>

namespace drumlab {

MeasurementsPanel::MeasurementsPanel()
    : figures_(new QGridLayout), cautions_(paragraph({}, TextStyle::Body, Tone::Warning)),
      diagrams_(new QVBoxLayout) {
    setObjectName("measurements");
    cautions_->setObjectName("measurement cautions");
    setRole(*cautions_, "badge");
    figures_->setVerticalSpacing(0);
    figures_->setColumnStretch(0, 1);
    figures_->setColumnStretch(1, 1);
    diagrams_->setSpacing(0);
    auto* sheet = new QWidget;
    setRole(*sheet, "panel");
    auto* column = new QVBoxLayout(sheet);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addLayout(figures_);
    column->addWidget(cautions_);
    column->addLayout(diagrams_, 100);
    column->addStretch(1);
    setWidget(sheet);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void MeasurementsPanel::display(const std::shared_ptr<const Measurements>& measurements,
                                const QString& subject) {
    if (measurements == shown_)
        return;
    shown_ = measurements;
    displayFigures(shown_->figures);
    QStringList cautions;
    for (const std::string& caution : shown_->cautions)
        cautions << QString::fromStdString(caution);
    cautions_->setText(cautions.join('\n'));
    cautions_->setVisible(!cautions.isEmpty());
    displayDiagrams(shown_->diagrams, subject);
}

void MeasurementsPanel::displayFigures(const std::vector<Measurement>& figures) {
    for (auto i = int(readings_.size()); i < std::ssize(figures); ++i) {
        const Reading reading{new ElidedLabel(TextStyle::Small), new ElidedLabel(TextStyle::Reading)};
        setTone(*reading.caption, Tone::Muted);
        reading.value->setContentsMargins(0, 0, 0, 5);
        figures_->addWidget(reading.caption, i / 2 * 2, i % 2);
        figures_->addWidget(reading.value, i / 2 * 2 + 1, i % 2);
        readings_.push_back(reading);
    }
    for (std::size_t i = 0; i < readings_.size(); ++i) {
        const auto [caption, value] = readings_[i];
        caption->setVisible(i < figures.size());
        value->setVisible(i < figures.size());
        value->setObjectName(i < figures.size() ? "measured " + QString::fromStdString(figures[i].key) : "");
        if (i >= figures.size())
            continue;
        caption->setFullText(QString::fromStdString(figures[i].label));
        value->setFullText(QString::fromStdString(figures[i].text()));
    }
}

void MeasurementsPanel::displayDiagrams(const std::vector<Diagram>& diagrams, const QString& subject) {
    while (views_.size() < diagrams.size()) {
        ChartView* view = views_.emplace_back(new ChartView(QString("diagram %1").arg(views_.size() + 1)));
        view->setFlush();
        view->setMaximumHeight(380);
        connect(view, &ChartView::exportWanted, this,
                [this, view] { emit exportWanted(report::Chart(view->chart())); });
        diagrams_->addWidget(view, 1);
    }
    for (std::size_t i = 0; i < views_.size(); ++i) {
        views_[i]->setVisible(i < diagrams.size());
        if (i >= diagrams.size())
            continue;
        diagrams_->setStretchFactor(views_[i], diagrams[i].toScale ? 4 : 3); // height is what it lacks
        report::Chart chart = report::chartOf(diagrams[i]);
        chart.subject = subject;
        views_[i]->display(std::move(chart));
    }
}

} // namespace drumlab
