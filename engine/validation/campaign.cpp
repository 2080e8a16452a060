#include "engine/validation/campaign.hpp"

#include "engine/core/errors.hpp"
#include "engine/project/parameters.hpp"
#include "engine/project/project_file.hpp"

#include <algorithm>

namespace drumlab::validation {

Project Campaign::projectFrom(const Project& own) const {
    Project project = withSettings(own, settings);
    if (project.kind != ProjectKind::Circuit)
        throw InputError("--set kind: the cases start from the plant, so the kind must stay \"circuit\"");
    return project;
}

bool Campaign::wants(std::string_view part) const {
    return parts.empty() || std::ranges::find(parts, part) != parts.end();
}

std::vector<std::string> departuresOf(const Project& project) {
    std::vector<std::string> departures;
    for (const Parameter& parameter : parameters())
        if (parameter.appliesTo(ProjectKind::Circuit))
            if (const std::string value = tomlText(parameter.get(project));
                value != tomlText(parameter.defaultValue()))
                departures.push_back(parameter.key + " = " + value);
    return departures;
}

} // namespace drumlab::validation
