//===- ShorthandWriter.cpp - Bison files with shorthand -------------------===//
//
// The grammar is first written as plain Bison. Then the rules that only spell
// out an option or a list are replaced by `x?`, `x*` and the like. That can
// change conflicts, so each batch of replacements is read back and compared,
// and a batch that fails is halved.
//
//===----------------------------------------------------------------------===//

#include "Boilerplate.h"
#include "Rewrite.h"
#include "gramfold/Reader/BisonReader.h"
#include "gramfold/Support/Provenance.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace gramfold;
using namespace gramfold::bison;

/// A longer form keeps the name of its nonterminal.
static constexpr size_t MaxFormLength = 60;
/// A longer rule is hard enough to read without groups.
static constexpr size_t MaxSymbolsBesideGroup = 6;
/// The grammars of all trials may have this many symbols, for some seconds.
static constexpr size_t MaxFoldingSymbols = 500000;
/// To read shorthand with conflicts takes about this many trials of its own.
static constexpr size_t TrialsToReadConflicts = 8;

namespace {
using Chosen = std::vector<const Boilerplate *>;

class ShorthandWriter {
public:
  ShorthandWriter(const Grammar &G, const Chosen &Folds);

  /// Also removes from \p Rest the nonterminals that it leaves out.
  SourceEdits write(Grammar &Rest);

private:
  std::string spell(ArrayRef<SourceItem> Items);
  std::string form(const Boilerplate &Fold);
  /// What stands in place of \p Id; empty if it keeps its name.
  const std::string &replacement(SymbolId Id);
  void editRule(const SourceRule &Rule, const Boilerplate *Pair,
                SourceEdits &Edits);

  const SourceGrammar &Source;
  std::map<SymbolId, const Boilerplate *> ByLhs;
  std::map<const SourceRule *, const Boilerplate *> Pairs;
  std::map<SymbolId, std::string> Replacements;
  std::set<SymbolId> Open, OnCycle;
  /// One in a long rule counts twice, so that no group is put there.
  std::vector<unsigned> NumUses;
};

/// What must stay the same about the conflicts of a grammar.
struct ConflictProfile {
  unsigned ShiftReduce, ReduceReduce;
  /// Each token that precedence decides on, with the left side of the rule.
  std::set<std::pair<std::string, std::string>> Settled = {};

  bool operator==(const ConflictProfile &) const = default;
};
} // namespace

ShorthandWriter::ShorthandWriter(const Grammar &G, const Chosen &Folds)
    : Source(G.source()), NumUses(G.numSymbols()) {
  for (const Boilerplate *Each : Folds)
    if (Each->What == Boilerplate::Kind::Pair)
      Pairs[Each->Shorter] = Pairs[Each->Longer] = Each;
    else
      ByLhs[Each->Lhs] = Each;
  for (const SourceRule &Rule : Source.Rules)
    for (const SourceItem &Item : Rule.Items)
      if (Item.Symbol.isValid() && Item.Symbol != Rule.Lhs)
        NumUses[Item.Symbol] +=
            Rule.Items.size() > MaxSymbolsBesideGroup ? 2 : 1;
}

std::string ShorthandWriter::spell(ArrayRef<SourceItem> Items) {
  std::vector<std::string> Words;
  for (const SourceItem &Item : Items) {
    const std::string &Form = replacement(Item.Symbol);
    Words.push_back(Form.empty() ? Source.text(Item.Range).str() : Form);
  }
  return llvm::join(Words, " ");
}

std::string ShorthandWriter::form(const Boilerplate &Fold) {
  using Kind = Boilerplate::Kind;
  if (Fold.What == Kind::Separated)
    return "separated_nonempty_list(" + spell(Fold.Parts[0]) + ", " +
           spell(Fold.Parts[1]) + ")";
  std::vector<std::string> Choices;
  for (ArrayRef<SourceItem> Each : Fold.Parts)
    Choices.push_back(spell(Each));
  std::string Item = llvm::join(Choices, " | ");
  if (Choices.size() > 1 || Fold.Parts[0].size() > 1)
    Item = "(" + Item + ")";
  if (Fold.What == Kind::Star || Fold.What == Kind::Plus)
    return Item + (Fold.What == Kind::Star ? "*" : "+");
  if (StringRef Rest = Item;
      Rest.consume_front("separated_nonempty_list(") && Item.back() == ')')
    return "separated_list(" + Rest.str();
  return Item.back() == '+' ? Item.substr(0, Item.size() - 1) + "*"
                            : Item + "?";
}

