#include "engine/io/measurement_json.hpp"

#include <algorithm>
#include <array>

namespace drumlab {
namespace {

constexpr std::array lookNames{"line", "dots", "guide", "strokes", "patches"};
constexpr double greatestMeasurement = 1e15;

Json diagramJson(const Diagram& diagram) {
    Json series = Json::array();
    for (const Diagram::Series& one : diagram.series) {
        std::vector<double> numbers;
        for (const auto& [x, y] : one.points)
            if (std::abs(x) < greatestMeasurement && std::abs(y) < greatestMeasurement)
                numbers.insert(numbers.end(), {x, y});
        series.push_back({{"name", one.name},
                          {"look", lookNames.at(std::size_t(one.look))},
                          {"colour", one.colour},
                          {"xy", numbers}});
    }
    return {{"key", diagram.key},           {"title", diagram.title},       {"note", diagram.note},
            {"x_label", diagram.x.label},   {"x_column", diagram.x.column}, {"y_label", diagram.y.label},
            {"y_column", diagram.y.column}, {"to_scale", diagram.toScale},  {"series", series}};
}

/// It names files and columns.
std::string plainName(const JsonField& field) {
    std::string name = field.text();
    if (name.empty() || name.front() == '-' ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != std::string::npos)
        field.refuse("must be a name of a to z, digits, _ and -");
    return name;
}

Diagram diagramFrom(const JsonField& object) {
    Diagram diagram{plainName(object["key"]),
                    object["title"].text(),
                    object["note"].text(),
                    {object["x_label"].text(), plainName(object["x_column"])},
                    {object["y_label"].text(), plainName(object["y_column"])},
                    {},
                    object["to_scale"].flag()};
    for (const JsonField& item : object["series"].list()) {
        const auto look = std::find(lookNames.begin(), lookNames.end(), item["look"].text());
        if (look == lookNames.end())
            item["look"].refuse(R"(must be "line", "dots", "guide", "strokes" or "patches")");
        Diagram::Series series{item["name"].text(),
                               {},
                               Diagram::Series::Look(look - lookNames.begin()),
                               int(item["colour"].number(-1, 1000))};
        const std::vector<double> numbers = item["xy"].numbers(-greatestMeasurement, greatestMeasurement);
        for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
            series.points.push_back({numbers[i], numbers[i + 1]});
        diagram.series.push_back(std::move(series));
    }
    return diagram;
}

} // namespace

Json measurementJson(const Measurements& measurements) {
    Json object{{"format", measurementFormat},
                {"title", measurements.title},
                {"figures", Json::array()},
                {"cautions", measurements.cautions},
                {"diagrams", Json::array()}};
    for (const auto& [key, label, unit, value] : measurements.figures)
        object["figures"].push_back({{"key", key}, {"label", label}, {"unit", unit}, {"value", value}});
    for (const Diagram& diagram : measurements.diagrams)
        object["diagrams"].push_back(diagramJson(diagram));
    return object;
}

Measurements measurementsFrom(const JsonField& object) {
    object.checkFormat(measurementFormat);
    Measurements measurements{object["title"].text()};
    for (const JsonField& item : object["figures"].list())
        measurements.figures.push_back(
            {plainName(item["key"]), item["label"].text(), item["unit"].text(),
             item["value"].value().is_null()
                 ? NAN
                 : item["value"].number(-greatestMeasurement, greatestMeasurement)});
    for (const JsonField& item : object["cautions"].list())
        measurements.cautions.push_back(item.text());
    for (const JsonField& item : object["diagrams"].list())
        measurements.diagrams.push_back(diagramFrom(item));
    return measurements;
}

} // namespace drumlab
