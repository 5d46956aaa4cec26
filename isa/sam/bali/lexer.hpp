// Splits Bali into tokens.
#pragma once

#include <memory>
#include <string>

#include "samvm/diagnostic.hpp"
#include "syntax.hpp"

namespace samvm::bali {

struct Token {
  enum class Kind : std::uint8_t { name, keyword, number, symbol, end };
  Kind kind = Kind::end;
  std::string_view text;
  Place place;
};

class Lexer {
 public:
  explicit Lexer(std::shared_ptr<const Source> source) : source_(std::move(source)), rest_(source_->text()) {}

  /// Throws an Error for what is no token of Bali.
  Token next();
  /// True if a letter comes straight after the latest token.
  [[nodiscard]] bool is_at_letter() const;
  /// Throws an Error at a place in the source.
  [[noreturn]] void refuse(Place place, std::string message, std::string kind = "syntax") const;

 private:
  [[nodiscard]] char32_t peek() const;
  void take();
  void skip_blanks_and_comments();
  Token read_word();
  Token read_symbol();

  std::shared_ptr<const Source> source_;
  std::string_view rest_;
  Place place_{1, 1};
  std::int32_t count_ = 0;
};

}  // namespace samvm::bali
