#pragma once

#include <optional>
#include <string>
#include <vector>

namespace drumlab::validation {

struct Range {
    double low = 0;
    double high = 0;

    static Range around(double centre, double margin) { return {centre - margin, centre + margin}; }
};

/// One result of a case. With a range it is a check; without, it is only reported.
struct Figure {
    std::string quantity; ///< ends in its unit
    double value = 0;     ///< not a number where there was nothing to measure
    std::optional<Range> range = {};
    std::string plant = {}; ///< as Wang et al. 2015 give them; empty where they give none
    std::string paper = {};

    bool failed() const { return range && !(value >= range->low && value <= range->high); }
};

struct Point {
    double x = 0;
    double y = 0;
};

struct Series {
    enum class Look { Line, Dots, Guide };

    std::string name;
    std::vector<Point> points = {};
    Look look = Look::Line;
    int colour = 0; ///< series of one number belong together; negative for the colour of text
};

/// Curves over one pair of axes: all that a plot and its table need.
struct Diagram {
    struct Axis {
        std::string label;
        std::string column; ///< its heading in the table
    };

    std::string key; ///< names its files
    std::string title;
    std::string note;
    Axis x;
    Axis y;
    std::vector<Series> series = {};
    bool toScale = false; ///< both axes are lengths, and angles must look true
};

} // namespace drumlab::validation
