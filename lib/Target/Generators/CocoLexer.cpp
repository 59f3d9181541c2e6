//===- CocoLexer.cpp - Token definitions for Coco/R -----------------------===//

#include "Port.h"
#include "gramfold/Target/PatternPrinter.h"
#include "llvm/ADT/StringExtras.h"
#include <numeric>
#include <set>

using namespace gramfold;
using namespace gramfold::generators;

namespace {
class CocoPatterns : public PatternPrinter {
public:
  explicit CocoPatterns(NameTable &Names) : Names(Names) {}

  /// The lines of CHARACTERS.
  std::string Sets;

private:
  static std::string character(uint32_t Code) {
    auto C = static_cast<char>(Code);
    return Code <= INT8_MAX
               ? javaLiteral(StringRef(&C, 1), '\'')
               : "'\\u00" + llvm::utohexstr(Code, /*LowerCase=*/true) + "'";
  }
  bool isUnicode() const override { return false; }
  bool isLiteral(StringRef Bytes) const override {
    return llvm::all_of(Bytes,
                        [](char C) { return llvm::isPrint(C) && C != ' '; });
  }
  std::string literal(StringRef Bytes) override {
    return javaLiteral(Bytes, '"');
  }
  std::string oneOf(const Characters &Class) override {
    std::string Text = Class.IsNegated ? "ANY" : "";
    for (auto [First, Last] : Class.Ranges)
      Text += (Class.IsNegated ? " - "
               : Text.empty()  ? ""
                               : " + ") +
              character(First) + (Last > First ? " .. " + character(Last) : "");
    auto [Entry, IsNew] = Known.try_emplace(Text);
    if (IsNew) {
      Entry->second = Names.claim("set" + std::to_string(Known.size()));
      Sets += "  " + Entry->second + " = " + Text + ".\n";
    }
    return Entry->second;
  }
  std::string repeated(StringRef Body, bool IsAtom, char Sign) override {
    if (Sign == '?')
      return "[ " + Body.str() + " ]";
    std::string Once = Sign == '*' ? ""
                       : IsAtom    ? Body.str() + " "
                                   : "( " + Body.str() + " ) ";
    return Once + "{ " + Body.str() + " }";
  }

  NameTable &Names;
  std::map<std::string, std::string> Known;
};
} // namespace

/// \p Whole for a scanner that sees all letters in lower case.
static Pattern inLowerCase(const Pattern &Whole) {
  std::vector<Pattern> Parts;
  for (const Pattern &Part : Whole.parts())
    Parts.push_back(inLowerCase(Part));
  if (Whole.kind() == Pattern::Kind::Repeat)
    return Pattern::repeat(Parts.front(), Whole.min(), Whole.max());
  if (Whole.kind() != Pattern::Kind::Bytes)
    return Whole.kind() == Pattern::Kind::Choice ? Pattern::choice(Parts)
                                                 : Pattern::sequence(Parts);
  ByteSet Set = Whole.set();
  // A negated class stays one.
  for (char Letter = 'A'; Letter <= 'Z'; ++Letter) {
    bool HasEither = Set[Letter] || Set[llvm::toLower(Letter)];
    Set[llvm::toLower(Letter)] = HasEither;
    Set[Letter] = HasEither && Set[0];
  }
  return Pattern::bytes(Set);
}

static bool mindsCase(const Pattern &Whole) {
  for (char Letter = 'A'; Letter <= 'Z'; ++Letter)
    if (Whole.set()[Letter] != Whole.set()[llvm::toLower(Letter)])
      return true;
  return llvm::any_of(Whole.parts(), mindsCase);
}

/// Whether keywords may be in either case. If so, Coco/R wants that of all.
static bool foldCase(Lexicon &Words) {
  if (llvm::none_of(Words.Entries, [](const Lexicon::Entry &Own) {
        bool IgnoresCase = false;
        auto Texts = Own.Rule.Head.strings(1, &IgnoresCase);
        return Texts && IgnoresCase && Texts->front().size() > 1;
      }))
    return false;
  for (Lexicon::Entry &Own : Words.Entries) {
    if (mindsCase(Own.Rule.Head))
      Words.Losses.push_back(
          {Own.Rule.Place,
           "matches either case in the port, as the keywords do"});
    Own.Rule.Head = inLowerCase(Own.Rule.Head);
  }
  return true;
}

/// Whether \p All gives some text of \p Head to a pattern that is not its own.
static bool losesTexts(const Machine &All, const Pattern &Head,
                       function_ref<bool(int)> IsOwn) {
  std::optional<Machine> Alone = Machine::build(Head, {{0}});
  if (!Alone)
    return true;
  std::vector<IdPair> Queue{{All.Starts[0], Alone->Starts[0]}};
  std::set<IdPair> Seen;
  while (!Queue.empty()) {
    auto [State, Own] = Queue.back();
    Queue.pop_back();
    if (Alone->Matches[Own] == 0 && !IsOwn(All.Matches[State]))
      return true;
    for (unsigned Byte = 0; Byte < ByteSet().size(); ++Byte)
      if (IdPair Next{All.step(State, Byte), Alone->step(Own, Byte)};
          Next.second != Machine::Dead && Seen.insert(Next).second)
        Queue.push_back(Next);
  }
  return false;
}

