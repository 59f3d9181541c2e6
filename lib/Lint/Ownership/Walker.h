//===- Walker.h - Following every path through some code --------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LINT_OWNERSHIP_WALKER_H
#define GRAMFOLD_LIB_LINT_OWNERSHIP_WALKER_H

#include "Calls.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace gramfold::ownership {

/// Error is YYERROR, and Abort is YYABORT, YYACCEPT or YYNOMEM.
enum class Exit { Normal, Error, Abort, Return };

struct Ending {
  Exit How;
  /// What a function returns is in `$$`.
  Path At;
  /// The word that leaves, and where that is in the action.
  StringRef Word = {};
  SourceRange Place = {};

  /// Whether some input can be expected to get here.
  bool isLikely() const {
    return !At.IsDoubtful &&
           (How != Exit::Normal ||
            llvm::none_of(At.Assumptions, [](const Assumption &Each) {
              return Each.IsHidden;
            }));
  }
};

/// Runs a function, or the actions of one rule, on all paths. Each loop runs at
/// most once.
class Walker {
public:
  /// \p Bodies is all that run() will be given.
  Walker(Calls &Known, ArrayRef<Node *> Bodies);

  void addParameter(StringRef Name) { Locals[Name] = true; }
  /// \p Own resolves the references in \p Body.
  std::vector<Ending> run(Node &Body, PathSet Entry,
                          const Reduction *Own = nullptr);
  /// Whether there were too many paths, so that the results say nothing.
  bool hasGivenUp() const { return HasGivenUp; }

private:
  using Kind = Node::Kind;
  /// `Subject == Constant`, or `!=`.
  struct Comparison {
    Node *Subject;
    std::string Constant;
    bool IsEqual;
  };
  struct Branches {
    PathSet True, False;
  };
  /// What `break`, `continue` and `case` refer to.
  struct Jumps {
    PathSet Broken = {}, Continued = {};
    /// For a switch, the paths that no case has taken yet.
    PathSet Waiting = {};
    Node *Subject = nullptr;
    bool HasDefault = false;
  };

  // Statements.cpp
  PathSet walk(Node &Statement, PathSet In);
  PathSet walkIf(Node &Chain, PathSet In);
  PathSet walkLoop(Node &Loop, PathSet In);
  PathSet walkSwitch(Node &Switch, PathSet In);
  PathSet walkCase(Node &Case, PathSet In);
  PathSet walkExpression(Node &Expression, PathSet In);
  PathSet leave(Exit How, StringRef Word, PathSet In);
  PathSet join(PathSet Paths, PathSet More);
  void declare(Node &Declared, Path &S);
  void moveTo(Node &Part);

  // Conditions.cpp
  void countTests(Node &Condition);
  Comparison comparisonOf(Node &Condition) const;
  Branches split(Node &Condition, PathSet In);
  void compare(const Comparison &Test, Path S, SourceRange Place,
               Branches &Out);
  /// Empty if \p Expression is no constant.
  std::string constantOf(const Node &Expression) const;
  /// The same text for the same expression, with spaces around each word.
  std::string textOf(const Node &Expression) const;

  // Expressions.cpp
  Value evaluate(Node &Expression, Path &S);
  Value evaluateMember(Node &Access, Path &S);
  Value evaluateUnary(Node &Operation, Path &S);
  Value evaluateBinary(Node &Operation, Path &S);
  Value evaluateOpaque(Node &Unread, Path &S);
  Value call(Node &Call, Path &S, bool IsNew = false);
  Value make(const Node &Maker, Returns What, Path &S) const;
  void pass(const CallSite &Site, Node &Call, unsigned Argument,
            const Value &Given, Path &S);
  void assign(Node &Target, Value New, Path &S);
  void assignMember(Node &Target, const Value &New, Path &S);
  void change(Node &Target, bool IsDecrement, Path &S);
  void escape(Words Code, Path &S);
  void read(const Value &Given, Path &S) const;
  void store(const Value &Given, Path &S) const;
  void release(const Value &Given, Node &By, Path &S) const;
  /// `$$` or `$n` for a word that refers to a value; otherwise empty.
  std::string referenceName(StringRef Word) const;
  bool isReference(const Node &Expression) const {
    return Expression.What == Kind::Opaque && Expression.Text.empty() &&
           Expression.Unread.size() == 1 &&
           !referenceName(Expression.Unread[0]).empty();
  }

  Calls &Known;
  GrammarCode &Code;
  const Reduction *Action = nullptr;
  /// The statement at hand, as far as the action itself shows it.
  SourceRange Here;
  /// For each, whether it is a plain pointer, which owns nothing itself.
  llvm::StringMap<bool> Locals;
  /// Those that are streams of C++.
  llvm::StringSet<> Streams;
  /// Each expression and name in a condition, and how often it is compared.
  /// What is compared once need not be remembered.
  llvm::StringMap<unsigned> Tests;
  std::vector<Jumps> Enclosing;
  std::map<StringRef, PathSet> Gotos;
  std::vector<Ending> Ends;
  /// Whether the expression at hand is one that may not be evaluated.
  bool IsOptional = false;
  bool HasGivenUp = false;
};

} // namespace gramfold::ownership

#endif // GRAMFOLD_LIB_LINT_OWNERSHIP_WALKER_H
