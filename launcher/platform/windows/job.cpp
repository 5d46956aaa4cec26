#include "platform/windows/job.hpp"

#include <vector>

namespace samvm::platform {

Job::Job() : job_(CreateJobObjectW(nullptr, nullptr)) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags =
      JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
  if (!job_ || SetInformationJobObject(job_.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits) == 0) {
    throw std::system_error(last_error(), "cannot make a job object for a command");
  }
}

Job::~Job() { end(); }

Handle Job::start(const Invocation& invocation, const std::string& folder, HANDLE output, HANDLE error,
                  std::error_code& problem) const {
  SECURITY_ATTRIBUTES inheritable{sizeof inheritable, nullptr, TRUE};
  const Handle no_input = own(
      CreateFileW(L"NUL", GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE, &inheritable, OPEN_EXISTING, 0, nullptr));
  // It inherits only these. Another command's pipe, held there, would never close.
  std::vector<HANDLE> inherited = {no_input.get(), output};
  if (error != output) {
    inherited.push_back(error);
  }
  HANDLE job = job_.get();

  constexpr DWORD attribute_count = 2;
  SIZE_T size = 0;
  InitializeProcThreadAttributeList(nullptr, attribute_count, 0, &size);
  std::vector<std::byte> storage(size);
  STARTUPINFOEXW startup{};
  startup.StartupInfo.cb = sizeof startup;
  startup.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
  startup.StartupInfo.hStdInput = no_input.get();
  startup.StartupInfo.hStdOutput = output;
  startup.StartupInfo.hStdError = error;
  startup.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(storage.data());
  const auto add = [&](DWORD_PTR attribute, HANDLE* handles, std::size_t count) {
    return UpdateProcThreadAttribute(startup.lpAttributeList, 0, attribute, handles, count * sizeof(HANDLE), nullptr,
                                     nullptr) != 0;
  };
  // It is in the job from its first moment, so that it is ended even if samvm is killed just then.
  if (InitializeProcThreadAttributeList(startup.lpAttributeList, attribute_count, 0, &size) == 0 ||
      !add(PROC_THREAD_ATTRIBUTE_HANDLE_LIST, inherited.data(), inherited.size()) ||
      !add(PROC_THREAD_ATTRIBUTE_JOB_LIST, &job, 1)) {
    throw std::system_error(last_error(), "cannot run a command");
  }

  const std::wstring program = to_utf16(invocation.program);
  const std::wstring working_folder = to_utf16(folder);
  std::wstring line = to_utf16(invocation.line);
  PROCESS_INFORMATION started{};
  // With a hidden console of its own, it can neither read nor write the user's.
  if (CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE,
                     EXTENDED_STARTUPINFO_PRESENT | CREATE_NO_WINDOW, nullptr, working_folder.c_str(),
                     &startup.StartupInfo, &started) == 0) {
    problem = last_error();
  }
  DeleteProcThreadAttributeList(startup.lpAttributeList);
  const Handle first_thread(started.hThread);
  return Handle(started.hProcess);
}

void Job::end() const {
  // A process that is stuck in a driver must not hold up the grader for ever.
  constexpr int most_rounds = 400;
  constexpr DWORD milliseconds_between_rounds = 5;
  TerminateJobObject(job_.get(), 1);
  for (int round = 0; round < most_rounds; ++round) {
    JOBOBJECT_BASIC_ACCOUNTING_INFORMATION count{};
    QueryInformationJobObject(job_.get(), JobObjectBasicAccountingInformation, &count, sizeof count, nullptr);
    if (count.ActiveProcesses == 0) {
      return;
    }
    Sleep(milliseconds_between_rounds);
  }
}

}  // namespace samvm::platform
