#include "plugins/mesh_import/ply_check.hpp"

#include "engine/core/errors.hpp"
#include "engine/io/table_cells.hpp"
#include "engine/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

namespace drumlab {
namespace {

struct PlyProperty {
    std::size_t countBytes = 0; ///< 0 unless it is a list
    std::size_t valueBytes = 0;
};

struct PlyElement {
    std::string name;
    std::size_t count = 0;
    std::vector<PlyProperty> properties;
};

struct PlyHeader {
    std::string text = "ply\n"; ///< without comments
    std::string format;
    std::vector<PlyElement> elements;
};

std::size_t plyTypeBytes(std::string_view type) {
    static const std::map<std::string_view, std::size_t> sizes{
        {"char", 1},  {"uchar", 1},   {"int8", 1},   {"uint8", 1},  {"short", 2}, {"ushort", 2},
        {"int16", 2}, {"uint16", 2},  {"int", 4},    {"uint", 4},   {"int32", 4}, {"uint32", 4},
        {"float", 4}, {"float32", 4}, {"double", 8}, {"float64", 8}};
    const auto found = sizes.find(type);
    if (found == sizes.end())
        throw InputError(fmt::format("\"{:.40}\" is not a type of PLY", type));
    return found->second;
}

std::size_t plyCount(std::string_view word) {
    std::uint32_t count = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), count);
    if (error != std::errc() || end != word.data() + word.size())
        throw InputError(fmt::format("\"{:.40}\" must be a count", word));
    return count;
}

/// Leaves the body in `rest`.
PlyHeader takePlyHeader(std::string_view& rest) {
    if (!lowerCase(std::string(takeLine(rest))).starts_with("ply"))
        throw InputError("it does not begin with \"ply\"");
    PlyHeader header;
    std::vector<std::string_view> words;
    while (!rest.empty()) {
        const std::string_view line = takeLine(rest);
        splitCells(line.substr(0, line.find('\r')), ' ', words);
        if (words.empty() || words[0] == "comment" || words[0] == "obj_info")
            continue;
        // Assimp drops a line feed that begins a binary body, taking it for the rest of a CR LF: give it one.
        header.text += fmt::format("{}{}\n", fmt::join(words, " "),
                                   words[0] == "end_header" && header.format != "ascii" ? "\r" : "");
        const bool inElement = words[0] == "property" && !header.elements.empty();
        if (words[0] == "end_header")
            return header;
        if (words[0] == "format" && words.size() == 3)
            header.format = words[1];
        else if (words[0] == "element" && words.size() == 3)
            header.elements.push_back({std::string(words[1]), plyCount(words[2]), {}});
        else if (inElement && words.size() == 3)
            header.elements.back().properties.push_back({0, plyTypeBytes(words[1])});
        else if (inElement && words.size() == 5 && words[1] == "list")
            header.elements.back().properties.push_back({plyTypeBytes(words[2]), plyTypeBytes(words[3])});
        else
            throw InputError(fmt::format("the header line \"{:.60}\" is not PLY", line));
    }
    throw InputError("it is cut short: there is no end_header");
}

bool takeBinaryRecord(std::string_view& body, const PlyElement& element, bool bigEndian) {
    for (const auto& [countBytes, valueBytes] : element.properties) {
        if (body.size() < countBytes)
            return false;
        std::size_t count = countBytes == 0 ? 1 : 0;
        for (std::size_t byte = 0; byte < countBytes; ++byte)
            count = count << 8 | static_cast<unsigned char>(body[bigEndian ? byte : countBytes - 1 - byte]);
        if (count > (body.size() - countBytes) / valueBytes)
            return false;
        body.remove_prefix(countBytes + count * valueBytes);
    }
    return true;
}

bool takeTextRecord(std::string_view& body, const PlyElement& element, std::string& plain) {
    std::vector<std::string_view> words;
    while (words.empty() && !body.empty())
        splitCells(takeLine(body), ' ', words);
    std::size_t used = 0;
    for (const PlyProperty& property : element.properties)
        used += 1 + (property.countBytes != 0 && used < words.size() ? plyCount(words[used]) : 0);
    plain += fmt::format("{}\n", fmt::join(words, " "));
    return used == words.size();
}

} // namespace

std::string checkedPly(std::string bytes) {
    const bool binary = bytes.substr(0, 1000).find("format binary") != std::string::npos;
    if (!binary)
        bytes = toUtf8(std::move(bytes));
    std::string_view body = bytes;
    const PlyHeader header = takePlyHeader(body);
    const bool bigEndian = header.format == "binary_big_endian";
    if (!bigEndian && header.format != (binary ? "binary_little_endian" : "ascii"))
        throw InputError("its format must be ascii, binary_little_endian or binary_big_endian");
    for (const char* needed : {"vertex", "face"})
        if (std::ranges::none_of(header.elements,
                                 [&](const PlyElement& e) { return e.name == needed && e.count > 0; }))
            throw InputError(fmt::format("it has no element \"{}\"", needed));

    std::string plain = header.text + std::string(binary ? body : "");
    for (const PlyElement& element : header.elements)
        for (std::size_t record = 0; record < element.count; ++record)
            if (element.properties.empty() ||
                !(binary ? takeBinaryRecord(body, element, bigEndian) : takeTextRecord(body, element, plain)))
                throw InputError(fmt::format("it is cut short or damaged at {} {} of {}", element.name,
                                             record + 1, element.count));
    return plain;
}

} // namespace drumlab
