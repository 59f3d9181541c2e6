//===- Registry.cpp - The table of passes ---------------------------------===//
//
// Each pass gets its name and traits here. This is also the only place where
// the words of `gramfold opt -p 'pass<word>'` become typed options.
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"

using namespace gramfold;
using namespace gramfold::passes;
using PrecedenceUse = PassTraits::PrecedenceUse;
using BisonGuard = PassTraits::BisonGuard;

template <typename T>
static PassFunction with(bool (*Run)(Grammar &, PassContext &, T), T Options) {
  return [=](Grammar &G, PassContext &Context) {
    return Run(G, Context, Options);
  };
}

Pass passes::removeUseless(RemoveUselessOptions Options) {
  return {"remove-useless", "Remove the rules that no sentence uses",
          Keeps::Parser, with(gramfold::removeUseless, Options)};
}

Pass passes::lowerPrecedence(LowerPrecedenceOptions Options,
                             LowerPrecedenceResult *Result) {
  return {"lower-precedence",
          "Compile precedence into the rules",
          Keeps::Trees,
          [=](Grammar &G, PassContext &Context) {
            LowerPrecedenceResult Unwanted;
            return gramfold::lowerPrecedence(G, Context, Options,
                                             Result ? *Result : Unwanted);
          },
          {.Precedence = PrecedenceUse::Lowers,
           .ProvesParser = Options.How == Lowering::ForBison}};
}

Pass passes::removeLeftRecursion(RemoveLeftRecursionOptions Options) {
  bool ForBison = Options.suitsBison();
  return {"remove-left-recursion",
          "Turn left recursion into right recursion",
          Keeps::Trees,
          with(gramfold::removeLeftRecursion, Options),
          {.Guard = ForBison ? BisonGuard::Check : BisonGuard::LowerFirst,
           .CanKeepMessages = ForBison,
           .KeepsRecovery = ForBison,
           .MakesRightRecursion = true}};
}

Pass passes::determinize(DeterminizeOptions Options) {
  return {"determinize",
          "Remove the LL(1) conflicts that a few more rules can",
          Keeps::Trees,
          with(gramfold::determinize, Options),
          {.Guard = Options.AbsorbsLoops ? BisonGuard::Check
                                         : BisonGuard::CheckAndPin,
           .NeedsNoLeftRecursion = true}};
}

Pass passes::foldEBNF(FoldEBNFOptions Options) {
  return {"fold-ebnf",
          "Fold recursion into loops and options",
          Keeps::Trees,
          with(gramfold::foldEBNF, Options),
          {.Precedence = PrecedenceUse::SparesOperatorRules,
           .TakesGroups = true,
           .MakesGroups = true}};
}

Pass passes::expandEBNF(ExpandEBNFOptions Options) {
  return {"expand-ebnf",
          "Turn loops and options into plain rules",
          Keeps::Trees,
          with(gramfold::expandEBNF, Options),
          {.TakesGroups = true}};
}

static Pass removeEmptyPass(RemoveEmptyOptions Options) {
  return {"remove-empty",
          "Remove empty rules",
          Keeps::Language,
          with(removeEmpty, Options),
          {.DropsEmptyString = Options.DropsEmptyString}};
}

static Pass regularPass(RegularOptions Options) {
  return {"regular", "Write every rule as A: t B or A: %empty", Keeps::Language,
          with(makeRegular, Options)};
}

Pass passes::leftFactor(SymbolId Only) {
  return {"left-factor",
          "Write each shared prefix once",
          Keeps::Trees,
          [Only](Grammar &G, PassContext &Context) {
            if (Only.isValid()) {
              Context.Pinned.resize(G.numSymbols());
              for (SymbolId Id : G.symbols())
                if (G.writtenAncestor(Id) != Only)
                  Context.Pinned.set(Id);
            }
            return gramfold::leftFactor(G, Context);
          },
          {.Guard = BisonGuard::CheckAndPin}};
}

Pass passes::inlineNonterminals(ArrayRef<std::string> Names) {
  // Pinning would leave out a nonterminal that was asked for by name.
  return {
      "inline",
      "Replace nonterminals by their rules",
      Keeps::Trees,
      with(gramfold::inlineNonterminals, Names),
      {.Guard = Names.empty() ? BisonGuard::CheckAndPin : BisonGuard::Check}};
}