const std::string &ShorthandWriter::replacement(SymbolId Id) {
  // Forms within forms are soon too long anyway.
  constexpr size_t MaxOpen = 50;
  auto [Entry, IsNew] = Replacements.try_emplace(Id);
  if (Open.count(Id) != 0)
    OnCycle.insert(Id);
  auto Found = ByLhs.find(Id);
  if (!IsNew || Found == ByLhs.end() || Found->second->KeepsName ||
      NumUses[Id] == 0 || Open.size() > MaxOpen)
    return Entry->second;
  Open.insert(Id);
  std::string Text = form(*Found->second);
  Open.erase(Id);
  if (OnCycle.count(Id) == 0 && Text.size() <= MaxFormLength &&
      (NumUses[Id] == 1 || Text.front() != '('))
    Entry->second = Text;
  return Entry->second;
}

void ShorthandWriter::editRule(const SourceRule &Rule, const Boilerplate *Pair,
                               SourceEdits &Edits) {
  // A group must not touch the name before it, which would look like a call.
  auto Put = [&](SourceRange Range, const std::string &Text) {
    bool Touches = isNameCharacter(Source.File->text()[Range.Begin - 1]);
    Edits.replace(Range, (Touches ? " " : "") + Text);
  };
  for (size_t I = 0; I < Rule.Items.size(); ++I) {
    const SourceItem &Item = Rule.Items[I];
    if (Pair && &Item == Pair->Parts[0].data()) {
      Put({Item.Range.Begin, Pair->Parts[0].back().Range.End}, form(*Pair));
      I += Pair->Parts[0].size() - 1;
    } else if (Item.Symbol.isValid() && !replacement(Item.Symbol).empty()) {
      // Each name that an action uses must keep its meaning.
      auto UsesNames = [&](MarkerId Marker) {
        return Marker.isValid() &&
               llvm::any_of(Source.Reductions[Marker].References,
                            [](const Reference &Ref) { return Ref.IsNamed; });
      };
      bool IsNamed = UsesNames(Rule.Marker) ||
                     llvm::any_of(Rule.Items, [&](const SourceItem &Each) {
                       return UsesNames(Each.Marker);
                     });
      Put(Item.Range, replacement(Item.Symbol) +
                          (IsNamed && !Item.Label.isValid()
                               ? "[" + Source.text(Item.Range).str() + "]"
                               : ""));
    }
  }
}

SourceEdits ShorthandWriter::write(Grammar &Rest) {
  SourceEdits Edits(*Source.File);
  for (const RuleBlock &Block : Source.Blocks) {
    const SourceRule *First = &Source.Rules[Block.FirstRule];
    const SourceRule *Last = First + Block.NumRules - 1;
    if (!replacement(Block.Lhs).empty()) {
      Edits.erase(Source.withComments(Block.Range));
      Rest.remove(Block.Lhs);
      continue;
    }
    if (auto Own = ByLhs.find(Block.Lhs);
        Own != ByLhs.end() &&
        (Own->second->What != Boilerplate::Kind::Option ||
         Own->second->Parts.size() == 1) &&
        Rest[Block.Lhs].Tag.empty()) {
      Edits.replace({First->Separator.End,
                     Source.withComments(Last->Range).End <= Block.Range.End
                         ? Source.withComments(Last->Range).End
                         : Last->Range.End},
                    " " + form(*Own->second));
      continue;
    }
    // The longer rule of a pair stays. The first rule that does gets the colon.
    bool HasColon = false;
    for (const SourceRule &Rule : llvm::make_range(First, Last + 1)) {
      const Boilerplate *Pair =
          Pairs.count(&Rule) != 0 ? Pairs[&Rule] : nullptr;
      if (!Pair || Pair->Shorter != &Rule) {
        editRule(Rule, Pair, Edits);
        HasColon = true;
      } else if (HasColon) {
        Edits.erase({Rule.Separator.Begin, Rule.Range.End});
      } else {
        const SourceRule &Next = *(&Rule + 1);
        Edits.replace({Rule.Range.Begin, Next.Range.empty() ? Next.Separator.End
                                                            : Next.Range.Begin},
                      "");
      }
    }
  }
  editDeclarations({.G = Rest,
                    .Source = Source,
                    .InPlace = llvm::BitVector(Rest.numSymbols(), true)},
                   Edits);
  return Edits;
}

