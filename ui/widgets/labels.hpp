#pragma once

#include "ui/theme/theme.hpp"

#include <QLabel>

namespace drumlab {

enum class Tone { Plain, Muted, Warning, Error };

/// A label that never reads its text as markup, so users' text is safe in it.
QLabel* plainLabel(const QString& text = {}, TextStyle style = TextStyle::Body, Tone tone = Tone::Plain);
/// A plain label that wraps, and never widens its panel.
QLabel* paragraph(const QString& text = {}, TextStyle style = TextStyle::Body, Tone tone = Tone::Plain);
/// A thin level line.
QWidget* rule();

/// Both pick rules of style.qss.
void setTone(QWidget& widget, Tone tone);
void setRole(QWidget& widget, const char* role);

/// A tooltip that wraps and shows the text as it is.
QString plainToolTip(const QString& text);

/// One line of plain text that is shortened to fit.
class ElidedLabel : public QLabel {
public:
    explicit ElidedLabel(TextStyle style = TextStyle::Body);
    void setFullText(const QString& text);
    QSize sizeHint() const override { return {40, QLabel::sizeHint().height()}; }
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QString fullText_;
};

} // namespace drumlab
