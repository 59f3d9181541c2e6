//===- FlexFile.cpp - A Flex file as written ------------------------------===//

#include "FlexFile.h"
#include "PatternReader.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::flex;

namespace {
class FlexReader {
public:
  FlexReader(Diagnostics &Diags, FlexFile &File)
      : Diags(Diags), File(File), Whole(Diags.file().text()), Text(Whole) {}

  void run();

private:
  SourceRange rangeOf(StringRef Part) const {
    auto Begin = static_cast<uint32_t>(Part.data() - Whole.data());
    return {Begin, Begin + static_cast<uint32_t>(Part.size())};
  }
  void error(StringRef Part, const Twine &Message) {
    Diags.error(rangeOf(Part), "scanner", Message);
  }
  StringRef takeLine();
  StringRef takeBlock(StringRef Closer);
  bool takeCode();
  void readOption(StringRef Name);
  void readDirective(StringRef Line);
  void readConditions(llvm::BitVector &Into);
  StringRef takeAction();
  void readRule();

  Diagnostics &Diags;
  FlexFile &File;
  StringRef Whole, Text;
  PatternSettings Settings;
  llvm::BitVector Inclusive{1, true};
  /// The conditions of each open `<...>{` block, with those around it.
  std::vector<llvm::BitVector> Scopes;
  /// The indented lines outside rules.
  std::vector<StringRef> Indented;
};
} // namespace

StringRef FlexReader::takeLine() {
  StringRef Line = Text.take_until(isLineBreak);
  Text = Text.drop_front(Line.size());
  if (!Text.consume_front("\r\n"))
    Text = Text.substr(1);
  return Line;
}

/// The lines up to one that starts with \p Closer, after the line at hand.
StringRef FlexReader::takeBlock(StringRef Closer) {
  StringRef Opening = takeLine();
  const char *Begin = Opening.ltrim().drop_front(2).data();
  if (Opening.rtrim().size() > 2 && endsWith(Opening.rtrim(), Closer))
    return {Begin, static_cast<size_t>(Opening.end() - Begin)};
  while (!Text.empty())
    if (StringRef Line = takeLine();
        startsWith(Closer == "}" ? Line : Line.ltrim(), Closer))
      return {Begin, static_cast<size_t>(Line.data() - Begin)};
  error(Opening, "this block of code is not closed");
  return "";
}

/// Passes over code or a comment that stands where a definition or rule could.
bool FlexReader::takeCode() {
  StringRef Next = Text.drop_while(isBlank);
  if (startsWith(Next, "%{")) {
    File.Code.add(takeBlock("%}"));
  } else if (startsWith(Text, "%top")) {
    File.Code.add(takeBlock("}").split('{').second);
  } else if (startsWith(Next, "/*")) {
    Text = Next.drop_front(2).split("*/").second;
  } else if (Next.empty() || isLineBreak(Next.front()) ||
             startsWith(Text, "#line")) {
    takeLine();
  } else if (isBlank(Text.front()) &&
             (File.Rules.empty() || startsWith(Next, "//")) && Scopes.empty()) {
    StringRef Line = takeLine();
    if (!Indented.empty() && Line.data() - Indented.back().end() <= 2)
      Indented.back() = {
          Indented.back().data(),
          static_cast<size_t>(Line.end() - Indented.back().data())};
    else
      Indented.push_back(Line);
  } else {
    return false;
  }
  return true;
}

void FlexReader::readOption(StringRef Name) {
  bool IsOn = true;
  while (Name.consume_front("no"))
    IsOn = !IsOn;
  if (Name == "caseless" || Name == "case-insensitive")
    Settings.IgnoresCase = IsOn;
  else if (Name == "caseful" || Name == "case-sensitive")
    Settings.IgnoresCase = !IsOn;
  else if (Name == "default")
    File.HasDefaultRule = IsOn;
  else if (Name == "posix-compat" || Name == "posix")
    Settings.IsPOSIX = IsOn;
  else if (Name == "lex-compat")
    Settings.IsPOSIX = Settings.IsLex = IsOn;
}

