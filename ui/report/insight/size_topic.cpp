#include "ui/report/insight/bars.hpp"
#include "ui/report/insight/topics.hpp"
#include "ui/report/insight/wording.hpp"

#include <algorithm>
#include <cmath>

namespace drumlab::report {
namespace {

QString millimetreText(double size) {
    return withUnit(QString::number(size / millimetre), "mm");
}

/// What was fed and what passed on the belt, beside the user's limits.
struct Grading {
    explicit Grading(const Pin& pin) {
        if (!pin.run)
            return;
        belt = pin.run->shownSizes();
        feed = pin.run->results.fedSizes;
        under = pin.run->project.limits.undersize;
        over = std::max(under, pin.run->project.limits.oversize);
    }

    SizeFigures of(const SizeMakeUp& sizes) const { return sizes.overall(under, over); }
    bool onBelt() const { return belt.mixed() && of(belt).mass > 0; }

    /// Without mass where the bed is so thin that a few pellets would decide the figures.
    std::vector<SizeFigures> bins() const {
        std::vector<SizeFigures> figures = belt.across(under, over);
        const double least = 0.02 * of(belt).mass / double(figures.size());
        for (SizeFigures& bin : figures)
            bin.mass = bin.mass > least ? bin.mass : 0;
        return figures;
    }

    SizeMakeUp belt;
    SizeMakeUp feed;
    double under = 0;
    double over = 0;
};

void paintMakeUp(QPainter& painter, const QRectF& area, const ChartStyle& style, const Grading& grading) {
    const QColor small = style.seriesPen(1).color();
    const QColor right = faded(style.muted, 0.28, style);
    const QRectF room =
        drawKey(painter, area, style,
                {patchEntry("Under " + millimetreText(grading.under), small), patchEntry("On size", right),
                 patchEntry("Over " + millimetreText(grading.over), style.accent)});
    const double width = grading.belt.width;
    const Plot plot(painter, room, style, {"Across the belt, m", 0, width}, {"% of the mass", 0, 100});
    plot.drawAxes();
    const std::vector<SizeFigures> bins = grading.bins();
    const double half = 0.45 * width / double(bins.size());
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
        if (bins[bin].mass == 0)
            continue;
        const double centre = grading.belt.binCentre(bin);
        const auto fill = [&](double from, double to, const QColor& colour) {
            if (to > from)
                painter.fillRect(QRectF(plot.at(centre - half, 100 * to), plot.at(centre + half, 100 * from)),
                                 colour);
        };
        fill(0, 1, right);
        fill(0, bins[bin].undersize, small);
        fill(1 - bins[bin].oversize, 1, style.accent);
    }
}

void paintMeanSize(QPainter& painter, const QRectF& area, const ChartStyle& style, const Grading& grading) {
    const std::vector<SizeFigures> bins = grading.bins();
    QPolygonF line;
    for (std::size_t bin = 0; bin < bins.size(); ++bin)
        if (bins[bin].mass > 0)
            line << QPointF(grading.belt.binCentre(bin), bins[bin].meanDiameter / millimetre);
    const QRectF reach = line.boundingRect();
    const double mean = grading.of(grading.belt).meanDiameter / millimetre;
    const double margin = 0.04 * mean; // so that noise does not fill the chart
    const double width = grading.belt.width;
    const Plot plot(
        painter, area, style, {"Across the belt, m", 0, width},
        {"Size, mm", std::min(reach.top(), mean) - margin, std::max(reach.bottom(), mean) + margin});
    plot.drawAxes();
    plot.drawLine(QList<QPointF>{{0, mean}, {width, mean}}, QPen(style.muted, 1, Qt::DashLine, Qt::FlatCap));
    plot.drawLine(line, style.seriesPen(0));
}

/// The share of the mass, in %, that passes a sieve of each size in mm.
QPolygonF passing(const SizeMakeUp& sizes) {
    const std::vector<double> masses = sizes.classMasses();
    const double total = sizes.overall(0, 0).mass;
    QPolygonF curve;
    double passed = 0;
    for (std::size_t i = 0; total > 0 && i < masses.size(); ++i) {
        curve << QPointF(sizes.classes[i].low / millimetre, 100 * passed / total);
        passed += masses[i];
        curve << QPointF(sizes.classes[i].high / millimetre, 100 * passed / total);
    }
    return curve;
}

void paintSieve(QPainter& painter, const QRectF& area, const ChartStyle& style, const Grading& grading) {
    const QPolygonF belt = passing(grading.belt);
    const QPolygonF feed = passing(grading.feed);
    std::vector<KeyEntry> key;
    if (!belt.isEmpty())
        key.push_back(lineEntry("On the belt", style.seriesPen(0)));
    if (!feed.isEmpty())
        key.push_back(lineEntry("Fed", style.seriesPen(1)));
    const QRectF reach = QPolygonF(belt + feed).boundingRect();
    const Axis x{"Size, mm", std::max(0.0, reach.left() - 0.1 * reach.width()),
                 reach.right() + 0.1 * reach.width()};
    const Plot plot(painter, drawKey(painter, area, style, key), style, x, {"% passing", 0, 100});
    const auto edge = [&](double limit) { return std::clamp(limit / millimetre, x.low, x.high); };
    painter.fillRect(QRectF(plot.at(edge(grading.under), 100), plot.at(edge(grading.over), 0)),
                     faded(style.muted, 0.14, style));
    plot.drawAxes();
    plot.drawLine(belt, style.seriesPen(0));
    plot.drawLine(feed, style.seriesPen(1));
}

Chart blankSizeChart(const QString& key, const QString& title, const Pin& pin, const Grading& grading) {
    Chart chart = blankChart(key, title, pin);
    if (!pin.run)
        return chart;
    const Project::Material& material = pin.run->project.material;
    const bool alike = material.sizes.spread == 0 && material.sizes.sieve.points.empty() &&
                       material.sizes.exact.points.empty();
    chart.ruledOut = alike || (!grading.feed.empty() && !grading.feed.mixed());
    if (isScene(pin))
        chart.note = "A scene has no belt. Its sizes are those that its sources feed, if they differ.";
    else if (chart.ruledOut)
        chart.note = "All pellets that are fed have one size. Give a spread or a sieve table among the "
                     "parameters, to see where small and large ones end up.";
    else if (!pin.run->shownRevolutions().empty())
        chart.note = "No pellets have passed on the belt yet.";
    return chart;
}

QString acrossCsv(const Grading& grading, const Pin& pin) {
    const std::vector<SizeFigures> bins = grading.belt.across(grading.under, grading.over);
    std::vector<std::vector<double>> rows;
    rows.reserve(bins.size());
    for (std::size_t bin = 0; bin < bins.size(); ++bin)
        rows.push_back({grading.belt.binCentre(bin), bins[bin].mass, bins[bin].meanDiameter / millimetre,
                        bins[bin].undersize, bins[bin].oversize});
    return numberTable(QString("y_m,mass_kg,mean_size_mm,share_under_%1_mm,share_over_%2_mm")
                           .arg(grading.under / millimetre)
                           .arg(grading.over / millimetre),
                       rows, pin);
}

Chart acrossChart(const QString& key, const QString& title, const QString& note,
                  decltype(paintMakeUp)* paintIt, const Pin& pin) {
    const Grading grading(pin);
    Chart chart = blankSizeChart(key, title, pin, grading);
    if (!grading.onBelt())
        return chart;
    chart.note = note;
    chart.paintBody = [grading, paintIt](QPainter& painter, const QRectF& area, const ChartStyle& style) {
        paintIt(painter, area, style, grading);
    };
    chart.csv = [grading, pin] { return acrossCsv(grading, pin); };
    return chart;
}

} // namespace

