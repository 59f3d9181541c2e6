//===- Calls.h - What functions do with their arguments ---------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LINT_OWNERSHIP_CALLS_H
#define GRAMFOLD_LIB_LINT_OWNERSHIP_CALLS_H

#include "Path.h"

namespace gramfold::ownership {

enum class Use {
  Reads,
  /// It takes nothing, but a pointer into the value may live on.
  Borrows,
  MayTake,
  /// It may also assign to the variable, which it gets by reference.
  MayReplace,
  /// It stores the value where it outlives the call.
  Keeps,
  Releases,
  /// It adds a reference, and may be no more than named so.
  Retains,
  /// It changes a reference count, or a list of values that are collected
  /// later.
  Counts,
};

enum class Returns {
  Unknown,
  /// New memory. Allocation is taken to succeed.
  Fresh,
  FreshOrNull,
  /// As Unknown, but its name says that it is null only for want of memory.
  Made,
  /// Nothing that the caller owns.
  Unowned,
  FirstArgument,
  InsideFirstArgument,
  /// Success, and new memory through its first argument, as asprintf does.
  FreshByAddress,
};

struct CallSite {
  enum class Kind { Function, Method, Constructor };
  StringRef Name;
  Kind What;
  ArrayRef<Node *> Arguments;
};

/// Knows functions from the settings, the C library, their own code, their
/// prototypes, and how the grammar uses them.
class Calls {
public:
  explicit Calls(GrammarCode &Code) : Code(Code) {}

  /// Argument 0 is the object of a method.
  Use use(const CallSite &Call, unsigned Argument, StringRef Tag);
  Returns result(const CallSite &Call);
  /// Whether \p Expression is a call that gives new memory.
  bool isFresh(const Node &Expression);
  bool neverReturns(const CallSite &Call);
  /// Whether \p Name looks like that of yyerror.
  static bool reportsError(StringRef Name) {
    return Name.contains_insensitive("error");
  }
  /// Whether such a function is known to come back.
  bool returnsFromError(StringRef Name) const;

  /// A %destructor calls \p Called, so it releases.
  void addReleaser(Parameter Called);
  /// Actions release what they have given to \p Called, so it does not take it.
  void addReader(Parameter Called) { Readers.insert(Called); }
  /// Counts a call of the error function \p Name.
  void noteErrorCall(StringRef Name, bool HasCodeAfter);
  /// Whether the actions call \p Name as one calls a function that exits.
  bool seemsToExit(StringRef Name) const;

  GrammarCode &Code;

private:
  struct Summary {
    std::vector<Use> Parameters;
    Returns Result = Returns::Unknown;
    bool NeverReturns = false;
  };
  struct ErrorCalls {
    unsigned Count = 0;
    bool HasCodeAfter = false;
  };

  /// Null unless the code of the function is known.
  const Summary *summaryOf(const CallSite &Call);
  Summary summarize(const ccode::FunctionDefinition &Function);
  Use declaredUse(const CallSite &Call, unsigned Argument) const;

  /// Nothing while it is being made.
  std::map<StringRef, std::optional<Summary>> Summaries;
  unsigned Depth = 0;
  std::set<Parameter> Releasers, Readers;
  std::map<StringRef, ErrorCalls> Complaints;
};

} // namespace gramfold::ownership

#endif // GRAMFOLD_LIB_LINT_OWNERSHIP_CALLS_H
