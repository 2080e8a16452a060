#pragma once

#include "ui/editors/field.hpp"

class QLabel;

namespace drumlab {

/// A parameter's label, field, unit and help, and below them what is wrong with it.
class ParameterRow : public QWidget {
public:
    ParameterRow(const FieldBinding& binding, const MeshImporter& importer);

    /// Hides the row while its parameter has no effect.
    void refresh();
    /// Whether the document's problem is shown in this row.
    bool showsProblem() const;

private:
    void showMessage(const QString& refusal);

    FieldBinding binding_;
    QLabel* label_;
    Field* field_;
    QLabel* message_;
};

} // namespace drumlab
