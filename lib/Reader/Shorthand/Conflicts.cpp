//===- Conflicts.cpp - Choosing the helpers to write out ------------------===//
//
// Step 4 of Note [Expanding shorthand], in Expansion.h. The uses that must be
// written out in place are found by halving the set of candidates.
//
//===----------------------------------------------------------------------===//

#include "Expansion.h"
#include "gramfold/Analysis/Automaton.h"

using namespace gramfold;
using namespace gramfold::shorthand;

/// Each trial builds Bison's automaton. Their grammars may have this many
/// symbols in all, which takes a few seconds.
static constexpr size_t MaxTrialSymbols = 600000;

namespace {
class SiteChooser {
public:
  SiteChooser(const Expansion &X, PlainReader Read, Diagnostics &Diags)
      : X(X), Read(Read), File(Diags.sharedFile()) {}

  std::set<SiteId> run(const Printout &Unaided);

private:
  using Sites = std::set<SiteId>;
  struct Outcome {
    unsigned Conflicts = UINT_MAX;
    /// The uses of helpers that may be the cause.
    Sites Suspects = {};
  };

  Outcome examine(const Printout &Text);
  Outcome attempt(const Sites &Chosen);
  void widen(ArrayRef<SiteId> More);
  void narrow(ArrayRef<SiteId> Fewer);

  const Expansion &X;
  PlainReader Read;
  std::shared_ptr<const SourceFile> File;
  Sites Current;
  Outcome Found;
  size_t Spent = 0;
};
} // namespace

static std::set<SiteId> findSuspects(const Automaton &A, const Printout &Text) {
  const FlatGrammar &F = A.grammar();
  llvm::BitVector Items(F.numItems());
  SymbolSet Reduced(F.numSymbols());
  for (const LostAction &Loss : A.lostActions()) {
    if (Loss.isByPrecedence())
      continue;
    for (const Transition &Step : A[Loss.State].Transitions)
      for (ItemId Item : A[Step.Target].Kernel)
        Items.set(Item - 1);
    for (RuleId R : A.reductionsOn(Loss.State, Loss.Token)) {
      Items.set(F[R].Begin, F[R].End);
      Reduced[F[R].Lhs] = !F.rhs(R).empty() || Reduced[F[R].Lhs];
    }
  }
  std::set<SiteId> Suspects;
  for (RuleId R : F.rules())
    for (size_t I = 0; I < F.rhs(R).size() && F[R].Origin.isValid(); ++I) {
      const SourceItem &Item = F.grammar().source().Rules[F[R].Origin].Items[I];
      auto Site = Text.Sites.find(Item.Range.Begin);
      if (Site != Text.Sites.end() && Site->second.isValid() &&
          (Items.test(F[R].Begin + I) || Reduced.test(F.rhs(R)[I])))
        Suspects.insert(Site->second);
    }
  return Suspects;
}

SiteChooser::Outcome SiteChooser::attempt(const Sites &Chosen) {
  Diagnostics Unshown(File);
  std::optional<Printout> Text =
      Spent > MaxTrialSymbols ? std::nullopt : print(X, Chosen, Unshown);
  return Text ? examine(*Text) : Outcome();
}

SiteChooser::Outcome SiteChooser::examine(const Printout &Text) {
  Diagnostics Own(Text.File);
  std::shared_ptr<SourceGrammar> Source = Read(Own);
  if (!Source)
    return {};
  Grammar G(Source);
  Spent += G.size();
  FlatGrammar F(G, MarkerView::AsActions);
  Automaton A(F);
  if (!A.isComplete())
    return {};
  return {A.conflicts().total(), findSuspects(A, Text)};
}

/// Adds as many as can be written out. One alone often mends nothing.
void SiteChooser::widen(ArrayRef<SiteId> More) {
  Sites Wider = Current;
  Wider.insert(More.begin(), More.end());
  if (Outcome New = attempt(Wider); New.Conflicts != UINT_MAX) {
    Current = std::move(Wider);
    Found = std::move(New);
  } else if (More.size() > 1) {
    widen(More.take_front(More.size() / 2));
    widen(More.drop_front(More.size() / 2));
  }
}

/// Takes out those that make no difference.
void SiteChooser::narrow(ArrayRef<SiteId> Fewer) {
  Sites Narrower = Current;
  for (SiteId Each : Fewer)
    Narrower.erase(Each);
  if (Outcome New = attempt(Narrower); New.Conflicts <= Found.Conflicts) {
    Current = std::move(Narrower);
    Found = std::move(New);
  } else if (Fewer.size() > 1) {
    narrow(Fewer.take_front(Fewer.size() / 2));
    narrow(Fewer.drop_front(Fewer.size() / 2));
  }
}

std::set<SiteId> SiteChooser::run(const Printout &Unaided) {
  Found = examine(Unaided);
  unsigned AtFirst = Found.Conflicts;
  for (Sites Tried; Found.Conflicts > 0;) {
    std::vector<SiteId> New;
    for (SiteId Each : Found.Suspects)
      if (Tried.insert(Each).second)
        New.push_back(Each);
    if (New.empty())
      break;
    widen(New);
  }
  // Sites that add conflicts can hide the good that the others do.
  for (unsigned Before = UINT_MAX;
       !Current.empty() &&
       std::exchange(Before, Found.Conflicts) > Found.Conflicts;) {
    std::vector<SiteId> All(Current.begin(), Current.end());
    size_t Half = All.size() / 2;
    for (ArrayRef<SiteId> Part : {ArrayRef<SiteId>(All).take_front(Half),
                                  ArrayRef<SiteId>(All).drop_front(Half)})
      if (!Part.empty())
        narrow(Part);
  }
  return Found.Conflicts < AtFirst ? Current : Sites();
}

/// The file with blanks for its shorthand, so that all else stays in its place.
static std::string withoutShorthand(const Outline &Written, StringRef Whole) {
  std::string Text = Whole.str();
  auto Blank = [&](SourceRange Range) {
    if (Range.isValid())
      std::fill(Text.begin() + Range.Begin, Text.begin() + Range.End, ' ');
  };
  Blank(Written.NoLibrary);
  for (const Definition &Each : Written.Templates)
    Blank(Each.Range);
  for (const Definition &Block : Written.Blocks)
    for (const Choice &Each : Block.Choices)
      if (hasShorthand(Written, Whole, Each))
        Blank(Each.Range);
  return Text;
}

std::optional<Printout> shorthand::expand(const Outline &Written,
                                          PlainReader Read,
                                          Diagnostics &Diags) {
  const SourceFile &File = Diags.file();
  Diagnostics Own(std::make_shared<SourceFile>(
      File.name(), withoutShorthand(Written, File.text())));
  std::shared_ptr<SourceGrammar> Rest = Read(Own);
  if (!Rest) {
    Diags.take(Own);
    return std::nullopt;
  }
  Rest->File = Diags.sharedFile();
  Expansion X(Written, *Rest);
  if (!instantiate(X, Diags) || !assignValues(X, Diags))
    return std::nullopt;
  std::optional<Printout> Unaided = print(X, {}, Diags);
  if (!Unaided)
    return std::nullopt;
  std::set<SiteId> Chosen = SiteChooser(X, Read, Diags).run(*Unaided);
  return Chosen.empty() ? std::move(Unaided) : print(X, Chosen, Diags);
}
