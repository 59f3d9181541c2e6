//===- Findings.cpp - Reporting a fault with its input --------------------===//
//
// Note [Ownership]
// Walker follows every path through the actions of a rule, and says what has
// become of each operand: still owned, lent to a function that may take it,
// stored, or released. From that, Flows knows which symbols have values that
// must be released. A path that leaves one owned, or touches one that is
// released, is only a suspect. Inputs proposes short inputs for it, and Replay
// runs Bison's parser on each, with error recovery and %destructors. A suspect
// is reported only once a replay has shown the fault, and the replay's steps
// are the notes of the finding.
//
//===----------------------------------------------------------------------===//

#include "Findings.h"
#include "../Checks/Checks.h"
#include "gramfold/Language/TextParser.h"

using namespace gramfold;
using namespace gramfold::ownership;

const Inputs &Findings::inputs(Tokens Which) {
  if (auto Known = Makers.find(Which); Known != Makers.end())
    return Known->second;
  bool CanBeTyped = Which == Tokens::Scanned;
  llvm::BitVector Usable(Values.F.numSymbols());
  llvm::BitVector Returned = CanBeTyped ? Lexer->findReturned(Usable.size())
                                        : llvm::BitVector(Usable.size(), true);
  for (SymbolId Token : CanBeTyped ? ArrayRef<SymbolId>(Lexer->StartTokens)
                                   : ArrayRef<SymbolId>())
    Returned.set(Token);
  for (SymbolId Token : Source.TokenOrder)
    Usable[Token] = Token >= NumBuiltinTokens && Returned.test(Token);
  Usable[ErrorToken] = Which == Tokens::AllAndErrors;
  return Makers.try_emplace(Which, Values, A, std::move(Usable)).first->second;
}

std::optional<std::string> Findings::spell(ArrayRef<TokenId> Words) {
  if (!Writer)
    Writer.emplace(*Lexer).allowChoices();
  return Writer->spell(Values.F.symbols(Words),
                       Writer->needsActions()
                           ? actionsBeforeTokens(A, Words)
                           : std::vector<std::vector<MarkerId>>());
}

std::optional<Witness> Findings::search(const Goal &Sought, bool PrefersValid) {
  // Spelling takes far longer than a replay.
  constexpr unsigned MaxSpellings = 6;
  std::optional<Witness> First;
  unsigned Spellings = 0;
  for (Tokens Which : {Tokens::Scanned, Tokens::All, Tokens::AllAndErrors}) {
    bool CanBeTyped = Which == Tokens::Scanned;
    if (First || (CanBeTyped && (!Lexer || Source.Starts.size() > 1)))
      continue;
    for (const Sentence &Words : inputs(Which).propose(Sought, PrefersValid)) {
      std::optional<Sighting> Seen = replay(Values, A, Table, Sought, Words);

      if (!Seen)
        continue;
      Witness New{Words, CanBeTyped ? spell(Words) : std::nullopt,
                  std::move(*Seen)};
      if (New.Text)
        return New;
      if (!First)
        First = std::move(New);
      if (!CanBeTyped || ++Spellings == MaxSpellings)
        break;
    }
  }
  return First;
}

Diagnostic &Findings::report(StringRef Check, SourceRange Place,
                             const Twine &Message, const Witness &Shown) {
  Diagnostic &Finding = Diags.warning(Place, Check, Message);
  Finding.Input = {{}, Shown.Text};
  for (SymbolId Token : Values.F.symbols(Shown.Tokens))
    Finding.Input->Tokens.push_back(Values.F.name(Token));
  Finding.note("input: " + Values.F.spell(Shown.Tokens));
  if (Shown.Text)
    Finding.note("as text: " + encodeLiteral(*Shown.Text, '"'));
  llvm::append_range(Finding.Notes, Shown.Seen.Story);
  return Finding;
}

std::string Findings::describeOperand(MarkerId Action, int Position) const {
  return operandName(Position) + ", the value of " +
         describeHolder(Values.F, Values.operandsOf(Action)[Position - 1]) +
         ",";
}

Steps Findings::assumptionsOf(const Path &End) {
  // The last are the nearest to the fault.
  constexpr size_t MaxShown = 3;
  Steps Notes;
  for (const Assumption &Each :
       ArrayRef<Assumption>(End.Assumptions).take_back(MaxShown))
    Notes.push_back({Each.Place, Each.Holds
                                     ? "suppose that this holds"
                                     : "suppose that this does not hold"});
  return Notes;
}

void checks::ownership(CheckContext &C, const OwnershipSettings &Settings) {
  if (!mayRelease(C.Source, Settings) || C.Diags.errorCount() > 0)
    return;
  const Automaton &A = C.Facts.automaton();
  if (!A.isComplete())
    return;
  GrammarCode Code(C.Source, Settings, C.Lexer);
  Flows Values(Code, A.grammar());
  if (llvm::none_of(Values.F.symbols(),
                    [&](SymbolId Id) { return Values[Id].IsReleased; }))
    return;
  Findings Out(Values, A, C.Lexer, C.Diags);
  findLeaks(Out);
  findDoubleReleases(Out);
}
