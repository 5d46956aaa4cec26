#include "image_files.hpp"

#include <png.h>

#include "samvm/diagnostic.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::devices {
namespace {

std::string as_png(const Picture& picture) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = static_cast<png_uint_32>(picture.width());
  image.height = static_cast<png_uint_32>(picture.height());
  image.format = PNG_FORMAT_GRAY;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&image, bytes.data(), &size, 0, picture.levels().data(), 0, nullptr) == 0) {
    throw Error({"file", fmt::format("cannot make a PNG image of the screen: {}", std::string(image.message))});
  }
  bytes.resize(size);
  return bytes;
}

/// Byte for byte what Reuben Thomas's SAM dumps, so that pictures recorded with it can be compared with cmp.
std::string as_pbm(const Picture& picture) {
  std::string text = fmt::format("P1\n# SAM screen dump\n{} {}\n", picture.width(), picture.height());
  for (std::int32_t y = 0; y < picture.height(); ++y) {
    for (std::int32_t x = 0; x < picture.width(); ++x) {
      text += picture.get(x, y) == Picture::black ? '1' : '0';
      text += x + 1 < picture.width() ? ' ' : '\n';
    }
  }
  return text;
}

}  // namespace

ImageEncoder encoder_for(const std::string& path) {
  const std::string name = support::ascii_lower(path);
  if (name.ends_with(".png")) {
    return as_png;
  }
  return name.ends_with(".pbm") ? as_pbm : nullptr;
}

}  // namespace samvm::devices
