//===- Values.h - The types of semantic values ------------------*- C++ -*-===//
//
// Note [Typed values]
// Bison keeps each value in a YYSTYPE. Here a value has a variable of its own
// type wherever that is sure to act the same: all code reads it as one member,
// and the type of that member is known. Any other value stays a whole YYSTYPE.
// A variant is a yyslot, which constructs and destroys its value when lalr1.cc
// would.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_VALUES_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_VALUES_H

#include "../Plan/Plan.h"
#include "SymbolTable.h"
#include "gramfold/Target/Bison/ValueTypes.h"

namespace gramfold::descent {

struct ValueType {
  /// As C says it.
  std::string Text;
  /// The tag that stands for it; empty for a whole YYSTYPE.
  std::string Tag = {};

  bool isWhole() const { return Tag.empty(); }
  bool operator==(const ValueType &Other) const { return Text == Other.Text; }
};

struct Variable {
  std::string Name;
  ValueType Type;
  /// Whether it is a pointer to the value or, for a variant, a reference.
  bool IsIndirect = false;
};

class Values {
public:
  Values(const Interface &API, const SymbolTable &Symbols, const Plan &P);

  /// Whether \p Id is a token that no function returns. Its type is then chosen
  /// for each place where it stands.
  bool isTypedInPlace(SymbolId Id) const {
    return F.isToken(Id) && !Passed.test(Id) && !API.HasVariants;
  }

  /// Call this once, with the symbols that `$0` and its kin can stand for.
  void findTypes(const SymbolSet &ReadBelow);
  /// Nothing if no code uses the value of \p Id.
  const std::optional<ValueType> &typeOf(SymbolId Id) const {
    return Types[Id];
  }
  /// The type of a variable that serves for \p Tag.
  ValueType typeOfTag(StringRef Tag) const {
    return Tag.empty() || KeepsAll ? ValueType{WholeType} : typeOfMember(Tag);
  }
  /// The same, as if no code needed whole values.
  ValueType typeOfMember(StringRef Tag) const;
  /// Whether every value is kept whole, as some code handles values of any
  /// type.
  bool keepsAll() const { return KeepsAll; }
  /// Null if \p Id has none.
  const Declaration *destructor(SymbolId Id) const {
    return applying(Releasers, Id);
  }
  const Declaration *printer(SymbolId Id) const {
    return API.Traces ? applying(Printers, Id) : nullptr;
  }

  /// Null if \p R has no code to run.
  const Reduction *actionOf(RuleId R) const { return Actions[R]; }
  /// Whether `$$` starts as, or for a variant ends up as, a copy of `$1`.
  bool passesFirst(RuleId R) const;
  /// Whether the action of \p R sets all of `$$` before anything reads it.
  bool setsResult(RuleId R) const;
  std::string tagOf(const Reduction &Action, const Reference &Ref) const;

  /// The members that `%define api.value.type union` asks for, and one's name.
  std::string generatedMembers() const;
  std::string memberName(SymbolId Id) const;

  /// \p Var as the type \p Tag. It may start with `*`.
  std::string access(const Variable &Var, StringRef Tag) const;
  /// The declaration of \p Var, and the argument for such a parameter.
  std::string declare(const Variable &Var) const;
  std::string argument(const Variable &From, const Variable &Parameter) const;
  std::string address(const Variable &Var) const;
  /// The statement that copies a value, or moves a variant.
  std::string assign(const Variable &To, const Variable &From) const;
  /// Whether `=` copies a \p Type. A typedef may be an array.
  bool isAssignable(const ValueType &Type) const;
  /// Whether a variant of this type needs a yyslot. A number or a pointer does
  /// not.
  bool needsSlot(const ValueType &Type) const;
  /// The statements that give a variant its default value, and destroy it.
  std::string construct(const Variable &Var) const;
  Lines destroy(const Variable &Var) const;
  Variable whole(StringRef Name) const { return {Name.str(), {WholeType}}; }

private:
  const Declaration *applying(const Destructors &Code, SymbolId Id) const;
  void findActions();

  const Interface &API;
  const FlatGrammar &F;
  const SourceGrammar &Source;
  const SymbolTable &Symbols;
  bison::ValueTypes Uses;
  Destructors Releasers, Printers;
  /// The symbols whose values pass between functions.
  SymbolSet Passed;
  /// Those that `$0` and its kin read, and the tags with which they do.
  SymbolSet SeenBelow;
  std::vector<StringRef> TagsBelow;
  std::string WholeType;
  bool TagsAreTypes, KeepsAll = false;
  llvm::StringMap<std::string> MemberTypes, MemberNames;
  std::vector<std::optional<ValueType>> Types;
  std::vector<const Reduction *> Actions;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_VALUES_H
