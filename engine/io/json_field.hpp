#pragma once

#include <nlohmann/json.hpp>

#include <filesystem>

namespace drumlab {

using Json = nlohmann::ordered_json;

/// Parses text in any usual encoding. Throws InputError, which names the file.
Json readJson(const std::filesystem::path& file);

/// A place in a JSON file that is being read. Each call throws an InputError that names the place and what
/// is allowed there, unless it finds what it asks for.
class JsonField {
public:
    JsonField(const Json& value, const std::filesystem::path& file) : value_(&value), file_(file.string()) {}

    const Json& value() const { return *value_; }
    bool has(const std::string& key) const { return value_->is_object() && value_->contains(key); }
    JsonField operator[](const std::string& key) const;
    std::vector<JsonField> list() const;

    bool flag() const;
    std::string text() const;
    double number(double least, double most) const;
    std::vector<double> numbers(double least, double most) const;
    /// Of an object, whose `format` must be from 1 to `newest`.
    void checkFormat(int newest) const;

    [[noreturn]] void refuse(const std::string& reason) const;

private:
    JsonField inner(const Json& value, const std::string& step) const;

    const Json* value_;
    std::string file_;
    std::string place_;
};

} // namespace drumlab
