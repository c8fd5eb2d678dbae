#include "dsl/format/formatter.hpp"

#include <doctest/doctest.h>
#include <rapidcheck.h>

#include "primitives/support/files.hpp"
#include "tests/support/random_rules.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

std::string formatted(const std::string& text) { return format_rules({"f.rules", text}); }

}  // namespace

TEST_CASE("the formatter sets lines, indents and spaces, and keeps every comment") {
  CHECK(formatted(R"(

# About the file.
use   common.lines ,text
## A mode.
mode  a ( x : number,y:line or arc )on line   # after
ruleset s in phase p priority -1
{

      ## First.
rule one when a:line,not b where(length( a )<2 mm .. 3mm)and-a.x>=-1 # why
# above
either{a.x==1}or{ a.x==2 }


either { a.x==1 true } or {
  let z=[ 1,2 ] }
    # before then
then mark a as b ( x:1 )make c at(1px , 2px)from a
rule two when (1+2)*3 in 1.. then halt


# last in set
}
test "a  # b" {given draw (1mm,1mm)to(2mm,2mm) expect no x:a}
# the end)") == R"(# About the file.
use common.lines, text

## A mode.
mode a(x: number, y: line or arc) on line  # after

ruleset s in phase p priority -1 {
  ## First.
  rule one
  when
    a: line, not b where (length(a) < 2mm..3mm) and -a.x >= -1  # why
    # above
    either { a.x == 1 } or { a.x == 2 }

    either {
      a.x == 1
      true
    } or {
      let z = [1, 2]
    }
    # before then
  then
    mark a as b(x: 1)
    make c at (1px, 2px) from a

  rule two
  when
    (1 + 2) * 3 in 1..
  then
    halt

  # last in set
}

test "a  # b" {
  given
    draw (1mm, 1mm) to (2mm, 2mm)
  expect
    no x: a
}
# the end
)");
  CHECK(formatted("").empty());
}

TEST_CASE("a long line is broken outside brackets if it can be, and an author's breaks stay") {
  const std::string name(60, 'n');
  CHECK(formatted("define f(a: number) = g(a, " + name + ") and g(a, " + name + ")") ==
        "define f(a: number) =\n  g(a, " + name + ")\n  and g(a, " + name + ")\n");
  CHECK(formatted("define f(a: number) = g(a,\n2) + g(if a\nthen 1\nelse 2)") ==
        "define f(a: number) = g(a,\n                        2) + g(if a\n                               then 1\n"
        "                               else 2)\n");
}

TEST_CASE("formatting is idempotent and loses no comment, however the text was laid out") {
  CHECK(holds_at_random("formatting", [] {
    std::string text;
    long comments = 0;
    for (const char c : random_rules()) {
      text += c;
      if (c != '\n' && c != ',' && c != '(' && c != '{') continue;
      const int noise = pick(12);
      text += noise == 0 ? "# note\n" : noise == 1 ? "\n\n\t# note\n\n" : noise == 2 ? "\n" : noise == 3 ? "   " : "";
      comments += noise < 2 ? 1 : 0;
    }
    RC_LOG() << text;
    const std::string once = formatted(text);
    RC_ASSERT(formatted(once) == once);
    RC_ASSERT(std::count(once.begin(), once.end(), '#') == comments);
  }));
}

TEST_CASE("fmt rewrites files, and with --check or a syntax error leaves them alone") {
  const Scratch scratch;
  scratch.write("p/a.rules", "mode  a\r\nmode b\r\n");
  std::filesystem::permissions(scratch.path("p/a.rules"),
                               std::filesystem::perms::owner_read | std::filesystem::perms::owner_write);
  const Outcome checked = scratch.linewise({"fmt", "p", "--check"});
  CHECK(checked.status == 1);
  CHECK(checked.out == "would change p/a.rules\n");
  scratch.write("p/b.tests", "test {");
  CHECK(scratch.linewise({"fmt", "p"}).err.starts_with("p/b.tests:1:6: error: expected the test's name"));
  CHECK(scratch.read("p/a.rules") == "mode  a\r\nmode b\r\n");
  CHECK(scratch.linewise({"fmt", "p/a.rules"}).status == 0);
  CHECK(scratch.read("p/a.rules") == "mode a\r\nmode b\r\n");
  CHECK(static_cast<int>(std::filesystem::status(scratch.path("p/a.rules")).permissions()) == 0600);
  CHECK(scratch.linewise({"fmt", "p/a.rules", "--check"}).status == 0);
}

}  // namespace linewise::test
