#include "engine/io/files.hpp"
#include "engine/io/text.hpp"
#include "engine/project/key_lookup.hpp"
#include "engine/project/project_file.hpp"
#include "engine/project/toml_assignments.hpp"
#include "engine/sizes/size_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace drumlab {
namespace {

void checkFormat(const Assignment& format) {
    const double* number = format.value ? std::get_if<double>(&*format.value) : nullptr;
    if (!number || !(*number >= 1) || *number != std::floor(*number))
        throw InputError(
            fmt::format("format = {:.100} must be the number {}", format.written, projectFormat));
    if (*number > projectFormat)
        throw InputError(fmt::format("format = {} is from a newer Drumlab; version {} reads format {}",
                                     format.written, DRUMLAB_VERSION, projectFormat));
}

/// Relative to the project's folder. A setting may also name a file in the working folder.
std::filesystem::path locatedPath(std::string text, const std::filesystem::path& folder, bool isSetting) {
    if (text.empty())
        return {};
    std::error_code ignored;
    if (!std::filesystem::exists(folder / text, ignored)) {
        if (isSetting && std::filesystem::exists(text, ignored))
            return std::filesystem::absolute(text).lexically_normal();
        std::ranges::replace(text, '\\', '/'); // as typed on Windows
    }
    return (folder / text).lexically_normal();
}

/// The value in the type that the parameter takes, where it can be read as that.
ParameterValue valueFor(const Parameter& parameter, const Assignment& assignment,
                        const std::filesystem::path& folder) {
    const bool isPath =
        parameter.kind == ParameterKind::MeshPath || parameter.kind == ParameterKind::TablePath;
    std::optional<ParameterValue> value = assignment.value;
    const bool isString = value && std::holds_alternative<std::string>(*value);
    if (assignment.isSetting && !isString && (isPath || parameter.kind == ParameterKind::Text))
        value = assignment.written; // name=2024
    if (!value)
        throw InputError(
            fmt::format("{} = {:.200} must be {}", assignment.key, assignment.written, parameter.allowed()));
    if (const auto* text = std::get_if<std::string>(&*value)) {
        if (isPath)
            return locatedPath(*text, folder, assignment.isSetting);
        if (parameter.optional && assignment.isSetting && text->empty())
            return {};
        if (parameter.kind == ParameterKind::Choice)
            return lowerCase(*text);
    }
    if (const auto* number = std::get_if<double>(&*value); number && parameter.kind == ParameterKind::Curve)
        return Curve::constant(*number);
    return *value;
}

void makeEntry(Project& project, const Section& section, std::size_t entry) {
    constexpr std::size_t mostEntries = 1000;
    const std::size_t count = section.entries(project);
    if (entry >= mostEntries)
        throw InputError(fmt::format("a scene may have up to {} of [[{}]]", mostEntries, section.key));
    if (entry > count)
        throw InputError(fmt::format("there is no {} {}: the project has {}", section.key, entry + 1, count));
    if (entry == count)
        section.resize(project, count + 1);
}

void requireKind(const Project& project, const std::string& key, std::optional<ProjectKind> onlyIn) {
    if (onlyIn && project.kind != *onlyIn)
        throw InputError(fmt::format("{} belongs to kind = \"{}\", and this project is a {}", key,
                                     nameOf(*onlyIn), nameOf(project.kind)));
}

/// For the heading [[part]] itself.
void beginEntry(Project& project, const std::string& key) {
    const std::size_t dot = key.rfind('.');
    const Section* section = findSection(key.substr(0, dot));
    if (!section || !section->repeated())
        throw InputError(fmt::format("[[{:.100}]] is not known; only [[part]], [[source]] and [[exit]] have "
                                     "double brackets",
                                     key.substr(0, dot)));
    requireKind(project, fmt::format("[[{}]]", section->key), section->onlyIn);
    makeEntry(project, *section, std::stoul(key.substr(dot + 1)) - 1);
}

void assign(Project& project, const Assignment& assignment, const std::filesystem::path& folder) {
    if (assignment.key == "format")
        return checkFormat(assignment);
    if (assignment.value == ParameterValue())
        return beginEntry(project, assignment.key);
    const auto [parameter, entry] = lookUpKey(assignment.key);
    requireKind(project, assignment.key, parameter->onlyIn);
    makeEntry(project, *findSection(parameter->section), entry);
    parameter->set(project, valueFor(*parameter, assignment, folder), entry);
}

/// A key that names a file, which stands for the table in it.
struct SizeFileKey {
    const char* key;
    const char* tableKey;
    SizeKind kind;
    const char* otherwise;
};

constexpr std::array sizeFileKeys{
    SizeFileKey{"material.sieve_file", "material.sieve_mm", SizeKind::Sieve,
                "gives diameters, not apertures; name it as material.sizes_file, or change its heading"},
    SizeFileKey{"material.sizes_file", "material.sizes_mm", SizeKind::Exact,
                "is a sieve analysis, not a list of exact sizes; name it as material.sieve_file"}};

Curve tableNamedBy(const Assignment& assignment, const SizeFileKey& key,
                   const std::filesystem::path& folder) {
    const auto* name = assignment.value ? std::get_if<std::string>(&*assignment.value) : nullptr;
    if (!name)
        throw InputError(fmt::format("{} = {:.200} must be a path in quotes", key.key, assignment.written));
    if (name->empty())
        return {};
    const std::filesystem::path file = locatedPath(*name, folder, assignment.isSetting);
    const SizeFile table = readSizeFile(file);
    if (table.kind.value_or(key.kind) != key.kind)
        throw InputError(fmt::format("{} {}", file.string(), key.otherwise));
    return table.masses;
}

/// The project keeps the table and not its file, so that a saved run or a pin has the sizes that it ran with.
void takeInSizeFile(std::vector<Assignment>& assignments, const SizeFileKey& key,
                    const std::filesystem::path& folder) {
    const auto named = std::ranges::find(assignments, key.key, &Assignment::key);
    const auto typed = std::ranges::find(assignments, key.tableKey, &Assignment::key);
    if (named == assignments.end())
        return;
    const bool both = typed != assignments.end();
    if (both && typed->isSetting == named->isSetting)
        throw InputError(fmt::format("{}: {} contradicts {}: give the table or its file", named->origin,
                                     key.key, key.tableKey));
    if (both && typed->isSetting) {
        assignments.erase(named);
        return;
    }
    try {
        named->value = tableNamedBy(*named, key, folder);
        named->key = key.tableKey;
    } catch (const InputError& error) {
        throw InputError(named->origin + ": " + error.what());
    }
    if (both)
        assignments.erase(typed);
}

std::vector<Assignment> assignmentsFor(const std::filesystem::path& file,
                                       const std::vector<std::string>& settings) {
    std::vector<Assignment> assignments = readAssignments(file);
    if (assignments.empty())
        throw InputError(fmt::format("{}: the file sets nothing; a project begins with format = {}",
                                     file.string(), projectFormat));
    for (const std::string& setting : settings)
        for (Assignment& replacement : parseSetting(setting)) {
            const auto old = std::ranges::find(assignments, replacement.key, &Assignment::key);
            (old == assignments.end() ? assignments.emplace_back() : *old) = std::move(replacement);
        }
    for (const SizeFileKey& key : sizeFileKeys)
        takeInSizeFile(assignments, key, folderOf(file));
    // The format and the kind decide which other keys there are.
    std::ranges::stable_sort(assignments, {}, [](const Assignment& assignment) {
        return assignment.key == "format" ? 0 : assignment.key == "kind" ? 1 : 2;
    });
    return assignments;
}

} // namespace

Project readProject(const std::filesystem::path& file, const std::vector<std::string>& settings) {
    const std::vector<Assignment> assignments = assignmentsFor(file, settings);
    const std::filesystem::path folder = folderOf(file);
    Project project;
    for (const Assignment& assignment : assignments) {
        try {
            assign(project, assignment, folder);
        } catch (const InputError& error) {
            throw InputError(assignment.origin + ": " + error.what());
        }
    }
    try {
        validate(project);
    } catch (const ParameterError& error) {
        for (const std::string& key : error.keys())
            if (const auto given = std::ranges::find(assignments, key, &Assignment::key);
                given != assignments.end())
                throw InputError(given->origin + ": " + error.what());
        throw InputError(file.string() + ": " + error.what());
    }
    return project;
}

Project withSettings(Project project, const std::vector<std::string>& settings) {
    for (const std::string& setting : settings)
        for (const Assignment& assignment : parseSetting(setting)) {
            try {
                assign(project, assignment, std::filesystem::current_path());
            } catch (const InputError& error) {
                throw InputError(assignment.origin + ": " + error.what());
            }
        }
    validate(project);
    return project;
}

} // namespace drumlab
