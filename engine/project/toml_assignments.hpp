#pragma once

#include "engine/project/parameters.hpp"

namespace drumlab {

/// One KEY = VALUE of a TOML file or a setting, not yet checked against the parameter table.
struct Assignment {
    std::string key;                     ///< dotted, with entries counted from 1: "part.1.spin.axis"
    std::optional<ParameterValue> value; ///< none if no parameter takes a value of its shape
    std::string written;                 ///< the value, for messages
    std::string origin;                  ///< "FILE, line 3" or "--set KEY=VALUE", for messages
    bool isSetting = false;
    std::vector<Assignment> items = {}; ///< of a list, each under the same key
};

/// In the order of their lines. An entry of a repeated section comes before its values, as "part.1" with
/// std::monostate. Throws InputError.
std::vector<Assignment> readAssignments(const std::filesystem::path& file);
/// The same of UTF-8 text, which messages call by this name.
std::vector<Assignment> assignmentsIn(const std::string& text, const std::string& name);

/// Of KEY=VALUE: one, or several if the value is a table. Throws InputError.
std::vector<Assignment> parseSetting(const std::string& setting);

} // namespace drumlab
