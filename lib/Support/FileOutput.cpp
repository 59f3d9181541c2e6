//===- FileOutput.cpp - Writing files safely ------------------------------===//

#include "gramfold/Support/FileOutput.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Signals.h"
#include <filesystem>
#include <random>

using namespace gramfold;
namespace fs = llvm::sys::fs;

static std::error_code finish(llvm::raw_fd_ostream &OS, StringRef Bytes) {
  OS << Bytes;
  OS.flush();
  std::error_code Result = OS.error();
  OS.clear_error();
  return Result;
}

/// The number of the open file that \p Path names, as /dev/fd/1 does.
static std::optional<int> descriptorOf(const std::filesystem::path &Path) {
  int Number = 0;
  if (StringRef(Path.filename().native()).getAsInteger(10, Number))
    return std::nullopt;
  for (StringRef Folder : {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"})
    if (fs::equivalent(
            Folder, Path.has_parent_path() ? Path.parent_path().string() : "."))
      return Number;
  return std::nullopt;
}

/// Where \p Path leads. Unlike real_path, this follows a dangling link too.
static std::string followLinks(StringRef Path) {
  constexpr unsigned MaxLinks = 40;
  std::filesystem::path Target = Path.str();
  for (unsigned I = 0; I < MaxLinks && !descriptorOf(Target); ++I) {
    std::error_code NotALink;
    std::filesystem::path Next =
        std::filesystem::read_symlink(Target, NotALink);
    if (NotALink)
      break;
    Target = Target.parent_path() / Next;
  }
  return Target.string();
}

/// Keeps the file itself, and so its other names. The part beyond its old end
/// goes first, so that a full disk leaves it as it was.
static std::error_code overwriteFile(StringRef Path, StringRef Bytes,
                                     uint64_t OldSize) {
  int FD = -1;
  if (std::error_code Failed =
          fs::openFileForWrite(Path, FD, fs::CD_OpenExisting))
    return Failed;
  llvm::raw_fd_ostream OS(FD, /*shouldClose=*/true);
  OS.seek(OldSize);
  if (std::error_code Failed = finish(OS, Bytes.substr(OldSize))) {
    (void)fs::resize_file(FD, OldSize);
    return Failed;
  }
  OS.seek(0);
  std::error_code Result = finish(OS, Bytes.take_front(OldSize));
  return Result ? Result : fs::resize_file(FD, Bytes.size());
}

static std::error_code replaceFile(StringRef Target, StringRef Bytes,
                                   const fs::file_status &Old) {
  if (fs::exists(Old))
    if (std::error_code Denied = fs::access(Target, fs::AccessMode::Write))
      return Denied;
  if (fs::exists(Old) && Old.getLinkCount() > 1)
    return overwriteFile(Target, Bytes, Old.getSize());

  // LLVM's own temporary files take each '%' in the folder's name as a pattern.
  llvm::SmallString<128> Temporary = llvm::sys::path::parent_path(Target);
  llvm::sys::path::append(
      Temporary, ".gramfold-" + Twine(llvm::sys::Process::getProcessId()) +
                     "-" + Twine(std::random_device()()));
  int FD = -1;
  if (std::error_code Failed =
          fs::openFileForWrite(Temporary, FD, fs::CD_CreateNew))
    return fs::exists(Old) && Failed == std::errc::permission_denied
               ? overwriteFile(Target, Bytes, Old.getSize())
               : Failed;
  llvm::sys::RemoveFileOnSignal(Temporary);
  llvm::raw_fd_ostream OS(FD, /*shouldClose=*/true);
  std::error_code Result = finish(OS, Bytes);
  if (!Result && fs::exists(Old)) {
    // Only the superuser may give a file away; for others this is a no-op.
    (void)fs::changeFileOwnership(FD, Old.getUser(), Old.getGroup());
    Result = fs::setPermissions(FD, Old.permissions());
  }
  bool IsWritten = !Result;
  if (IsWritten)
    Result = fs::rename(Temporary, Target);
  if (Result)
    (void)fs::remove(Temporary);
  llvm::sys::DontRemoveFileOnSignal(Temporary);
  // A file that is mounted by itself cannot be renamed over.
  return Result && IsWritten && fs::exists(Old)
             ? overwriteFile(Target, Bytes, Old.getSize())
             : Result;
}

llvm::Error gramfold::writeFile(StringRef Path, StringRef Bytes) {
  fs::file_status Old;
  bool Exists = Path != "-" && !fs::status(Path, Old);
  std::string Target = Path == "-" ? "-" : followLinks(Path);
  std::error_code Result;
  if (std::optional<int> FD = descriptorOf(Target)) {
    // To open it again would empty a file that the shell appends to.
    llvm::raw_fd_ostream OS(*FD, /*shouldClose=*/false);
    Result = finish(OS, Bytes);
  } else if (Path == "-" || (Exists && !fs::is_regular_file(Old))) {
    llvm::raw_fd_ostream OS(Path, Result);
    if (!Result)
      Result = finish(OS, Bytes);
  } else {
    Result = replaceFile(Target, Bytes, Old);
  }
  if (!Result)
    return llvm::Error::success();
  std::string Name =
      Path == "-" ? "to standard output" : "'" + Path.str() + "'";
  return llvm::createStringError(Result, "cannot write " + Twine(Name) + ": " +
                                             Result.message());
}
