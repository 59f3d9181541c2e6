//===- PassManager.cpp - Running passes in order --------------------------===//
//
// A pass only rewrites rules. The manager reads its traits, and does all else:
// it expands groups, lowers precedence where the pass would disturb it, stops
// where actions or precedence would be lost, and records and verifies the
// result. BisonGuard.cpp has the part that keeps Bison's parser working.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Transforms/PassManager.h"
#include "Verification.h"
#include "gramfold/IR/Verifier.h"
#include "gramfold/Support/Text.h"
#include <chrono>

using namespace gramfold;

using PrecedenceUse = PassTraits::PrecedenceUse;

PassManager::PassManager(const PipelineOptions &Options, Grammar &G,
                         Diagnostics &Diags)
    : Options(Options), G(G), Diags(Diags), Facts(G),
      MaxRules(Options.MaxRules.value_or(
          std::max<size_t>(100000, 10 * G.numRules()))) {
  KeptParser = !(Options.DropActions && G.hasMarkers()) &&
               !(Options.DropPrecedence && G.hasPrecedence());
  if (Options.DropActions)
    G.dropActions();
  if (Options.MarkReductions)
    G.markReductions();
  if (Options.DropPrecedence) {
    G.treatAsSpecification();
    G.dropPrecedence();
    G.dropDynamicPrecedence();
  }
}

bool PassManager::run(ArrayRef<PassCall> Pipeline) {
  return llvm::all_of(Pipeline,
                      [&](const PassCall &Call) { return run(Call.pass()); });
}

bool PassManager::run(StringRef Pipeline) {
  std::optional<PassRegistry> Own;
  return run(llvm::cantFail(
      parsePipeline(Registry ? *Registry : Own.emplace(), Pipeline)));
}

bool PassManager::makePlain() {
  return !G.hasGroups() || run(passes::expandEBNF());
}

static SourceRange placeOf(const Grammar &G, const PrecedenceDecision &D) {
  return D.Rule.isValid() ? G.source().Rules[D.Rule].place()
                          : G[G.starts().front()].Origin;
}

bool PassManager::compilePrecedence(StringRef Format) {
  if (G.hasPrecedence() && !Residual && !run(passes::lowerPrecedence()))
    return false;
  if (!G.hasPrecedence())
    return true;
  reportLostPrecedence(Diags, placeOf(G, *Residual->begin()),
                       Format + " cannot express the precedence of this rule")
      .note("'gramfold ll' writes the grammar all the same, and warns of what "
            "is lost");
  return false;
}

/// Returns false after reporting the actions or precedence that \p Step, which
/// keeps only the set of accepted inputs, would lose.
bool PassManager::checkOnlyLanguageMatters(const Pass &Step) {
  size_t OldErrors = Diags.errorCount();
  std::string Reason =
      quoted(Step.Name) + " keeps only the set of accepted inputs";
  if (G.hasMarkers())
    reportLostActions(Diags, G.source().firstAction(),
                      Reason + ", not this action");
  if (Facts.precedenceDecides()) {
    const Automaton &A = Facts.automaton();
    const LostAction *First = llvm::find_if(
        A.lostActions(), std::mem_fn(&LostAction::isByPrecedence));
    reportLostPrecedence(Diags, A.grammar().place(First->Decider),
                         Reason + ", not the precedence of this rule")
        .note("run lower-precedence first, which rewrites the rules so that "
              "they need no precedence");
  }
  return Diags.errorCount() == OldErrors;
}

bool PassManager::run(const Pass &Step) {
  const PassTraits &Traits = Step.Traits;
  if (!Traits.TakesGroups && !makePlain())
    return false;
  if (Step.Promise == Keeps::Parser ||
      Traits.Precedence == PrecedenceUse::Preserves)
    return runAlone(Step);
  if (Step.Promise == Keeps::Trees && keepsParser())
    trackReductions();
  if (Step.Promise == Keeps::Language && std::exchange(TracksReductions, false))
    G.unmarkReductions();
  if (G.hasPrecedence() && Options.ShowsPrecedenceTable &&
      Traits.Precedence == PrecedenceUse::SparesOperatorRules)
    return runAlone(Step, findOperatorNonterminals(Facts));
  if (G.hasPrecedence() && !G.hasGroups() &&
      !sharedFacts().automaton().requireComplete(Diags))
    return false;
  if (Step.Promise == Keeps::Language) {
    if (!checkOnlyLanguageMatters(Step))
      return false;
    // Precedence decides nothing now, and must not start to.
    if (G.hasPrecedence())
      G.dropPrecedence();
  }
  if (keepsParser() && Traits.Guard != PassTraits::BisonGuard::None)
    return runForBison(Step);
  return G.hasPrecedence() ? runAroundPrecedence(Step) : runAlone(Step);
}

Analyses &PassManager::sharedFacts() {
  bool IsUnchanged = Options.Original &&
                     Options.Original->grammar().revision() == G.revision();
  return IsUnchanged ? *Options.Original : Facts;
}

bool PassManager::runLowering(const Pass &Step) {
  if ((G.hasGroups() && !runAlone(passes::expandEBNF())) || !runAlone(Step))
    return false;
  if (G.hasPrecedence()) {
    Residual = findPrecedenceDecisions(Facts.automaton());
    ResidualOwners = findDecidingNonterminals(Facts.automaton());
  }
  return true;
}

