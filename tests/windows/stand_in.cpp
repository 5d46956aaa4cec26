// A Windows program that stands in for a student's compiler, a browser and a user. Its first argument says what to do.
#include <windows.h>

#include <cstdio>
#include <string>
#include <vector>

namespace {

/// Longer than any test waits, and short enough that a process which a failed test leaves does not stay.
constexpr DWORD long_time = 200'000;

/// Writes the words as UTF-16, each followed by a zero.
void record(const std::wstring& path, const std::vector<std::wstring>& words) {
  std::FILE* file = _wfopen(path.c_str(), L"wb");
  for (const std::wstring& word : words) {
    std::fwrite(word.c_str(), sizeof(wchar_t), word.size() + 1, file);
  }
  std::fclose(file);
}

HANDLE start(std::wstring line, DWORD flags) {
  STARTUPINFOW startup{};
  startup.cb = sizeof startup;
  PROCESS_INFORMATION started{};
  CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, flags, nullptr, nullptr, &startup, &started);
  return started.hProcess;
}

/// The child tries to leave the job, and makes the file `mark` once it runs.
void leave_child(const std::wstring& self, const std::wstring& mark) {
  const std::wstring line = L'"' + self + L"\" linger \"" + mark + L'"';
  if (start(line, DETACHED_PROCESS | CREATE_BREAKAWAY_FROM_JOB) == nullptr) {
    start(line, DETACHED_PROCESS | CREATE_NEW_PROCESS_GROUP);
  }
  while (GetFileAttributesW(mark.c_str()) == INVALID_FILE_ATTRIBUTES) {
    Sleep(10);
  }
}

/// Hands cmd.exe the line in a UTF-8 file, with no quoting of anybody's in between.
int run_in_cmd(const std::wstring& path) {
  std::string bytes(8192, '\0');
  std::FILE* file = _wfopen(path.c_str(), L"rb");
  const auto size = static_cast<int>(std::fread(bytes.data(), 1, bytes.size(), file));
  std::fclose(file);
  std::wstring line(size, L'\0');
  line.resize(MultiByteToWideChar(CP_UTF8, 0, bytes.data(), size, line.data(), size));
  const HANDLE process = start(L"cmd.exe /s /c \"" + line + L'"', 0);
  DWORD code = 1;
  WaitForSingleObject(process, INFINITE);
  GetExitCodeProcess(process, &code);
  return static_cast<int>(code);
}

void write_much(std::FILE* file) {
  const std::string megabyte(1 << 20, 'x');
  for (int count = 0; count < 140; ++count) {
    std::fwrite(megabyte.data(), 1, megabyte.size(), file);
  }
  std::fflush(file);
  Sleep(long_time);
}

}  // namespace

int wmain(int count, wchar_t** arguments) {
  const std::vector<std::wstring> words(arguments, arguments + count);
  const std::wstring& action = words.at(1);
  if (action.starts_with(L"http:")) {
    record(L"opened.txt", {action});
  } else if (action == L"cmd") {
    return run_in_cmd(words.at(2));
  } else if (action == L"record") {
    record(words.at(2), {words.begin() + 3, words.end()});
  } else if (action == L"copy") {
    const bool is_copied = CopyFileW(words.at(2).c_str(), words.at(3).c_str(), TRUE) != 0;
    return is_copied && SetFileAttributesW(words.at(3).c_str(), FILE_ATTRIBUTE_READONLY) != 0 ? 0 : 1;
  } else if (action == L"reject") {
    std::fputs("syntax error\n", stderr);
    return -1;
  } else if (action == L"crash") {
    RaiseException(EXCEPTION_ACCESS_VIOLATION, EXCEPTION_NONCONTINUABLE, 0, nullptr);
  } else if (action == L"flood") {
    write_much(stdout);
  } else if (action == L"fill") {
    write_much(std::fopen("large", "wb"));
  } else if (action == L"linger") {
    record(words.at(2), {});
    Sleep(long_time);
  } else if (action == L"leave-child") {
    leave_child(words.at(0), words.at(2));
  } else if (action == L"leave-child-and-hang") {
    leave_child(words.at(0), words.at(2));
    Sleep(long_time);
  }
  // Input must be at its end, or this would wait.
  std::printf("PUSHIMM %d\nSTOP\n", std::getchar() == EOF ? 7 : 0);
  return 0;
}
