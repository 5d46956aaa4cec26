// yaml-cpp misreads a few valid forms. We hand it stand-ins for them, and take those out of the text that it gives
// back. The stand-ins are bytes that UTF-8 never holds, so no text of the user's can be mistaken for one.
#pragma once

#include <string>
#include <string_view>

namespace samvm::support {

/// For a `?` in a value without quotes inside braces or brackets, where yaml-cpp would end the value.
inline constexpr char32_t question_mark_stand_in = 0x1100FF;
/// For nothing at all. It keeps columns right, and keeps yaml-cpp from dropping the line ends that end a quoted text.
inline constexpr char32_t filler = 0x1100FE;

/// Appends characters as UTF-8, and each stand-in as its one byte.
void append_for_parser(std::string& text, std::u32string_view characters);

/// JSON writes a character above U+FFFF as two escapes, such as `\ud83d\ude00`, and yaml-cpp knows only `\U0001F600`.
/// If such a pair starts at `index`, writes the other form over it.
void join_surrogate_escapes(std::u32string& line, std::size_t index);

/// A scalar from yaml-cpp as the user meant it.
std::string without_stand_ins(std::string_view scalar);

}  // namespace samvm::support
