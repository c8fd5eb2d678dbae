#include "tools/learn/pictures.hpp"

#include <fmt/format.h>

#include <deque>

#include "knowledge/learning/examples.hpp"
#include "knowledge/learning/labels.hpp"
#include "knowledge/pictures.hpp"
#include "knowledge/text_file.hpp"
#include "primitives/likeness/stencil.hpp"
#include "primitives/support/files.hpp"
#include "tools/api/own_pack.hpp"
#include "tools/learn/legend.hpp"
#include "tools/learn/seal.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

void check_picture(const NewPicture& picture, const std::string& origin) {
  std::string wrong = check_label(picture.of);
  if (wrong.empty() && !Label(picture.of).kind.empty()) wrong = "a picture's class has no kind";
  if (picture.of == "candidate" || picture.of == "component") wrong = "the learned rules need that name for a mode";
  if (!wrong.empty()) throw Error(fmt::format("{}error: '{:.40}' will not do: {}", origin, picture.of, wrong));
  if (!stencil_of({"", "", picture.grey}, {})) throw Error(fmt::format("{}error: this picture is blank", origin));
}

bool same_pixels(const GreyImage& a, const GreyImage& b) {
  bool same = a.width() == b.width() && a.height() == b.height();
  for (int y = 0; same && y < a.height(); ++y) same = std::equal(a.row(y).begin(), a.row(y).end(), b.row(y).begin());
  return same;
}

class PictureRules {
 public:
  PictureRules(const Program& program, const fs::path& output, bool turned) : program_(program), turned_(turned) {
    std::error_code ignored;
    for (const uint32_t file : program.own_files) {
      (fs::equivalent(program.sources[file].name, output, ignored) ? written_ : others_).insert(file);
    }
  }

  /// Whether the file of learned rules has a rule for a class.
  bool has(const std::string& of) const { return rule_for(of) != nullptr; }

  /// Whether the pack allows the class only on elements of another mode, so that a likeness cannot be marked with it.
  bool is_reserved(const std::string& of) const { return declared(of) != nullptr && !declared(of)->host.empty(); }

  std::string text(const std::set<std::string>& classes, const std::string& set_name) const {
    std::string declarations;
    std::string rules;
    for (const std::string& of : classes) {
      const Mode* const own = declared(of);
      if (own == nullptr) declarations += fmt::format("object {}(label: string)\n", of);
      const bool labelled = own == nullptr || std::any_of(own->attributes.begin(), own->attributes.end(), [](auto& a) {
                              return a.name == "label" && a.type.is(Type::Kind::Text);
                            });
      rules += fmt::format(
          "{0}  ## What is like {1}/{2}.png, or a further picture of that name.\n  rule {2}\n  when\n"
          "    it: candidate where it.of == \"{2}\", it.fit >= {3}{4}\n  then\n"
          "    mark it as {2}{5} confidence it.fit\n    mark it as component\n",
          rules.empty() ? "" : "\n", kPicturesFolder, of, kUsualLeastFit, is_turned(of) ? "" : ", is_upright(it)",
          labelled ? "(label: it.label)" : "");
    }
    if (rules.empty()) return "";
    return fmt::format("\n{}{}ruleset {} in phase naming {{\n{}}}\n", declarations, declarations.empty() ? "" : "\n",
                       set_name, rules);
  }

 private:
  /// Null unless the pack has the class apart from its learned rules.
  const Mode* declared(const std::string& of) const {
    const std::optional<ModeId> mode = class_mode(program_, of);
    return mode && others_.contains(program_.modes[*mode].span.file) ? &program_.modes[*mode] : nullptr;
  }

  const Rule* rule_for(const std::string& of) const {
    const auto found = std::find_if(program_.rules.begin(), program_.rules.end(), [&](const Rule& rule) {
      return written_.contains(rule.span.file) &&
             program_.text_of(rule.written).find('"' + of + '"') != std::string::npos;
    });
    return found == program_.rules.end() ? nullptr : &*found;
  }

  /// A class that was taught so earlier stays so.
  bool is_turned(const std::string& of) const {
    const Rule* const earlier = rule_for(of);
    return turned_ ||
           (earlier != nullptr && program_.text_of(earlier->written).find("is_upright") == std::string::npos);
  }

  const Program& program_;
  bool turned_;
  std::set<uint32_t> written_;
  std::set<uint32_t> others_;
};

}  // namespace

