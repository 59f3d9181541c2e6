//===- FlexFile.cpp - A Flex file as written ------------------------------===//
//
// Each kind of block ends where Flex 2.6 ends it, and each has a rule of its
// own for that.
//
//===----------------------------------------------------------------------===//

#include "FlexFile.h"
#include "PatternReader.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace gramfold;
using namespace gramfold::flex;

namespace {
class FlexReader {
public:
  FlexReader(Diagnostics &Diags, FlexFile &File)
      : Diags(Diags), File(File), Text(Diags.file().text()) {}

  void run();

private:
  void error(StringRef Part, const Twine &Message) {
    Diags.error(Diags.file().rangeOf(Part), "scanner", Message);
  }
  StringRef since(StringRef Earlier) const {
    return Earlier.drop_back(Text.size());
  }
  StringRef takeLine();
  StringRef takeIndented();
  StringRef takeUntilCloser();
  void readTop();
  void readOptions(StringRef Line);
  void readDirective(StringRef Line);
  void readDefinitions();
  void notePatterns(const RulePattern &User);
  void readPrologue();
  void readConditions(llvm::BitVector &Into);
  StringRef takeAction();
  void readRule();

  Diagnostics &Diags;
  FlexFile &File;
  StringRef Text;
  PatternSettings Settings;
  llvm::StringSet<> Noted;
  llvm::BitVector Inclusive{1, true};
  /// The conditions of each open `<...>{` block, with those around it.
  std::vector<llvm::BitVector> Scopes;
  std::vector<StringRef> CodeSinceRule;
  size_t NumTops = 0;
};
} // namespace

static bool isFlexName(char C) {
  return llvm::isAlnum(C) || C == '_' || C == '-';
}

StringRef FlexReader::takeLine() {
  StringRef Line = Text.take_until(isLineBreak);
  Text = Text.drop_front(Line.size());
  if (!Text.consume_front("\r\n"))
    Text = Text.substr(1);
  return Line;
}

/// The indented lines at hand, which are code.
StringRef FlexReader::takeIndented() {
  StringRef Start = Text;
  while (!Text.empty() && (isBlank(Text.front()) || isLineBreak(Text.front())))
    takeLine();
  return since(Start);
}

/// Among the rules, a `%{` ends at the first `%}`, wherever that stands.
StringRef FlexReader::takeUntilCloser() {
  auto [Code, Rest] = Text.drop_front(2).split("%}");
  if (!Text.contains("%}"))
    error(Text.take_front(2), "this block of code is not closed");
  Text = Text.take_back(Rest.size());
  takeLine();
  return Code;
}

/// %top ends where its braces balance, even those in strings and comments.
void FlexReader::readTop() {
  StringRef Opening = takeLine();
  if (Opening.drop_front(4).trim() != "{")
    return error(Opening, "'%top{' must have its line to itself");
  int Depth = 1;
  StringRef Code = Text.take_while([&](char C) {
    return (Depth += C == '{' ? 1 : C == '}' ? -1 : 0) > 0;
  });
  if (Depth > 0)
    error(Opening, "this block of code is not closed");
  Text = Text.substr(Code.size() + 1);
  File.Definitions.insert(
      File.Definitions.begin() + static_cast<ptrdiff_t>(NumTops++), Code);
}

static constexpr llvm::StringLiteral KnownOptions =
    "7bit 8bit align always-interactive ansi-definitions ansi-prototypes array "
    "backup batch bison-bridge bison-locations bufsize c++ caseful "
    "case-sensitive caseless case-insensitive debug default ecs emit "
    "extra-type fast full header header-file input interactive lex-compat "
    "line main meta-ecs never-interactive outfile perf-report pointer posix "
    "posix-compat post-action pre-action prefix read reentrant reject rewrite "
    "stack stdinit stdout tables-file tables-verify unistd unput user-init "
    "verbose warn";

void FlexReader::readOptions(StringRef Line) {
  while (!(Line = Line.ltrim(" \t=")).empty()) {
    if (Line.consume_front("\"")) {
      Line = Line.split('"').second;
      continue;
    }
    StringRef Word = Line.take_until(
        [](char C) { return isBlank(C) || C == '=' || C == '"'; });
    Line = Line.drop_front(Word.size());
    std::string Lower = Word.lower();
    StringRef Name = Lower;
    bool IsOn = true;
    while (Name.consume_front("no"))
      IsOn = !IsOn;
    if (Name == "caseless" || Name == "case-insensitive")
      Settings.IgnoresCase = IsOn;
    else if (Name == "caseful" || Name == "case-sensitive")
      Settings.IgnoresCase = !IsOn;
    else if (Name == "default")
      File.HasDefaultRule = IsOn;
    else if (Name == "prefix")
      File.Prefix = Line.split('"').second.split('"').first;
    else if (Name == "c++")
      File.IsCxx = IsOn;
    else if (Name == "posix-compat" || Name == "posix")
      Settings.IsPOSIX = IsOn;
    else if (Name == "lex-compat")
      Settings.IsPOSIX = Settings.IsLex = IsOn;
    else if (!startsWith(Name, "yy") && !llvm::all_of(Name, llvm::isDigit) &&
             !llvm::is_contained(llvm::split(KnownOptions, ' '), Name))
      error(Word, "Flex has no option " + quoted(Word));
  }
}

