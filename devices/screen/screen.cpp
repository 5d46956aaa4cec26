// The `screen` device: a display of grey pixels, with the console for text.
#include "image_files.hpp"
#include "samvm/plugin.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "terminal_picture.hpp"
#include "text_video.hpp"

namespace samvm::devices {
namespace {

/// A picture this wide and high takes 16 MiB.
constexpr std::int64_t longest_side = 4096;

std::int32_t number_at(const Machine& machine, std::string_view key) {
  return static_cast<std::int32_t>(machine.settings()[key].integer());
}

/// The picture, and the machine's terminal with the picture drawn on it whenever a person should see it.
class Display final : public Terminal {
 public:
  explicit Display(Machine& machine)
      : machine_(&machine),
        outer_(&machine.terminal()),
        picture_(number_at(machine, "video.width"), number_at(machine, "video.height")) {}

  Picture& picture() { return picture_; }

  /// Draws the picture, if it has changed since it was last drawn.
  void show() {
    const std::string& when = machine_->settings()["video.draw"].text();
    if (picture_.revision() == shown_ || when == "never" || (when == "auto" && !outer_->attended())) {
      return;
    }
    shown_ = picture_.revision();
    const std::string lines = draw_as_text(picture_, number_at(*machine_, "video.columns"), outer_->attended());
    tell(in_mid_line_ ? "\n" + lines : lines);
  }

  std::optional<std::string> read() override { return outer_->read(); }
  [[nodiscard]] bool interactive() const override { return outer_->interactive(); }
  void write(std::string_view text) override {
    if (!text.empty()) {
      in_mid_line_ = text.back() != '\n';
    }
    outer_->write(text);
  }
  void tell(std::string_view text) override {
    in_mid_line_ = false;
    outer_->tell(text);
  }

 private:
  Machine* machine_;
  Terminal* outer_;
  Picture picture_;
  std::uint64_t shown_ = 0;
  bool in_mid_line_ = false;
};

class Screen final : public TextVideo {
 public:
  explicit Screen(Machine& machine) : Screen(machine, std::make_unique<Display>(machine)) {}

  std::int32_t read_int() override { return after_showing().TextVideo::read_int(); }
  float read_float() override { return after_showing().TextVideo::read_float(); }
  char32_t read_char() override { return after_showing().TextVideo::read_char(); }
  std::string read_string() override { return after_showing().TextVideo::read_string(); }

  void* find_ability(std::string_view name) override {
    Pixels* pixels = &display_->picture();
    return name == Pixels::ability_name ? pixels : nullptr;
  }

  /// A picture that a fault or a limit cut short is saved too: it shows how far the program came.
  void on_end() override {
    // Saving comes first, so that a terminal that has closed does not lose the file.
    if (!image_path_.empty()) {
      terminal_->save(image_path_, encoder_for(image_path_)(display_->picture()));
    }
    display_->show();
  }

 private:
  Screen(Machine& machine, std::unique_ptr<Display> display)
      : TextVideo(machine, *display), terminal_(&machine.terminal()), display_(std::move(display)) {
    if (const Setting& image = machine.settings()["video.image"]) {
      image_path_ = image.path();
      support::check_writable(image_path_);
    }
  }

  /// A person who is asked for input needs to see the picture that the question is about.
  Screen& after_showing() {
    if (display_->interactive()) {
      display_->show();
    }
    return *this;
  }

  Terminal* terminal_;
  std::unique_ptr<Display> display_;
  std::string image_path_;
};

void check_image_name(const Setting& settings) {
  const Setting& image = settings["video.image"];
  if (image && settings["video.device"].name() == "screen" && encoder_for(image.text()) == nullptr) {
    image.reject("video.image must end in .png or .pbm, which chooses its format");
  }
}

std::vector<Key> screen_keys() {
  return Screen::keys({
      Key::path("video.image", "The .png or .pbm file to save the picture in when the run ends."),
      Key::integer("video.width", 64, 1, longest_side, "The display's width in pixels."),
      Key::integer("video.height", 128, 1, longest_side, "The display's height in pixels."),
      Key::choice("video.draw", {"auto", "always", "never"},
                  "When to draw the picture on standard error; auto means if that is a terminal."),
      Key::integer("video.columns", 80, 1, longest_side, "The widest that the picture is drawn there, in characters."),
  });
}

}  // namespace
}  // namespace samvm::devices

SAMVM_PLUGIN(registry) {
  registry.video<samvm::devices::Screen>("screen", samvm::devices::screen_keys());
  registry.validate(samvm::devices::check_image_name);
}
