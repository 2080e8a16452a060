#include "ui/editors/preset_choice.hpp"

#include "engine/materials/presets.hpp"
#include "ui/document/document.hpp"
#include "ui/widgets/inputs.hpp"
#include "ui/widgets/labels.hpp"

#include <QGridLayout>

namespace drumlab {

PresetChoice::PresetChoice(Document& document)
    : document_(document), box_(new ChoiceBox), description_(paragraph({}, TextStyle::Small, Tone::Muted)) {
    box_->setObjectName("material preset");
    box_->setAccessibleName("Preset");
    box_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    description_->setObjectName("preset description");
    for (const MaterialPreset& preset : materialPresets()) {
        box_->addItem(QString::fromStdString(preset.name));
        box_->setItemData(box_->count() - 1, plainToolTip(QString::fromStdString(preset.description)),
                          Qt::ToolTipRole);
    }
    setFocusProxy(box_);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 4);
    grid->setVerticalSpacing(3);
    grid->setColumnStretch(1, 1);
    grid->addWidget(plainLabel("Preset"), 0, 0);
    grid->addWidget(box_, 0, 1);
    grid->addWidget(description_, 1, 0, 1, 2);
    connect(box_, &QComboBox::activated, this, &PresetChoice::choose);
    connect(&document, &Document::changed, this, &PresetChoice::refresh);
    refresh();
}

void PresetChoice::choose(int index) {
    if (index >= int(materialPresets().size()))
        return;
    Project edited = document_.project();
    edited.material = materialPresets()[index].material;
    document_.edit("material preset", edited);
}

/// "Custom" is in the list only while it is true, since choosing it would do nothing.
void PresetChoice::refresh() {
    const MaterialPreset* preset = presetOf(document_.project().material);
    const int custom = int(materialPresets().size());
    if (!preset && box_->count() == custom)
        box_->addItem("Custom");
    box_->setCurrentIndex(preset ? int(preset - materialPresets().data()) : custom);
    if (preset)
        box_->removeItem(custom);
    description_->setText(
        preset ? QString::fromStdString(preset->description)
               : "Your own values. Choosing a preset replaces all of them, and can be undone.");
}

} // namespace drumlab
