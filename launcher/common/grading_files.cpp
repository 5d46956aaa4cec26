#include "common/grading_files.hpp"

#include <chrono>
#include <filesystem>
#include <optional>
#include <thread>

#include "common/destination.hpp"
#include "grading/reports.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

namespace fs = std::filesystem;

void make_folder(const std::string& option, const std::string& folder) {
  std::error_code problem;
  if (folder.empty()) {
    usage_error(fmt::format("--{} needs the name of a folder", option));
  }
  fs::create_directories(folder, problem);
  if (problem) {
    usage_error(fmt::format("--{} cannot make the folder {}: {}", option, support::quote(folder), problem.message()));
  }
  support::check_writable(grader::path_from(folder, "feedback.txt"));
}

/// Shards that fill in one file take turns. Making a folder is the one way to lock that every file system has.
class Turn {
 public:
  explicit Turn(const std::string& file) : lock_(file + ".lock") {
    const auto patience = std::chrono::steady_clock::now() + std::chrono::seconds(30);
    std::error_code problem;
    while (!fs::create_directory(lock_, problem) && !problem) {
      if (std::chrono::steady_clock::now() > patience) {
        usage_error(fmt::format("another samvm is filling in {}; if none is, remove {}", support::quote(file),
                                support::quote(lock_)));
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
  }
  ~Turn() {
    std::error_code ignored;
    fs::remove(lock_, ignored);
  }
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;

 private:
  std::string lock_;
};

}  // namespace

GradingFiles::GradingFiles(const Arguments& arguments, grader::CourseSystem system,
                           std::vector<grader::Submission> whole_class)
    : arguments_(&arguments), system_(system), whole_class_(std::move(whole_class)) {
  if (arguments.has("gradebook") != arguments.has("column") ||
      (arguments.has("id-column") && !arguments.has("column")) ||
      (arguments.has("gradebook") && !arguments.has("output"))) {
    usage_error("a gradebook takes three options, as in: --gradebook export.csv --column 'Homework 1' -o filled.csv");
  }
  if (arguments.has("gradebook")) {
    static_cast<void>(read_gradebook());
  }
  for (const char* option : {"feedback", "keep"}) {
    if (arguments.has(option)) {
      make_folder(option, arguments.value(option));
    }
  }
}

grader::CourseGradebook GradingFiles::read_gradebook() const {
  return {support::read_file(arguments_->value("gradebook"), support::largest_source),
          {arguments_->value("column"), arguments_->value("id-column"), system_},
          whole_class_};
}

std::string GradingFiles::write_gradebook(const grader::Gradebook& book) const {
  const std::string output = arguments_->value("output");
  std::optional<Turn> turn;
  if (std::error_code ignored;
      fs::weakly_canonical(output, ignored) == fs::weakly_canonical(arguments_->value("gradebook"), ignored)) {
    turn.emplace(output);
  }
  // It is read anew, since another shard may have filled in its part meanwhile.
  grader::CourseGradebook gradebook = read_gradebook();
  std::string account = gradebook.fill(book);
  save_file(output, gradebook.bytes());
  return account;
}

std::string GradingFiles::write(const grader::Gradebook& book, Failures& failures) const {
  if (arguments_->has("feedback")) {
    failures.attempt([&] {
      for (std::size_t index = 0; index < book.submissions().size(); ++index) {
        // A student whose tests did not all run must not be sent a score.
        if (book.failed(index, grader::Failure::Kind::unfinished) > 0) {
          continue;
        }
        support::write_file(grader::path_from(arguments_->value("feedback"), book.submissions()[index].feedback_name),
                            grader::feedback_text(book, index));
      }
    });
  }
  std::string account;
  if (arguments_->has("gradebook")) {
    failures.attempt([&] { account = write_gradebook(book); });
  }
  return account;
}

}  // namespace samvm::launcher
