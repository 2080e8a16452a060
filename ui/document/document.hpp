#pragma once

#include "engine/project/parameters.hpp"

#include <QStringList>
#include <QUndoStack>

namespace drumlab {

class PinBoard;

/// Why a project cannot run.
struct Problem {
    std::vector<std::string> keys; ///< of the parameters to blame, the likeliest first
    QString message;               ///< names them as the forms do
};

/// Consecutive edits of one parameter that are marked Gesture, as in a drag, undo as one.
enum class EditKind { Single, Gesture };

/// The project being edited, with its file and its history. Each value is in range, but values may be at odds
/// with each other on the way from one design to the next.
class Document : public QObject {
    Q_OBJECT
public:
    Document();

    const Project& project() const { return project_; }
    const std::optional<Problem>& problem() const { return problem_; }
    /// Empty until the project has a file that Save may overwrite.
    const std::filesystem::path& file() const { return file_; }
    /// The project's name, or failing that its file's.
    QString title() const;
    bool isModified() const { return !history_.isClean(); }
    QUndoStack& history() { return history_; }
    /// The results and measured profiles that are kept with the project.
    PinBoard& pins() { return *pins_; }

    /// Throws ParameterError, and changes nothing, unless the value is in range.
    void setValue(const Parameter& parameter, const ParameterValue& value, std::size_t entry = 0,
                  EditKind kind = EditKind::Single);
    /// Any other edit, as one step of the history.
    void edit(const QString& description, const Project& edited);

    /// Starts afresh, with no history.
    void replace(const Project& project, const std::filesystem::path& file = {});
    /// Throws std::runtime_error, also for a project with a problem, which could not be opened again.
    void saveAs(const std::filesystem::path& file);

signals:
    /// After every edit, undo and redo, and after `replaced`.
    void changed();
    void replaced();
    /// The title, the file or the modified flag may have changed.
    void identityChanged();

private:
    class Edit;
    void adopt(const Project& project);

    Project project_;
    std::optional<Problem> problem_;
    std::filesystem::path file_;
    QUndoStack history_;
    PinBoard* pins_ = nullptr; ///< a child
};

} // namespace drumlab
