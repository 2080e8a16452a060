#pragma once

#include "engine/project/parameters.hpp"

#include <algorithm>
#include <type_traits>

/// Ties a row of the parameter table to a field of Project. The field's type decides the row's kind.
namespace drumlab::binding {

/// In the order of the enumerators.
inline std::vector<std::string> namesOf(Quality) {
    return {"preview", "design", "reference"};
}
inline std::vector<std::string> namesOf(Merging) {
    return {"off", "belt", "everywhere"};
}
inline std::vector<std::string> namesOf(SolverKind) {
    return {"nonsmooth", "smooth"};
}
inline std::vector<std::string> namesOf(RollingModel) {
    return {"summed", "relative", "a", "b", "c", "modified-c"};
}
inline std::vector<std::string> namesOf(Damper) {
    return {"returning", "non-returning"};
}
inline std::vector<std::string> namesOf(LabTest) {
    return {"pile", "draw-down", "ledge", "drum"};
}
inline std::vector<std::string> namesOf(LengthUnit) {
    return {"m", "mm", "cm", "in"};
}
inline std::vector<std::string> namesOf(MeshAxis) {
    return {"x", "y", "z"};
}
inline std::vector<std::string> namesOf(SpreadBasis) {
    return {"mass", "count"};
}
inline std::vector<std::string> namesOf(ProjectKind) {
    return {"circuit", "scene", "continuum"};
}
inline std::vector<std::string> namesOf(ContinuumShape) {
    return {"silo", "trough", "mill"};
}

template <class Field>
constexpr bool isOptional = false;
template <class Field>
inline constexpr bool isOptional<std::optional<Field>> = true;

template <class Field>
ParameterValue valueOf(const Field& field) {
    if constexpr (isOptional<Field>)
        return field ? valueOf(*field) : ParameterValue();
    else if constexpr (std::is_enum_v<Field>)
        return namesOf(field).at(std::size_t(field));
    else if constexpr (std::is_same_v<Field, int>)
        return double(field);
    else
        return field;
}

template <class Field>
Field fieldOf(const ParameterValue& value) {
    if constexpr (isOptional<Field>) {
        if (std::holds_alternative<std::monostate>(value))
            return std::nullopt;
        return fieldOf<typename Field::value_type>(value);
    } else if constexpr (std::is_enum_v<Field>) {
        const std::vector<std::string> names = namesOf(Field());
        return Field(std::find(names.begin(), names.end(), std::get<std::string>(value)) - names.begin());
    } else if constexpr (std::is_same_v<Field, int>) {
        return int(std::get<double>(value));
    } else {
        return std::get<Field>(value);
    }
}

template <class Field>
void describe(Parameter& parameter) {
    if constexpr (isOptional<Field>) {
        parameter.optional = true;
        describe<typename Field::value_type>(parameter);
    } else if constexpr (std::is_enum_v<Field>) {
        parameter.kind = ParameterKind::Choice;
        parameter.choices = namesOf(Field());
    } else {
        parameter.kind = std::is_same_v<Field, double>        ? ParameterKind::Number
                         : std::is_same_v<Field, int>         ? ParameterKind::Integer
                         : std::is_same_v<Field, bool>        ? ParameterKind::Boolean
                         : std::is_same_v<Field, std::string> ? ParameterKind::Text
                         : std::is_same_v<Field, Curve>       ? ParameterKind::Curve
                         : std::is_same_v<Field, Triple>      ? ParameterKind::Vector
                                                              : ParameterKind::TablePath;
    }
}

template <class Field>
using Access = Field& (*)(Project&, std::size_t entry);

template <class Field>
void bind(Parameter& parameter, Access<Field> access) {
    describe<Field>(parameter);
    parameter.readSi = [access](const Project& project, std::size_t entry) {
        return valueOf(access(const_cast<Project&>(project), entry)); // only read
    };
    parameter.writeSi = [access](Project& project, std::size_t entry, const ParameterValue& value) {
        access(project, entry) = fieldOf<Field>(value);
    };
}

} // namespace drumlab::binding
