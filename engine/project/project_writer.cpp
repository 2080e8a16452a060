#include "engine/io/files.hpp"
#include "engine/project/parameters.hpp"
#include "engine/project/project_file.hpp"

#include <fmt/format.h>

namespace drumlab {
namespace {

/// Empty for a value that is not given, or that only repeats the default of an unused parameter.
std::string lineFor(const Parameter& parameter, const Project& project, std::size_t entry,
                    const std::filesystem::path& folder) {
    ParameterValue value = parameter.get(project, entry);
    if (std::holds_alternative<std::monostate>(value) ||
        (!parameter.usedBy(project, entry) && value == parameter.defaultValue()))
        return {};
    if (auto* path = std::get_if<std::filesystem::path>(&value)) {
        if (path->empty())
            return {};
        *path = std::filesystem::absolute(*path).lexically_proximate(folder);
    }
    const std::size_t nameStart = parameter.section.empty() ? 0 : parameter.section.size() + 1;
    return fmt::format("{} = {}\n", parameter.key.substr(nameStart), tomlText(value));
}

std::string tableFor(const Section& section, const Project& project, std::size_t entry,
                     const std::filesystem::path& folder, bool (*wanted)(const Parameter&)) {
    std::string lines;
    for (const Parameter& parameter : parameters())
        if (parameter.section == section.key && parameter.appliesTo(project.kind) && wanted(parameter))
            lines += lineFor(parameter, project, entry, folder);
    if (section.repeated())
        return fmt::format("\n[[{}]]\n{}", section.key, lines);
    return section.key.empty() || lines.empty() ? lines : fmt::format("\n[{}]\n{}", section.key, lines);
}

} // namespace

std::string projectText(const Project& project, const std::filesystem::path& folder) {
    return projectText(project, folder, [](const Parameter&) { return true; });
}

std::string projectText(const Project& project, const std::filesystem::path& folder,
                        bool (*wanted)(const Parameter&)) {
    std::string text = fmt::format("format = {}\n", projectFormat);
    for (const Section& section : sections())
        for (std::size_t entry = 0; section.appliesTo(project.kind) && entry < section.entries(project);
             ++entry)
            text += tableFor(section, project, entry, folder, wanted);
    return text;
}

void writeProject(const Project& project, const std::filesystem::path& file) {
    writeFile(file, projectText(project, folderOf(file)));
}

} // namespace drumlab
