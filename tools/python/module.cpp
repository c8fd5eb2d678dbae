// The thin part of the Python package. linewise/__init__.py is what people use.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "knowledge/editions.hpp"
#include "knowledge/text_file.hpp"
#include "primitives/support/files.hpp"
#include "primitives/support/warnings.hpp"
#include "tools/api/trace.hpp"

namespace linewise {
namespace {

namespace py = pybind11;

/// A file's name in them need not be UTF-8.
std::vector<py::bytes> as_bytes(const std::vector<std::string>& messages) { return {messages.begin(), messages.end()}; }

std::vector<py::bytes> warnings_for_users(const Pack& pack) {
  std::vector<std::string> all = encoding_warnings(pack.program().warnings);
  if (std::string own = edition_warning(pack.program()); !own.empty()) all.push_back(std::move(own));
  return as_bytes(all);
}

class PythonRun {
 public:
  PythonRun(Run run, std::vector<std::string> warnings) : run_(std::move(run)), warnings_(std::move(warnings)) {}

  std::vector<py::bytes> warnings() const { return as_bytes(warnings_); }
  py::bytes written(const std::string& format) const {
    static const std::map<std::string, std::string (Run::*)() const> writers{
        {"geojson", &Run::geojson}, {"svg", &Run::svg},    {"dxf", &Run::dxf},        {"csv", &Run::csv},
        {"graphml", &Run::graphml}, {"inp", &Run::epanet}, {"gpkg", &Run::geopackage}};
    if (!writers.contains(format)) throw Error("error: the formats are geojson, gpkg, svg, dxf, csv, graphml and inp");
    return (run_.*writers.at(format))();
  }
  void save(const std::string& format, const std::string& path) const {
    if (format == "trace") return Trace::save(run_, path);
    AtomicFile file(path);
    file.write(std::string(written(format)));
    file.commit();
  }
  std::string why(std::optional<FactId> id, std::optional<std::pair<double, double>> at, const std::string& mode) {
    return trace().text(id ? trace().why(*id) : trace().why(question(at, {}), mode));
  }
  std::string why_not(const std::string& target, std::optional<FactId> id,
                      std::optional<std::pair<double, double>> at) {
    return trace().text(trace().why_not(target, question(at, id)));
  }

 private:
  static Question question(std::optional<std::pair<double, double>> at, std::optional<FactId> id) {
    return {at ? std::optional(Point{at->first, at->second}) : std::nullopt, 0, id};
  }
  Trace& trace() { return trace_ ? *trace_ : trace_.emplace(run_); }

  Run run_;
  std::vector<std::string> warnings_;
  std::optional<Trace> trace_;
};

PythonRun run_pack(const Pack& pack, const std::string& path, const std::optional<py::buffer>& pixels,
                   const std::optional<std::string>& facts, double dpi, size_t page,
                   const std::vector<std::string>& show, bool explain, bool anyway, bool in_pixels) {
  Input input{path, {}, dpi, {}, show};
  if (facts) input.facts = SourceFile{"facts", *facts};
  input.page = page;
  input.record = explain;
  input.anyway = anyway;
  input.placing.pixels = in_pixels;
  if (pixels) {
    const py::buffer_info array = pixels->request();
    if (array.ndim != 3 || array.itemsize != 1 || PyBuffer_IsContiguous(array.view(), 'C') == 0)
      throw Error("error: pixels must be contiguous bytes, by row, column and channel");
    input.scan = scan_of_pixels(static_cast<const uint8_t*>(array.ptr), array.shape[1], array.shape[0],
                                static_cast<int>(std::min<ssize_t>(array.shape[2], 99)));
  }
  const py::gil_scoped_release others_may_run;
  const WarningCatcher warnings;
  Run run = pack.run(std::move(input));
  return {std::move(run), warnings.caught()};
}

}  // namespace
}  // namespace linewise

PYBIND11_MODULE(_core, module) {
  using namespace linewise;
  // A file's name in a message need not be UTF-8.
  static const py::handle error = py::exception<Error>(module, "Error").release();
  py::register_exception_translator([](std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param)
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const Error& own) {
      PyErr_SetObject(error.ptr(), py::bytes(own.what()).attr("decode")("utf-8", "replace").ptr());
    }
  });
  module.attr("version") = LINEWISE_VERSION;
  module.def("use_shipped_packs", [](const std::string& folder) { use_shipped_packs(folder.c_str()); });
  module.def("page_count", [](const std::string& path) { return ScanFile(path).pages(); });
  py::class_<PythonRun>(module, "Run")
      .def("warnings", &PythonRun::warnings)
      .def("written", &PythonRun::written)
      .def("save", &PythonRun::save)
      .def("why", &PythonRun::why)
      .def("why_not", &PythonRun::why_not);
  py::class_<Pack>(module, "Pack")
      .def(py::init([](const std::string& name, const std::vector<std::string>& settings) {
        return Pack(name, {{}, settings});
      }))
      .def("warnings", &warnings_for_users)
      .def("run", &run_pack);
}
