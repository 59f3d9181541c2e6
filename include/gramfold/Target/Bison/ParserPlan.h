//===- ParserPlan.h - A grammar as Bison will see it ------------*- C++ -*-===//
//
// Passes move markers as if Bison's stack were the markers' own; see
// Note [Markers]. A plan has what it takes to make that so: more helpers, and
// the position of each value. Its automaton is that of the output file.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_TARGET_BISON_PARSERPLAN_H
#define GRAMFOLD_TARGET_BISON_PARSERPLAN_H

#include "gramfold/Analysis/FlatGrammar.h"
#include "gramfold/Support/Diagnostics.h"
#include "gramfold/Target/Bison/ValueTypes.h"

namespace gramfold::bison {

/// The position of a value that nothing reads, and that is nowhere.
constexpr int Nowhere = INT_MIN / 2;

/// One item of a rule: a symbol, or the action of a marker.
struct Step {
  Term Subject;
  /// For an action, the positions of $1, $2, ...
  SmallVector<int, 4> Operands = {};
  /// The positions of $0, $-1, ...
  SmallVector<int, 0> Below = {};
  /// The tag that `$n` of this item means.
  StringRef Tag = {};
};

/// A part of a bundle: nested std::pairs, in which a loop returns several
/// values, since a variant on the stack can hold only the type that is declared
/// for it.
struct Field {
  /// Such as `.second.first`; empty if the value is not in a bundle.
  std::string Path = {};
  /// The type and the position of the bundle.
  StringRef Tag = {};
  int Position = 0;
};

/// Hands a value on, with its location, at the end of a rule.
struct Move {
  int From;
  /// 1 stands for $$, which takes the place of $1.
  int To;
  SmallVector<StringRef, 1> Members;
  /// Whether the value is still needed where it was.
  bool IsCopy = false;
  /// Where the value is and goes, if only its location is at From and To.
  Field FromField = {};
  std::string ToPath = {};
};

struct RulePlan {
  std::vector<Step> Steps;
  /// The user's action that ends the rule.
  std::optional<Step> Last;
  /// What ends a rule that has no such action.
  SmallVector<Move, 0> Moves;
  /// The markers that need no action, each with the number of steps before it.
  SmallVector<std::pair<unsigned, MarkerId>, 0> Silent;
  /// The positions of which Bison would say that their value is unused.
  SmallVector<int, 0> Unused;
  /// Whether the written rule's text does all this as it stands.
  bool IsAsWritten = false;
};

/// Something that the user's code depends on, and that the rules have lost.
struct Obstacle {
  enum class Kind {
    DoubleFree,
    ExtraDestructor,
    ValueBelow,
    Recovery,
    Backup,
    Merge,
    DynamicPrecedence,
    UnionMember,
  };
  Kind Cause;
  SourceRange Place;
  /// The nonterminal whose rules brought it about.
  SymbolId Culprit;
  /// The declaration that it has to do with, if any.
  SourceRange Declared = {};
};

/// Reports one error for each cause, at its first place.
void reportObstacles(ArrayRef<Obstacle> Obstacles, Diagnostics &Diags);

/// What is known of one nonterminal's place on the stack.
struct SymbolPlan {
  /// How many of its caller's values it replaces, and by how many; see
  /// Note [Markers].
  unsigned Takes = 0, Leaves = 1;
  /// What its value is the value of.
  std::optional<ValueKind> Result = {};
  StringRef Tag = {};
  /// Whether another symbol owns its value, so that it has no %destructor.
  bool Lends = false;
  /// For a helper that only Bison needs, the nonterminals that use it.
  SmallVector<SymbolId, 1> MadeFor = {};
  /// By rule. Empty for a grammar without markers.
  std::vector<RulePlan> Rules = {};
  /// If its value is a bundle, the text that Tag points to.
  std::shared_ptr<const std::string> BundleType = {};
};

struct ParserPlan {
  /// Each term is an item of the output, and a marker is an action there.
  Grammar G;
  std::vector<SymbolPlan> Symbols = {};
  /// The tokens that one new %right declares, so that their shift wins.
  std::vector<SymbolId> LongestMatch = {};
  std::vector<Obstacle> Obstacles = {};
  /// The helpers that each stand for many copies of an action.
  std::vector<SymbolId> SharedActions = {};

  /// Whether the text of the written rule serves for rule \p Index of \p Lhs.
  bool isAsWritten(SymbolId Lhs, size_t Index) const {
    return Symbols.empty() ? G.hasWrittenShape(G.rules(Lhs)[Index])
                           : Symbols[Lhs].Rules[Index].IsAsWritten;
  }
};

struct ParserPlanOptions {
  /// By marker, the token whose precedence lets its rule decide a conflict.
  ArrayRef<SymbolId> Deciding = {};
  bool MayShareActions = true;
};

/// \p G has plain rules.
ParserPlan planParser(const Grammar &G, const ValueTypes &Types,
                      const ParserPlanOptions &Options);

} // namespace gramfold::bison

#endif // GRAMFOLD_TARGET_BISON_PARSERPLAN_H
