#include "ui/report/insight/bars.hpp"
#include "ui/report/insight/topics.hpp"
#include "ui/report/insight/wording.hpp"

#include <algorithm>
#include <cmath>

namespace drumlab::report {
namespace {

const Charge* chargeIn(const Pin& pin) {
    const Insight* insight = insightOf(pin);
    return insight && insight->charge ? &*insight->charge : nullptr;
}

/// A unit, with kilo before it where the values are large.
struct ReadableUnit {
    ReadableUnit(const QString& unit, double typical)
        : size(std::abs(typical) >= 1000 ? 1000 : 1), name(size > 1 ? "k" + unit : unit) {}

    QString text(double value) const { return withUnit(rounded(value / size), name); }

    double size;
    QString name;
};

/// Neighbours are averaged where there are more than can be told apart.
QPolygonF courseOf(const Charge& charge, double ChargeMoment::*quantity, double unit = 1) {
    constexpr std::size_t mostPoints = 300;
    const std::vector<ChargeMoment>& history = charge.history;
    const std::size_t points = std::min(history.size(), mostPoints);
    QPolygonF course;
    for (std::size_t point = 0; point < points; ++point) {
        const std::size_t from = point * history.size() / points;
        const std::size_t to = (point + 1) * history.size() / points;
        QPointF sum;
        for (std::size_t i = from; i < to; ++i)
            sum += QPointF(history[i].time, history[i].*quantity / unit);
        if (std::isfinite(sum.y()))
            course << sum / double(to - from);
    }
    return course;
}

/// The first course is the main one. The span that the figures are means over is shaded.
void paintCourses(QPainter& painter, const QRectF& area, const ChartStyle& style, const Insight& insight,
                  const QString& label, const std::vector<QPolygonF>& courses) {
    const QRectF reach = courses.front().boundingRect();
    Axis y = Axis::upTo(label, std::max(reach.bottom(), 0.0));
    y.low = std::min(0.0, reach.top());
    const Plot plot(painter, area, style,
                    {"Simulated time, s", 0, std::max({reach.right(), insight.endTime, 1e-3})}, y);
    painter.fillRect(QRectF(plot.at(insight.startTime, y.high), plot.at(insight.endTime, y.low)),
                     faded(style.accent, 0.1, style));
    plot.drawAxes();
    if (insight.editTime > 0 && insight.editTime <= plot.x().high)
        drawMark(painter, plot, style, insight.editTime, "Edit", style.warning);
    for (std::size_t i = 0; i < courses.size(); ++i) {
        QPen pen = style.seriesPen(int(i));
        pen.setWidthF(1.6);
        plot.drawLine(courses[i], pen);
    }
}

Chart blankCourseChart(const QString& key, const QString& title, const Pin& pin) {
    return blankDrumChart(key, title, pin, "The run has only just begun.");
}

void paintResidence(QPainter& painter, const QRectF& area, const ChartStyle& style, const Histogram& bins,
                    double mean) {
    Axis time = Axis::upTo("Time in the drum, s", std::fmax(mean, bins.edges.back()));
    const Plot plot(painter, area, style, std::move(time),
                    Axis::upTo("% of the mass", 1.15 * std::ranges::max(bins.shares)));
    plot.drawAxes();
    drawBars(painter, plot, bins, style.accent);
    if (std::isfinite(mean))
        drawMark(painter, plot, style, mean, "Mean " + withUnit(rounded(mean), "s"), style.text);
}

} // namespace

std::vector<KeyFigure> chargeFigures(const Pin& pin) {
    static const Charge none;
    const Charge* measured = chargeIn(pin);
    const Charge& charge = measured ? *measured : none;
    const ReadableUnit torque("N\u00a0m", charge.torque.mean);
    const auto ifKnown = [](double value, const QString& text) { return std::isfinite(value) ? text : ""; };
    return {
        {"hold-up", "Hold-up", withUnit(rounded(charge.holdUp.mean), "kg"),
         ifKnown(charge.outletHoldUp.mean, rounded(charge.outletHoldUp.mean) + " kg in the outlet"),
         "The mass of the pellets in the drum and its outlet."},
        {"residence", "Residence time", withUnit(rounded(charge.residence.mean), "s"),
         ifKnown(charge.residence.spread, "± " + fixed(charge.residence.spread, 1) + " s between pellets"),
         "The mean time from the feed until a pellet leaves the outlet."},
        {"torque", "Drive torque", torque.text(charge.torque.mean),
         ifKnown(charge.torque.spread, "± " + torque.text(charge.torque.spread) + " over time"),
         "What it takes to keep the pellets lifted. The shell and the bearings take more."},
        {"power", "Drive power", ReadableUnit("W", charge.power.mean).text(charge.power.mean),
         "for the pellets alone", "The torque times the drum's speed, without losses in the drive."}};
}

Chart holdUpChart(const Pin& pin) {
    Chart chart = blankCourseChart("hold-up", "Hold-up over time", pin);
    const Charge* charge = chargeIn(pin);
    if (!charge || charge->history.size() < 2)
        return chart;
    chart.note = "It levels off once the flow is steady. Dashed: the outlet's part.";
    if (std::isfinite(charge->feedRate + charge->dischargeRate))
        chart.note +=
            QString(" In the shaded time, %1\u00a0t/h came in and %2\u00a0t/h left.")
                .arg(rounded(charge->feedRate / tonnePerHour), rounded(charge->dischargeRate / tonnePerHour));
    chart.paintBody = [pin, charge](QPainter& painter, const QRectF& area, const ChartStyle& style) {
        paintCourses(
            painter, area, style, *insightOf(pin), "Hold-up, kg",
            {courseOf(*charge, &ChargeMoment::holdUp), courseOf(*charge, &ChargeMoment::outletHoldUp)});
    };
    chart.csv = [pin, charge] {
        std::vector<std::vector<double>> rows;
        for (const ChargeMoment& moment : charge->history)
            rows.push_back({moment.time, moment.holdUp, moment.outletHoldUp, moment.fed, moment.discharged});
        return numberTable("time_s,hold_up_kg,outlet_hold_up_kg,fed_kg,discharged_kg", rows, pin);
    };
    return chart;
}

Chart torqueChart(const Pin& pin) {
    Chart chart = blankCourseChart("torque", "Drive torque over time", pin);
    const Charge* charge = chargeIn(pin);
    if (!charge || charge->history.size() < 2)
        return chart;
    chart.note = "The mean is taken over the shaded time.";
    chart.paintBody = [pin, charge](QPainter& painter, const QRectF& area, const ChartStyle& style) {
        const ReadableUnit unit("N m", charge->torque.mean);
        paintCourses(painter, area, style, *insightOf(pin), "Torque, " + unit.name,
                     {courseOf(*charge, &ChargeMoment::torque, unit.size)});
    };
    chart.csv = [pin, charge] {
        std::vector<std::vector<double>> rows;
        for (const ChargeMoment& moment : charge->history)
            rows.push_back({moment.time, moment.torque, moment.power});
        return numberTable("time_s,torque_n_m,power_w", rows, pin);
    };
    return chart;
}

Chart residenceChart(const Pin& pin) {
    Chart chart = blankDrumChart("residence", "Residence time", pin, "No pellet has left the drum yet.");
    const Charge* charge = chargeIn(pin);
    if (!charge || !(binnedShare(charge->residenceTimes) > 0))
        return chart;
    const Histogram& times = charge->residenceTimes;
    chart.note = QString("80\u00a0% of the mass stays for %1 to %2\u00a0s.")
                     .arg(rounded(times.quantile(0.1)), rounded(times.quantile(0.9)));
    chart.paintBody = [bins = rescaled(times.coarsened(40), 1, 100), mean = charge->residence.mean](
                          QPainter& painter, const QRectF& area, const ChartStyle& style) {
        paintResidence(painter, area, style, bins, mean);
    };
    chart.csv = [pin, charge] {
        return numberTable("from_s,to_s,share_of_mass", binRows(charge->residenceTimes), pin);
    };
    return chart;
}

} // namespace drumlab::report
