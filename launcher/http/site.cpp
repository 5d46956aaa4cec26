#include "http/site.hpp"

#include <algorithm>
#include <charconv>

#include "debugging/json/json_session.hpp"
#include "http/token.hpp"
#include "page.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

constexpr const char* json_type = "application/json";

std::string_view path_of(const Request& request) {
  return std::string_view(request.target).substr(0, request.target.find('?'));
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned byte = 0;
    const bool is_escape = text[at] == '%' && at + 2 < text.size() &&
                           std::from_chars(&text[at + 1], &text[at + 1] + 2, byte, 16).ptr == &text[at + 1] + 2;
    if (is_escape) {
      decoded += static_cast<char>(byte);
      at += 2;
    } else {
      decoded += text[at];
    }
  }
  return decoded;
}

/// A parameter of the query, or an empty string.
std::string parameter(const Request& request, const std::string& name) {
  std::string_view query = std::string_view(request.target).substr(path_of(request).size());
  while (!query.empty()) {
    query.remove_prefix(1);
    const std::string_view pair = query.substr(0, query.find('&'));
    if (pair.starts_with(name + '=')) {
      return percent_decoded(pair.substr(name.size() + 1));
    }
    query.remove_prefix(pair.size());
  }
  return "";
}

/// Any port will do, since SSH may forward another one. A name that only resolves to loopback will not: that is how a
/// web site would reach us, by rebinding its own name.
bool is_loopback(const std::string& host) {
  const std::size_t colon = host.find(':', host.starts_with('[') ? host.find(']') : 0);
  const std::string name = support::ascii_lower(host.substr(0, colon));
  const bool has_good_port =
      colon == std::string::npos || host.find_first_not_of("0123456789", colon + 1) == std::string::npos;
  return has_good_port && (name == "127.0.0.1" || name == "localhost" || name == "[::1]");
}

/// Takes as long wherever the first difference is, so that timing gives nothing away.
bool is_same_secret(std::string_view given, std::string_view secret) {
  unsigned difference = given.size() == secret.size() ? 0 : 1;
  for (std::size_t index = 0; index < std::min(given.size(), secret.size()); ++index) {
    difference |= static_cast<unsigned char>(given[index] ^ secret[index]);
  }
  return difference == 0;
}

}  // namespace

Response refusal(unsigned status, const std::string& reason) {
  return {status, "text/plain; charset=utf-8", reason + '\n'};
}

std::optional<Response> Site::check_header(const Request& request) const {
  if (!is_loopback(request.host)) {
    return refusal(403, "samvm debug answers only to 127.0.0.1, localhost and [::1]");
  }
  if (request.origin && support::ascii_lower(*request.origin) != "http://" + support::ascii_lower(request.host)) {
    return refusal(403, "samvm debug answers only to its own page");
  }
  if (!is_same_secret(parameter(request, "token"), token_)) {
    return refusal(403, "the token is missing or out of date: open the whole address that samvm debug printed");
  }
  return std::nullopt;
}

std::size_t Site::largest_body(const Request& request) {
  return path_of(request) == "/open" ? support::largest_source : support::mebibyte;
}

Response Site::answer(Request request) {
  if (std::optional<Response> refused = check_header(request)) {
    return std::move(*refused);
  }
  if (request.body.size() > largest_body(request)) {
    return refusal(413, "the request is too large");
  }
  try {
    return route(std::move(request));
  } catch (const debugger::BadCommand& error) {
    return refusal(400, error.what());
  } catch (const Error& error) {
    return refusal(500, error.what());
  }
}

Response Site::route(Request request) {
  const std::string route = request.method + ' ' + std::string(path_of(request));
  if (route == "GET /") {
    return {200, "text/html; charset=utf-8", web::page_html(random_token())};
  }
  if (route == "GET /contents") {
    return {200, json_type, debugger::json::contents(*session_)};
  }
  if (route == "POST /poll") {
    return {200, json_type, debugger::json::poll(*session_)};
  }
  if (route == "POST /command") {
    return {200, json_type, debugger::json::command(*session_, request.body)};
  }
  if (route == "POST /open") {
    session_->open(parameter(request, "name"), std::move(request.body));
    return {200, json_type, debugger::json::contents(*session_)};
  }
  if (route == "POST /capture") {
    debugger::Recording recording = session_->capture();
    return {200, "application/octet-stream", std::move(recording.bytes), {{"Samvm-Cut", recording.cut}}};
  }
  return refusal(404, "there is no such page");
}

}  // namespace samvm::launcher
