// The function that the playground's worker calls. See web/playground/worker.js.
#include <emscripten/em_js.h>
#include <emscripten/em_macros.h>

#include <exception>
#include <new>

#include "site/playground.hpp"

// clang-format off
EM_JS(void, host_fill, (int part, char* buffer), { HEAPU8.set(Module["host"].request[part], buffer); })
EM_JS(void, host_reply, (int part, const char* bytes, int size), {
  Module["host"].reply[part] = HEAPU8.slice(bytes, bytes + size);
})
// clang-format on

namespace {

std::string request_part(int part, std::size_t size) {
  std::string bytes(size, '\0');
  host_fill(part, bytes.data());
  return bytes;
}

void reply_part(int part, std::string_view bytes) { host_reply(part, bytes.data(), static_cast<int>(bytes.size())); }

}  // namespace

/// Answers `Module.host.request`, which is a route, its options and a body, in `Module.host.reply`, which is a body
/// and a remark. Returns false if it is refused, and the body is then the reason.
extern "C" EMSCRIPTEN_KEEPALIVE bool samvm_ask(std::size_t route, std::size_t options, std::size_t body) {
  static samvm::web::Playground playground;
  try {
    const auto reply = playground.answer(request_part(0, route), request_part(1, options), request_part(2, body));
    reply_part(0, reply.body);
    reply_part(1, reply.remark);
    return true;
  } catch (const std::bad_alloc&) {
    reply_part(0, "the browser has no more memory for this page");
  } catch (const std::exception& exception) {
    reply_part(0, exception.what());
  }
  return false;
}
