#include "http/server.hpp"

// Boost 1.74's Asio uses std::exchange without including this.
#include <utility>
// clang-format off
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>
#include "support/format.hpp"
#include "support/system.hpp"
// clang-format on

namespace samvm::launcher {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
using asio::ip::tcp;
using Problem = boost::system::error_code;

constexpr std::uint32_t largest_header = 32768;  // Other servers on localhost share their cookies with this one.
constexpr std::chrono::seconds longest_silence(60);
constexpr std::chrono::seconds time_to_read_refusal(2);

/// Requests are answered one at a time, on one thread, but no connection can make the others wait for its bytes.
class Connection : public std::enable_shared_from_this<Connection> {
 public:
  Connection(tcp::socket socket, Site& site)
      : socket_(std::move(socket)), timer_(socket_.get_executor()), site_(&site) {
    Problem ignored;
    socket_.set_option(tcp::no_delay(true), ignored);
  }

  void read_header() {
    parser_.emplace();
    parser_->header_limit(largest_header);
    // The real limit depends on the header, and is set once that has been checked.
    parser_->body_limit(UINT64_MAX);
    close_after(longest_silence);
    http::async_read_header(socket_, buffer_, *parser_, then(&Connection::read_body));
  }

 private:
  /// A completion handler that keeps the connection alive. They are all of one type, which keeps Beast's code small.
  using Handler = std::function<void(Problem, std::size_t)>;
  Handler then(void (Connection::*next)(Problem)) {
    return [self = shared_from_this(), next](Problem problem, std::size_t) { (*self.*next)(problem); };
  }

  void close_after(std::chrono::seconds time) {
    timer_.expires_after(time);
    timer_.async_wait([weak = weak_from_this()](Problem cancelled) {
      if (const auto self = weak.lock(); self && !cancelled) {
        self->socket_.close(cancelled);
      }
    });
  }

  void read_body(Problem problem) {
    if (problem) {
      refuse_for(problem);
      return;
    }
    const auto& header = parser_->get();
    request_ = {std::string(header.method_string()), std::string(header.target()),
                header.count(http::field::host) == 1 ? std::string(header[http::field::host]) : ""};
    if (const std::size_t origins = header.count(http::field::origin); origins > 0) {
      request_.origin = origins == 1 ? std::string(header[http::field::origin]) : "";
    }
    if (std::optional<Response> refused = site_->check_header(request_)) {
      send(std::move(*refused), false);
    } else if (parser_->content_length().value_or(0) > Site::largest_body(request_)) {
      refuse_for(http::error::body_limit);
    } else {
      parser_->body_limit(Site::largest_body(request_));
      http::async_read(socket_, buffer_, *parser_, then(&Connection::answer));
    }
  }

  void answer(Problem problem) {
    if (problem) {
      refuse_for(problem);
      return;
    }
    request_.body = std::move(parser_->get().body());
    send(site_->answer(std::move(request_)), parser_->keep_alive());
  }

  void refuse_for(Problem problem) {
    if (problem == http::error::header_limit || problem == http::error::buffer_overflow) {
      send(refusal(431, "the request's header is too large"), false);
    } else if (problem == http::error::body_limit) {
      send(refusal(413, "the request is too large"), false);
    } else if (problem != http::error::end_of_stream && socket_.is_open()) {
      send(refusal(400, "that is not an HTTP request"), false);
    }
  }

  void send(Response response, bool keep_alive) {
    response_ = {};
    response_.result(response.status);
    response_.set(http::field::content_type, response.type);
    response_.set(http::field::cache_control, "no-store");
    response_.set("X-Content-Type-Options", "nosniff");
    response_.set("X-Frame-Options", "DENY");
    response_.set("Referrer-Policy", "same-origin");
    for (const auto& [name, value] : response.headers) {
      response_.set(name, value);
    }
    response_.keep_alive(keep_alive);
    response_.body() = std::move(response.body);
    response_.prepare_payload();
    close_after(longest_silence);
    http::async_write(socket_, response_, then(&Connection::carry_on));
  }

  void carry_on(Problem problem) {
    if (!problem && response_.keep_alive()) {
      read_header();
    } else if (!problem) {
      socket_.shutdown(tcp::socket::shutdown_send, problem);
      close_after(time_to_read_refusal);
      discard(problem);
    }
  }

  /// Closing with bytes unread would reset the connection, and the client would never see why it was refused.
  void discard(Problem problem) {
    if (!problem) {
      buffer_.clear();
      socket_.async_read_some(buffer_.prepare(buffer_.max_size()), then(&Connection::discard));
    }
  }

  tcp::socket socket_;
  asio::steady_timer timer_;
  Site* site_;
  boost::beast::flat_buffer buffer_{2 * largest_header};
  std::optional<http::request_parser<http::string_body>> parser_;
  Request request_;
  http::response<http::string_body> response_;
};

}  // namespace

void serve(const workbench::Host& host, Site& site, std::uint16_t port,
           const std::function<void(std::uint16_t)>& on_listening) {
  asio::io_context context(1);
  std::optional<tcp::acceptor> acceptor;
  try {
    // Elsewhere this option only lets a port be used again at once. On Windows it would share one that is in use.
    const bool reuses_address = !support::is_windows;
    acceptor.emplace(context, tcp::endpoint(asio::ip::address_v4::loopback(), port), reuses_address);
  } catch (const boost::system::system_error& error) {
    throw Error({"usage",
                 fmt::format("cannot listen on port {}: {}", port, error.code().message()),
                 {},
                 {"choose another with --port, or leave that out to take any free one"}});
  }
  on_listening(acceptor->local_endpoint().port());

  bool accepting = false;
  const std::function<void()> accept = [&] {
    accepting = true;
    acceptor->async_accept([&](Problem problem, tcp::socket socket) {
      accepting = !problem;
      if (!problem) {
        std::make_shared<Connection>(std::move(socket), site)->read_header();
        accept();
      }
    });
  };
  // After a failure, such as too many open files, accepting is tried again only on the next round.
  const auto keep_running = asio::make_work_guard(context);
  while (!host.interrupted()) {
    if (!accepting) {
      accept();
    }
    context.run_for(std::chrono::milliseconds(100));
  }
}

}  // namespace samvm::launcher
