#include "engine/project/parameters.hpp"

#include "engine/project/parameter_binding.hpp"
#include "engine/project/parameter_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace drumlab {
namespace {

constexpr std::size_t mostCurvePoints = 1000;
constexpr std::size_t mostSizeRows = 50;
constexpr double greatestRowMass = 1e9;

/// The number that a user would have typed to give exactly this SI value.
double asTyped(double si, double toSi) {
    const double quotient = si / toSi;
    const std::string digits = fmt::format("{:.15g}", quotient);
    double rounded = quotient;
    std::from_chars(digits.data(), digits.data() + digits.size(), rounded);
    for (const double candidate :
         {rounded, quotient, std::nextafter(quotient, HUGE_VAL), std::nextafter(quotient, -HUGE_VAL)})
        if (candidate * toSi == si)
            return candidate;
    return rounded;
}

template <class Convert>
ParameterValue converted(ParameterKind kind, ParameterValue value, Convert convert) {
    if (auto* number = std::get_if<double>(&value))
        *number = convert(*number);
    else if (auto* triple = std::get_if<Triple>(&value))
        std::ranges::transform(*triple, triple->begin(), convert);
    else if (auto* curve = std::get_if<Curve>(&value))
        for (Curve::Point& point : curve->points) {
            double& measure = kind == ParameterKind::SizeTable ? point.position : point.value;
            measure = convert(measure);
        }
    return value;
}

bool inRange(const Parameter& parameter, double number) {
    return number >= parameter.least && number <= parameter.most;
}

bool allowsCurve(const Parameter& parameter, const Curve& curve) {
    double last = -1;
    for (const auto& [position, value] : curve.points) {
        if (!(position > last && position >= 0 && position <= 1 && inRange(parameter, value)))
            return false;
        last = position;
    }
    return !curve.points.empty() && curve.points.size() <= mostCurvePoints;
}

/// A laboratory lists its sieves from the top down, so any order will do.
bool allowsSizeTable(const Parameter& parameter, const Curve& table) {
    return table.points.size() <= mostSizeRows &&
           std::ranges::all_of(table.points, [&](const Curve::Point& row) {
               return inRange(parameter, row.position) && row.value >= 0 && row.value <= greatestRowMass &&
                      std::ranges::count(table.points, row.position, &Curve::Point::position) == 1;
           });
}

bool allows(const Parameter& parameter, const ParameterValue& value) {
    if (std::holds_alternative<std::monostate>(value))
        return parameter.optional;
    const auto* number = std::get_if<double>(&value);
    const auto* text = std::get_if<std::string>(&value);
    const auto* curve = std::get_if<Curve>(&value);
    const auto* triple = std::get_if<Triple>(&value);
    switch (parameter.kind) {
    case ParameterKind::Number:
        return number && inRange(parameter, *number);
    case ParameterKind::Integer:
        return number && inRange(parameter, *number) && *number == std::floor(*number);
    case ParameterKind::Boolean:
        return std::holds_alternative<bool>(value);
    case ParameterKind::Choice:
        return text && std::ranges::count(parameter.choices, *text) > 0;
    case ParameterKind::Text:
        return text != nullptr;
    case ParameterKind::MeshPath:
    case ParameterKind::TablePath:
        return std::holds_alternative<std::filesystem::path>(value);
    case ParameterKind::SizeTable:
        return curve && allowsSizeTable(parameter, *curve);
    case ParameterKind::Curve:
        return curve && allowsCurve(parameter, *curve);
    case ParameterKind::Vector:
        return triple && std::ranges::all_of(*triple, [&](double x) { return inRange(parameter, x); });
    }
    return false;
}

std::string_view unitHint(const Parameter& parameter, const ParameterValue& value) {
    const auto* number = std::get_if<double>(&value);
    if (number && parameter.unit == "mm" && *number > 0 && inRange(parameter, *number * 1000))
        return "; was it typed in metres?";
    if (number && parameter.unit == "m" && *number > 100 && inRange(parameter, *number / 1000))
        return "; was it typed in millimetres?";
    return "";
}

struct TomlPrinter {
    std::string operator()(std::monostate) const { return {}; }
    std::string operator()(double number) const { return fmt::format("{}", number); }
    std::string operator()(bool flag) const { return flag ? "true" : "false"; }
    std::string operator()(const Triple& triple) const {
        return fmt::format("[{}]", fmt::join(triple, ", "));
    }
    std::string operator()(const std::filesystem::path& path) const { return (*this)(path.generic_string()); }

    std::string operator()(const std::string& text) const {
        std::string escaped;
        for (const char letter : text) {
            if (letter == '"' || letter == '\\')
                escaped += {'\\', letter};
            else if ((letter >= 0 && letter < ' ') || letter == '\x7f')
                escaped += fmt::format("\\u{:04X}", int(letter));
            else
                escaped += letter;
        }
        return '"' + escaped + '"';
    }