// Coco/R has no first match: a fixed text wins over a class of texts, and two
// classes must not overlap.
std::string generators::cocoLexer(Port &P) {
  // Beyond this, nobody could maintain the pattern.
  constexpr size_t MaxSize = 3000;
  Lexicon &Words = *P.Lexer;
  bool IgnoresCase = foldCase(Words);
  CocoPatterns Printer(P.Names);
  std::string Classes, Fixed, Skipped;
  std::vector<Pattern> Heads;
  std::vector<const Lexicon::Entry *> Owners;
  std::vector<Pattern> Literals;
  auto KindOf = [](const Lexicon::Entry &Own) {
    return Own.Kind.empty() || Own.Kind == "EOF" ? Own.Name : Own.Kind;
  };
  for (const Lexicon::Entry &Own : Words.Entries) {
    // It skips spaces before a token by itself.
    Pattern Head = Own.Rule.Head.startingWith(~byteSet(" "));
    if (!Own.Kind.empty() && !(Head == Own.Rule.Head) &&
        Own.Rule.Effect.Token != UndefinedToken)
      Words.Losses.push_back(
          {Own.Rule.Place, "cannot start with a space in the port"});
    auto Texts = Head.strings(1);
    if (Head.isNothing())
      continue;
    if (Texts && !Own.Kind.empty() && llvm::isASCII(Texts->front()) &&
        Texts->front().find_first_of({' ', '\0'}) == std::string::npos &&
        llvm::count_if(Words.Entries, [&](const auto &Other) {
          return Other.Kind == Own.Kind;
        }) == 1) {
      Fixed +=
          "  " + KindOf(Own) + " = " + javaLiteral(Texts->front(), '"') + ".\n";
      Literals.push_back(Head);
      continue;
    }
    if (Own.Rule.Effect.Token.isValid())
      P.Spellings.erase(Own.Rule.Effect.Token);
    Heads.push_back(Head);
    Owners.push_back(&Own);
  }

  std::vector<unsigned> All(Heads.size());
  std::iota(All.begin(), All.end(), 0);
  std::optional<Machine> OfClasses = Machine::build(Heads, {All});
  // A fixed text does not win over a pragma, which must leave it out.
  std::vector<unsigned> WithLiterals = All;
  WithLiterals.push_back(All.size());
  std::vector<Pattern> Patterns{Pattern::choice(Literals)};
  llvm::append_range(Patterns, Heads);
  std::optional<Machine> OfAll = Machine::build(Patterns, {WithLiterals});
  llvm::StringSet<> Defined;
  for (const Lexicon::Entry *Own : Owners) {
    std::string Name = KindOf(*Own);
    if (!Defined.insert(Name).second)
      continue;
    const std::optional<Machine> &Matcher =
        Own->Kind.empty() ? OfAll : OfClasses;
    auto IsOwn = [&, First = Own->Kind.empty() ? 1 : 0](int Index) {
      return Index >= First && KindOf(*Owners[Index - First]) == Name;
    };
    std::vector<Pattern> Parts;
    for (unsigned Index : All)
      if (KindOf(*Owners[Index]) == Name)
        Parts.push_back(Heads[Index]);
    std::optional<Pattern> Head = Pattern::choice(Parts);
    if (Matcher && losesTexts(*Matcher, *Head, IsOwn))
      Head = Matcher->toPattern(Matcher->Starts[0], IsOwn, MaxSize);
    if (!Head)
      Words.Losses.push_back(
          {Own->Rule.Place,
           "overlaps others, which Coco/R does not allow, and is left out"});
    bool IsLeftOut = !Head || Head->isNothing();
    if (!IsLeftOut || !Own->Kind.empty())
      (Own->Kind.empty() ? Skipped : Classes) +=
          "  " + Name + (IsLeftOut ? "" : " = " + Printer.print(*Head) + ".") +
          "\n";
  }
  for (SymbolId Token : P.Tokens)
    if (!Defined.contains(P.Names[Token]) &&
        !StringRef(Fixed).contains("  " + P.Names[Token] + " = "))
      Fixed += "  " + P.Names[Token] + "\n";
  return (IgnoresCase ? "\nIGNORECASE\n" : "") +
         ("\nCHARACTERS\n" + Printer.Sets) + "\nTOKENS\n" + Classes + Fixed +
         (Skipped.empty() ? "" : "\nPRAGMAS\n" + Skipped);
}
