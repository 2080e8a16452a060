#include "ui/document/pin_board.hpp"

#include "ui/widgets/wording.hpp"

#include <algorithm>

namespace drumlab {

/// Pins share their results, so a change can keep the whole list. Undo and redo both swap it.
class PinBoard::Change : public QUndoCommand {
public:
    Change(PinBoard& board, const QString& description, std::vector<Pin> after)
        : QUndoCommand(description), board_(board), other_(std::move(after)) {}

    void undo() override { redo(); }
    void redo() override {
        board_.pins_.swap(other_);
        emit board_.changed();
    }

private:
    PinBoard& board_;
    std::vector<Pin> other_;
};

PinBoard::PinBoard(QUndoStack& history, QObject* parent) : QObject(parent), history_(history) {}

void PinBoard::add(Pin pin) {
    for (pin.style = 0; std::ranges::count(pins_, pin.style, &Pin::style) > 0;)
        ++pin.style;
    const std::string wanted = pin.name.empty() ? "Untitled" : pin.name;
    pin.name = wanted;
    for (int number = 2; std::ranges::count(pins_, pin.name, &Pin::name) > 0; ++number)
        pin.name = wanted + " (" + std::to_string(number) + ")";
    const QString description = pin.run ? "pinning a result" : "adding a measured profile";
    std::vector<Pin> after = pins_;
    after.push_back(std::move(pin));
    history_.push(new Change(*this, description, std::move(after)));
}

void PinBoard::rename(std::size_t index, const QString& name) {
    std::vector<Pin> after = pins_;
    after.at(index).name = name.trimmed().toStdString();
    if (!after[index].name.empty() && after != pins_)
        history_.push(new Change(*this, "renaming a pin", std::move(after)));
}

void PinBoard::setShown(std::size_t index, bool shown) {
    std::vector<Pin> after = pins_;
    after.at(index).shown = shown;
    if (after != pins_)
        history_.push(new Change(*this, shown ? "showing a pin" : "hiding a pin", std::move(after)));
}

void PinBoard::remove(std::size_t index) {
    if (index >= pins_.size())
        return;
    std::vector<Pin> after = pins_;
    after.erase(after.begin() + std::ptrdiff_t(index));
    history_.push(new Change(*this, "removing a pin", std::move(after)));
}

void PinBoard::open(const std::filesystem::path& projectFile) {
    store_ = {};
    pins_ = projectFile.empty() ? std::vector<Pin>() : store_.read(projectFile);
    emit changed();
    if (!store_.trouble().empty())
        emit troubleFound();
}

void PinBoard::save(const std::filesystem::path& projectFile) {
    const std::filesystem::path aside = store_.write(projectFile, pins_);
    emit changed();
    if (!aside.empty())
        emit fileSetAside(pathText(aside));
}

} // namespace drumlab
