#include "ui/widgets/labels.hpp"

#include <QStyle>
#include <QTextDocument>

#include <array>

namespace drumlab {

QLabel* plainLabel(const QString& text, TextStyle style, Tone tone) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setFont(font(style));
    setTone(*label, tone);
    return label;
}

QLabel* paragraph(const QString& text, TextStyle style, Tone tone) {
    QLabel* label = plainLabel(text, style, tone);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

QWidget* rule() {
    auto* line = new QFrame;
    setRole(*line, "rule");
    return line;
}

void setTone(QWidget& widget, Tone tone) {
    constexpr std::array names{"", "muted", "warning", "error"};
    const QString name = names[std::size_t(tone)];
    if (widget.property("tone").toString() == name)
        return;
    widget.setProperty("tone", name);
    if (widget.testAttribute(Qt::WA_WState_Polished)) {
        widget.style()->unpolish(&widget);
        widget.style()->polish(&widget);
        widget.update();
    }
}

void setRole(QWidget& widget, const char* role) {
    widget.setProperty("role", role);
    widget.setAttribute(Qt::WA_StyledBackground);
}

QString plainToolTip(const QString& text) {
    return text.isEmpty() ? QString() : Qt::convertFromPlainText(text, Qt::WhiteSpaceNormal);
}

ElidedLabel::ElidedLabel(TextStyle style) {
    setTextFormat(Qt::PlainText);
    setFont(drumlab::font(style));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
}

void ElidedLabel::setFullText(const QString& text) {
    fullText_ = text.simplified();
    setText(fontMetrics().elidedText(fullText_, Qt::ElideMiddle, contentsRect().width()));
}

void ElidedLabel::resizeEvent(QResizeEvent* /*event*/) {
    setFullText(fullText_);
}

} // namespace drumlab
