//===- FileOutput.cpp - Writing files safely ------------------------------===//

#include "gramfold/Support/FileOutput.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include <filesystem>

using namespace gramfold;
namespace fs = llvm::sys::fs;

static std::error_code finish(llvm::raw_fd_ostream &OS, StringRef Bytes) {
  OS << Bytes;
  OS.flush();
  std::error_code Result = OS.error();
  OS.clear_error();
  return Result;
}

/// Where \p Path leads. Unlike real_path, this follows a dangling link too.
static std::string followLinks(StringRef Path) {
  constexpr unsigned MaxLinks = 40;
  std::filesystem::path Target = Path.str();
  for (unsigned I = 0; I < MaxLinks; ++I) {
    std::error_code NotALink;
    std::filesystem::path Next =
        std::filesystem::read_symlink(Target, NotALink);
    if (NotALink)
      break;
    Target = Target.parent_path() / Next;
  }
  return Target.string();
}

static std::error_code replaceFile(StringRef Path, StringRef Bytes,
                                   const fs::file_status &Old) {
  std::string Target = followLinks(Path);
  if (fs::exists(Old))
    if (std::error_code Denied = fs::access(Target, fs::AccessMode::Write))
      return Denied;

  // TempFile::create would also replace each '%' in the folder's name.
  llvm::SmallString<128> Model = llvm::sys::path::parent_path(Target);
  if (Model.str().contains('%'))
    Model.clear();
  llvm::sys::path::append(Model, ".gramfold-%%%%%%%%");
  llvm::Expected<fs::TempFile> Temporary = fs::TempFile::create(Model);
  if (!Temporary)
    return llvm::errorToErrorCode(Temporary.takeError());

  llvm::raw_fd_ostream OS(Temporary->FD, /*shouldClose=*/false);
  std::error_code Result = finish(OS, Bytes);
  if (!Result && fs::exists(Old)) {
    // Only the superuser may give a file away; for others this is a no-op.
    (void)fs::changeFileOwnership(Temporary->FD, Old.getUser(), Old.getGroup());
    Result = fs::setPermissions(Temporary->FD, Old.permissions());
  }
  if (!Result)
    return llvm::errorToErrorCode(Temporary->keep(Target));
  llvm::consumeError(Temporary->discard());
  return Result;
}

llvm::Error gramfold::writeFile(StringRef Path, StringRef Bytes) {
  fs::file_status Old;
  bool Exists = Path != "-" && !fs::status(Path, Old);
  std::error_code Result;
  if (Path == "-" || (Exists && !fs::is_regular_file(Old))) {
    llvm::raw_fd_ostream OS(Path, Result);
    if (!Result)
      Result = finish(OS, Bytes);
  } else {
    Result = replaceFile(Path, Bytes, Old);
  }
  if (!Result)
    return llvm::Error::success();
  std::string Name =
      Path == "-" ? "to standard output" : "'" + Path.str() + "'";
  return llvm::createStringError(Result, "cannot write " + Twine(Name) + ": " +
                                             Result.message());
}
