//===- Fixes.cpp - Edits that release a value exactly once ----------------===//

#include "Fixes.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::ownership;

static unsigned bitOf(Content What) {
  return 1U << static_cast<unsigned>(What);
}

void Fixes::findContents() {
  const FlatGrammar &F = Values.F;
  Contents.resize(F.numSymbols());
  for (SymbolId Id : F.symbols())
    if (F.isToken(Id))
      Contents[Id] =
          bitOf(Values[Id].IsAlwaysReleased ? Content::Live : Content::Unknown);
  for (bool Changed = true; std::exchange(Changed, false);)
    for (MarkerId Action : Values.actions())
      for (const Ending &End : Values.endings(Action)) {
        if (End.How != Exit::Normal)
          continue;
        SymbolId Lhs = Values.resultOf(Action);
        ArrayRef<SymbolId> Rhs = Values.operandsOf(Action);
        unsigned New = bitOf(Values.produce(
            Action, End.At, std::vector(Rhs.size(), Content::Live)));
        for (const Pointer &Each : End.At.variable("$$").Pointers) {
          const Object &Own = End.At.Objects.at(Each.Target);
          if (size_t I = Each.Target - 1;
              I < Rhs.size() && Own.Has != Presence::Null)
            New |= Contents[Rhs[I]];
          // Only a release of every value shows that no function has kept one.
          if ((Own.Is != Fate::Owned ||
               (Each.Target >= FirstMade && !Own.IsFresh)) &&
              !Values[Lhs].IsAlwaysReleased)
            New |= bitOf(Content::Unknown);
        }
        Changed |= (New & ~Contents[Lhs]) != 0;
        Contents[Lhs] |= New;
      }
}

/// \p Release as it is written, with `$$` for its operand. Empty unless that is
/// all that it takes.
static std::string patternOf(const SourceGrammar &Source, const Node &Release) {
  bool IsCall = Release.What == Node::Kind::Call;
  StringRef First = IsCall ? Release.Parts[0]->Text : Release.Text;
  if (!liesIn(First, Source.File->text()) ||
      (IsCall && (Release.Parts.size() != 2 ||
                  Release.Parts[0]->What != Node::Kind::Name ||
                  Release.Parts[0]->IsQualified)))
    return "";
  std::string Pattern;
  StringRef Rest(First.data(), Source.File->text().end() - First.data());
  const char *Done = Rest.data();
  for (ccode::Tokenizer Tokens(Rest);;) {
    auto Next = Tokens.next();
    StringRef Word = Tokens.text();
    bool IsReference = Next == ccode::Tokenizer::Piece::Reference;
    if (Word == ";")
      return StringRef(Pattern).count("$$") == 1 ? Pattern : "";
    if (!IsReference && !ccode::isName(Word) &&
        !ccode::isOneOf(Word, {"(", ")", "*", "[", "]"}))
      return "";
    Pattern +=
        (Done == Word.data() ? "" : " ") + (IsReference ? "$$" : Word.str());
    Done = Word.end();
  }
}

std::string Fixes::releaseOf(SymbolId Id, StringRef Name) {
  if (Contents.empty())
    findContents();
  const Holder &Own = Values[Id];
  if (!Own.IsDestroyed &&
      (Contents[Id] & ~(bitOf(Content::Live) | bitOf(Content::Null))) != 0)
    return "";
  // Where a type is released in two ways, only a symbol's own way is right for
  // it.
  std::map<std::string, std::string> Ways;
  for (SymbolId Other : Values.F.symbols()) {
    if (Own.Releases.empty() ? Values[Other].Tag != Own.Tag : Other != Id)
      continue;
    if (llvm::any_of(Values[Other].Members,
                     [](StringRef Member) { return !Member.empty(); }))
      return "";
    for (const Node *Each : Values[Other].Releases) {
      std::string &Known =
          Ways[Each->What == Node::Kind::Call ? Each->Parts[0]->Text.str()
               : Each->Unread[0] == "["       ? "delete[]"
                                              : "delete"];
      Known = Known.empty() ? patternOf(Source, *Each) : Known;
    }
  }
  if (Ways.size() != 1 || Ways.begin()->second.empty())
    return "";
  auto &[Function, Pattern] = *Ways.begin();
  Pattern.replace(Pattern.find("$$"), 2, Name.str());
  bool NeedsTest = (Contents[Id] & bitOf(Content::Null)) != 0 &&
                   !isFree(Function) &&
                   !ccode::isOneOf(Function, {"delete", "delete[]"});
  return (NeedsTest ? "if (" + Name.str() + ") " : "") + Pattern + ";";
}

