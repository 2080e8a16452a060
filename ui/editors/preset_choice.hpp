#pragma once

#include <QWidget>

class QComboBox;
class QLabel;

namespace drumlab {

class Document;

/// Sets all of the pellets' values from a preset, and names the preset that they are, with its source.
class PresetChoice : public QWidget {
public:
    explicit PresetChoice(Document& document);

private:
    void choose(int index);
    void refresh();

    Document& document_;
    QComboBox* box_;
    QLabel* description_;
};

} // namespace drumlab