static ConflictProfile profileOf(const Automaton &A) {
  const FlatGrammar &F = A.grammar();
  ConflictProfile Result{A.conflicts().ShiftReduce, A.conflicts().ReduceReduce};
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isByPrecedence())
      Result.Settled.emplace(F.name(F.symbol(Loss.Token)),
                             F.name(F[Loss.Decider].Lhs));
  return Result;
}

/// Takes all that leaves the conflicts and the tokens' codes as they are.
static Emitted foldBoilerplate(const Grammar &G, Diagnostics &Diags) {
  const SourceGrammar &Source = G.source();
  FlatGrammar F(G, MarkerView::AsActions);
  Automaton A(F);
  if (!A.requireComplete(Diags))
    return std::nullopt;
  ConflictProfile Wanted = profileOf(A);
  std::vector<Boilerplate> All = findBoilerplate(A);

  std::string Best = Source.File->text().str();
  Chosen Taken;
  std::deque<ArrayRef<Boilerplate>> Batches{All};
  size_t Cost =
      G.size() * (A.conflicts().total() > 0 ? TrialsToReadConflicts : 1);
  for (size_t Spent = 0; !Batches.empty() && Spent <= MaxFoldingSymbols;
       Spent += Cost, Batches.pop_front()) {
    ArrayRef<Boilerplate> Batch = Batches.front();
    Chosen More = Taken;
    for (const Boilerplate &Each : Batch)
      More.push_back(&Each);
    Grammar Rest(G.sharedSource());
    std::string Text = ShorthandWriter(G, More).write(Rest).apply();
    Diagnostics Own(std::make_shared<SourceFile>("<output>", Text));
    if (std::optional<Grammar> Back = readBison(Own, {}, Source.Options)) {
      FlatGrammar Flat(*Back, MarkerView::AsActions);
      if (Automaton New(Flat);
          New.isComplete() && profileOf(New) == Wanted &&
          tokensAgree(G, Back->source(), /*ExactOrder=*/false) &&
          (*Back)[Back->starts().front()].Name == G[G.starts().front()].Name) {
        Best = std::move(Text);
        Taken = std::move(More);
        continue;
      }
    }
    if (size_t Half = Batch.size() / 2; Half > 0)
      Batches.insert(Batches.end(),
                     {Batch.take_front(Half), Batch.drop_front(Half)});
  }
  return Source.File->encode(Best);
}

Emitted bison::writeWithShorthand(const Grammar &G, Diagnostics &Diags,
                                  const WriterOptions &Options) {
  const SourceFile &File = *G.source().File;
  if (File.provenance() && G.isAsWritten())
    return File.encode(File.provenance()->writtenFile()->text());
  Emitted Plain = write(G, Diags, Options);
  if (!Plain)
    return std::nullopt;
  Diagnostics Own(llvm::cantFail(SourceFile::decode(File.name(), *Plain)));
  std::optional<Grammar> Back = readBison(Own, {}, G.source().Options);
  Emitted Folded = Back ? foldBoilerplate(*Back, Own) : std::nullopt;
  if (!Folded)
    Diags.error({}, Own.all().front().Check, Own.all().front().Message);
  return Folded;
}
