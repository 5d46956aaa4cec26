#include "support/markdown.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::support {
namespace {

/// The numbers of the first two lines that are fences.
std::vector<int> first_fences(const Source& source) {
  const auto last_line = std::ranges::count(source.text(), '\n') + 1;
  std::vector<int> fences;
  for (int line = 1; line <= last_line && fences.size() < 2; ++line) {
    if (is_markdown_fence(source.line(line))) {
      fences.push_back(line);
    }
  }
  return fences;
}

}  // namespace

bool is_markdown_fence(std::string_view line) { return trim(line).starts_with("```") || trim(line).starts_with("~~~"); }

void name_markdown_fences(const std::shared_ptr<const Source>& source, std::vector<Diagnostic>& errors) {
  const std::vector<int> fences = first_fences(*source);
  if (fences.empty()) {
    return;
  }
  const bool is_pair = fences.size() == 2;
  const auto comes_from_fence = [&](const Diagnostic& error) {
    const int line = error.where.line;
    const bool is_outside_pair = is_pair && (line <= fences.front() || line >= fences.back());
    return error.where.source == source && (line == fences.front() || is_outside_pair);
  };
  const auto first = std::ranges::find_if(errors, comes_from_fence) - errors.begin();
  if (std::erase_if(errors, comes_from_fence) == 0) {
    return;
  }
  Diagnostic error{"syntax", "this is a Markdown fence, copied with the code; remove it", {source, fences.front(), 1}};
  if (is_pair) {
    error.notes.push_back(fmt::format("keep only the lines between it and the fence on line {}", fences.back()));
  }
  errors.insert(errors.begin() + first, std::move(error));
}

}  // namespace samvm::support
