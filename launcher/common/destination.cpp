#include "common/destination.hpp"

#include <filesystem>

#include "platform/files.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/stream_paths.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

bool is_same_file(const std::string& one, const std::string& other) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const auto real = [&](const std::string& path) { return fs::weakly_canonical(fs::absolute(path, ignored), ignored); };
  return fs::equivalent(one, other, ignored) || (!real(one).empty() && real(one) == real(other));
}

}  // namespace

void check_destinations(const Arguments& arguments, const std::vector<std::string>& options) {
  std::vector<std::string> taken = arguments.operands;
  taken.push_back(arguments.value("machine"));
  for (const std::string& option : options) {
    if (!arguments.has(option)) {
      continue;
    }
    const std::string path = arguments.value(option);
    if (path.empty()) {
      usage_error(fmt::format("--{} needs the name of a file to write", option));
    }
    const std::string extension = support::ascii_lower(std::filesystem::path(path).extension().string());
    if (option.ends_with("plot") && (extension == ".png" || extension == ".pdf" || extension.starts_with(".jp"))) {
      usage_error(fmt::format("--{} draws only SVG, so give it a name that ends with .svg", option));
    }
    for (const std::string& other : taken) {
      if (!support::is_stream(path) && is_same_file(path, other)) {
        usage_error(
            fmt::format("--{} would write over {}, which this command also uses", option, support::quote(other)));
      }
    }
    support::check_writable(path);
    taken.push_back(path);
  }
}

void save_file(const std::string& path, std::string_view contents) { platform::write_file(path, contents); }

}  // namespace samvm::launcher
