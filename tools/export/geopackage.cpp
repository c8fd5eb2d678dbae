// The features are taken from the GeoJSON writer, so that the two formats cannot disagree.
#include "tools/export/geopackage.hpp"

#include <fmt/format.h>

#include <bit>
#include <nlohmann/json.hpp>

#include "primitives/geo/projection.hpp"
#include "tools/export/database.hpp"
#include "tools/export/distinct_names.hpp"
#include "tools/export/geojson.hpp"
#include "tools/export/quantities.hpp"

namespace linewise {
namespace {

using nlohmann::json;

constexpr int64_t kUnplacedSystem = -1;
constexpr int64_t kOwnSystem = 100'000;

/// The tables that version 1.2 of the standard asks for.
constexpr const char* kPackageTables = R"(
PRAGMA application_id = 1196444487;
PRAGMA user_version = 10200;
BEGIN;
CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
  organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
  description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
  column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
  srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
  PRIMARY KEY (table_name, column_name));
INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
  ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
)";

/// GeoPackage's binary form of a GeoJSON geometry.
class BinaryGeometry {
 public:
  BinaryGeometry(const json& geometry, int64_t system, Box& extent) : extent_(extent) {
    static_assert(std::endian::native == std::endian::little);
    bytes.append("GP\0\1", 4);
    put(static_cast<int32_t>(system));
    add(geometry);
  }

  std::string bytes;

 private:
  template <class Number>
  void put(Number number) {
    bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
  }

  void add(const json& geometry) {
    static const std::map<std::string, uint32_t> codes{
        {"Point", 1}, {"LineString", 2}, {"Polygon", 3}, {"GeometryCollection", 7}};
    bytes += '\1';
    put(codes.at(geometry["type"]));
    add_nested(geometry[geometry.contains("geometries") ? "geometries" : "coordinates"]);
  }

  void add_nested(const json& node) {
    if (node.is_object()) return add(node);
    if (!node.empty() && node[0].is_number()) {
      const Point at{node[0], node[1]};
      extent_.add(at);
      put(at.x);
      return put(at.y);
    }
    put(static_cast<uint32_t>(node.size()));
    for (const json& part : node) add_nested(part);
  }

  Box& extent_;
};

const char* column_type(const Type& type) {
  if (type.is(Type::Kind::Boolean)) return "BOOLEAN";
  if (type.is(Type::Kind::Element)) return "INTEGER";
  return type.is(Type::Kind::Quantity) ? "REAL" : "TEXT";
}

Database::Cell cell_of(const json& value) {
  if (value.is_null()) return {};
  if (value.is_boolean()) return static_cast<int64_t>(value.get<bool>());
  if (value.is_number()) return value.get<double>();
  return value.is_string() ? value.get<std::string>() : value.dump();
}

struct PackageLayer {
  std::vector<std::pair<std::string, const char*>> columns;  ///< The properties, with their types.
  std::set<std::string> geometry_types;
  std::vector<std::vector<Database::Cell>> rows;
  Box extent;
};

class PackageWriter {
 public:
  explicit PackageWriter(const Result& result)
      : result_(result), quantities_(result.sheet), layers_(result.classes.size()) {
    database_.execute(kPackageTables);
    add_system(kLongitudeLatitude);
    if (quantities_.frame && !quantities_.frame->crs.empty()) system_ = add_system(quantities_.frame->crs);
  }

  std::string bytes() {
    each_geojson_feature(result_, [&](const Feature& feature, std::string_view text) {
      add(layers_[result_.class_of(feature)], feature, json::parse(text));
    });
    DistinctNames tables;
    for (size_t i = 0; i < layers_.size(); ++i) {
      const std::string& name = result_.classes[i]->name;
      const bool reserved = name.starts_with("gpkg") || name.starts_with("sqlite_") || name.starts_with("rtree_");
      if (!layers_[i].rows.empty()) store(tables.take(reserved ? '_' + name : name), layers_[i]);
    }
    // GDAL does not open a package without a layer.
    if (std::all_of(layers_.begin(), layers_.end(), [](const PackageLayer& own) { return own.rows.empty(); }))
      store("nothing", {});
    database_.execute("COMMIT");
    return database_.bytes();
  }

 private:
  int64_t add_system(const std::string& crs) {
    const bool numbered = crs.starts_with("EPSG:");
    const int64_t id = numbered ? std::stoll(crs.substr(5)) : kOwnSystem;
    const auto [title, wkt] = title_and_wkt(crs);
    database_.run(database_.prepare("INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)"),
                  {title, id, numbered ? "EPSG" : "NONE", id, wkt});
    return id;
  }

  void add(PackageLayer& layer, const Feature& feature, const json& written) const {
    if (layer.rows.empty()) {
      for (const auto& [name, type] : feature.mode.attributes) layer.columns.emplace_back(name, column_type(type));
      layer.columns.insert(layer.columns.end(), {{"confidence", "REAL"}, {"rule", "TEXT"}});
      if (feature.index_of("doubt") >= feature.attributes.size()) layer.columns.emplace_back("doubt", "TEXT");
    }
    std::vector<Database::Cell>& row = layer.rows.emplace_back();
    row.emplace_back(static_cast<int64_t>(feature.id));
    row.emplace_back();
    if (const json& geometry = written["geometry"]; !geometry.is_null()) {
      row.back() = Database::Blob{BinaryGeometry(geometry, system_, layer.extent).bytes};
      layer.geometry_types.insert(geometry["type"]);
    }
    for (const auto& [name, type] : layer.columns) row.push_back(cell_of(written["properties"].value(name, json())));
  }

  void store(const std::string& table, const PackageLayer& layer) {
    std::string geometry = layer.geometry_types.size() == 1 ? *layer.geometry_types.begin() : "Geometry";
    for (char& c : geometry) c = c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c;
    DistinctNames names;
    std::string columns;
    std::string places = "?, ?";
    for (const auto& [name, type] : layer.columns) {
      columns += fmt::format(", {} {}", Database::quoted(names.take(name)), type);
      places += ", ?";
    }
    const std::string key = names.take("fid");
    const std::string shape = names.take("geom");
    database_.execute(fmt::format("CREATE TABLE {} ({} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {} {}{})",
                                  Database::quoted(table), key, shape, geometry, columns));
    const auto insert = database_.prepare(fmt::format("INSERT INTO {} VALUES ({})", Database::quoted(table), places));
    for (const std::vector<Database::Cell>& row : layer.rows) database_.run(insert, row);

    std::vector<Database::Cell> entry{table, "Unit of length: " + quantities_.length_unit(), system_};
    for (const double bound : {layer.extent.low.x, layer.extent.low.y, layer.extent.high.x, layer.extent.high.y})
      entry.push_back(layer.extent.empty() ? Database::Cell() : bound);
    // With a fixed date, the same run gives the same file.
    database_.run(database_.prepare("INSERT INTO gpkg_contents VALUES (?1, 'features', ?1, ?2, "
                                    "'1970-01-01T00:00:00.000Z', ?4, ?5, ?6, ?7, ?3)"),
                  entry);
    database_.run(database_.prepare("INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, 0, 0)"),
                  {table, shape, geometry, system_});
  }

  const Result& result_;
  Quantities quantities_;
  std::vector<PackageLayer> layers_;
  Database database_;
  int64_t system_ = kUnplacedSystem;
};

}  // namespace

void write_geopackage(const Result& result, const Sink& sink) { sink(PackageWriter(result).bytes()); }

}  // namespace linewise
