//===- Flows.h - Who owns the values of a grammar ---------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LINT_OWNERSHIP_FLOWS_H
#define GRAMFOLD_LIB_LINT_OWNERSHIP_FLOWS_H

#include "Walker.h"
#include "gramfold/Analysis/FlatGrammar.h"

namespace gramfold::ownership {

/// What a value on the parser's stack is.
enum class Content {
  Unknown,
  Null,
  /// Not null, but perhaps not the parser's to release.
  Set,
  /// Memory that nothing else points to.
  Live,
  /// Memory that a variable outside the parser points to as well.
  Kept,
  /// Memory that has been released.
  Dangling,
};
constexpr Content AllContents[] = {Content::Live, Content::Set,
                                   Content::Null, Content::Unknown,
                                   Content::Kept, Content::Dangling};

/// What the file says of the values of one symbol, or of one mid-rule action.
struct Holder {
  StringRef Tag = {};
  const Declaration *Destructor = nullptr;
  /// Whether the %destructor releases each value that is not null.
  bool IsDestroyed = false;
  /// Whether some code releases these values, here or where they are passed on
  /// to.
  bool IsReleased = false;
  /// Whether some such code does so without asking what the value is.
  bool IsAlwaysReleased = false;
  /// Whether it has a reference count, an arena or a smart pointer.
  bool IsManaged = false;
  /// Whether anything looks at these values.
  bool IsRead = false;
  /// Whether an action reaches them as `$0` or `$-1`, and whether it takes
  /// them.
  bool IsReadFromAbove = false, IsTakenFromAbove = false;
  /// The members that are released; an empty name for the whole.
  std::set<StringRef> Members = {};
  /// The calls that release them.
  std::vector<Node *> Releases = {};
};

/// The paths through each action, and what follows from them for each symbol.
class Flows {
public:
  /// \p F shows markers as actions.
  Flows(GrammarCode &Code, const FlatGrammar &F);

  const Holder &operator[](SymbolId Id) const { return Holders[Id]; }
  /// The likeliest first. Each includes what earlier actions of the rule have
  /// done.
  ArrayRef<Ending> endings(MarkerId Action) const { return Endings[Action]; }
  /// The symbol that gets `$$`.
  SymbolId resultOf(MarkerId Action) const { return Results[Action]; }
  /// The symbols of `$1` and on, up to the action.
  ArrayRef<SymbolId> operandsOf(MarkerId Action) const {
    return ArrayRef<SymbolId>(Operands[Source.Reductions[Action].Rule])
        .take_front(Source.Reductions[Action].Position);
  }
  auto actions() const { return ids<MarkerId>(Endings.size()); }

  /// False if no value of \p Id can leak.
  bool mayBeLive(SymbolId Id) const {
    return Holders[Id].IsReleased || (!F.isToken(Id) && !Holders[Id].IsManaged);
  }
  Content contentOfToken(SymbolId Id) const {
    return Holders[Id].IsReleased ? Content::Live : Content::Unknown;
  }
  /// What `$$` is, where the operands are \p Given. \p Origin gets the object
  /// that it comes from.
  Content produce(MarkerId Action, const Path &End, ArrayRef<Content> Given,
                  ObjectId *Origin = nullptr) const;
  /// Whether a path that needs an operand to be \p Needed can be taken.
  static bool allows(Presence Needed, Content Given);
  /// Whether an operand is still in its place on the stack.
  static bool isInPlace(const Path &End, int Position) {
    return End.variable(operandName(Position)).pointsTo(Position);
  }
  /// Whether the %destructor of \p Id would release a part of \p Own that is
  /// released.
  bool wouldFreeAgain(SymbolId Id, const Object &Own) const;
  /// With variants, Bison runs the %destructor on the operands of every rule.
  bool destroysOperand(SymbolId Id) const {
    return Source.Settings.UsesVariants && Holders[Id].Destructor;
  }

  /// Whether a syntax error ends the program.
  bool errorsAreFatal() const { return ErrorsAreFatal; }

  GrammarCode &Code;
  const SourceGrammar &Source;
  const FlatGrammar &F;

private:
  // Holders.cpp
  void findHolders();
  void readDestructors();
  /// The symbols that `$0`, or a lower \p Position, can be in \p Action.
  std::vector<SymbolId> symbolsAt(MarkerId Action, int Position) const;
  void findRead();
  void gatherEvidence();
  void dropScantEvidence();
  void spreadEvidence();
  bool learnReaders();

  // Flows.cpp
  void readErrorCalls();
  void follow(SourceRuleId Id);
  void begin(MarkerId Action, Path &S) const;
  Content contentOf(SymbolId Lhs, const Path &End, const Pointer &Result,
                    ArrayRef<Content> Given) const;

  Calls Known;
  UseIndex Uses;
  std::vector<Holder> Holders;
  std::vector<std::vector<Ending>> Endings;
  std::vector<SymbolId> Results;
  /// By written rule.
  std::vector<SmallVector<SymbolId, 4>> Operands;
  std::set<StringRef> OwnedTags, CountedTags;
  bool ErrorsAreFatal = false;
};

} // namespace gramfold::ownership

#endif // GRAMFOLD_LIB_LINT_OWNERSHIP_FLOWS_H
