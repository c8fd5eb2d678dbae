// Teaching a pack by pictures: they go into its folder `pictures`, and each class gets a rule.
#pragma once

#include <filesystem>

#include "primitives/raster/grey_image.hpp"
#include "tools/learn/learning.hpp"

namespace linewise {

/// The class is `nothing` for a counter-example.
struct NewPicture {
  std::string of;
  GreyImage grey;
  std::string or_of{};  ///< A close second reading of its caption.
};

/// From a folder that has NAME.png, NAME-2.png or a folder NAME for each class, or from a picture of a whole legend.
/// Throws Error, also if it gives none.
std::vector<NewPicture> gather_pictures(const std::filesystem::path& source, const Gathering& how);

/// The least fit that a new rule asks for.
inline constexpr double kUsualLeastFit = 0.75;

struct PictureLesson : Lesson {
  std::vector<std::filesystem::path> added;  ///< The files of the new pictures. One that the pack had is left out.
};

/// Adds pictures to a pack and writes its rules again. If those have been edited, they stay, and only rules for new
/// classes are added. Of the options, `pack`, `gathering.turned`, `output` and `force` count. Throws Error, and has
/// then written nothing.
PictureLesson teach_pictures(const LearnOptions& options, const std::vector<NewPicture>& pictures);

}  // namespace linewise
