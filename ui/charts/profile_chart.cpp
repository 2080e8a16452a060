#include "ui/charts/profile_chart.hpp"

#include "engine/core/units.hpp"
#include "ui/sight/colour_scale.hpp"
#include "ui/widgets/labels.hpp"

#include <QAreaSeries>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QValueAxis>

#include <algorithm>

namespace drumlab {

namespace {

constexpr std::size_t mostRevolutionsShown = 12;

std::span<const Revolution> latestOf(const std::vector<Revolution>& revolutions) {
    return std::span(revolutions).last(std::min(revolutions.size(), mostRevolutionsShown));
}

QValueAxis* makeAxis(const QString& title) {
    auto* axis = new QValueAxis;
    axis->setTitleText(title);
    axis->setTitleFont(font(TextStyle::Small));
    axis->setLabelsFont(font(TextStyle::Small));
    axis->setTitleBrush(theme().mutedText);
    axis->setLabelsColor(theme().mutedText);
    axis->setLinePenColor(theme().line);
    axis->setGridLineColor(theme().hover);
    axis->setLabelFormat("%g");
    axis->setTickType(QValueAxis::TicksDynamic);
    axis->setTruncateLabels(false);
    return axis;
}

/// A chart draws every tick, so a fine interval must never meet a wide range, even between two calls.
void setExtent(QValueAxis& axis, double extent, double interval) {
    axis.setTickInterval(std::max(interval, axis.tickInterval()));
    axis.setRange(0, extent);
    axis.setTickInterval(interval);
}

QLineSeries* lineOf(const BedProfile& profile, const QPen& pen) {
    QList<QPointF> points;
    for (std::size_t bin = 0; bin < profile.heights.size(); ++bin)
        points << QPointF(profile.binCentre(bin), profile.heights[bin] / millimetre);
    auto* line = new QLineSeries;
    line->replace(points);
    line->setPen(pen);
    return line;
}

QPen penOf(const QColor& colour, double width, bool dashed = false) {
    return {colour, width, dashed ? Qt::DashLine : Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

} // namespace

ProfileChart::ProfileChart()
    : across_(makeAxis("Across the belt, m")), height_(makeAxis("Height, mm")),
      hint_(paragraph({}, TextStyle::Body, Tone::Muted)) {
    setRenderHint(QPainter::Antialiasing);
    setViewportUpdateMode(FullViewportUpdate); // partial updates leave bits of moved labels behind
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setMinimumHeight(170);
    setAccessibleName("Bed profile");
    chart()->setBackgroundBrush(theme().panel);
    chart()->setBackgroundRoundness(0);
    chart()->setMargins({0, 4, 2, 0});
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    chart()->legend()->hide();
    chart()->addAxis(across_, Qt::AlignBottom);
    chart()->addAxis(height_, Qt::AlignLeft);
    hint_->setParent(this);
    hint_->setAlignment(Qt::AlignCenter);
    connect(chart(), &QChart::plotAreaChanged, this, &ProfileChart::placeHint);
}

void ProfileChart::display(const RunResults& results, double beltWidth, const QString& hint) {
    hint_->setText(hint);
    hint_->setVisible(results.revolutions.empty());
    std::vector<BedProfile> profiles;
    for (const Revolution& revolution : latestOf(results.revolutions))
        profiles.push_back(revolution.profile);
    if (profiles == shown_ && beltWidth == beltWidth_)
        return;
    shown_ = std::move(profiles);
    beltWidth_ = beltWidth;

    chart()->removeAllSeries();
    if (results.recordedCount() > 0)
        addRecordedMean(results.recordedProfile());
    addRevolutions(results.revolutions);
    fitAxes(results, beltWidth);
}

void ProfileChart::add(QAbstractSeries* series, const QString& name) {
    series->setName(name);
    chart()->addSeries(series);
    series->attachAxis(across_);
    series->attachAxis(height_);
}

void ProfileChart::addRevolutions(const std::vector<Revolution>& revolutions) {
    for (const Revolution& revolution : latestOf(revolutions)) {
        const int age = revolutions.back().number - revolution.number;
        const QColor earlier = withOpacity(revolution.recorded ? theme().recorded : theme().warmUp,
                                           std::max(0.3, 0.85 * std::pow(0.85, age)));
        const QPen pen = age == 0 ? penOf(theme().latest, 1.8) : penOf(earlier, 1, !revolution.recorded);
        add(lineOf(revolution.profile, pen), QString("Revolution %1").arg(revolution.number));
    }
}

void ProfileChart::addRecordedMean(const BedProfile& mean) {
    QLineSeries* outline = lineOf(mean, Qt::NoPen);
    auto* area = new QAreaSeries(outline);
    outline->setParent(area);
    area->setPen(Qt::NoPen);
    area->setBrush(withOpacity(theme().recorded, 0.14));
    add(area, "Recorded bed");
    add(lineOf(mean, penOf(theme().recorded, 2.6)), "Recorded mean");
}

void ProfileChart::fitAxes(const RunResults& results, double beltWidth) {
    double highest = 0;
    for (const BedProfile& profile : shown_)
        for (const double height : profile.heights)
            highest = std::max(highest, height / millimetre);
    for (const double height : results.recordedProfile().heights)
        highest = std::max(highest, height / millimetre);
    // The floor keeps the first stray pellets from looking like a bed.
    const double top = std::max(1.04 * highest, 0.02 * beltWidth / millimetre);
    const double step = roundStep(top, 6);
    setExtent(*height_, std::ceil(top / step) * step, step);
    setExtent(*across_, beltWidth, roundStep(beltWidth, 6));
    height_->setGridLineVisible(!shown_.empty());
    across_->setGridLineVisible(!shown_.empty());
}

void ProfileChart::resizeEvent(QResizeEvent* event) {
    QChartView::resizeEvent(event);
    placeHint();
}

void ProfileChart::placeHint() {
    hint_->setGeometry(chart()->plotArea().toRect().adjusted(14, 0, -14, 0));
}

} // namespace drumlab
