// The `file` device: input from one file, and output to another.
#include "samvm/plugin.hpp"
#include "support/files.hpp"
#include "support/kept_output.hpp"
#include "text_video.hpp"

namespace samvm::devices {
namespace {

/// Stands for the files. Whichever is not named is left to the machine's own terminal.
class Files : public Terminal {
 public:
  explicit Files(Machine& machine) : outer_(&machine.terminal()) {
    if (const Setting& input = machine.settings()["video.input"]) {
      input_ = support::read_file(input.path(), support::largest_source, input.where).bytes;
    }
    if (const Setting& output = machine.settings()["video.output"]) {
      output_path_ = output.path();
      support::check_writable(output_path_);
    }
  }

  std::optional<std::string> read() override { return input_ ? std::exchange(*input_, {}) : outer_->read(); }
  void tell(std::string_view text) override { outer_->tell(text); }
  [[nodiscard]] bool interactive() const override { return !input_ && outer_->interactive(); }

  void write(std::string_view text) override {
    if (output_path_.empty()) {
      outer_->write(text);
    } else {
      support::keep_output(output_, text);
    }
  }

  /// The output is written at the end, so that an older file stays until there is a whole new one.
  void save_output() const {
    if (!output_path_.empty()) {
      outer_->save(output_path_, output_);
    }
  }

 private:
  Terminal* outer_;
  std::optional<std::string> input_;
  std::string output_path_;
  std::string output_;
};

class FileVideo final : public TextVideo {
 public:
  explicit FileVideo(Machine& machine) : FileVideo(machine, std::make_unique<Files>(machine)) {}
  void on_end() override { files_->save_output(); }

 private:
  FileVideo(Machine& machine, std::unique_ptr<Files> files) : TextVideo(machine, *files), files_(std::move(files)) {}

  std::unique_ptr<Files> files_;
};

}  // namespace
}  // namespace samvm::devices

SAMVM_PLUGIN(registry) {
  using samvm::Key;
  using samvm::devices::FileVideo;
  registry.video<FileVideo>("file", FileVideo::keys({
                                        Key::path("video.input", "The file to read. By default, standard input."),
                                        Key::path("video.output", "The file to write. By default, standard output."),
                                    }));
}
