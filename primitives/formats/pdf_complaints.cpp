#include "primitives/formats/pdf_complaints.hpp"

#include <fmt/core.h>

#include <set>
#include <sstream>

#include "primitives/formats/pdf_streams.hpp"

namespace linewise {
namespace {

using Signs = std::initializer_list<std::string_view>;

bool mentions(std::string_view text, Signs signs) {
  return std::any_of(signs.begin(), signs.end(), [&](auto sign) { return text.find(sign) != std::string_view::npos; });
}

/// Each once, and without "Syntax Error (123): ".
std::vector<std::string> complaints_in(const std::string& said) {
  constexpr size_t kLongest = 100;
  constexpr size_t kMost = 1000;
  std::vector<std::string> all;
  std::istringstream lines(said);
  for (std::string line; all.size() < kMost && std::getline(lines, line);) {
    if (const size_t colon = line.find(": ");
        colon != std::string::npos && mentions(line.substr(0, colon), {"Error", "Warning"}))
      line.erase(0, colon + 2);
    line.resize(std::min(line.size(), kLongest));
    if (std::find(all.begin(), all.end(), line) == all.end()) all.push_back(line);
  }
  return all;
}

std::string quoted_in(const std::string& complaint) {
  const size_t open = complaint.find('\'') + 1;
  return complaint.substr(open, complaint.rfind('\'') - open);
}

bool tells_of_loss(const std::string& complaint) {
  if (mentions(complaint, {"Bad RTC code", "Missing EOFB"})) return false;
  return mentions(complaint, {"CCITTFax", "JBIG2", "segment handler read too many",
                              "Did no succeed opening JPX Stream.", "start of jpeg data", "Bad LZW stream",
                              "Bad image parameters", "End of file in inline image", "Unknown filter", "Bad 'Filter'",
                              "Weird page contents", "Page contents object", "Failed to create page"});
}

bool is_blank_page(const Scan& scan) {
  for (int y = 0; y < scan.grey.height(); ++y) {
    if (std::any_of(scan.grey.row(y).begin(), scan.grey.row(y).end(), [](uint8_t level) { return level < 255; }))
      return false;
  }
  return true;
}

/// Takes the next operand or operator from a page's instructions. Brackets and comments are passed over.
std::string_view next_token(std::string_view& rest) {
  using namespace std::string_view_literals;
  constexpr std::string_view kBetween = " \t\r\n\f\0[]>){}"sv;
  constexpr std::string_view kEnding = " \t\r\n\f\0[]>){}(</%"sv;
  while (!rest.empty() && (rest[0] == '%' || kBetween.find(rest[0]) != std::string_view::npos))
    rest.remove_prefix(rest[0] == '%' ? std::min(rest.find_first_of("\r\n"), rest.size()) : 1);
  size_t end = rest.find_first_of(kEnding, 1);
  if (rest.starts_with('(')) {
    end = 1;
    for (int depth = 1; depth > 0 && end < rest.size(); end += rest[end] == '\\' ? 2 : 1)
      depth += rest[end] == '(' ? 1 : rest[end] == ')' ? -1 : 0;
  }
  const std::string_view token = rest.substr(0, end);
  rest.remove_prefix(token.size());
  return token;
}

/// Poppler gives up at an operator that has too few operands, and at a `Q` that has no `q`. Many programs end a page
/// with one of these. Returns whether anything is painted after it; nothing if it is not in the page's own
/// instructions.
std::optional<bool> paints_after(const std::string& complaint, const PdfObject& page) {
  static const std::set<std::string_view> painting{"S",  "s",  "f",  "F",  "f*", "B",  "B*", "b",
                                                   "b*", "Do", "sh", "BI", "Tj", "TJ", "'",  "\""};
  const std::string content = pdf_instructions(page);
  const bool too_few = complaint.starts_with("Too few");
  const std::string culprit = too_few ? quoted_in(complaint) : "Q";
  const double given = too_few ? leading_number(complaint.substr(complaint.find('(') + 1)) : 0;
  bool stopped = false;
  int saved = 0;
  int operands = 0;
  std::string_view rest = content;
  for (std::string_view token = next_token(rest); !token.empty(); token = next_token(rest)) {
    if (std::string_view("0123456789+-./(<").find(token[0]) != std::string_view::npos) {
      ++operands;
      continue;
    }
    if (stopped && painting.contains(token)) return true;
    if (token == "ID") rest.remove_prefix(std::min({rest.find("\nEI"), rest.find(" EI"), rest.size()}));
    saved += token == "q" ? 1 : token == "Q" ? -1 : 0;
    stopped = stopped || (token == culprit && (too_few ? operands == given : saved < 0));
    operands = 0;
  }
  return stopped ? std::optional(false) : std::nullopt;
}

}  // namespace

void weigh_complaints(const std::string& said, const PdfObject& page, const Scan& drawn, bool unchecked,
                      Decoding& decoding) {
  constexpr int kGarbled = 10;  // So many different faults in the instructions are more than a program's bad habit.
  if (mentions(said, {"Bogus memory allocation", "Out of memory", "Couldn't allocate"}))
    decoding.damaged("something on the page is too large for Poppler to draw");
  if (const PdfObject contents = page["/Contents"];
      contents.is_null() && contents.number() != 0 && is_blank_page(drawn))
    decoding.damaged(fmt::format("the drawing in object {} is missing", contents.number()));
  int faults = 0;
  for (const std::string& complaint : complaints_in(said)) {
    const std::string how = "Poppler: " + complaint;
    bool lost = tells_of_loss(complaint) || (complaint == "Unterminated string" && mentions(said, {"Leftover args"}));
    lost = lost || (unchecked && mentions(complaint, {"end of file in flate stream", "premature end of data segment"}));
    bool suspect = false;
    if (complaint.starts_with("Too few (") || complaint.starts_with("Restoring state")) {
      const std::optional<bool> painted = paints_after(complaint, page);
      lost = painted.value_or(false);
      suspect = !painted;
    } else if (complaint.starts_with("XObject ")) {
      lost = page["/Resources"]["/XObject"]['/' + quoted_in(complaint)].number() != 0;
      suspect = true;
    } else if (mentions(complaint, {"Unknown operator", "operator is wrong type", "Illegal character"})) {
      lost = ++faults == 1 && is_blank_page(drawn);
      suspect = faults == kGarbled;
    }
    if (lost || (suspect && is_blank_page(drawn))) return decoding.damaged(how);
    if (suspect) decoding.doubt = fmt::format("part of this page may not be drawn ({})", how);
  }
}

}  // namespace linewise
