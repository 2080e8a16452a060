#include "ui/charts/revolution_strip.hpp"

#include "ui/widgets/labels.hpp"
#include "ui/widgets/wording.hpp"

#include <QPainter>

#include <algorithm>

namespace drumlab {

RevolutionStrip::RevolutionStrip() {
    setFont(drumlab::font(TextStyle::Small));
    setFixedHeight(40);
    setToolTip(plainToolTip("σh of each revolution. The drum fills during the warm-up, so only the recorded "
                            "revolutions count."));
}

void RevolutionStrip::display(const Project::Run& plan, const Snapshot* snapshot) {
    warmUp_ = plan.warmupRevolutions;
    recorded_ = plan.recordedRevolutions;
    turns_ = snapshot ? snapshot->turns : 0;
    sigmas_.clear();
    if (snapshot)
        for (const Revolution& revolution : snapshot->results.revolutions)
            sigmas_.push_back(revolution.profile.sigma());
    update();
}

void RevolutionStrip::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const double pitch = double(width()) / (warmUp_ + recorded_);
    const double space = pitch > 8 ? 2 : 0;
    for (int index = 0; index < warmUp_ + recorded_; ++index)
        paintCell(painter, QRectF(index * pitch, 0, pitch - space, 22), index);
    painter.setPen(theme().mutedText);
    if (warmUp_ > 0)
        painter.drawText(rect(), Qt::AlignLeft | Qt::AlignBottom, QString("%1 to warm up").arg(warmUp_));
    painter.setPen(theme().recorded);
    painter.drawText(rect().adjusted(0, 0, -2, 0), Qt::AlignRight | Qt::AlignBottom,
                     QString("%1 recorded").arg(recorded_));
}

void RevolutionStrip::paintCell(QPainter& painter, const QRectF& cell, int index) const {
    const bool recorded = index >= warmUp_;
    const bool measured = index < int(sigmas_.size());
    const QColor colour = recorded ? theme().recorded : withOpacity(theme().warmUp, 0.45);
    const double filled = measured ? 1 : std::clamp(turns_ - index, 0.0, 1.0);
    painter.setPen(Qt::NoPen);
    painter.setBrush(recorded ? theme().accentWash : theme().window);
    painter.drawRoundedRect(cell, 3, 3);
    painter.setBrush(colour);
    painter.drawRoundedRect(QRectF(cell.topLeft(), QSizeF(cell.width() * filled, cell.height())), 3, 3);
    if (!measured)
        return;
    const QString sigma = numberText(sigmas_[index], 2);
    painter.setPen(recorded ? theme().onAccent : theme().text);
    if (fontMetrics().horizontalAdvance(sigma) < cell.width())
        painter.drawText(cell, Qt::AlignCenter, sigma);
}

} // namespace drumlab