bool PassManager::runAroundPrecedence(const Pass &Step) {
  if (Step.Traits.Precedence == PrecedenceUse::Lowers)
    return runLowering(Step);
  if (!Residual)
    if (std::optional<bool> Succeeded = runWithoutLowering(Step))
      return *Succeeded;
  if (!lowerOnce())
    return false;
  uint64_t Revision = G.revision();
  return runAlone(Step, ResidualOwners) &&
         (G.revision() == Revision || checkResidualPrecedence(Step.Name));
}

/// A quick test, which spares building the automaton of a hopeless result.
static bool stillHasRules(const Grammar &G,
                          const PrecedenceDecisions &Decisions) {
  llvm::BitVector Present(G.source().Rules.size());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      if (G.hasWrittenShape(R))
        Present.set(R.Origin);
  return llvm::all_of(Decisions, [&](const PrecedenceDecision &D) {
    return D.Rule.isValid() && Present.test(D.Rule);
  });
}

/// Runs the pass if precedence then decides exactly what it did before.
/// Otherwise it changes nothing and returns nothing.
std::optional<bool> PassManager::runWithoutLowering(const Pass &Step) {
  Grammar Before = G;
  PrecedenceDecisions Old = findPrecedenceDecisions(Facts.automaton());
  Diagnostics Held(Diags.sharedFile());
  bool IsFine = execute(Step, Held, {});
  if (IsFine && G.revision() != Before.revision())
    IsFine = !G.hasGroups() && stillHasRules(G, Old) &&
             Facts.automaton().isComplete() &&
             findPrecedenceDecisions(Facts.automaton()) == Old;
  if (!IsFine) {
    G = std::move(Before);
    Facts.clear();
    Records.pop_back();
    return std::nullopt;
  }
  Diags.take(Held);
  return conclude(Step, &Before);
}

bool PassManager::checkResidualPrecedence(StringRef PassName) {
  if (!Residual || !G.hasPrecedence())
    return true;
  // Groups have no automaton of their own; they are checked once expanded.
  PrecedenceDecisions Now;
  if (G.hasGroups() && stillHasRules(G, *Residual))
    return true;
  if (stillHasRules(G, *Residual))
    Now = findPrecedenceDecisions(Facts.automaton());
  if (Now == *Residual)
    return true;
  auto Lost = llvm::find_if(*Residual, [&](const PrecedenceDecision &D) {
    return Now.empty() ? !stillHasRules(G, {D}) : !Now.count(D);
  });
  reportLostPrecedence(
      Diags, placeOf(G, Lost == Residual->end() ? *Residual->begin() : *Lost),
      "the precedence of this rule cannot be expressed by rules alone, and " +
          quoted(PassName) + " would change what it decides");
  return false;
}

bool PassManager::runAlone(const Pass &Step, const SymbolSet &Pinned) {
  std::optional<Grammar> Before;
  if (Options.Verify)
    Before = G;
  return execute(Step, Diags, Pinned) &&
         conclude(Step, Before ? &*Before : nullptr);
}

bool PassManager::execute(const Pass &Step, Diagnostics &Sink,
                          const SymbolSet &Pinned) {
  using Clock = std::chrono::steady_clock;
  PassContext Context(Facts, Sink, std::max(MaxRules, G.numRules()));

  Context.Pinned = Pinned;
  Context.KeepsParser = keepsParser();
  Context.KeepsMessages = KeepsMessages;
  Context.NeverInlined = Options.NeverInlined;
  Context.Twin = &sharedFacts();
  Steps.clear();
  llvm::raw_string_ostream StepStream(Steps);
  if (Options.Explanation)
    Context.startExplaining(G, StepStream);
  if (Options.OnProgress)
    Options.OnProgress("running " + Step.Name);
  PassRecord Record{Step.Name.str(), 0, G.numRules(), 0, G.size(), 0, {}};

  Clock::time_point Start = Clock::now();
  bool Succeeded = Step.Run(G, Context);
  G.nameGeneratedSymbols();
  Record.Seconds = std::chrono::duration<double>(Clock::now() - Start).count();
  Context.explainChanges(Step.Summary);
  Record.RulesAfter = G.numRules();
  Record.SizeAfter = G.isAsWritten() ? Record.SizeBefore : G.size();
  Record.Statistics = std::move(Context.Statistics);
  Records.push_back(std::move(Record));
  // A pass that does not watch the limit is held to it here.
  return Succeeded &&
         Context.mayGrow(G.starts().front(), Rule{{}, SourceRuleId()});
}

bool PassManager::conclude(const Pass &Step, const Grammar *Before) {

  if (llvm::Error Broken =
          G.isAsWritten() ? llvm::Error::success() : verifyIR(G)) {
    Diags.error({}, "internal",
                "the pass " + quoted(Step.Name) +
                    " broke the grammar: " + llvm::toString(std::move(Broken)));
    return false;
  }
  KeptParser &= Step.Promise == Keeps::Parser || Step.Traits.ProvesParser;
  KeptRecovery &= Step.Promise == Keeps::Parser ||
                  (Step.Traits.KeepsRecovery && keepsParser());
  if (Options.Explanation)
    *Options.Explanation << "== " << Step.Name << '\n' << Steps << '\n';
  if (Options.Verify && Options.OnProgress)
    Options.OnProgress("verifying " + Step.Name);
  if (Options.PrintAfterAll) {
    *Options.PrintAfterAll << "// After " << Step.Name << '\n';
    printIR(G, *Options.PrintAfterAll);
  }
  if (Options.Verify && Before->revision() != G.revision())
    FoundDifference = !verifyPass(Step, *Before, G, !keepsParser(), Diags);
  return !FoundDifference;
}
