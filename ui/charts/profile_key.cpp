#include "ui/charts/profile_key.hpp"

#include "ui/theme/theme.hpp"

#include <QPainter>

#include <array>

namespace drumlab {

ProfileKey::ProfileKey() {
    setFont(drumlab::font(TextStyle::Small));
    setFixedHeight(16);
}

void ProfileKey::paintEvent(QPaintEvent* /*event*/) {
    const std::array<std::pair<QString, QPen>, 4> entries{
        {{"Warm-up", QPen(theme().warmUp, 1, Qt::DashLine)},
         {"Recorded", QPen(withOpacity(theme().recorded, 0.6), 1)},
         {"Mean", QPen(theme().recorded, 2.6)},
         {"Latest", QPen(theme().latest, 1.8)}}};
    constexpr int sample = 14;
    constexpr int indent = sample + 6;
    int spare = width() - 2;
    for (const auto& [name, pen] : entries)
        spare -= indent + fontMetrics().horizontalAdvance(name);

    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    int x = 1;
    for (const auto& [name, pen] : entries) {
        painter.setPen(pen);
        painter.drawLine(QLineF(x, 8.5, x + sample, 8.5));
        painter.setPen(theme().mutedText);
        painter.drawText(rect().adjusted(x + indent, 0, 0, 0), Qt::AlignVCenter, name);
        x += indent + fontMetrics().horizontalAdvance(name) + std::min(spare / 3, 24);
    }
}

} // namespace drumlab
