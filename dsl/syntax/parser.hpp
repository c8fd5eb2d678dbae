#pragma once

#include <optional>

#include "dsl/diagnostics.hpp"
#include "dsl/syntax/tree.hpp"

namespace linewise {

/// Parses the text of source file number `file`. A rule with a syntax error is reported and left out; an error in
/// any other declaration gives nothing.
std::optional<Node> parse_rules(std::string_view text, uint32_t file, Diagnostics& diagnostics);

/// Parses one expression that stands at `place` in some file.
std::optional<Node> parse_expression(std::string_view text, Span place, Diagnostics& diagnostics);

/// Parses a whole source as what stands under `when`.
std::optional<Node> parse_conditions(std::string_view text, uint32_t file, Diagnostics& diagnostics);

/// The `##` comment lines that stand just above a node, joined.
std::string comment_above(const SourceFile& file, const Node& node);

}  // namespace linewise
