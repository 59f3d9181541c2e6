//===- Config.cpp - .gramfold.yaml ----------------------------------------===//

#include "gramfold/Lint/Config.h"
#include "YAMLReader.h"
#include "gramfold/Support/Text.h"
#include <filesystem>

using namespace gramfold;
namespace fs = std::filesystem;

static fs::path absolutePath(StringRef Path) {
  std::error_code Ignored;
  return fs::absolute(Path.empty() ? "." : Path.str(), Ignored)
      .lexically_normal();
}

std::string gramfold::relativePath(StringRef Path, StringRef Folder) {
  return absolutePath(Path)
      .lexically_relative(absolutePath(Folder))
      .generic_string();
}

std::string LintConfig::findFor(StringRef Path) {
  for (fs::path Folder = absolutePath(Path); Folder.has_relative_path();) {
    Folder = Folder.parent_path();
    std::error_code Ignored;
    if (fs::path Candidate = Folder / ".gramfold.yaml";
        fs::exists(Candidate, Ignored))
      return relativePath(Candidate.string(), ".");
  }
  return "";
}

bool LintConfig::read(Diagnostics &Diags) {
  Folder = fs::path(Diags.file().name().str()).parent_path().string();
  YAMLReader Reader(Diags, "config");
  if (YAMLReader::Node *Root = Reader.root())
    Reader.forEachEntry(
        Root, {"version", "checks", "baseline", "exclude"},
        [&](StringRef Key, YAMLReader::Node *Value) {
          if (Key == "version")
            Reader.checkVersion(Value, 1);
          else if (Key == "baseline")
            BaselinePath = (fs::path(Folder) / Reader.text(Value)).string();
          else
            Reader.forEachItem(Value, [&](YAMLReader::Node *Item) {
              if (Key == "exclude")
                Excluded.push_back(Reader.text(Item));
              else if (llvm::Error Failed = Checks.apply(Reader.text(Item)))
                Reader.error(Item, llvm::toString(std::move(Failed)));
            });
        });
  return Diags.errorCount() == 0;
}

bool LintConfig::excludes(StringRef Path) const {
  std::string Relative = relativePath(Path, Folder);
  return llvm::any_of(Excluded, [&](StringRef Glob) {
    return matchesGlob(Glob, Relative) ||
           matchesGlob((Glob.rtrim('/') + "/*").str(), Relative);
  });
}
