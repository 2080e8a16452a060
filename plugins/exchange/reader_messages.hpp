#pragma once

#include "plugins/exchange/file_mesh.hpp"

#include <optional>
#include <string_view>

/// What drumlab-reader tells the program that started it. Both are of one build, so numbers go as they lie in
/// memory.
namespace drumlab::reader {

/// The file descriptor of the pipe. Standard output is left to the libraries' chatter.
inline constexpr int channel = 3;

/// Each returns false if nobody listens.
bool sendProgress(double fraction);
bool sendMesh(const FileMesh& file);
bool sendRefusal(std::string_view reason);

/// All that has been said so far.
class Inbox {
public:
    /// Takes the next bytes from the pipe, cut anywhere.
    void receive(std::string_view bytes);

    double fraction = 0;
    std::optional<FileMesh> mesh; ///< once all of it is there
    std::string refusal;

private:
    std::string pending_;
    FileMesh arriving_;
};

} // namespace drumlab::reader
