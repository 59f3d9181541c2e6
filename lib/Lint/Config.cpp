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

llvm::Expected<ParserMaker> gramfold::parseParserMaker(StringRef Name) {
  static constexpr StringRef Names[] = {"bison", "descent", "auto"};
  if (const StringRef *Found = llvm::find(Names, Name);
      Found != std::end(Names))
    return static_cast<ParserMaker>(Found - Names);
  return makeError("the parser is bison, descent or auto, not " + quoted(Name) +
                   didYouMean(Name, Names));
}

static constexpr StringRef LintKeys[] = {"version", "checks", "baseline",
                                         "exclude"};
/// These stand at the top level, or in an entry of `grammars`.
static constexpr StringRef BuildKeys[] = {"define", "language", "skeleton",
                                          "passes", "parser",   "ownership",
                                          "format"};

static std::vector<StringRef> withBuildKeys(ArrayRef<StringRef> Others) {
  std::vector<StringRef> Keys = Others.vec();
  Keys.insert(Keys.end(), std::begin(BuildKeys), std::end(BuildKeys));
  return Keys;
}

static std::vector<StringRef> topLevelKeys() {
  std::vector<StringRef> Keys = withBuildKeys(LintKeys);
  Keys.emplace_back("grammars");
  return Keys;
}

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

static void readOwnership(YAMLReader &Reader, StringRef Key,
                          YAMLReader::Node *Item, OwnershipSettings &Into) {
  using Use = OwnershipSettings::Use;
  std::string Text = Reader.text(Item);
  if (Key == "arena") {
    StringRef Type = Text;
    Into.Arenas.emplace(
        Type.consume_front("<") && Type.consume_back(">") ? Type : Text);
    return;
  }
  auto [Name, Number] = StringRef(Text).split(':');
  unsigned Argument = OwnershipSettings::AnyArgument;
  if (Name.empty() || toIdentifier(Name) != Name ||
      (Name != Text &&
       (Key == "exit" || Number.getAsInteger(10, Argument) || Argument == 0)))
    Reader.error(Item,
                 "expected the name of a function" +
                     Twine(Key == "exit"
                               ? ""
                               : ", or 'name:2' for its second argument"));
  else if (Key == "exit")
    Into.Exits.emplace(Name);
  else
    Into.Functions[Name.str()][Argument] = Key == "release" ? Use::Release
                                           : Key == "take"  ? Use::Take
                                                            : Use::Read;
}

static void readSetting(YAMLReader &Reader, StringRef Key,
                        YAMLReader::Node *Value, const fs::path &Folder,
                        BuildConfig::Settings &Into) {
  auto ForEachText = [&](function_ref<void(const std::string &)> Visit) {
    Reader.forEachItem(
        Value, [&](YAMLReader::Node *Item) { Visit(Reader.text(Item)); });
  };
  if (Key == "language") {
    Into.Bison.Language = Reader.text(Value);
  } else if (Key == "skeleton") {
    Into.Bison.Skeleton = Reader.text(Value);
  } else if (Key == "lexer") {
    Into.LexerPath = (Folder / Reader.text(Value)).string();
  } else if (Key == "keywords") {
    ForEachText([&](const std::string &Text) {
      Into.KeywordPaths.push_back((Folder / Text).string());
    });
  } else if (Key == "scanner-rules") {
    Reader.forEachItem(Value, [&](YAMLReader::Node *Item) {
      StatedRule &New = Into.ScannerRules.emplace_back();
      Reader.forEachEntry(Item, {"pattern", "action"},
                          [&](StringRef Part, YAMLReader::Node *Text) {
                            (Part == "pattern" ? New.Pattern : New.Action) =
                                Reader.text(Text);
                          });
      if (New.Pattern.empty() || New.Action.empty())
        Reader.error(Item, "this entry needs the keys 'pattern' and 'action'");
    });
  } else if (Key == "ownership") {
    Reader.forEachEntry(Value, {"release", "take", "read", "exit", "arena"},
                        [&](StringRef Part, YAMLReader::Node *List) {
                          Reader.forEachItem(List, [&](YAMLReader::Node *Item) {
                            readOwnership(Reader, Part, Item, Into.Ownership);
                          });
                        });
  } else if (Key == "define") {
    ForEachText([&](const std::string &Text) { Into.Bison.define(Text); });
  } else if (Key == "passes") {
    std::string &List = Into.Passes.emplace();
    ForEachText([&](const std::string &Text) {
      List += (List.empty() ? "" : ",") + Text;
    });
  } else if (Key == "parser") {
    if (llvm::Expected<ParserMaker> Maker =
            parseParserMaker(Reader.text(Value)))
      Into.Maker = *Maker;
    else
      Reader.error(Value, llvm::toString(Maker.takeError()));
  }
}

