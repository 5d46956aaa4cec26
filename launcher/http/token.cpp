#include "http/token.hpp"

#include <random>

#include "support/format.hpp"

namespace samvm::launcher {

std::string random_token() {
  std::random_device source;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", source(), source(), source(), source());
}

}  // namespace samvm::launcher