std::vector<NewPicture> gather_pictures(const fs::path& source, const Gathering& how) {
  std::error_code ignored;
  std::vector<NewPicture> pictures;
  const auto add = [&](NewPicture picture, const fs::path& origin) {
    if (!how.classes.empty() && std::count(how.classes.begin(), how.classes.end(), picture.of) == 0) return;
    check_picture(picture, origin.string() + ": ");
    pictures.push_back(std::move(picture));
  };
  if (!fs::is_directory(source, ignored)) {
    for (NewPicture& picture : pictures_in_legend(source, how.dpi)) add(std::move(picture), source);
  }
  for (const fs::path& entry : entries_of(source)) {
    const bool folder = fs::is_directory(entry, ignored);
    for (const fs::path& file : folder ? entries_of(entry) : std::vector{entry}) {
      if (is_scan_file(file))
        add({class_of_picture(folder ? entry.filename() : entry.stem()), read_picture(file)}, file);
    }
  }
  if (pictures.empty()) {
    throw Error(fmt::format("{}: error: {}", source.string(),
                            fs::is_directory(source, ignored) ? "it has no pictures, and no folders of them"
                                                              : "no symbol with its name beside it was found"));
  }
  return pictures;
}

PictureLesson teach_pictures(const LearnOptions& options, const std::vector<NewPicture>& pictures) {
  const fs::path folder = own_pack_folder(options.pack);
  if (folder.empty()) throw shipped_pack(options.pack);
  const Pack pack(options.pack);
  const bool printed = options.output == "-";
  const char* const usual = examples_of(pack.program(), "").elements.text.empty() ? "learned.rules" : "pictures.rules";
  const fs::path output = options.output.empty() || printed ? folder / usual : fs::path(options.output);

  std::vector<TaughtPicture> all;
  for (const fs::path& file : picture_files(folder))
    all.push_back({file.stem(), class_of_picture(file.stem()), read_picture(file)});
  PictureLesson lesson;
  std::vector<std::pair<fs::path, std::string>> files;
  for (const NewPicture& picture : pictures) {
    check_picture(picture, "");
    const auto is_known = [&](const TaughtPicture& own) {
      return own.of == picture.of && same_pixels(own.grey, picture.grey);
    };
    if (std::any_of(all.begin(), all.end(), is_known)) continue;
    std::string name = picture.of;
    for (int count = 2; std::any_of(all.begin(), all.end(), [&](auto& own) { return own.name == name; }); ++count)
      name = fmt::format("{}-{}", picture.of, count);
    all.push_back({name, picture.of, picture.grey});
    files.emplace_back(lesson.added.emplace_back(folder / kPicturesFolder / (name + ".png")), encode_png(picture.grey));
  }

  const PictureRules rules(pack.program(), output, options.gathering.turned);
  const bool kept = !printed && !options.force && is_edited(output);
  std::set<std::string> classes;
  std::set<std::string> reserved;
  for (const TaughtPicture& picture : all) {
    if (picture.of != kNothing && !(kept && rules.has(picture.of)))
      (rules.is_reserved(picture.of) ? reserved : classes).insert(picture.of);
  }
  const std::string added = rules.text(classes, kept && !classes.empty() ? "taught_" + *classes.begin() : "taught");
  const std::string text = kept ? read_text(output).text + added : sealed("use diagram.candidates\n" + added);
  lesson.report = fmt::format("The pack has {} picture{}.{}\n", all.size(), all.size() == 1 ? "" : "s",
                              kept ? " Its rules have been edited, so they stay, and only new classes are added." : "");
  for (const std::string& of : reserved)
    lesson.report +=
        fmt::format("'{}' gets no rule: the pack's own rules say what is one, and can use its likenesses.\n", of);
  if (printed) {
    lesson.text = text.substr(text.find('\n') + 1);
    return lesson;
  }
  if (!kept || !added.empty()) files.emplace_back(output, text);
  std::error_code ignored;
  fs::create_directory(folder / kPicturesFolder, ignored);
  std::deque<AtomicFile> written;
  for (const auto& [path, bytes] : files) {
    written.emplace_back(path).write(bytes);
    lesson.report += fmt::format("wrote {}\n", path.string());
  }
  commit_all(written);
  return lesson;
}

}  // namespace linewise
