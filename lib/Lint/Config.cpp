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

static constexpr StringRef ConfigKeys[] = {"version",  "checks",  "baseline",
                                           "exclude",  "define",  "language",
                                           "skeleton", "grammars"};

static std::string folderOf(const Diagnostics &Diags) {
  return fs::path(Diags.file().name().str()).parent_path().string();
}

static bool matchesPath(ArrayRef<std::string> Globs, StringRef Path,
                        StringRef Folder) {
  std::string Relative = relativePath(Path, Folder);
  return llvm::any_of(Globs, [&](StringRef Glob) {
    return matchesGlob(Glob, Relative) ||
           matchesGlob((Glob.rtrim('/') + "/*").str(), Relative);
  });
}

bool BuildConfig::read(Diagnostics &Diags) {
  // A mistake in lint's own keys is no reason for other commands to fail.
  if (llvm::none_of(ArrayRef<StringRef>(ConfigKeys).take_back(4),
                    [&](StringRef Key) {
                      return Diags.file().text().contains((Key + ":").str()) ||
                             Diags.file().text().contains((Key + "\":").str());
                    }))
    return true;
  Folder = folderOf(Diags);
  YAMLReader Reader(Diags, "config");
  auto ReadKey = [&](Entry &Into, StringRef Key, YAMLReader::Node *Value) {
    BisonOptions &Bison = Into.Values.Bison;
    if (Key == "language")
      Bison.Language = Reader.text(Value);
    else if (Key == "skeleton")
      Bison.Skeleton = Reader.text(Value);
    else if (Key == "lexer")
      Into.Values.LexerPath = (fs::path(Folder) / Reader.text(Value)).string();
    else if (Key == "define" || Key == "files")
      Reader.forEachItem(Value, [&](YAMLReader::Node *Item) {
        if (Key == "define")
          Bison.define(Reader.text(Item));
        else
          Into.Globs.push_back(Reader.text(Item));
      });
  };
  auto ReadGrammar = [&](YAMLReader::Node *Item) {
    Entry &New = Entries.emplace_back();
    Reader.forEachEntry(
        Item, {"files", "lexer", "define", "language", "skeleton"},
        [&](StringRef Key, YAMLReader::Node *V) { ReadKey(New, Key, V); });
    if (New.Globs.empty())
      Reader.error(Item,
                   "this entry needs a key 'files' that names its grammars");
  };
  Entries.assign(1, {});
  if (YAMLReader::Node *Root = Reader.root())
    Reader.forEachEntry(Root, ConfigKeys,
                        [&](StringRef Key, YAMLReader::Node *Value) {
                          if (Key == "version")
                            Reader.checkVersion(Value, 1);
                          else if (Key == "grammars")
                            Reader.forEachItem(Value, ReadGrammar);
                          else
                            ReadKey(Entries.front(), Key, Value);
                        });
  return Diags.errorCount() == 0;
}

BuildConfig::Settings BuildConfig::settingsFor(StringRef Path) const {
  Settings Result;
  for (const auto &[Globs, Values] : Entries) {
    if (!Globs.empty() && !matchesPath(Globs, Path, Folder))
      continue;
    Result.Bison.add(Values.Bison);
    if (!Values.LexerPath.empty())
      Result.LexerPath = Values.LexerPath;
  }
  return Result;
}

bool LintConfig::read(Diagnostics &Diags) {
  Folder = folderOf(Diags);
  YAMLReader Reader(Diags, "config");
  if (YAMLReader::Node *Root = Reader.root())
    Reader.forEachEntry(
        Root, ConfigKeys, [&](StringRef Key, YAMLReader::Node *Value) {
          if (Key == "version")
            Reader.checkVersion(Value, 1);
          else if (Key == "baseline")
            BaselinePath = (fs::path(Folder) / Reader.text(Value)).string();
          else if (Key == "exclude" || Key == "checks")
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
  return matchesPath(Excluded, Path, Folder);
}
