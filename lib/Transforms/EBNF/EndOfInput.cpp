//===- EndOfInput.cpp - Loops that the end of input must stop -------------===//
//
// A lexer returns the end of input again and again, so a loop whose body can be
// just that token never ends. Such a turn takes no input, and so may be left
// out.
//
//===----------------------------------------------------------------------===//

#include "Utils/Rewriting.h"
#include "gramfold/Analysis/Analyses.h"
#include "gramfold/Transforms/Groups.h"

using namespace gramfold;

namespace {
class LoopGuard {
public:
  explicit LoopGuard(Grammar &G) : G(G), Input(G), Facts(Input) {}
  void run();

private:
  SymbolId flatSymbol(SymbolId Owner, Term T) {
    return T.isSymbol() ? T.symbol() : Facts.flat().groupSymbol(Owner, T);
  }
  bool isNullable(SymbolId Owner, Term T) {
    return T.isMarker() || Facts.nullable().test(flatSymbol(Owner, T));
  }
  bool canStartAtEnd(SymbolId Owner, ArrayRef<Term> Terms);
  void addConsuming(SymbolId Owner, ArrayRef<Term> Terms,
                    std::vector<Sequence> &Into);
  std::optional<Sequence> consuming(SymbolId Owner, Term T);
  Sequence guardGroup(SymbolId Owner, Term Old, const Group &New);
  Sequence guard(SymbolId Owner, ArrayRef<Term> Terms) {
    return rewriteGroups(G, Owner, Terms,
                         std::bind_front(&LoopGuard::guardGroup, this));
  }

  Grammar &G;
  Grammar Input;
  Analyses Facts;
  std::map<SymbolId, SymbolId> Variants;
};
} // namespace

bool LoopGuard::canStartAtEnd(SymbolId Owner, ArrayRef<Term> Terms) {
  for (Term T : Terms) {
    if (!T.isMarker() &&
        Facts.first().canStartWith(flatSymbol(Owner, T), EndOfInput))
      return true;
    if (!isNullable(Owner, T))
      break;
  }
  return false;
}

/// \p T where it starts with a real token; nothing if it never does.
std::optional<Sequence> LoopGuard::consuming(SymbolId Owner, Term T) {
  if (!isNullable(Owner, T) && !canStartAtEnd(Owner, T))
    return guard(Owner, T);
  std::vector<Sequence> Ways;
  if (T.isGroup()) {
    const Group &Nested = Input.group(T);
    for (const Sequence &Choice : Nested.Alternatives)
      addConsuming(Owner, Choice, Ways);
    if (Ways.empty())
      return std::nullopt;
    return Sequence{
        G.makeGroup(Nested.isLoop() ? Repeat::Plus : Repeat::Once, Ways)};
  }
  if (!Input.isNonterminal(T))
    return std::nullopt;
  auto [Entry, IsNew] = Variants.try_emplace(T.symbol());
  if (IsNew) {
    SymbolId New = Entry->second = G.addVariant(T.symbol(), "before_end");
    for (const Rule &R : Input.rules(T.symbol()))
      addConsuming(T.symbol(), R.Rhs, Ways);
    for (Sequence &Way : Ways)
      G.addRule(New, {std::move(Way), SourceRuleId()});
    if (Ways.empty())
      G.remove(New);
  }
  if (G[Entry->second].IsRemoved)
    return std::nullopt;
  return Sequence{Entry->second};
}

void LoopGuard::addConsuming(SymbolId Owner, ArrayRef<Term> Terms,
                             std::vector<Sequence> &Into) {
  for (size_t I = 0; I < Terms.size(); ++I) {
    if (std::optional<Sequence> First = consuming(Owner, Terms[I]))
      Into.push_back(
          concatenate(*First, guard(Owner, Terms.drop_front(I + 1))));
    if (!isNullable(Owner, Terms[I]))
      break;
  }
}

Sequence LoopGuard::guardGroup(SymbolId Owner, Term Old, const Group &New) {
  if (!New.isLoop() || !canStartAtEnd(Owner, Old))
    return {G.makeGroup(New.Times, New.Alternatives)};
  Sequence Result;
  if (New.Times == Repeat::Plus)
    Result.push_back(G.makeGroup(Repeat::Once, New.Alternatives));
  std::vector<Sequence> Ways;
  for (const Sequence &Choice : Input.group(Old).Alternatives)
    addConsuming(Owner, Choice, Ways);
  if (!Ways.empty())
    Result.push_back(G.makeGroup(Repeat::Star, Ways));
  return Result;
}

void LoopGuard::run() {
  rewriteGroups(G, std::bind_front(&LoopGuard::guardGroup, this));
  Analyses Now(G);
  SymbolSet Reachable = Now.usefulness().Reachable;
  for (auto [Whole, Part] : Variants)
    for (SymbolId Id : {Whole, Part})
      if (!Reachable.test(Id))
        G.remove(Id);
  G.nameGeneratedSymbols();
}

void gramfold::stopLoopsAtEndOfInput(Grammar &G) {
  bool NamesEnd = false;
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      G.forEachSymbol(R.Rhs, [&](SymbolId Id) { NamesEnd |= Id == EndToken; });
  if (NamesEnd)
    LoopGuard(G).run();
}
