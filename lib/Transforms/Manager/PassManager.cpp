//===- PassManager.cpp - Running passes in order --------------------------===//

#include "gramfold/Transforms/PassManager.h"
#include "Verification.h"
#include "gramfold/IR/Verifier.h"
#include "gramfold/Support/Text.h"
#include <chrono>

using namespace gramfold;

static constexpr llvm::StringLiteral Lowering = "lower-precedence";

PassManager::PassManager(const PassRegistry &Registry,
                         const PipelineOptions &Options, Grammar &G,
                         Diagnostics &Diags)
    : Registry(Registry), Options(Options), G(G), Diags(Diags), Facts(G),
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
                      [&](const PassCall &Call) { return runGuarded(Call); });
}

bool PassManager::run(StringRef Pipeline) {
  return run(llvm::cantFail(parsePipeline(Registry, Pipeline)));
}

bool PassManager::makePlain() { return !G.hasGroups() || run("expand-ebnf"); }

static SourceRange placeOf(const Grammar &G, const PrecedenceDecision &D) {
  return D.Rule.isValid() ? G.source().Rules[D.Rule].place()
                          : G[G.starts().front()].Origin;
}

bool PassManager::compilePrecedence(StringRef Format) {
  if (G.hasPrecedence() && !Residual && !run(Lowering))
    return false;
  if (!G.hasPrecedence())
    return true;
  reportLostPrecedence(Diags, placeOf(G, *Residual->begin()),
                       Format + " cannot say the precedence of this rule")
      .note("'gramfold ll' goes on past it, and reports what remains");
  return false;
}

bool PassManager::runGuarded(const PassCall &Call) {
  const PassInfo &Info = *Call.Info;
  if (!Info.TakesGroups && !makePlain())
    return false;

  if (Info.Promise == Keeps::Trees && keepsParser())
    trackReductions();
  if (Info.Promise == Keeps::Language && std::exchange(TracksReductions, false))
    G.unmarkReductions();

  bool IsDocumenting = Info.Name == "fold-ebnf" && Options.ShowsPrecedenceTable;
  if (G.hasPrecedence() && Info.Promise != Keeps::Parser && !IsDocumenting &&
      !G.hasGroups() && !sharedFacts().automaton().requireComplete(Diags))
    return false;

  if (Info.Promise == Keeps::Language) {
    size_t OldErrors = Diags.errorCount();
    std::string Reason = quoted(Info.Name) + " keeps only the language";
    if (G.hasMarkers())
      reportLostActions(Diags, G.source().firstAction(),
                        Reason + ", not this action");
    if (Facts.precedenceDecides()) {
      const Automaton &A = Facts.automaton();
      const Veto *First = llvm::find_if(
          A.vetoes(), [](const Veto &V) { return V.Decider.isValid(); });
      reportLostPrecedence(Diags, A.grammar().place(First->Decider),
                           Reason + ", not the precedence of this rule")
          .note("run lower-precedence first to compile it into the rules");
    }
    if (Diags.errorCount() > OldErrors)
      return false;
    // It decides nothing now, and must not start to.
    if (G.hasPrecedence())
      G.dropPrecedence();
  }

  static constexpr StringRef Adaptable[] = {"remove-left-recursion",
                                            "left-factor", "determinize",
                                            "merge-equal", "inline"};
  if (keepsParser() && llvm::is_contained(Adaptable, Info.Name))
    return runForBison(Call);
  if (!G.hasPrecedence() || Info.Promise == Keeps::Parser)
    return runAlone(Call);
  if (IsDocumenting)
    return runAlone(Call, findOperatorNonterminals(Facts));
  return runAroundPrecedence(Call);
}

Analyses &PassManager::sharedFacts() {
  bool IsUnchanged = Options.Original &&
                     Options.Original->grammar().revision() == G.revision();
  return IsUnchanged ? *Options.Original : Facts;
}

