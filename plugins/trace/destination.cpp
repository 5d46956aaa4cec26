#include "destination.hpp"

#include <cerrno>

#include "support/format.hpp"
#include "support/stream_paths.hpp"

namespace samvm::trace {

Destination::Destination(const Machine& machine) : terminal_(&machine.terminal()) {
  const Setting& file = machine.settings()["trace.file"];
  if (!file) {
    return;
  }
  // The standard streams are left to the terminal, which keeps the trace in order with all else that goes there.
  path_ = file.path();
  if (path_ == "/dev/stdout" || path_ == "/dev/fd/1") {
    kind_ = Kind::standard_output;
  } else if (path_ != "/dev/stderr" && path_ != "/dev/fd/2") {
    kind_ = Kind::file;
    errno = 0;
    file_.open(path_, std::ios::binary | (support::is_stream(path_) ? std::ios::app : std::ios::trunc));
    note_failure();
    if (has_failed()) {
      throw error();
    }
  }
}

void Destination::write(std::string_view text) {
  if (kind_ == Kind::standard_error) {
    terminal_->tell(text);
  } else if (kind_ == Kind::standard_output) {
    terminal_->tell_on_output(text);
  } else if (!has_failed()) {
    errno = 0;
    file_ << text;
    note_failure();
  }
}

void Destination::stop_if_reader_has_left() const {
  if (has_failed() && failure_ == std::errc::broken_pipe) {
    throw LimitReached("interrupted", "the run was ended here, because nothing reads its trace any more");
  }
}

void Destination::close() {
  if (kind_ == Kind::file) {
    errno = 0;
    file_.close();
    note_failure();
  }
  // A reader that leaves has had all that it wanted.
  if (has_failed() && failure_ != std::errc::broken_pipe) {
    throw error();
  }
}

void Destination::note_failure() {
  if (!file_ && !has_failed()) {
    failure_ = {errno != 0 ? errno : EIO, std::generic_category()};
  }
}

Error Destination::error() const {
  return Error({"file", fmt::format("cannot write '{}': {}", path_, failure_.message())});
}

}  // namespace samvm::trace
