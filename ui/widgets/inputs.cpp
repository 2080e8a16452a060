#include "ui/widgets/inputs.hpp"

#include <QKeyEvent>
#include <QStyledItemDelegate>
#include <QToolButton>

#include <cmath>

namespace drumlab {

TextInput::TextInput() {
    setAcceptDrops(false); // a dropped file is for the window to open
    connect(this, &QLineEdit::editingFinished, this, &TextInput::commit);
}

void TextInput::display(const QString& text) {
    displayed_ = text;
    setText(text);
    if (!hasFocus())
        setCursorPosition(0);
}

void TextInput::commit() {
    if (!isModified())
        return;
    setModified(false);
    emit committed();
}

bool TextInput::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        if (!isModified() && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)))
            return false;
        // On X11 a field would take these from the window's actions, for "end of line" and "delete".
        if (key->modifiers() == Qt::ControlModifier && (key->key() == Qt::Key_E || key->key() == Qt::Key_D))
            return false;
    }
    return QLineEdit::event(event);
}

void TextInput::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape)
        return QLineEdit::keyPressEvent(event);
    setText(displayed_);
    emit committed();
}

NumberInput::NumberInput() {
    setAlignment(Qt::AlignRight);
    setMinimumWidth(40);
}

void NumberInput::displayNumber(double number) {
    display(QString::number(number, 'g', 15));
}

std::optional<double> NumberInput::number() const {
    bool valid = false;
    const double value = text().replace(',', '.').replace(QChar(0x2212), '-').remove(' ').toDouble(&valid);
    return valid && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

void NumberInput::keyPressEvent(QKeyEvent* event) {
    const int direction = event->key() == Qt::Key_Up ? 1 : event->key() == Qt::Key_Down ? -1 : 0;
    const std::optional<double> value = number();
    if (direction == 0 || !value)
        return TextInput::keyPressEvent(event);
    const double step = whole_        ? 1
                        : *value == 0 ? 0.1
                                      : std::pow(10, std::floor(std::log10(std::abs(*value))) - 1);
    setText(QString::number(*value + direction * step, 'g', 12));
    emit nudged();
}

ChoiceBox::ChoiceBox() {
    setFocusPolicy(Qt::StrongFocus);
    setItemDelegate(new QStyledItemDelegate(this)); // the default one ignores the style sheet
}

void ChoiceBox::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

QToolButton* choiceButton(const QString& name, const QString& text, bool down) {
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setText(text);
    button->setCheckable(true);
    button->setAutoExclusive(true);
    button->setChecked(down);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

} // namespace drumlab
