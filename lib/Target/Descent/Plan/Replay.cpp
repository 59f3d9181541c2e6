//===- Replay.cpp - Running a plan beside the automaton -------------------===//

#include "Plan.h"
#include "gramfold/Language/Samples.h"

using namespace gramfold;
using namespace gramfold::descent;

/// The node that \p Choice goes on with; invalid if its function returns.
static NodeId follow(const Node &Choice, TokenId Token, unsigned Level) {
  auto Taken =
      std::find_if(Choice.Branches.begin(), Choice.Branches.end() - 1,
                   [&](const Branch &Each) { return Each.Tokens.test(Token); });
  return llvm::is_contained(Taken->StopsAt, Level) ? NodeId() : Taken->Next;
}

static ParseRun replay(const Plan &P, const FlatGrammar &F,
                       ArrayRef<TokenId> Words) {
  struct Caller {
    const Node *Call;
    unsigned Level;
  };
  std::vector<Caller> Callers{{nullptr, 0}};
  ParseRun Run;
  // Rules that derive themselves, or name the end of input, may never stop.
  size_t Fuel = (Words.size() + 1) * P.Nodes.size();
  for (NodeId At = P.Functions[0].Entry; Fuel-- > 0;) {
    const Node &Step = P.Nodes[At];
    TokenId Next =
        Run.Position < Words.size() ? Words[Run.Position] : EndOfInput;
    switch (Step.What) {
    case Node::Kind::Accept:
      Run.IsAccepted = true;
      Run.Steps.pop_back();
      return Run;
    case Node::Kind::Reject:
      return Run;
    case Node::Kind::Shift:
      Run.Steps.push_back({F.token(Step.Symbol), {}});
      Run.Position += Run.Position < Words.size() ? 1 : 0;
      At = Step.Next[0];
      continue;
    case Node::Kind::Reduce:
      Run.Steps.push_back({{}, Step.Rule});
      At = Step.Next[0];
      continue;
    case Node::Kind::Call: {
      const Function &Callee = P.Functions[Step.Callee];
      unsigned Level =
          Step.Level == Node::SameLevel ? Callers.back().Level : Step.Level;
      if (Callee.IsLoop && Callee.Levels[Level].Continues.none()) {
        At = Step.Next[0];
        continue;
      }
      Callers.push_back({&Step, Level});
      At = Callee.Entry;
      continue;
    }
    case Node::Kind::Choose:
      At = follow(Step, Next, Callers.back().Level);
      if (At.isValid())
        continue;
      break;
    case Node::Kind::Return:
      break;
    }
    const Node &Call = *Callers.back().Call;
    ArrayRef<SymbolId> Goals = P.Functions[Call.Callee].Goals;
    At = Call.Next[llvm::find(Goals, P.Frames[Step.Stack].Symbol) -
                   Goals.begin()];
    Callers.pop_back();
  }
  return Run;
}

std::optional<Sentence> descent::findDifference(const Plan &P,
                                                const Automaton &A) {
  const FlatGrammar &F = A.grammar();
  Samples Inputs(A);
  Inputs.dropInputsWith(F.token(ErrorToken));
  const Sentence *Wrong =
      Inputs.find([&](const Sentence &Words, const ParseRun &Old) {
        ParseRun New = replay(P, F, Words);
        return Old.IsAccepted != New.IsAccepted ||
               Old.Position != New.Position ||
               (Old.IsAccepted && traceOf(A, Old) != traceOf(A, New));
      });
  return Wrong ? std::optional(*Wrong) : std::nullopt;
}
