//===- Declarations.h - What C code defines at its top level ----*- C++ -*-===//
//
// Namespaces and classes are looked into, and their names left off.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_CCODE_DECLARATIONS_H
#define GRAMFOLD_CCODE_DECLARATIONS_H

#include "gramfold/CCode/Syntax.h"
#include "llvm/ADT/StringMap.h"

namespace gramfold::ccode {

struct FunctionDefinition {
  StringRef Name;
  std::vector<StringRef> Parameters;
  Words Body;
  /// Whether another has the same name, so that a call may mean either.
  bool IsOverloaded = false;
  /// Whether it is a constructor that does more than its body says.
  bool HasInitializers = false;
};

/// What the declaration of a function says.
struct Prototype {
  std::vector<Words> Parameters;
  bool NeverReturns;
};

class Declarations {
public:
  explicit Declarations(Syntax &Tree) : Tree(Tree) {}

  /// Takes in \p Code, which has been preprocessed and must outlive this.
  void read(Words Code) { readScope(Code, /*IsClass=*/false, 0); }

  llvm::StringMap<FunctionDefinition> Functions;
  llvm::StringMap<SmallVector<Prototype, 1>> Prototypes;
  /// The Declare node of each variable.
  llvm::StringMap<Node *> Variables;
  /// What a class or its constructor first gives a member.
  llvm::StringMap<Node *> MemberValues;
  llvm::StringMap<int64_t> Enumerators;

private:
  void readScope(Words Code, bool IsClass, unsigned Depth);
  void readEnumerators(Words List);
  void readVariables(Words Statement, bool IsClass);
  void readPrototype(Words Code, size_t Open);
  /// Returns how many words the definition has; 0 if it is none.
  size_t readFunction(Words Code, size_t Open);

  Syntax &Tree;
};

} // namespace gramfold::ccode

#endif // GRAMFOLD_CCODE_DECLARATIONS_H