std::vector<KeyFigure> sizeFigures(const Pin& pin) {
    const Grading grading(pin);
    const SizeFigures fed = grading.of(grading.feed);
    const SizeFigures sizes = isScene(pin) ? fed : grading.of(grading.belt);
    const auto detail = [&](const QString& ofFeed) {
        return isScene(pin)   ? QString("of the feed")
               : fed.mass > 0 ? "on the belt; fed " + ofFeed
                              : QString();
    };
    const auto onSize = [](const SizeFigures& of) {
        const double rest = 1 - of.undersize - of.oversize;
        return shareText(std::abs(rest) < 1e-9 ? 0 : rest);
    };
    const auto mean = [](const SizeFigures& of) {
        return withUnit(fixed(of.meanDiameter / millimetre, 1), "mm");
    };
    return {{"undersize", "Under", shareText(sizes.undersize), detail(shareText(fed.undersize)),
             "The share of the mass in smaller pellets.", "limits.undersize_mm"},
            {"on size", "On size", onSize(sizes), detail(onSize(fed)),
             "The share of the mass between the two limits."},
            {"oversize", "Over", shareText(sizes.oversize), detail(shareText(fed.oversize)),
             "The share of the mass in larger pellets.", "limits.oversize_mm"},
            {"mean size", "Mean size", mean(sizes), detail(mean(fed)),
             "Weighted by mass, as a sieve analysis is. It is the true size, also in preview."}};
}

Chart sizeMakeUpChart(const Pin& pin) {
    return acrossChart("size-make-up", "Size make-up across the belt",
                       pin.run ? "From " + basisText(*pin.run) + ". Blank where there is next to no bed."
                               : "",
                       paintMakeUp, pin);
}

Chart meanSizeChart(const Pin& pin) {
    return acrossChart("mean-size", "Mean size across the belt", "Dashed: of the whole bed.", paintMeanSize,
                       pin);
}

Chart sieveChart(const Pin& pin) {
    const Grading grading(pin);
    Chart chart = blankSizeChart("sieve", "Sieve curve", pin, grading);
    if (!grading.onBelt() && !(grading.feed.mixed() && grading.of(grading.feed).mass > 0))
        return chart;
    chart.note = "By mass. Shaded: on size.";
    chart.paintBody = [grading](QPainter& painter, const QRectF& area, const ChartStyle& style) {
        paintSieve(painter, area, style, grading);
    };
    chart.csv = [grading, pin] {
        std::vector<std::vector<double>> rows;
        for (const SizeClass& sizes : (grading.onBelt() ? grading.belt : grading.feed).classes)
            rows.push_back({sizes.high / millimetre, 1 - grading.belt.overall(0, sizes.high).oversize,
                            1 - grading.feed.overall(0, sizes.high).oversize});
        return numberTable("size_mm,share_passing_on_belt,share_passing_fed", rows, pin);
    };
    return chart;
}

} // namespace drumlab::report
