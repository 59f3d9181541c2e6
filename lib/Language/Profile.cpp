//===- Profile.cpp - All that analyze says of a grammar -------------------===//

#include "gramfold/Language/Profile.h"
#include "gramfold/Analysis/Classify.h"
#include "gramfold/Analysis/LLConflicts.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include <set>

using namespace gramfold;

static std::vector<Profile::Names> cyclesOf(const FlatGrammar &F,
                                            const Graph &Edges) {
  std::vector<std::vector<unsigned>> Components = cyclicComponents(Edges);
  llvm::sort(Components);
  std::vector<Profile::Names> Cycles;
  for (const std::vector<unsigned> &Members : Components) {
    Profile::Names &Cycle = Cycles.emplace_back();
    for (unsigned Id : shortestCycle(Edges, Members.front()))
      Cycle.push_back(F.name(SymbolId(Id)));
  }
  return Cycles;
}

static Profile::Nonterminal describe(Analyses &Facts, SymbolId Id) {
  const FlatGrammar &F = Facts.flat();
  Profile::Nonterminal Result{
      F.name(Id), {}, F.names(Facts.first()[Id]), F.names(Facts.follow()[Id])};
  for (SymbolId Member : unitChain(F, Id))
    Result.UnitChain.push_back(F.name(Member));
  for (RuleId R : F.rulesOf(Id))
    if (Facts.usefulness().UsefulRules.test(R))
      Result.Predictions.emplace_back(F.describe(R),
                                      F.names(predictSet(Facts, R)));
  return Result;
}

static void describeParser(Profile &P, const Automaton &A) {
  P.NumStates = A.numReportedStates();
  P.Conflicts = A.conflicts();
  std::set<std::tuple<StateId, TokenId, RuleId>> Settled;
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isByPrecedence())
      Settled.emplace(Loss.State, Loss.Token, Loss.Decider);
  P.NumSettled = Settled.size();

  const ParserSettings &Settings = A.grammar().grammar().source().Settings;
  if (Settings.Tables != TableKind::LALR) {
    P.Requested = Settings.Tables == TableKind::IELR ? "ielr" : "canonical-lr";
    P.Caveat =
        "The file asks for other tables than LALR(1). States are split here "
        "only where that changes what the parser does, so Bison may count "
        "other numbers of states, and the same conflict in more of them.";
  } else if (Settings.IsGLR) {
    P.Requested = "glr";
    P.Caveat =
        "The file asks for a GLR parser. Bison counts the same states and "
        "conflicts, but its parser follows both sides of each conflict, which "
        "is not modelled here.";
  }
}

Profile::Profile(Analyses &Facts) {
  const Grammar &G = Facts.grammar();
  const FlatGrammar &F = Facts.flat();
  NumTokens = G.source().TokenOrder.size() - NumBuiltinTokens;
  NumRules = G.numRules();
  Size = G.size();
  std::vector<unsigned> Roots;
  for (SymbolId Start : G.starts()) {
    Starts.push_back(G[Start].Name);
    Roots.push_back(Start);
  }
  SymbolSet Mentioned = reachableFrom(dependencyGraph(F), Roots);
  std::map<SymbolId, TokenSet> Contested;
  for (LLConflict &Conflict : findLLConflicts(Facts))
    Contested[Conflict.Nonterminal] = std::move(Conflict.Tokens);
  for (SymbolId Id : G.nonterminals()) {
    if (Facts.nullable().test(Id))
      Nullable.push_back(G[Id].Name);
    (Facts.usefulness().Productive.test(Id) ? Productive : Unproductive)
        .push_back(G[Id].Name);
    (Mentioned.test(Id) ? Reachable : Unreachable).push_back(G[Id].Name);
    Nonterminals.push_back(describe(Facts, Id));
    if (auto Found = Contested.find(Id); Found != Contested.end())
      Nonterminals.back().ConflictTokens = F.names(Found->second);
  }

  LeftRecursion = cyclesOf(F, leftCornerGraph(F, Facts.nullable()));
  RightRecursion = cyclesOf(F, rightCornerGraph(F, Facts.nullable()));
  Cycles = cyclesOf(F, unitGraph(F, Facts.nullable()));
  for (const Recursion &R : findRecursion(Facts))
    for (SymbolId Id :
         R.isSelfEmbedding() ? R.Members : std::vector<SymbolId>())
      SelfEmbedding.push_back(F.name(Id));
  describeParser(*this, Facts.automaton());

  Forms Form(Facts);
  Properties = {
      {"empty", "empty language",
       !Facts.usefulness().Productive.test(F.accept())},
      {"finite", "finite language", longestSentence(Facts).has_value()},
      {"regular", "regular (no self-embedding)", SelfEmbedding.empty()},
      {"right_linear", "right-linear", Form.IsRightLinear},
      {"left_linear", "left-linear", Form.IsLeftLinear},
      {"empty_rule_free", "free of empty rules", Form.IsFreeOfEmptyRules},
      {"unit_rule_free", "free of unit rules", Form.IsFreeOfUnitRules},
      {"cycle_free", "free of cycles", Form.IsFreeOfCycles},
      {"proper", "proper", Form.isProper()},
      {"chomsky", "Chomsky form", Form.IsChomsky},
      {"greibach", "Greibach form", Form.IsGreibach},
      {"ll1", "LL(1)", Contested.empty()},
      {"lalr1", "LALR(1)", Facts.automaton().lostActions().empty()},
      {"lalr1_with_precedence", "LALR(1) with its precedence",
       Conflicts.total() == 0},
  };
}

