#include "page.hpp"

#include "debugging/captures/capture_schema.hpp"
#include "debugging/encoding.hpp"
#include "support/format.hpp"

namespace samvm::web {
namespace {

std::string replaced(std::string text, std::string_view old_part, std::string_view new_part) {
  for (std::size_t at = text.find(old_part); at != std::string::npos; at = text.find(old_part, at + new_part.size())) {
    text.replace(at, old_part.size(), new_part);
  }
  return text;
}

/// An entry of the import map. A module at a data: address has no neighbours, so it imports them by mapped names.
std::string mapped_module(const PageFile& file) {
  const std::string code = replaced(std::string(file.contents), "from \"./", "from \"samvm/");
  return fmt::format(R"("samvm/{}": "data:text/javascript;base64,{}")", file.name,
                     debugger::base64(fmt::format("{}//# sourceURL={}\n", code, file.name)));
}

}  // namespace

std::string page_html(std::string_view nonce, std::string_view capture) {
  std::string html;
  std::string styles;
  std::string modules;
  for (const PageFile& file : page_files()) {
    if (file.name.ends_with(".js")) {
      modules += (modules.empty() ? "" : ",\n") + mapped_module(file);
    } else if (file.name.ends_with(".css")) {
      styles += file.contents;
    } else {
      html = file.contents;
    }
  }
  html = replaced(std::move(html), "@nonce@", nonce);
  html = replaced(std::move(html), "@schema@", debugger::capture_schema());
  html = replaced(std::move(html), "@styles@", styles);
  html = replaced(std::move(html), "@modules@", modules);
  // Base 64 has no character that means anything in HTML, whatever the program's text and output were.
  return replaced(std::move(html), "@capture@", debugger::base64(capture));
}

}  // namespace samvm::web