void FlexReader::readDirective(StringRef Line) {
  SmallVector<StringRef> Parts;
  llvm::SplitString(Line.split("/*").first, Parts, " \t,");
  char Letter = llvm::toLower(Parts[0].size() > 1 ? Parts[0][1] : ' ');
  for (StringRef Word : llvm::drop_begin(Parts)) {
    if (Parts[0].equals_insensitive("%option")) {
      readOption(Word);
    } else if (Letter == 's' || Letter == 'x') {
      File.Conditions.push_back(Word.str());
      Inclusive.push_back(Letter == 's');
    }
  }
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

/// To the end of the line, or of the line on which its braces close.
StringRef FlexReader::takeAction() {
  Text = Text.drop_while(isBlank);
  StringRef Action = Text;
  if (Text.consume_front("%{")) {
    std::tie(Action, Text) = Text.split("%}");
    return Action;
  }
  int Depth = 0;
  for (Tokenizer Tokens(Action); !Text.empty();) {
    Tokenizer::Piece Next = Tokens.nextOnLine();
    Text = Action.drop_front(Tokens.range().Begin);
    if (Next == Tokenizer::Piece::LineEnd && Depth <= 0)
      break;
    // A quote that is not closed hides the rest of its line, and a comment all.
    if (Next == Tokenizer::Piece::UnclosedLiteral)
      Tokens = Tokenizer(Action, std::min(Action.find('\n', Tokens.range().End),
                                          Action.size()));
    else if (Next == Tokenizer::Piece::UnclosedComment)
      Text = Text.take_back(0);
    else
      Depth += Tokens.text() == "{" ? 1 : Tokens.text() == "}" ? -1 : 0;
  }
  if (Depth > 0)
    error(Action.take_front(), "a brace of this action is not closed");
  return Action.drop_back(Text.size());
}

void FlexReader::readRule() {
  Text = Text.drop_while(isBlank);
  if (!Scopes.empty() && Text.consume_front("}")) {
    Scopes.pop_back();
    takeLine();
    return;
  }
  WrittenRule New;
  ScanRule &Rule = New.Rule;
  Rule.Conditions =
      Scopes.empty() ? llvm::BitVector(Inclusive.size()) : Scopes.back();
  if (!startsWith(Text, "<<EOF>>") && Text.consume_front("<")) {
    readConditions(Rule.Conditions);
    Text = Text.ltrim();
    if (startsWith(Text, "{") &&
        (Text.size() == 1 || !(llvm::isAlpha(Text[1]) || Text[1] == '_'))) {
      Text = Text.drop_front();
      Scopes.push_back(Rule.Conditions);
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
    if (!Read.Error.empty()) {
      error(Start.take_until(llvm::isSpace), Read.Error);
      takeLine();
      return;
    }
    Rule.Head = Read.Head;
    Rule.Context = Read.Context;
    Rule.AtLineStart = Read.AtLineStart;
  }
  Rule.Place = rangeOf(Start.drop_back(Text.size()));
  New.Action = takeAction();
  File.Rules.push_back(std::move(New));
}

void FlexReader::run() {
  while (!Text.empty() && !startsWith(Text, "%%")) {
    if (takeCode())
      continue;
    StringRef Line = takeLine();
    StringRef Name = Line.take_while(
        [](char C) { return llvm::isAlnum(C) || C == '_' || C == '-'; });
    StringRef Body = Line.drop_front(Name.size()).trim();
    if (startsWith(Line, "%"))
      readDirective(Line);
    else if (Name.empty() || Body.empty())
      error(Line, "a definition is a name and then a pattern");
    else
      Settings.Definitions[Name] = Body;
  }
  if (Text.empty()) {
    Diags.all().clear();
    Diags.error({}, "scanner", "this is not a Flex file: it has no line '%%'");
    return;
  }
  // After one mistake, the lines of its action would each be another.
  for (takeLine();
       !Text.empty() && !startsWith(Text, "%%") && Diags.all().empty();)
    if (!takeCode())
      readRule();
  for (StringRef Lines : Indented)
    File.Code.add(Lines);
  File.Code.add(Text.substr(2));

  for (size_t I = File.Rules.size(); I-- > 1;)
    if (StringRef &Earlier = File.Rules[I - 1].Action; startsWith(Earlier, "|"))
      Earlier = File.Rules[I].Action;
}

bool flex::readFlexFile(Diagnostics &Diags, FlexFile &Into) {
  Diagnostics Own(Diags.sharedFile());
  FlexReader(Own, Into).run();
  bool IsSound = Own.errorCount() == 0;
  Diags.take(Own);
  return IsSound;
}
