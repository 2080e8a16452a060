#pragma once

#include "engine/project/project.hpp"

#include <cstddef>
#include <functional>
#include <span>
#include <string_view>
#include <variant>

namespace drumlab {

/// Each kind is followed by the type that its ParameterValue holds.
enum class ParameterKind {
    Number,    ///< double
    Integer,   ///< double
    Boolean,   ///< bool
    Choice,    ///< std::string
    Text,      ///< std::string
    MeshPath,  ///< std::filesystem::path, empty for none
    TablePath, ///< std::filesystem::path, empty for none
    Curve,     ///< Curve
    Vector,    ///< Triple
    SizeTable, ///< Curve of masses over sizes, without points for none. The unit and range are the sizes'
};

/// In the parameter's own unit, as a user reads and types it. An optional one that is not given holds
/// std::monostate.
using ParameterValue =
    std::variant<std::monostate, double, bool, std::string, std::filesystem::path, Curve, Triple>;

/// What is not tied to one kind is about pellets, which a continuum does not have.
inline bool appliesToKind(ProjectKind kind, std::optional<ProjectKind> onlyIn, bool continuumToo) {
    return onlyIn == kind || (kind == ProjectKind::Continuum ? continuumToo : !onlyIn);
}

/// A table of the project file, and a panel of the window.
struct Section {
    std::string key; ///< empty for the top of the file
    std::string label;
    std::optional<ProjectKind> onlyIn;
    /// Both are null unless the section can be repeated, as [[part]] can.
    std::function<std::size_t(const Project&)> count = nullptr;
    std::function<void(Project&, std::size_t)> resize = nullptr;
    bool continuumToo = false;

    bool repeated() const { return count != nullptr; }
    std::size_t entries(const Project& project) const { return repeated() ? count(project) : 1; }
    bool appliesTo(ProjectKind kind) const { return appliesToKind(kind, onlyIn, continuumToo); }
};

/// All that is known about one field of Project.
struct Parameter {
    std::string key;     ///< "outlet.gap_mm"; in a repeated section without the entry's number
    std::string section; ///< the key of its Section
    std::string label;
    std::string help;
    ParameterKind kind = ParameterKind::Number;
    std::string unit; ///< as shown; empty for a pure number
    double toSi = 1;
    double least = 0; ///< in `unit`; of a curve's values, and of each component of a triple
    double most = 0;
    std::vector<std::string> choices;
    bool optional = false; ///< a Number, Integer or Choice that may hold std::monostate
    bool assumed = false;  ///< the default is our assumption, not a plant figure
    std::optional<ProjectKind> onlyIn;
    std::string replacedBy; ///< the key of a mesh that, when given, leaves this parameter unused
    std::string needs;      ///< the key of a mesh without which this parameter is unused
    bool (*usedIf)(const Project&) = nullptr; ///< any other condition of its use

    std::function<ParameterValue(const Project&, std::size_t entry)> readSi;
    std::function<void(Project&, std::size_t entry, const ParameterValue&)> writeSi;
    bool continuumToo = false;

    /// A number comes back as it was typed: 12.7, not 12.700000000000001. Entries count from 0.
    ParameterValue get(const Project& project, std::size_t entry = 0) const;
    /// Throws ParameterError, and changes nothing, unless the value is allowed.
    void set(Project& project, const ParameterValue& value, std::size_t entry = 0) const;
    /// Throws ParameterError unless the value is allowed.
    void check(const ParameterValue& value, std::size_t entry = 0) const;
    ParameterValue defaultValue() const;

    bool appliesTo(ProjectKind projectKind) const { return appliesToKind(projectKind, onlyIn, continuumToo); }
    /// Whether the value has any effect on this project, given its kind, meshes and sizes.
    bool usedBy(const Project& project, std::size_t entry = 0) const;
    /// The key as a user writes it: "part.1.friction" for entry 0.
    std::string keyOf(std::size_t entry) const;
    /// Such as "a number from 1 to 200 mm".
    std::string allowed() const;
};

/// Both are in the order of the file and of the window.
std::span<const Section> sections();
std::span<const Parameter> parameters();

/// Null if there is none.
const Section* findSection(std::string_view key);
const Parameter* findParameter(std::string_view key);

/// The value as TOML; empty for std::monostate.
std::string tomlText(const ParameterValue& value);

/// "preview", "design" or "reference".
std::string nameOf(Quality quality);
/// "nonsmooth" or "smooth".
std::string nameOf(SolverKind solver);
std::string nameOf(RollingModel model);
std::string nameOf(LabTest test);
/// "m", "mm", "cm" or "in".
std::string nameOf(LengthUnit unit);
/// The reverse; none for any other text.
std::optional<LengthUnit> lengthUnitNamed(const std::string& name);
/// "circuit", "scene" or "continuum".
std::string nameOf(ProjectKind kind);

} // namespace drumlab
