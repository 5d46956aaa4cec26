// A temporary folder for a command to work in.
#pragma once

#include <string>

#include "host/host.hpp"

namespace samvm::platform {

/// A scratch folder in the system's place for temporary files.
class TemporaryFolder final : public workbench::ScratchFolder {
 public:
  /// Throws std::system_error.
  TemporaryFolder();
  ~TemporaryFolder() override;
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  [[nodiscard]] const std::string& path() const override { return path_; }

 private:
  std::string path_;
};

}  // namespace samvm::platform
