#pragma once

#include <QComboBox>
#include <QLineEdit>

#include <optional>

class QToolButton;

namespace drumlab {

/// A line that hands over its text on Enter or on losing the focus, and leaves undo to the document.
class TextInput : public QLineEdit {
    Q_OBJECT
public:
    TextInput();

    /// Sets the text that Escape returns to.
    void display(const QString& text);
    /// Emits `committed` if something was typed.
    void commit();

signals:
    void committed();

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QString displayed_;
};

/// Unlike a spin box it keeps every digit, may be empty, ignores the wheel and never clamps in silence.
class NumberInput : public TextInput {
    Q_OBJECT
public:
    NumberInput();

    void displayNumber(double number);
    /// None if the text is not a number. Takes a decimal comma too.
    std::optional<double> number() const;
    /// The arrow keys then step by one, and not by the number's second digit.
    void setWhole(bool whole) { whole_ = whole; }

signals:
    /// An arrow key changed the text.
    void nudged();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    bool whole_ = false;
};

/// A combo box that leaves the wheel to the panel it is scrolled with.
class ChoiceBox : public QComboBox {
public:
    ChoiceBox();

protected:
    void wheelEvent(QWheelEvent* event) override;
};

/// One of a row of buttons under one parent, of which just one is down.
QToolButton* choiceButton(const QString& name, const QString& text, bool down);

} // namespace drumlab