static void readFormat(YAMLReader &Reader, YAMLReader::Node *Map,
                       std::vector<std::pair<std::string, std::string>> &Into) {
  Reader.forEachEntry(
      Map, formatter::Style::keys(),
      [&](StringRef Key, YAMLReader::Node *Value) {
        Reader.forEachItem(Value, [&](YAMLReader::Node *Item) {
          // The other keys change the style, wherever it is named.
          auto New = Into.emplace(Key == "style" ? Into.begin() : Into.end(),
                                  Key, Reader.text(Item));
          if (llvm::Error Failed = formatter::Style().set(Key, New->second)) {
            Reader.error(Item, llvm::toString(std::move(Failed)));
            Into.erase(New);
          }
        });
      });
}

bool BuildConfig::read(Diagnostics &Diags) {
  // A mistake in lint's own keys is no reason for other commands to fail.
  if (llvm::none_of(withBuildKeys({"grammars"}), [&](StringRef Key) {
        return Diags.file().text().contains((Key + ":").str()) ||
               Diags.file().text().contains((Key + "\":").str());
      }))
    return true;
  Folder = folderOf(Diags);
  YAMLReader Reader(Diags, "config");
  auto ReadKey = [&](Entry &Into, StringRef Key, YAMLReader::Node *Value) {
    if (Key == "files")
      Reader.forEachItem(Value, [&](YAMLReader::Node *Item) {
        Into.Globs.push_back(Reader.text(Item));
      });
    else if (Key == "format")
      readFormat(Reader, Value, Into.Format);
    else
      readSetting(Reader, Key, Value, Folder, Into.Values);
  };
  auto ReadGrammar = [&](YAMLReader::Node *Item) {
    Entry &New = Entries.emplace_back();
    Reader.forEachEntry(
        Item, withBuildKeys({"files", "lexer", "keywords", "scanner-rules"}),
        [&](StringRef Key, YAMLReader::Node *V) { ReadKey(New, Key, V); });
    if (New.Globs.empty())
      Reader.error(Item,
                   "this entry needs a key 'files' that names its grammars");
  };
  Entries.assign(1, {});
  if (YAMLReader::Node *Root = Reader.root())
    Reader.forEachEntry(Root, topLevelKeys(),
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
  for (const auto &[Globs, Values, Format] : Entries) {
    if (!Globs.empty() && !matchesPath(Globs, Path, Folder))
      continue;
    Result.Bison.add(Values.Bison);
    if (!Values.LexerPath.empty())
      Result.LexerPath = Values.LexerPath;
    llvm::append_range(Result.KeywordPaths, Values.KeywordPaths);
    llvm::append_range(Result.ScannerRules, Values.ScannerRules);
    Result.Ownership.add(Values.Ownership);
    for (const auto &[Key, Value] : Format)
      llvm::cantFail((Result.Format ? *Result.Format : Result.Format.emplace())
                         .set(Key, Value));
    if (Values.Passes)
      Result.Passes = Values.Passes;
    if (Values.Maker)
      Result.Maker = Values.Maker;
  }
  return Result;
}

bool LintConfig::read(Diagnostics &Diags) {
  Folder = folderOf(Diags);
  YAMLReader Reader(Diags, "config");
  if (YAMLReader::Node *Root = Reader.root())
    Reader.forEachEntry(
        Root, topLevelKeys(), [&](StringRef Key, YAMLReader::Node *Value) {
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