void FlexReader::readDirective(StringRef Line) {
  Line = Line.split("/*").first;
  StringRef Directive = Line.take_until(isBlank);
  char Letter = llvm::toLower(Directive.size() > 1 ? Directive[1] : ' ');
  if (Directive.equals_insensitive("%option"))
    return readOptions(Line.drop_front(Directive.size()));
  if (Letter != 's' && Letter != 'x') {
    // The others are %array, %pointer, and the table sizes of lex.
    if (!StringRef("aceknopr").contains(Letter))
      error(Directive, "Flex has no directive " + quoted(Directive));
    return;
  }
  SmallVector<StringRef> Names;
  llvm::SplitString(Line.drop_front(Directive.size()), Names, " \t,");
  for (StringRef Name : Names) {
    if (llvm::is_contained(File.Conditions, Name))
      continue;
    File.Conditions.push_back(Name.str());
    Inclusive.push_back(Letter == 's');
  }
}

void FlexReader::notePatterns(const RulePattern &User) {
  for (StringRef Name : User.Names) {
    if (!User.Error.empty() || !Noted.insert(Name).second)
      continue;
    std::string Use = "{" + Name.str() + "}";
    StringRef Rest = Use;
    if (RulePattern Own = readPattern(Rest, Settings); Own.Error.empty())
      File.Patterns.push_back({Name.str(), Own.Head});
  }
}

void FlexReader::readDefinitions() {
  while (!Text.empty() && !startsWith(Text, "%%")) {
    if (isBlank(Text.front()) || isLineBreak(Text.front())) {
      File.Definitions.push_back(takeIndented());
    } else if (Text.consume_front("/*")) {
      Text = Text.take_back(Text.split("*/").second.size());
      takeLine();
    } else if (startsWith(Text, "%{")) {
      StringRef Opening = takeLine();
      StringRef Start = Text;
      while (!Text.empty() && !startsWith(Text, "%}"))
        takeLine();
      if (Text.empty())
        error(Opening, "this block of code is not closed");
      File.Definitions.push_back(since(Start));
      takeLine();
    } else if (Text.take_front(4).equals_insensitive("%top")) {
      readTop();
    } else if (StringRef Line = takeLine(); startsWith(Line, "%")) {
      readDirective(Line);
    } else if (!startsWith(Line, "#") ||
               !startsWith(Line.drop_front().ltrim(), "line")) {
      StringRef Name = Line.take_while(isFlexName);
      StringRef Body = Line.drop_front(Name.size()).trim();
      if (Name.empty() || Body.empty())
        error(Line, "a definition is a name and then a pattern");
      else if (!Settings.Definitions.try_emplace(Name, Body).second)
        error(Name, quoted(Name) + " is defined twice");
    }
  }
}

/// Up to the first line that is neither indented nor inside `%{ %}`.
void FlexReader::readPrologue() {
  StringRef Start = Text;
  for (int Depth = 0; !Text.empty(); takeLine()) {
    bool Opens = startsWith(Text, "%{");
    if (Opens || startsWith(Text, "%}")) {
      File.Prologue.push_back(since(Start));
      Depth += Opens ? 1 : -1;
      Start = Text.drop_front(2);
    } else if (Depth <= 0 && !isBlank(Text.front()) &&
               !isLineBreak(Text.front())) {
      break;
    }
  }
  File.Prologue.push_back(since(Start));
}

/// After the `<`.
void FlexReader::readConditions(llvm::BitVector &Into) {
  StringRef List = Text.take_until([](char C) { return C == '>'; });
  Text = Text.substr(List.size() + 1);
  for (StringRef Part : llvm::split(List, ',')) {
    StringRef Name = Part.trim(" \t\r\n\\");
    auto Found = llvm::find(File.Conditions, Name);
    if (Name == "*")
      Into.set();
    else if (Found != File.Conditions.end())
      Into.set(Found - File.Conditions.begin());
    else
      error(Name.take_until(isLineBreak),
            quoted(Name.take_until(isLineBreak)) + " is not a start condition");
  }
}

