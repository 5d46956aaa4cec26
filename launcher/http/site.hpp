// What the debugger answers to each request, and which requests it refuses. It needs no socket.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "debugging/session.hpp"

namespace samvm::launcher {

struct Request {
  std::string method;
  std::string target;  ///< The path and the query.
  std::string host;
  std::optional<std::string> origin = {};
  std::string body = {};
};

struct Response {
  unsigned status = 200;
  std::string type;
  std::string body;
  std::vector<std::pair<std::string, std::string>> headers = {};
};

/// A response that says in plain text why a request was refused.
Response refusal(unsigned status, const std::string& reason);

class Site {
 public:
  /// The session must outlive it.
  Site(debugger::Session& session, std::string token) : session_(&session), token_(std::move(token)) {}

  /// The refusal, if the request's header is not acceptable. A server asks before it reads the body.
  [[nodiscard]] std::optional<Response> check_header(const Request& request) const;
  /// The most bytes that a request's body may have.
  [[nodiscard]] static std::size_t largest_body(const Request& request);
  /// Checks and answers any request at all.
  Response answer(Request request);

 private:
  Response route(Request request);

  debugger::Session* session_;
  std::string token_;
};

}  // namespace samvm::launcher
