#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace drumlab {

/// UTF-8 without a byte-order mark, with \n for every line end. The bytes may be UTF-8, UTF-16 or UTF-32;
/// what is none of these is taken as Windows-1252. Throws InputError if they are not text.
std::string toUtf8(std::string bytes);

/// Whether a wrong guess at the code page would show, as in a name or a path, or only touch remarks.
enum class Accents { Matter, DoNotMatter };

/// A file through toUtf8. Where accents matter, it is refused if it looks like another code page than
/// Windows-1252. Throws InputError, which names it.
std::string readText(const std::filesystem::path& file, std::size_t mostBytes, Accents accents);

/// Removes the first line from the text, and returns it without its end.
std::string_view takeLine(std::string_view& text);

/// Without spaces, tabs and no-break spaces at either end.
std::string_view trimmed(std::string_view text);

/// Changes A to Z alone, whatever the locale.
std::string lowerCase(std::string text);

} // namespace drumlab
