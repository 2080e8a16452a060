#include "ui/editors/parameter_panel.hpp"

#include "ui/editors/section_form.hpp"
#include "ui/widgets/labels.hpp"

#include <QTimer>
#include <QVBoxLayout>

namespace drumlab {

ParameterPanel::ParameterPanel(Document& document, MeshImporter importer) : importer_(std::move(importer)) {
    auto* page = new QWidget;
    setRole(*page, "panel");
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins({});
    column->setSpacing(0);
    for (const Section& section : sections()) {
        SectionForm* form = forms_.emplace_back(new SectionForm(document, section, importer_));
        column->addWidget(form);
        form->setExpanded(section.key == "outlet" || section.key == "part");
    }
    column->addStretch();
    setWidget(page);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(296);
    connect(&document, &Document::changed, this, &ParameterPanel::refresh);
    refresh();
}

void ParameterPanel::revealProblem() {
    for (SectionForm* form : forms_)
        if (ParameterRow* row = form->rowWithProblem()) {
            form->setExpanded(true);
            constexpr int untilLaidOut = 50; // ms
            QTimer::singleShot(untilLaidOut, row, [this, row] { ensureWidgetVisible(row); });
        }
}

void ParameterPanel::refresh() {
    for (SectionForm* form : forms_) {
        form->refresh();
        if (form->rowWithProblem())
            form->setExpanded(true);
    }
}

} // namespace drumlab
