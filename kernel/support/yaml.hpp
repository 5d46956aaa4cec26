// The one way in which samvm reads and writes YAML.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "samvm/setting.hpp"

namespace samvm::support {

/// How deep YAML, `extends` and definitions may nest. Real files stay under ten.
inline constexpr int deepest_nesting = 100;

/// YAML forbids indenting with tabs. They are taken as 8 spaces, except in a format whose definition is another's.
enum class TabIndents : bool { expand, refuse };

/// Reads one document; an empty file gives an absent node. Throws an Error of the kind "yaml" for bad syntax, a
/// repeated key, a second document, an alias that holds itself or multiplies, and nesting past the limit.
/// Scalars stay text until a Setting is asked for its value, so `010` and `no` are never guessed at.
Setting read_yaml(const std::shared_ptr<const Source>& source, TabIndents tabs = TabIndents::expand);

/// Adds a note if a key or a value holds a byte whose character was guessed. The source is one that read_yaml has read.
void note_guesses_in_yaml(const std::shared_ptr<const Source>& source, std::vector<Diagnostic>& warnings);

/// A document that read_yaml reads back as the same tree.
std::string write_yaml(const Setting& root);

}  // namespace samvm::support
