#include "ui/widgets/dialogs.hpp"

#include "ui/widgets/inputs.hpp"
#include "ui/widgets/labels.hpp"

#include <QDebug>
#include <QMessageBox>
#include <QPushButton>

namespace drumlab {

namespace {

/// One text, because Qt guesses the format of a box's informative text.
void setMessage(QMessageBox& box, const QString& headline, const QString& detail) {
    box.setWindowTitle("Drumlab");
    box.setTextFormat(Qt::PlainText);
    box.setText(headline + "\n\n" + detail);
    box.setTextInteractionFlags(Qt::TextSelectableByMouse);
}

} // namespace

void showFailure(QWidget* parent, const QString& what, const QString& why) {
    qWarning().noquote() << what << why;
    auto* box = new QMessageBox(parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setIcon(QMessageBox::Warning);
    setMessage(*box, what, why);
    box->open();
}

std::optional<int> ask(QWidget* parent, const QString& question, const QString& detail,
                       const QStringList& answers) {
    QMessageBox box(parent);
    setMessage(box, question, detail);
    QList<QPushButton*> buttons;
    for (const QString& answer : answers)
        buttons << box.addButton(answer,
                                 buttons.isEmpty() ? QMessageBox::AcceptRole : QMessageBox::DestructiveRole);
    box.addButton(QMessageBox::Cancel);
    box.setDefaultButton(buttons.front());
    box.exec();
    const auto chosen = int(buttons.indexOf(box.clickedButton()));
    return chosen < 0 ? std::nullopt : std::optional(chosen);
}

void commitTyping(const QWidget& window) {
    if (auto* input = qobject_cast<TextInput*>(window.focusWidget()))
        input->commit();
}

} // namespace drumlab