    std::string operator()(const Curve& curve) const {
        if (curve.points.size() == 1 && curve.points.front().position == 0)
            return (*this)(curve.points.front().value);
        std::vector<std::string> pairs;
        pairs.reserve(curve.points.size());
        for (const auto& [position, value] : curve.points)
            pairs.push_back(fmt::format("[{}, {}]", position, value));
        return fmt::format("[{}]", fmt::join(pairs, ", "));
    }
};

} // namespace

ParameterValue Parameter::get(const Project& project, std::size_t entry) const {
    return converted(kind, readSi(project, entry),
                     [this](double si) { return toSi == 1 ? si : asTyped(si, toSi); });
}

void Parameter::set(Project& project, const ParameterValue& value, std::size_t entry) const {
    check(value, entry);
    ParameterValue si = converted(kind, value, [this](double typed) { return typed * toSi; });
    if (kind == ParameterKind::SizeTable)
        std::ranges::sort(std::get<Curve>(si).points, {}, &Curve::Point::position);
    writeSi(project, entry, si);
}

void Parameter::check(const ParameterValue& value, std::size_t entry) const {
    if (!allows(*this, value))
        throw ParameterError({keyOf(entry)}, fmt::format("{} = {:.200} must be {}{}", keyOf(entry),
                                                         tomlText(value), allowed(), unitHint(*this, value)));
}

ParameterValue Parameter::defaultValue() const {
    Project project;
    if (const Section* owner = findSection(section); owner->repeated())
        owner->resize(project, 1);
    return get(project);
}

bool Parameter::usedBy(const Project& project, std::size_t entry) const {
    const auto hasMesh = [&](const std::string& mesh) {
        return !std::get<std::filesystem::path>(findParameter(mesh)->get(project, entry)).empty();
    };
    return appliesTo(project.kind) && (replacedBy.empty() || !hasMesh(replacedBy)) &&
           (needs.empty() || hasMesh(needs)) && (!usedIf || usedIf(project));
}

std::string Parameter::keyOf(std::size_t entry) const {
    if (!findSection(section)->repeated())
        return key;
    return fmt::format("{}.{}{}", section, entry + 1, key.substr(section.size()));
}

std::string Parameter::allowed() const {
    const std::string range =
        fmt::format("from {} to {}{}{}", least, most, unit.empty() || unit == "°" ? "" : " ", unit);
    switch (kind) {
    case ParameterKind::Number:
        return "a number " + range;
    case ParameterKind::Integer:
        return "a whole number " + range;
    case ParameterKind::Boolean:
        return "true or false";
    case ParameterKind::Choice:
        return fmt::format("one of \"{}\"", fmt::join(choices, "\", \""));
    case ParameterKind::Text:
        return "text in quotes";
    case ParameterKind::MeshPath:
    case ParameterKind::TablePath:
        return "a path in quotes";
    case ParameterKind::SizeTable:
        return fmt::format(
            "up to {} rows [[size, mass], ...] with different sizes {}, and masses of 0 or more",
            mostSizeRows, range);
    case ParameterKind::Curve:
        return fmt::format("a number {}, or up to {} points [[fraction, number], ...] whose fractions rise "
                           "within 0 to 1",
                           range, mostCurvePoints);
    case ParameterKind::Vector:
        return "[x, y, z], each " + range;
    }
    return {};
}

const Section* findSection(std::string_view key) {
    const auto found = std::ranges::find(sections(), key, &Section::key);
    return found == sections().end() ? nullptr : &*found;
}

const Parameter* findParameter(std::string_view key) {
    const auto found = std::ranges::find(parameters(), key, &Parameter::key);
    return found == parameters().end() ? nullptr : &*found;
}

std::string tomlText(const ParameterValue& value) {
    return std::visit(TomlPrinter(), value);
}

std::string nameOf(Quality quality) {
    return std::get<std::string>(binding::valueOf(quality));
}

std::string nameOf(SolverKind solver) {
    return std::get<std::string>(binding::valueOf(solver));
}

std::string nameOf(RollingModel model) {
    return std::get<std::string>(binding::valueOf(model));
}

std::string nameOf(LabTest test) {
    return std::get<std::string>(binding::valueOf(test));
}

std::string nameOf(LengthUnit unit) {
    return std::get<std::string>(binding::valueOf(unit));
}

std::optional<LengthUnit> lengthUnitNamed(const std::string& name) {
    if (std::ranges::count(binding::namesOf(LengthUnit()), name) == 0)
        return std::nullopt;
    return binding::fieldOf<LengthUnit>(name);
}

std::string nameOf(ProjectKind kind) {
    return std::get<std::string>(binding::valueOf(kind));
}

} // namespace drumlab