bool Fixes::staysIntact(SymbolId Id) const {
  if (Values[Id].IsReadFromAbove || Source.Settings.UsesVariants ||
      Source.Settings.IsGLR)
    return false;
  for (MarkerId Action : Values.actions()) {
    if (!Source.Reductions[Action].IsMidRule)
      continue;
    int Position = 0;
    for (SymbolId Operand : Values.operandsOf(Action)) {
      ++Position;
      for (const Ending &End :
           Operand == Id ? Values.endings(Action) : ArrayRef<Ending>()) {
        bool IsIntact =
            Flows::isInPlace(End.At, Position)
                ? End.At.Objects.at(Position).Is == Fate::Owned &&
                      !End.At.variable("$$").pointsTo(Position)
                : End.At.variable(operandName(Position)).Constant == "0";
        if (!IsIntact)
          return false;
      }
    }
  }
  return true;
}

std::string Fixes::referenceTo(MarkerId Action, int Position) const {
  StringRef Tag = Values[Values.operandsOf(Action)[Position - 1]].Tag;
  bool IsTyped =
      Source.tagOf(
          Source.Rules[Source.Reductions[Action].Rule].Items[Position - 1]) ==
      Tag;
  return (IsTyped ? "$" : "$<" + Tag.str() + ">") + std::to_string(Position);
}

TextEdit Fixes::appendTo(MarkerId Action, StringRef Statements) const {
  const SourceFile &File = *Source.File;
  SourceRange Code = Source.Reductions[Action].Code;
  if (!Code.isValid())
    return {
        SourceRange::at(Source.Rules[Source.Reductions[Action].Rule].Range.End),
        (" { " + Statements + " }").str()};
  StringRef Body = Source.text(Code).drop_back();
  auto End = static_cast<uint32_t>(Code.Begin + Body.rtrim().size());
  StringRef Line = File.text({File.lineAround(End - 1).Begin, End});
  if (!File.startsLine(Code.End - 1))
    return {SourceRange::at(End),
            (" " + Statements + (End == Code.End - 1 ? " " : "")).str()};
  return {SourceRange::at(End),
          (File.newline() + Line.take_while(isBlank) + Statements).str()};
}

std::vector<TextEdit> Fixes::releaseOperands(MarkerId Action, const Ending &End,
                                             ArrayRef<int> Positions) {
  const Reduction &Own = Source.Reductions[Action];
  // Paths that #if leaves out have not been seen. An action that is added would
  // move a mid-rule one.
  if (Source.text(Own.Code).contains('#') ||
      (!Own.Code.isValid() && !Values[Values.resultOf(Action)].Tag.empty()) ||
      End.How == Exit::Return)
    return {};
  std::vector<std::string> Statements;
  for (int Position : Positions) {
    SymbolId Id = Values.operandsOf(Action)[Position - 1];
    Statements.push_back(releaseOf(Id, referenceTo(Action, Position)));
    if (Statements.back().empty() || Values[Id].IsReadFromAbove)
      return {};
    for (const Ending &Other : Values.endings(Action))
      if (const Object &There = Other.At.Objects.at(Position);
          Other.How == End.How && Other.Place == End.Place &&
          (There.Is != Fate::Owned || There.MayBeAliased ||
           !Flows::isInPlace(Other.At, Position) || Other.Word == "break" ||
           (End.How == Exit::Normal &&
            Other.At.variable("$$").pointsTo(Position))))
        return {};
  }
  std::string All = llvm::join(Statements, " ");
  if (End.How == Exit::Normal)
    return {appendTo(Action, All)};
  if (!liesIn(End.Word, Source.text(Own.Code)) ||
      !startsWith(End.Word.end(), ";"))
    return {};
  SourceRange Word = Source.File->rangeOf(End.Word);
  StringRef Before = Source.File->text().take_front(Word.Begin);
  if (!StringRef(";{}").contains(Before.rtrim().back()) ||
      Before.rtrim().rsplit('\n').second.contains("//"))
    return {{{Word.Begin, Word.End + 1},
             "{ " + All + " " + End.Word.str() + "; }"}};
  return {{SourceRange::at(Word.Begin),
           Source.File->startsLine(Word.Begin)
               ? All + Source.File->newline().str() +
                     Before.substr(Before.rtrim(" \t").size()).str()
               : All + " "}};
}

std::vector<TextEdit> Fixes::clearOperand(MarkerId Action, int Position) const {
  const Holder &Own = Values[Values.operandsOf(Action)[Position - 1]];
  const SourceRule &Rule = Source.Rules[Source.Reductions[Action].Rule];
  bool TakesNull = llvm::all_of(Own.Releases, [](const Node *Each) {
    return Each->What != Node::Kind::Call || isFree(Each->Parts[0]->Text);
  });
  if (!TakesNull || Own.Members != std::set<StringRef>{""} ||
      Source.text(Source.Reductions[Action].Code).contains('#') ||
      llvm::any_of(
          Values.endings(Rule.Marker),
          [](const Ending &End) { return End.At.Fault.has_value(); }) ||
      llvm::any_of(Values.endings(Action), [&](const Ending &End) {
        return End.At.Objects.at(Position).isFreed("") !=
               (End.How == Exit::Normal);
      }))
    return {};
  return {appendTo(Action, referenceTo(Action, Position) + " = 0;")};
}
