#include "engine/project/input_files.hpp"

namespace drumlab {

std::vector<InputFile> inputFilesOf(const Project& project) {
    std::vector<InputFile> files;
    for (const Parameter& parameter : parameters()) {
        const bool isPath =
            parameter.kind == ParameterKind::MeshPath || parameter.kind == ParameterKind::TablePath;
        if (!isPath || !parameter.appliesTo(project.kind))
            continue;
        for (std::size_t entry = 0; entry < findSection(parameter.section)->entries(project); ++entry)
            if (auto path = std::get<std::filesystem::path>(parameter.get(project, entry)); !path.empty())
                files.push_back({&parameter, entry, std::move(path)});
    }
    return files;
}

} // namespace drumlab
