#include "ui/report/insight/bars.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace drumlab::report {

double binnedShare(const Histogram& histogram) {
    return std::accumulate(histogram.shares.begin(), histogram.shares.end(), 0.0);
}

Histogram rescaled(Histogram histogram, double edgeFactor, double shareFactor) {
    for (double& edge : histogram.edges)
        edge *= edgeFactor;
    for (double& share : histogram.shares)
        share *= shareFactor;
    histogram.below *= shareFactor;
    return histogram;
}

Axis decadesRound(const QString& label, double least, double most) {
    constexpr double slack = 1e-6; // an end that is a power of ten needs no further decade
    const double last = std::ceil(std::log10(std::max(most, 1e-12)) - slack);
    const double first = std::min(last - 1, std::floor(std::log10(std::max(least, 1e-12)) + slack));
    return {label, std::pow(10, first), std::pow(10, last), 0, true};
}

void drawBars(QPainter& painter, const Plot& plot, const Histogram& histogram, const QColor& colour) {
    const Axis& x = plot.x();
    for (std::size_t bin = 0; bin < histogram.shares.size(); ++bin) {
        const QRectF bar(plot.at(std::clamp(histogram.edges[bin], x.low, x.high), histogram.shares[bin]),
                         plot.at(std::clamp(histogram.edges[bin + 1], x.low, x.high), 0));
        if (bar.width() > 0.01 && bar.height() > 0)
            painter.fillRect(bar.adjusted(0.07 * bar.width(), 0, -0.07 * bar.width(), 0), colour);
    }
}

void drawMark(QPainter& painter, const Plot& plot, const ChartStyle& style, double x, const QString& name,
              const QColor& colour) {
    const QRectF& box = plot.box();
    const double place = plot.at(x, 0).x();
    painter.setPen(QPen(colour, 1.3, Qt::DashLine, Qt::FlatCap));
    painter.drawLine(QPointF(place, box.top()), QPointF(place, box.bottom()));
    const Ink ink{style.font(11), colour};
    const double width = ink.widthOf(name) + 6;
    const double left = place + width + 2 < box.right() + 10 ? place + 2 : place - width - 2;
    const QRectF label(std::max(left, box.left()), box.top() + 1, width, 15);
    painter.fillRect(label, style.paper);
    write(painter, label, Qt::AlignHCenter, name, ink);
}

KeyEntry patchEntry(const QString& name, const QColor& colour) {
    return {name, {}, [colour](QPainter& painter, const QRectF& box) {
                painter.fillRect(box.adjusted(box.width() - 14, 1, 0, -1), colour);
            }};
}

std::vector<std::vector<double>> binRows(const Histogram& histogram) {
    std::vector<std::vector<double>> rows;
    if (histogram.below > 0 && !histogram.edges.empty())
        rows.push_back({0, histogram.edges.front(), histogram.below});
    for (std::size_t bin = 0; bin < histogram.shares.size(); ++bin)
        rows.push_back({histogram.edges[bin], histogram.edges[bin + 1], histogram.shares[bin]});
    return rows;
}

} // namespace drumlab::report