static std::string spaced(const Profile::Names &Names) {
  return Names.empty() ? "(none)" : llvm::join(Names, " ");
}

void Profile::print(raw_ostream &OS) const {
  OS << counted(Nonterminals.size(), "nonterminal") << ", "
     << counted(NumTokens, "token") << ", " << counted(NumRules, "rule")
     << ", size " << Size << "\nstart: " << spaced(Starts)
     << "\n\nClassification\n";
  for (const Property &P : Properties)
    OS << "  " << llvm::left_justify(P.Heading, 30)
       << (P.Holds ? "yes\n" : "no\n");
  OS << "\nLALR(1)\n  " << counted(NumStates, "state") << ", "
     << Conflicts.ShiftReduce << " shift/reduce and " << Conflicts.ReduceReduce
     << " reduce/reduce conflicts, " << NumSettled
     << " settled by precedence\n";
  if (!Caveat.empty())
    OS << "  " << Caveat << '\n';

  OS << "\nSymbols\n  nullable: " << spaced(Nullable)
     << "\n  productive: " << spaced(Productive)
     << "\n  unproductive: " << spaced(Unproductive)
     << "\n  reachable: " << spaced(Reachable)
     << "\n  unreachable: " << spaced(Unreachable) << "\n\nRecursion\n";
  for (auto [Kind, List] :
       {std::pair("left", &LeftRecursion), std::pair("right", &RightRecursion),
        std::pair("cycle", &Cycles)})
    for (const Names &Cycle : *List)
      OS << "  " << Kind << ": " << llvm::join(Cycle, " -> ") << " -> "
         << Cycle.front() << '\n';
  OS << "  self-embedding: " << spaced(SelfEmbedding) << '\n';

  for (const Nonterminal &N : Nonterminals) {
    OS << '\n'
       << N.Name << "\n  unit chain: " << spaced(N.UnitChain)
       << "\n  FIRST: " << spaced(N.First) << "\n  FOLLOW: " << spaced(N.Follow)
       << "\n  LL(1) table:\n";
    for (const auto &[Text, Tokens] : N.Predictions)
      OS << "    " << Text << "  on  " << spaced(Tokens) << '\n';
    if (!N.ConflictTokens.empty())
      OS << "  LL(1) conflict on: " << spaced(N.ConflictTokens) << '\n';
  }
}

static void writeNonterminal(const Profile::Nonterminal &N, JSONWriter &J) {
  J.attributeStrings("unit_chain", N.UnitChain);
  J.attributeStrings("first", N.First);
  J.attributeStrings("follow", N.Follow);
  J.attributeObjects("ll1_table", N.Predictions, [&](const auto &Row) {
    J.attribute("rule", Row.first);
    J.attributeStrings("tokens", Row.second);
  });
  J.attributeStrings("ll1_conflicts", N.ConflictTokens);
}

static void writeCycles(StringRef Key, ArrayRef<Profile::Names> Cycles,
                        JSONWriter &J) {
  J.attributeArray(Key, [&] {
    for (const Profile::Names &Cycle : Cycles)
      J.array([&] {
        for (const std::string &Name : Cycle)
          J.value(Name);
      });
  });
}

void Profile::write(JSONWriter &J) const {
  J.attributeObject("sizes", [&] {
    J.attribute("nonterminals", Nonterminals.size());
    J.attribute("tokens", NumTokens);
    J.attribute("rules", NumRules);
    J.attribute("size", Size);
  });
  J.attributeStrings("start", Starts);
  J.attributeObject("classification", [&] {
    for (const Property &P : Properties)
      J.attribute(P.Key, P.Holds);
  });
  J.attributeObject("lalr", [&] {
    J.attribute("states", NumStates);
    J.attribute("shift_reduce", Conflicts.ShiftReduce);
    J.attribute("reduce_reduce", Conflicts.ReduceReduce);
    J.attribute("settled_by_precedence", NumSettled);
    J.attribute("requested", Requested);
    if (!Caveat.empty())
      J.attribute("caveat", Caveat);
  });
  J.attributeStrings("nullable", Nullable);
  J.attributeStrings("productive", Productive);
  J.attributeStrings("reachable", Reachable);
  J.attributeObject("recursion", [&] {
    writeCycles("left", LeftRecursion, J);
    writeCycles("right", RightRecursion, J);
    writeCycles("cycles", Cycles, J);
    J.attributeStrings("self_embedding", SelfEmbedding);
  });
  J.attributeObject("nonterminals", [&] {
    for (const Nonterminal &N : Nonterminals)
      J.attributeObject(N.Name, [&] { writeNonterminal(N, J); });
  });
}
