#pragma once

#include "ui/document/document.hpp"
#include "ui/editors/mesh_importer.hpp"

#include <QScrollArea>

namespace drumlab {

class SectionForm;

/// Every parameter of the document, in forms that are generated from the parameter table.
class ParameterPanel : public QScrollArea {
public:
    ParameterPanel(Document& document, MeshImporter importer);

    /// Unfolds and scrolls to the parameter that keeps the project from running.
    void revealProblem();

private:
    void refresh();

    MeshImporter importer_;
    std::vector<SectionForm*> forms_;
};

} // namespace drumlab
