#include "grading/explainer.hpp"

#include <algorithm>
#include <filesystem>

#include "grading/machine_as_options.hpp"

namespace samvm::grader {
namespace {

std::string one_after_another(const std::string& first, const std::string& second) {
  return first.empty() || second.empty() ? first + second : first + " && " + second;
}

}  // namespace

bool Explainer::keep_file(File& file, const Submission& submission, const std::string& path) {
  if (options_.keep.empty()) {
    return false;
  }
  std::filesystem::path place = path_from(options_.keep, submission.file_name);
  for (const std::filesystem::path& part : std::filesystem::path(path).relative_path()) {
    place /= safe_file_name(part.string());
  }
  try {
    std::error_code ignored;
    std::filesystem::create_directories(place.parent_path(), ignored);
    support::write_file(place.string(), file.bytes);
    file.name = place.string();
    return true;
  } catch (const Error& error) {
    const std::scoped_lock lock(mutex_);
    warning_ = error.diagnostic();
    return false;
  }
}

std::vector<std::string> Explainer::machine_options(const std::string& name, const Blueprint& machine) {
  const std::scoped_lock lock(mutex_);
  if (!machine_options_.contains(name)) {
    machine_options_[name] = machine_as_options(name, machine);
  }
  return machine_options_[name];
}

Failure Explainer::for_student(const Failure& failure, const SubmittedFiles& files,
                               const Circumstances& circumstances) {
  const auto& [compiled, program, run, machine, is_of_build] = circumstances;
  StudentsView view(*suite_, files.submission());
  std::vector<std::string> names;
  for (std::size_t index = 0; program != nullptr && index < program->files.size(); ++index) {
    const std::string& graders = program->files[index].name;
    const std::string& students = program->students_names[index];
    names.push_back(students.empty() ? view.courses_file(graders) : students);
    view.rename(graders, names.back());
  }
  std::string command;
  if (is_of_build || (compiled != nullptr && !suite_->build.empty())) {
    command = students_build_command(*suite_, files, view);
  }
  if (compiled != nullptr) {
    command = one_after_another(command, students_compile_command(*suite_, files, *compiled, view));
  }
  if (run != nullptr) {
    command = one_after_another(command, students_command(*run, machine_options(run->machine, *machine), names, view));
  }
  return view.of(failure, std::move(command));
}

std::shared_ptr<const Failure> Explainer::explain(Failure failure, const SubmittedFiles& files,
                                                  const Circumstances& circumstances) {
  const bool is_kept = circumstances.program != nullptr && circumstances.program->is_kept;
  // A temporary folder's name would lead nowhere, and would differ from run to run.
  if (files.submission().is_temporary && !is_kept) {
    return keep(for_student(failure, files, circumstances));
  }
  if (options_.is_for_students) {
    failure.students_form = keep(for_student(failure, files, circumstances));
  }
  if (files.submission().is_temporary) {
    failure = StudentsView(*suite_, files.submission()).of(std::move(failure), "");
  }
  if (circumstances.run != nullptr) {
    std::vector<std::string> names;
    std::ranges::transform(circumstances.program->files, std::back_inserter(names), &File::name);
    failure.command = one_after_another(is_kept ? "" : failure.command, repeat_command(*circumstances.run, names));
  }
  return keep(std::move(failure));
}

}  // namespace samvm::grader
