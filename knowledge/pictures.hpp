// A pack's pictures. Each becomes one more source, as text, so that whatever keeps a program's sources keeps them too.
#pragma once

#include <filesystem>

#include "dsl/compiler.hpp"
#include "primitives/raster/grey_image.hpp"

namespace linewise {

inline constexpr const char* kPicturesFolder = "pictures";
/// What the name of such a source ends in.
inline constexpr const char* kPictureEnding = ".picture";

/// "valve" for "valve" and "valve-2".
std::string class_of_picture(const std::string& name);

/// Those of a pack's own folder, in the order of their names.
std::vector<std::filesystem::path> picture_files(const std::filesystem::path& pack);

/// Throws Error if the file is no image, or too large to be one symbol.
GreyImage read_picture(const std::filesystem::path& file);

SourceFile picture_source(const std::filesystem::path& file);

/// Gives the program the picture that is in one of its sources.
void take_picture(uint32_t file, Compiler& compiler);

}  // namespace linewise
