#include "call_tree.hpp"

#include <algorithm>

namespace samvm::profile {
namespace {

/// Both are more than a flame graph can show legibly.
constexpr std::uint32_t deepest = 64;
constexpr std::size_t most_chains = 10'000;

std::uint64_t key_of(CallTree::Node parent, std::uint32_t function) { return std::uint64_t{parent} << 32U | function; }

/// A name as flamegraph.pl reads it whole. To that tool a semicolon ends a name, a number after a blank is a second
/// count, "-" and "--" are separators, and an ending such as "_[k]" is a mark to strip.
std::string folded_name(std::string name) {
  std::ranges::replace(name, ';', ',');
  const std::size_t before_number = name.find_last_not_of("0123456789.");
  if (before_number != std::string::npos && name[before_number] == ' ') {
    std::ranges::replace(name, ' ', '_');
  }
  const bool is_marked = name.size() >= 4 && name.ends_with(']') && name.compare(name.size() - 4, 2, "_[") == 0;
  if (is_marked || name.empty() || name == "-" || name == "--") {
    return "'" + name + "'";
  }
  return name;
}

}  // namespace

CallTree::Node CallTree::child(Node parent, std::uint32_t function) {
  const auto [entry, is_new] = children_.try_emplace(key_of(parent, function), static_cast<Node>(chains_.size()));
  if (is_new) {
    chains_.push_back({parent, function, chains_[parent].depth + 1});
  }
  return entry->second;
}

CallTree::Node CallTree::callee(Node caller, std::uint32_t function) {
  Node parent = caller;
  if (chains_[chains_[caller].parent].function == gap) {
    parent = chains_[caller].parent;
  } else if (chains_[caller].depth >= deepest) {
    parent = child(caller, gap);
  }
  if (chains_.size() >= most_chains && !children_.contains(key_of(parent, function))) {
    parent = child(root, gap);
  }
  return child(parent, function);
}

std::string CallTree::folded(const std::vector<std::string>& names) const {
  std::vector<std::string> lines;
  for (const Chain& chain : chains_) {
    if (chain.cost == 0) {
      continue;
    }
    std::string line = " " + std::to_string(chain.cost) + "\n";
    const Chain* link = &chain;
    for (; link->depth > 0; link = &chains_[link->parent]) {
      line.insert(0, ";" + (link->function == gap ? "..." : folded_name(names[link->function])));
    }
    line.insert(0, folded_name(names[link->function]));
    lines.push_back(std::move(line));
  }
  std::ranges::sort(lines);
  std::string text;
  for (const std::string& line : lines) {
    text += line;
  }
  return text;
}

}  // namespace samvm::profile
