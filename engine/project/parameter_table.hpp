#pragma once

#include "engine/project/parameter_binding.hpp"

/// The field of Project that a row stands for. In a repeated section, `entry` picks the element.
#define DRUMLAB_FIELD(member)                                                                                \
    (+[](Project & project, [[maybe_unused]] std::size_t entry) -> auto& { return project.member; })

namespace drumlab::binding {

/// The row that was added last.
struct Row {
    Parameter& parameter;

    Row range(double least, double most, const char* unit = "", double toSi = 1) const {
        parameter.least = least;
        parameter.most = most;
        parameter.unit = unit;
        parameter.toSi = toSi;
        return *this;
    }
    Row help(const char* text) const { return with(&Parameter::help, text); }
    Row assumed() const { return with(&Parameter::assumed, true); }
    Row onlyIn(ProjectKind kind) const { return with(&Parameter::onlyIn, kind); }
    Row continuumToo() const { return with(&Parameter::continuumToo, true); }
    Row replacedBy(const char* mesh) const { return with(&Parameter::replacedBy, mesh); }
    Row needs(const std::string& mesh) const { return with(&Parameter::needs, mesh); }
    Row usedIf(bool (*condition)(const Project&)) const { return with(&Parameter::usedIf, condition); }

    template <class Member, class Value>
    Row with(Member Parameter::*member, const Value& value) const {
        parameter.*member = value;
        return *this;
    }
};

struct ParameterTable {
    std::vector<Section> sections;
    std::vector<Parameter> rows;

    void begin(const char* key, const char* label, std::optional<ProjectKind> onlyIn = {}) {
        sections.push_back({key, label, onlyIn});
    }

    template <class Entry>
    void beginRepeated(const char* key, const char* label, std::vector<Entry> Project::*list) {
        sections.push_back({key, label, ProjectKind::Scene,
                            [list](const Project& project) { return (project.*list).size(); },
                            [list](Project& project, std::size_t size) { (project.*list).resize(size); }});
    }

    Row addUnbound(const char* name, const char* label) {
        const Section& section = sections.back();
        Parameter& parameter = rows.emplace_back();
        parameter.key = section.key.empty() ? name : section.key + "." + name;
        parameter.section = section.key;
        parameter.label = label;
        parameter.onlyIn = section.onlyIn;
        return {parameter};
    }

    template <class Field>
    Row add(const char* name, const char* label, Access<Field> field) {
        const Row row = addUnbound(name, label);
        binding::bind(row.parameter, field);
        return row;
    }

    void addMesh(Access<std::filesystem::path> path, Access<std::optional<LengthUnit>> unit,
                 const char* help) {
        add("mesh", "Mesh", path).with(&Parameter::kind, ParameterKind::MeshPath).help(help);
        add("mesh_unit", "Mesh unit", unit)
            .needs(sections.back().key + ".mesh")
            .help(
                "Of the mesh's coordinates. Left out, it is the file's own, or else proposed from the size.");
    }

    void addOrientation(Access<std::optional<MeshAxis>> axis, Access<bool> reversed) {
        const std::string mesh = sections.back().key + ".mesh";
        add("mesh_axis", "Mesh axis", axis)
            .needs(mesh)
            .help("Which of the mesh's own directions is the axis. Left out, it is found from the shape.");
        add("mesh_reversed", "Reverse mesh", reversed).needs(mesh).help("Turns the mesh end for end.");
    }
};

void describeLab(ParameterTable& table);
void describeContinuum(ParameterTable& table);
void describeSmooth(ParameterTable& table);

} // namespace drumlab::binding