/// The entry of a pass that \p Make makes from any of \p Words or, if it
/// \p TakesSymbols, from any words at all.
static PassInfo entry(const std::function<Pass(ArrayRef<std::string>)> &Make,
                      std::vector<std::string> Words,
                      bool TakesSymbols = false) {
  Pass Plain = Make({});
  return {Plain.Name.str(),
          Plain.Summary.str(),
          Plain.Promise,
          [Make](Grammar &G, PassContext &Context) {
            return Make(Context.Options).Run(G, Context);
          },
          std::move(Words),
          TakesSymbols,
          Plain.Traits.TakesGroups,
          [Make](ArrayRef<std::string> Given) { return Make(Given).Traits; }};
}

static PassInfo entry(const Pass &Only) {
  return entry([Only](ArrayRef<std::string>) { return Only; }, {});
}

/// Each word sets one flag of the options.
template <typename T>
static PassInfo
entry(Pass (*Make)(T),
      const std::vector<std::pair<const char *, bool T::*>> &Flags) {
  auto Words = llvm::make_first_range(Flags);
  return entry(
      [=](ArrayRef<std::string> Given) {
        T Options;
        for (auto [Word, Flag] : Flags)
          Options.*Flag = llvm::is_contained(Given, Word);
        return Make(Options);
      },
      {Words.begin(), Words.end()});
}

static PassInfo loweringEntry() {
  // Of several words, the one that is first here counts.
  static constexpr std::pair<const char *, Lowering> Modes[] = {
      {"exact", Lowering::Everything},
      {"climb", Lowering::OneRulePerLevel},
      {"descent", Lowering::KeepNonassoc},
      {"greedy", Lowering::LeaveLoosePrefixes},
      {"ll", Lowering::LeaveLongestMatch}};
  auto Words = llvm::make_first_range(
      llvm::make_range(std::begin(Modes), std::end(Modes)));
  return entry(
      [](ArrayRef<std::string> Given) {
        for (auto [Word, How] : Modes)
          if (llvm::is_contained(Given, Word))
            return passes::lowerPrecedence({How});
        return passes::lowerPrecedence();
      },
      {Words.begin(), Words.end()});
}

PassRegistry::PassRegistry()
    : Passes{
          entry(passes::removeUseless,
                {{"tokens", &RemoveUselessOptions::RemovesTokens},
                 {"report", &RemoveUselessOptions::Reports}}),
          loweringEntry(),
          entry(passes::removeLeftRecursion,
                {{"no-empty", &RemoveLeftRecursionOptions::AvoidsEmptyRules},
                 {"textbook", &RemoveLeftRecursionOptions::AsTextbook}}),
          entry(passes::leftFactor()),
          entry(passes::determinize,
                {{"absorb", &DeterminizeOptions::AbsorbsLoops}}),
          entry({"merge-equal",
                 "Merge nonterminals that have the same rules",
                 Keeps::Trees,
                 mergeEqual,
                 {.Guard = BisonGuard::CheckAndPin}}),
          entry(passes::inlineNonterminals, {}, /*TakesSymbols=*/true),
          entry(passes::foldEBNF,
                {{"ll", &FoldEBNFOptions::KeepsLookahead},
                 {"inline", &FoldEBNFOptions::InlinesShortRules},
                 {"readable", &FoldEBNFOptions::IsForReading}}),
          entry(passes::expandEBNF,
                {{"right", &ExpandEBNFOptions::UsesRightRecursion}}),
          entry({"fresh-start", "Add a start symbol that no rule uses",
                 Keeps::Trees, freshStart}),
          entry({"remove-self-rules", "Remove rules of the form A: A",
                 Keeps::Language, removeSelfRules}),
          entry(removeEmptyPass,
                {{"drop-empty-string", &RemoveEmptyOptions::DropsEmptyString}}),
          entry({"remove-unit", "Remove rules of the form A: B",
                 Keeps::Language, removeUnit}),
          entry({"proper", "Remove useless, empty and unit rules",
                 Keeps::Language, makeProper}),
          entry({"cnf", "Convert to Chomsky normal form", Keeps::Language,
                 makeChomsky}),
          entry({"gnf", "Convert to Greibach normal form", Keeps::Language,
                 makeGreibach}),
          entry(regularPass,
                {{"deterministic", &RegularOptions::IsDeterministic},
                 {"minimal", &RegularOptions::IsMinimal}}),
      } {}

bool PassRegistry::add(PassInfo Info) {
  if (find(Info.Name))
    return false;
  Passes.push_back(std::move(Info));
  return true;
}

const PassInfo *PassRegistry::find(StringRef Name) const {
  auto Found = llvm::find_if(
      Passes, [&](const PassInfo &Info) { return Info.Name == Name; });
  return Found == Passes.end() ? nullptr : &*Found;
}
