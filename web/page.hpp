// The debugger's page, put together as one document that needs nothing else.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace samvm::web {

struct PageFile {
  std::string_view name;
  std::string_view contents;
};

/// The files of page/, which the build embeds.
std::vector<PageFile> page_files();

/// The page. With a capture's bytes it plays them, and needs no server.
/// `nonce` is letters and digits that nobody can guess. The browser runs only scripts and styles that carry it.
std::string page_html(std::string_view nonce, std::string_view capture = {});

}  // namespace samvm::web
