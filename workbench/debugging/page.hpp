// The debugger's page, put together as one document that needs nothing else.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace samvm::debugger {

struct PageFile {
  std::string_view name;
  std::string_view contents;
};

/// The files of page/, which the build embeds.
std::vector<PageFile> page_files();

/// The page. With a capture's bytes it plays them, and needs no server.
std::string page_html(std::string_view capture = {});

/// 128 bits that nobody can guess, in hexadecimal.
std::string random_token();

}  // namespace samvm::debugger
