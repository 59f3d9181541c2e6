//===- Headers.cpp - The project's own headers ----------------------------===//

#include "gramfold/CCode/Headers.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::ccode;

namespace path = llvm::sys::path;

/// The helpers of a grammar or a scanner lie near it. Beyond these limits is
/// the rest of a large project, which would only take time.
static constexpr size_t MaxIncludeDepth = 4, MaxHeaderBytes = size_t(1) << 20;

void HeaderReader::serve(Preprocessor &Reader, StringRef Path, bool IsCxx) {
  if (IsCxx)
    Reader.Macros.read("#define __cplusplus 201703");
  Open = {Path.str()};
  Included.clear();
  HeaderBytes = 0;
  Reader.Include = [this, &Reader](StringRef Name, bool) {
    return include(Reader, Name);
  };
}

/// No -I is known, so this looks where projects keep their headers.
std::string HeaderReader::findHeader(StringRef Name) const {
  constexpr unsigned MaxLevelsUp = 5;
  if (path::is_absolute(Name))
    return "";
  std::vector<std::string> Near = MainFiles;
  Near.insert(Near.begin(), Open.back());
  for (StringRef File : Near) {
    llvm::SmallString<128> Folder(File);
    (void)llvm::sys::fs::make_absolute(Folder);
    path::remove_dots(Folder, /*remove_dot_dot=*/true);
    for (unsigned Level = 0;
         Level < MaxLevelsUp &&
         path::has_parent_path(path::parent_path(path::parent_path(Folder)));
         ++Level) {
      path::remove_filename(Folder);
      // The system's own headers say nothing of the project.
      if (Folder == "/usr" || Folder == "/usr/local")
        break;
      for (StringRef Inside : {"/", "/include/"})
        if (std::string Path = (Folder + Inside + Name).str();
            llvm::sys::fs::is_regular_file(Path))
          return Path;
    }
  }
  return "";
}

bool HeaderReader::include(Preprocessor &Reader, StringRef Name) {
  std::string Path = findHeader(Name);
  // What Bison and Flex write is known without reading it.
  if (Path.empty())
    return Name.contains(".tab.") || Name.contains("lex.yy") ||
           path::stem(Name) == path::stem(MainFiles.back());
  if (!Included.insert(Path).second)
    return true;
  uint64_t Size = 0;
  if (Open.size() >= MaxIncludeDepth || llvm::sys::fs::file_size(Path, Size) ||
      HeaderBytes + Size > MaxHeaderBytes)
    return false;
  auto File = llvm::expectedToOptional(SourceFile::load(Path));
  if (!File)
    return false;
  StringRef Code = Headers.emplace_back(*File)->text();
  if (Code.contains("#define FLEX_SCANNER") ||
      Code.contains("made by GNU Bison") || Code.contains("made by gramfold"))
    return true;
  HeaderBytes += Size;
  Open.push_back(Path);
  Words Read = Kept.emplace_back(Reader.run(Code));
  Open.pop_back();
  Defined.read(Read);
  llvm::append_range(AllWords, Read);
  return true;
}
