#pragma once

#include <array>
#include <cstdlib>
#include <random>
#include <string>

namespace drumlab::test {

/// The usual number, times DRUMLAB_FUZZ where that is set for a longer search.
inline unsigned fuzzRounds(unsigned usual) {
    const char* factor = std::getenv("DRUMLAB_FUZZ");
    return usual * (factor != nullptr ? std::strtoul(factor, nullptr, 10) : 1);
}

/// The bytes after one to three slips: a changed byte, a piece lost or repeated, or an awkward word.
inline std::string mutated(std::string bytes, unsigned seed) {
    constexpr std::array words{
        "nan", "inf", "-1",   "0",    "1e308",    "1e-320", "4294967296", "9999999999999999999",
        "[]",  "{}",  "[[",   "]]",   "\"",       "\"\"",   "null",       "true",
        ",",   ";",   "\t",   "\n",   "\r",       "=",      ".",          "(",
        "%",   "\\",  "\xFF", "\xC3", "\xFF\xFE", "0.5",    "1000000",    "[[0,0]]"};
    constexpr const char* digits = "0123456789.";
    std::mt19937 random(seed);
    const auto below = [&](std::size_t count) {
        return std::size_t(random()) % std::max<std::size_t>(count, 1);
    };
    for (std::size_t slips = 1 + below(3); slips > 0 && !bytes.empty(); --slips) {
        const std::size_t at = below(bytes.size());
        const std::size_t number = std::min(bytes.find_first_of(digits, at), bytes.size());
        const std::size_t span = 1 + below(std::size_t(1) << below(8));
        const char* word = words[below(words.size())];
        switch (below(9)) {
        case 0:
            bytes[at] = char(random());
            break;
        case 1:
            bytes.erase(at, span);
            break;
        case 2:
            bytes.insert(at, bytes.substr(below(bytes.size()), span));
            break;
        case 3:
            bytes.insert(at, word);
            break;
        case 4:
            bytes.resize(at);
            break;
        case 5: // an item of a list
            if (const std::size_t comma = bytes.find(',', at); comma != std::string::npos)
                bytes.erase(comma, bytes.find_first_of(",]}\n", comma + 1) - comma);
            break;
        default:
            bytes.replace(number, bytes.find_first_not_of(digits, number) - number, word);
        }
    }
    return bytes;
}

} // namespace drumlab::test
