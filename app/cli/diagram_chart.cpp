#include "app/cli/diagram_chart.hpp"

#include "ui/report/phrases.hpp"
#include "ui/report/plot.hpp"

#include <algorithm>
#include <cmath>

namespace drumlab::cli {
namespace {

using validation::Diagram;
using validation::Point;
using validation::Series;

/// From zero, unless the values go below it or the diagram is to scale.
report::Axis axisOver(const Diagram& diagram, const Diagram::Axis& axis, double Point::*coordinate) {
    double least = diagram.toScale ? HUGE_VAL : 0;
    double most = -HUGE_VAL;
    for (const Series& series : diagram.series)
        for (const Point& point : series.points) {
            least = std::min(least, point.*coordinate);
            most = std::max(most, point.*coordinate);
        }
    const QString label = QString::fromStdString(axis.label);
    if (!(most > least) || (least == 0 && !diagram.toScale))
        return report::Axis::upTo(label, most);
    const double margin = 0.02 * (most - least);
    return {label, least == 0 ? 0 : least - margin, most + margin};
}

report::Plot plotOf(const Diagram& diagram, QPainter& painter, const QRectF& area,
                    const report::ChartStyle& style) {
    report::Axis x = axisOver(diagram, diagram.x, &Point::x);
    report::Axis y = axisOver(diagram, diagram.y, &Point::y);
    if (diagram.toScale) {
        const QRectF box = report::Plot(painter, area, style, x, y).box();
        const double perPixel = std::max((x.high - x.low) / box.width(), (y.high - y.low) / box.height());
        x.low = (x.low + x.high - perPixel * box.width()) / 2;
        x.high = x.low + perPixel * box.width();
        y.high = y.low + perPixel * box.height();
    }
    return {painter, area, style, x, y};
}

QPen penOf(const Series& series, const report::ChartStyle& style) {
    QPen pen = style.seriesPen(series.colour);
    pen.setWidthF(series.look == Series::Look::Guide ? 1 : 2);
    if (series.look == Series::Look::Guide)
        pen.setStyle(Qt::SolidLine);
    return pen;
}

void drawMark(QPainter& painter, const QPointF& centre, const QColor& colour, int shape) {
    painter.setPen(QPen(colour, 1.6));
    painter.setBrush(shape % 3 == 0 ? QBrush(colour) : QBrush(Qt::NoBrush));
    if (shape % 3 == 2)
        painter.drawRect(QRectF(centre - QPointF(4, 4), QSizeF(8, 8)));
    else
        painter.drawEllipse(centre, shape % 3 == 0 ? 3 : 5, shape % 3 == 0 ? 3 : 5);
}

/// Series of one name share an entry.
std::vector<report::KeyEntry> keyOf(const Diagram& diagram, const report::ChartStyle& style) {
    std::vector<report::KeyEntry> key;
    for (const Series& series : diagram.series) {
        const QString name = QString::fromStdString(series.name);
        if (std::ranges::find(key, name, &report::KeyEntry::name) != key.end())
            continue;
        const QPen pen = penOf(series, style);
        key.push_back(report::lineEntry(name, pen));
        if (series.look == Series::Look::Dots)
            key.back().paintSample = [pen, shape = series.colour](QPainter& painter, const QRectF& box) {
                drawMark(painter, box.center(), pen.color(), shape);
            };
    }
    return key;
}

void paintDiagram(const Diagram& diagram, QPainter& painter, const QRectF& area,
                  const report::ChartStyle& style) {
    const report::Plot plot =
        plotOf(diagram, painter, drawKey(painter, area, style, keyOf(diagram, style)), style);
    plot.drawAxes();
    for (const Series& series : diagram.series) {
        const QPen pen = penOf(series, style);
        QPolygonF line;
        for (const Point& point : series.points)
            if (series.look == Series::Look::Dots)
                drawMark(painter, plot.at(point.x, point.y), pen.color(), series.colour);
            else
                line << QPointF(point.x, point.y);
        plot.drawLine(line, pen);
    }
}

QString tableOf(const Diagram& diagram) {
    QString table = QString::fromStdString("series," + diagram.x.column + "," + diagram.y.column + "\n");
    for (const Series& series : diagram.series)
        for (const Point& point : series.points)
            table += report::csvText(QString::fromStdString(series.name)) + "," + report::csvNumber(point.x) +
                     "," + report::csvNumber(point.y) + "\n";
    return table;
}

} // namespace

report::Chart chartOf(Diagram diagram) {
    for (Series& series : diagram.series)
        std::erase_if(series.points, [](const Point& point) { return !std::isfinite(point.x + point.y); });
    report::Chart chart{QString::fromStdString(diagram.key), QString::fromStdString(diagram.title)};
    chart.note = QString::fromStdString(diagram.note);
    chart.paintBody = [diagram](QPainter& painter, const QRectF& area, const report::ChartStyle& style) {
        paintDiagram(diagram, painter, area, style);
    };
    chart.csv = [diagram] { return tableOf(diagram); };
    return chart;
}

} // namespace drumlab::cli
