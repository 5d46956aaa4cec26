#include "classes/upload_names.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <span>
#include <vector>

#include "grading/wildcards.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

/// All three systems put an underscore between the parts of a name.
using Parts = std::span<const std::string>;

constexpr std::string_view decimal_digits = "0123456789";

std::vector<std::string> split_name(const std::string& name) {
  std::vector<std::string> parts(1);
  for (const char character : name) {
    if (character == '_') {
      parts.emplace_back();
    } else {
      parts.back() += character;
    }
  }
  return parts;
}

std::string joined(Parts parts) { return fmt::format("{}", fmt::join(parts, "_")); }

bool is_number(const std::string& part) {
  return !part.empty() && part.find_first_not_of(decimal_digits) == std::string::npos;
}

/// `Full Name_123_assignsubmission_file`, as a folder or with `_FILE` after it. The number is the student's in this
/// one assignment.
std::optional<UploadName> read_moodle(Parts parts, bool is_folder) {
  for (std::size_t id = 1; id + 2 < parts.size(); ++id) {
    if (is_number(parts[id]) && parts[id + 1] == "assignsubmission") {
      const std::string owner = joined(parts.first(id + 1));
      return UploadName{CourseSystem::moodle,
                        owner,
                        joined(parts.first(id)),
                        parts[id],
                        is_folder ? "" : joined(parts.subspan(id + 3)),
                        owner + "_assignsubmission_file_feedback"};
    }
  }
  return std::nullopt;
}

/// `Assignment_username_attempt_2024-09-30-23-59-00_FILE`. The same with `.txt` after the time is Blackboard's receipt.
/// The word "attempt" is in the course's language.
std::optional<UploadName> read_blackboard(Parts parts) {
  constexpr std::string_view time = "[12][0-9][0-9][0-9]-[01][0-9]-[0-3][0-9]-[0-2][0-9]-[0-5][0-9]-[0-5][0-9]";
  for (std::size_t when = 3; when < parts.size(); ++when) {
    const bool is_last = when + 1 == parts.size();
    const std::string attempt = parts[when].substr(0, is_last ? parts[when].rfind(".txt") : std::string::npos);
    if (!is_number(parts[when - 1]) && matches_wildcards(time, attempt)) {
      const std::string owner = joined(parts.first(when - 1));
      return UploadName{CourseSystem::blackboard,
                        owner,
                        owner,
                        parts[when - 2],
                        joined(parts.subspan(when + 1)),
                        joined(parts.first(when)) + "_" + attempt + "_feedback",
                        attempt};
    }
  }
  return std::nullopt;
}

std::size_t place_of_canvas_id(Parts parts) {
  const auto first = static_cast<std::size_t>(std::find_if(parts.begin() + 1, parts.end(), is_number) - parts.begin());
  // A group's name may end with a small number, as in `team_1_207_9001_FILE`.
  const auto is_long_number = [](const std::string& part) { return is_number(part) && part.size() > 2; };
  const bool is_part_of_name = first + 3 < parts.size() && !is_long_number(parts[first]) &&
                               (is_long_number(parts[first + 1]) || parts[first + 1] == "LATE") &&
                               is_long_number(parts[first + 2]);
  if (!is_part_of_name) {
    return first;
  }
  return first + (parts[first + 1] == "LATE" ? 2 : 1);
}

/// `lastfirst_LATE_123_456_FILE`, with the student's number and the file's, and `LATE` only if it is. Typed text and
/// links have no number of their own. Canvas takes a file back by those two numbers.
std::optional<UploadName> read_canvas(Parts parts) {
  const std::size_t after_late = parts.front() == "LATE" ? 1 : 0;
  const bool is_anonymous = parts.size() > after_late + 2 && parts[after_late] == "anon";
  const std::size_t id = is_anonymous ? after_late + 1 : place_of_canvas_id(parts);
  const bool is_typed = id + 2 == parts.size() && (parts.back() == "text.html" || parts.back() == "link.html");
  if (!is_typed && (id + 2 >= parts.size() || !is_number(parts[id + 1]))) {
    return std::nullopt;
  }
  const std::size_t file = id + (is_typed ? 1 : 2);
  UploadName name{CourseSystem::canvas,        "",
                  joined(parts.first(id)),     parts[id],
                  joined(parts.subspan(file)), joined(parts.first(file)) + "_feedback"};
  name.is_late = after_late > 0;
  for (const std::string_view mark : {"_LATE", "_late", "-late"}) {
    if (name.student.ends_with(mark)) {
      name.student.resize(name.student.size() - mark.size());
      name.is_late = true;
    }
  }
  if (is_anonymous) {
    name.student = "anon_" + name.id;
  }
  // A file from a quiz is `lastfirst123_question_456_789_FILE`, where 456 is the question's number.
  if (constexpr std::string_view mark = "_question"; name.student.ends_with(mark)) {
    const std::string front = name.student.substr(0, name.student.size() - mark.size());
    const std::size_t digits = front.find_last_not_of(decimal_digits) + 1;
    name.student = front.substr(0, digits);
    name.id = front.substr(digits);
  }
  name.owner = name.student + "_" + name.id;
  return name;
}

}  // namespace

std::optional<UploadName> read_upload_name(const TreeItem& item) {
  const std::vector<std::string> parts = split_name(item.name);
  if (std::optional<UploadName> name = read_moodle(parts, item.is_folder); name || item.is_folder) {
    return name;
  }
  if (std::optional<UploadName> name = read_blackboard(parts)) {
    return name;
  }
  return read_canvas(parts);
}

}  // namespace samvm::grader
