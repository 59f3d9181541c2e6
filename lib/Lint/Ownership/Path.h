//===- Path.h - What one path has done with its values ----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LINT_OWNERSHIP_PATH_H
#define GRAMFOLD_LIB_LINT_OWNERSHIP_PATH_H

#include "Code.h"

namespace gramfold::ownership {

/// The n of `$n` or of a parameter. What a call returns has a number from
/// FirstMade on.
using ObjectId = int;
constexpr ObjectId FirstMade = 1 << 20;

enum class Fate {
  Owned,
  /// Given to a function that may have taken it.
  Lent,
  Stored,
  Released,
};

/// Whether a value is a null pointer, or zero.
enum class Presence { Unknown, Null, Set };

/// An argument of a function. The object of a method is number 0.
struct Parameter {
  StringRef Function;
  unsigned Number;
  /// The type of what is passed, which tells overloads apart.
  StringRef Tag = {};

  auto key() const { return std::tuple(Function, Number, Tag); }
  bool operator==(const Parameter &Other) const { return key() == Other.key(); }
  bool operator<(const Parameter &Other) const { return key() < Other.key(); }
};

/// A value that a path follows.
struct Object {
  StringRef Tag = {};
  Fate Is = Fate::Owned;
  Presence Has = Presence::Unknown;
  /// Whether it comes from malloc, `new` or their like.
  bool IsFresh = false;
  /// Whether it comes from a variable or a member, which may still own it.
  bool IsFetched = false;
  /// Whether one of its members has been counted down, and whether it has been
  /// given another reference.
  bool IsDecremented = false, IsRetained = false;
  /// The members of it that are released; an empty name for all of it.
  SmallVector<StringRef, 1> Freed = {};

  // Paths that differ only in the rest are followed as one.

  /// Whether it has a reference count.
  bool IsCounted = false;
  /// Whether the path reads through it, or hands it to other code.
  bool IsUsed = false;
  /// Whether a condition has looked at one of its members.
  bool IsInspected = false;
  /// Whether something may still point into it.
  bool MayBeAliased = false;
  SmallVector<Parameter, 1> LentTo = {};
  /// The call or `delete` that released it.
  Node *Release = nullptr;
  /// Where it was made, or last released or stored.
  SourceRange Place = {};

  bool isLike(const Object &Other) const;
  bool isFreed(StringRef Member) const {
    return llvm::is_contained(Freed, Member);
  }
};

struct Pointer {
  ObjectId Target;
  /// For a member of a structure, as in `$1.name`.
  StringRef Member = {};
  /// The member of a variable that holds it, as after `$$.name = $1`.
  StringRef Slot = {};
  /// False if it points inside the object, or only may point to it.
  bool IsExact = true;

  bool operator==(const Pointer &) const = default;
};

/// What is known of an expression or a variable.
struct Value {
  /// The Constant of a pointer that is not null, such as a string literal.
  static constexpr llvm::StringLiteral Static = "\"\"";

  SmallVector<Pointer, 1> Pointers = {};
  /// A number or the name of one, if it is that.
  std::string Constant = {};
  /// For a variable, whether it outlives the code.
  bool IsOutside = false;

  bool operator==(const Value &) const = default;
  bool pointsTo(ObjectId Id) const {
    return llvm::any_of(Pointers,
                        [&](const Pointer &P) { return P.Target == Id; });
  }
};

/// How a comparison of an expression with a constant came out.
struct Fact {
  std::string Subject, Constant;
  bool IsEqual;

  bool operator==(const Fact &) const = default;
};

/// A condition that only the running parser can decide, and its result.
struct Assumption {
  SourceRange Place;
  bool Holds;
  /// Whether a macro makes the test, on a call of its own. That is mostly one
  /// for more memory.
  bool IsHidden = false;

  bool operator==(const Assumption &) const = default;
};

/// A use of a value after its release.
struct Misuse {
  ObjectId Target;
  SourceRange Release, Place;
  bool IsRelease;

  bool operator==(const Misuse &) const = default;
};

struct Path {
  std::map<ObjectId, Object> Objects;
  /// By their names, such as `$1`, `$$` or `ctx -> tree`.
  std::map<std::string, Value, std::less<>> Variables;
  std::vector<Fact> Facts;
  /// The first on the path.
  std::optional<Misuse> Fault;
  bool SaysErrok = false;
  /// Where it says yyclearin.
  SourceRange Clearin;
  /// The function that the path has reported an error with.
  StringRef Complaint;
  /// Whether it has called a function that does not return.
  bool HasEnded = false;

  // Paths that differ only in the rest are followed as one.

  /// Whether no run may take the path, such as past every case of a switch.
  bool IsDoubtful = false;
  std::vector<Assumption> Assumptions;

  const Value &variable(StringRef Name) const;
  /// Whether a variable that outlives the code holds \p Id.
  bool keeps(ObjectId Id) const;

  /// Drops what is known of \p Name, and of all expressions with it.
  void forget(StringRef Name);
};

using PathSet = std::vector<Path>;

inline std::string operandName(int Position) {
  return "$" + std::to_string(Position);
}

/// Leaves one of each set of paths that have done the same. Returns false if
/// too many are left.
bool mergePaths(PathSet &Paths);

} // namespace gramfold::ownership

#endif // GRAMFOLD_LIB_LINT_OWNERSHIP_PATH_H