/// To the end of the line on which its braces close. Flex knows no `//`, so a
/// brace or a quote after one counts.
StringRef FlexReader::takeAction() {
  Text = Text.drop_while(isBlank);
  if (startsWith(Text, "%{"))
    return takeUntilCloser();
  if (startsWith(Text, "|"))
    return takeLine().take_front();
  StringRef Start = Text;
  int Depth = 0;
  for (char Quote = 0;
       !Text.empty() && (Depth > 0 || !isLineBreak(Text.front()));) {
    char C = Text.front();
    if (Quote == 0 && Text.consume_front("/*")) {
      Text = Text.take_back(Text.split("*/").second.size());
      continue;
    }
    Text = Text.substr(
        Quote != 0 && C == '\\' ? (startsWith(Text, "\\\r\n") ? 3 : 2) : 1);
    if (Quote != 0)
      Quote = C == Quote || C == '\n' ? '\0' : Quote;
    else if (C == '"' || C == '\'')
      Quote = C;
    else
      Depth += C == '{' ? 1 : C == '}' ? -1 : 0;
  }
  if (Depth > 0)
    error(Start.take_front(), "a brace of this action is not closed");
  StringRef Action = since(Start);
  takeLine();
  return Action;
}

void FlexReader::readRule() {
  StringRef Line = Text;
  Text = Text.drop_while(isBlank);
  if (startsWith(Text, "%{")) {
    CodeSinceRule.push_back(takeUntilCloser());
    return;
  }
  bool IsComment = Text.size() < Line.size() &&
                   (startsWith(Text, "/*") || startsWith(Text, "//"));
  bool ClosesScope = !Scopes.empty() && Text.consume_front("}");
  if (ClosesScope)
    Scopes.pop_back();
  if (IsComment || ClosesScope || Text.empty() || isLineBreak(Text.front())) {
    takeAction();
    return;
  }
  WrittenRule New;
  ScanRule &Rule = New.Rule;
  Rule.Conditions =
      Scopes.empty() ? llvm::BitVector(Inclusive.size()) : Scopes.back();
  StringRef Heading = Text;
  if (!startsWith(Text, "<<EOF>>") && Text.consume_front("<")) {
    readConditions(Rule.Conditions);
    Text = Text.ltrim();
    if (startsWith(Text, "{") &&
        !(Text.size() > 1 && (llvm::isAlpha(Text[1]) || Text[1] == '_'))) {
      Text = Text.drop_front();
      Scopes.push_back(Rule.Conditions);
      if (!Text.empty() && isBlank(Text.front()))
        takeAction();
      return;
    }
  }
  Rule.NamesConditions = Rule.Conditions.any();
  StringRef Start = Text;
  New.IsAtEnd = Text.consume_front("<<EOF>>");
  if (!Rule.NamesConditions)
    Rule.Conditions =
        New.IsAtEnd ? llvm::BitVector(Inclusive.size(), true) : Inclusive;
  if (!New.IsAtEnd) {
    RulePattern Read = readPattern(Text, Settings);
    notePatterns(Read);
    if (!Read.Error.empty())
      return error(Start.take_until(llvm::isSpace), Read.Error);
    Rule.Head = Read.Head;
    Rule.Context = Read.Context;
    Rule.AtLineStart = Read.AtLineStart;
  }
  Rule.Place = Diags.file().rangeOf(since(Start));
  New.Heading = since(Heading);
  New.Action = takeAction();
  New.CodeBefore = std::exchange(CodeSinceRule, {});
  File.Rules.push_back(std::move(New));
}

void FlexReader::run() {
  readDefinitions();
  if (Text.empty()) {
    if (!Diags.file().text().contains("%%") || Diags.all().empty()) {
      Diags.all().clear();
      Diags.error({}, "scanner",
                  "this is not a Flex file: it has no line '%%'");
    }
    return;
  }
  File.RulesMark = Diags.file().rangeOf(takeLine());
  readPrologue();
  // After one mistake, the lines of its action would each be another.
  while (!Text.empty() && !startsWith(Text, "%%") && Diags.all().empty())
    readRule();
  if (!Scopes.empty() && Diags.all().empty())
    error(Text.take_front(2), "a block of start conditions is not closed");
  takeLine();
  File.Epilogue = Text;

  for (size_t I = File.Rules.size(); I-- > 1;)
    if (StringRef &Earlier = File.Rules[I - 1].Action; Earlier == "|")
      Earlier = File.Rules[I].Action;
}

bool flex::readFlexFile(Diagnostics &Diags, FlexFile &Into) {
  Diagnostics Own(Diags.sharedFile());
  FlexReader(Own, Into).run();
  bool IsSound = Own.errorCount() == 0;
  Diags.take(Own);
  return IsSound;
}