bool PassManager::runLowering(const PassCall &Call) {
  if ((G.hasGroups() && !runAlone({Registry.find("expand-ebnf")})) ||
      !runAlone(Call))
    return false;
  if (G.hasPrecedence()) {
    Residual = findPrecedenceDecisions(Facts.automaton());
    ResidualOwners = findDecidingNonterminals(Facts.automaton());
  }
  return true;
}

bool PassManager::runAroundPrecedence(const PassCall &Call) {
  bool IsLowering = Call.Info->Name == Lowering;
  if (!Residual && !IsLowering)
    if (std::optional<bool> Succeeded = runWithoutLowering(Call))
      return *Succeeded;

  if (!Residual || IsLowering) {
    if (!runLowering(IsLowering ? Call : PassCall{Registry.find(Lowering)}))
      return false;
    if (IsLowering)
      return true;
  }
  uint64_t Revision = G.revision();
  return runAlone(Call, ResidualOwners) &&
         (G.revision() == Revision || checkResidualPrecedence(Call.Info->Name));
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
std::optional<bool> PassManager::runWithoutLowering(const PassCall &Call) {
  Grammar Before = G;
  PrecedenceDecisions Old = findPrecedenceDecisions(Facts.automaton());
  Diagnostics Held(Diags.sharedFile());
  bool IsFine = execute(Call, Held, {});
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
  return conclude(Call, &Before);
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
      "the precedence of this rule cannot be compiled into the rules, and " +
          quoted(PassName) + " would change what it decides");
  return false;
}

bool PassManager::runAlone(const PassCall &Call, const SymbolSet &Pinned) {
  std::optional<Grammar> Before;
  if (Options.Verify)
    Before = G;
  return execute(Call, Diags, Pinned) &&
         conclude(Call, Before ? &*Before : nullptr);
}

bool PassManager::execute(const PassCall &Call, Diagnostics &Sink,
                          const SymbolSet &Pinned) {
  using Clock = std::chrono::steady_clock;
  PassContext Context(Facts, Sink, std::max(MaxRules, G.numRules()));
  Context.Options = Call.Options;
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
    Options.OnProgress("running " + Call.Info->Name);
  PassRecord Record{Call.Info->Name, 0, G.numRules(), 0, G.size(), 0, {}};

  Clock::time_point Start = Clock::now();
  bool Succeeded = Call.Info->Run(G, Context);
  G.nameGeneratedSymbols();
  Record.Seconds = std::chrono::duration<double>(Clock::now() - Start).count();
  Context.explainChanges(Call.Info->Summary);
  Record.RulesAfter = G.numRules();
  Record.SizeAfter = G.isAsWritten() ? Record.SizeBefore : G.size();
  Record.Statistics = std::move(Context.Statistics);
  Records.push_back(std::move(Record));
  // A pass that does not watch the limit is held to it here.
  return Succeeded &&
         Context.mayGrow(G.starts().front(), Rule{{}, SourceRuleId()});
}

bool PassManager::conclude(const PassCall &Call, const Grammar *Before) {
  const PassInfo &Info = *Call.Info;
  if (llvm::Error Broken =
          G.isAsWritten() ? llvm::Error::success() : verifyIR(G)) {
    Diags.error({}, "internal",
                "the pass " + quoted(Info.Name) +
                    " broke the grammar: " + llvm::toString(std::move(Broken)));
    return false;
  }
  KeptParser &= Info.Promise == Keeps::Parser ||
                (Info.Name == Lowering && Call.Options.empty());
  KeptRecovery &=
      Info.Promise == Keeps::Parser || (Info.Name == "remove-left-recursion" &&
                                        keepsParser() && Call.Options.empty());
  if (Options.Explanation)
    *Options.Explanation << "== " << Info.Name << '\n' << Steps << '\n';
  if (Options.Verify && Options.OnProgress)
    Options.OnProgress("verifying " + Info.Name);
  if (Options.PrintAfterAll) {
    *Options.PrintAfterAll << "// After " << Info.Name << '\n';
    printIR(G, *Options.PrintAfterAll);
  }
  if (Options.Verify && Before->revision() != G.revision())
    FoundDifference = !verifyPass(Call, *Before, G, !keepsParser(), Diags);
  return !FoundDifference;
}
