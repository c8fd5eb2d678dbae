#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// The version of the result format, written as `linewise.version`.
inline constexpr int kResultVersion = 1;

/// Writes a FeatureCollection, one feature a line.
void write_geojson(const Result& result, const Sink& sink);

/// Calls `visit` for each feature, with the text that `write_geojson` gives it.
void each_geojson_feature(const Result& result, const std::function<void(const Feature&, std::string_view)>& visit);

/// Writes the pages of a file as one FeatureCollection, in which each feature has its `page`.
class GeoJsonPages {
 public:
  /// The ids of each page start this far beyond those of the one before.
  static constexpr double kIdsOnPage = 1e8;

  /// A later page is written in the system of the first. Throws Error if it cannot be.
  void add(const Result& result, const Sink& sink);
  void finish(const Sink& sink) const;

 private:
  std::string sheets_;
  bool any_ = false;
  std::optional<std::string> system_;  ///< Of the first page, if that is placed.
};

}  // namespace linewise
