//===- Code.h - The grammar's C, as trees -----------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LINT_OWNERSHIP_CODE_H
#define GRAMFOLD_LIB_LINT_OWNERSHIP_CODE_H

#include "gramfold/CCode/Headers.h"
#include "gramfold/IR/SourceGrammar.h"
#include "gramfold/Lint/Ownership.h"
#include "gramfold/Scanner/Scanner.h"

namespace gramfold::ownership {

using ccode::Node;
using ccode::Words;

/// The code of a grammar and its headers, with macros expanded.
class GrammarCode {
public:
  /// \p Lexer, unless it is null, may define functions too, such as yyerror.
  GrammarCode(const SourceGrammar &Source, const OwnershipSettings &Settings,
              const Scanner *Lexer);
  GrammarCode(const GrammarCode &) = delete;
  GrammarCode &operator=(const GrammarCode &) = delete;

  /// The tree of \p Code, which is read only once.
  Node &statements(Words Code);
  Node &expression(Words Code);
  /// Where the words of \p Root stand inside \p Within; invalid if none does.
  SourceRange placeOf(Node &Root, SourceRange Within) const;

  const SourceGrammar &Source;
  const OwnershipSettings &Settings;
  ccode::Syntax Tree;
  ccode::Declarations Defined{Tree};
  /// By marker.
  std::vector<Node *> Actions;
  std::map<const Declaration *, Node *> Destructors;
  /// By member of yylval, what is assigned to it.
  std::map<StringRef, std::vector<const Node *>> TokenValues;
  /// The call that the parser makes on a syntax error.
  Node *ErrorCall = nullptr;

private:
  void findTokenValues(Words Code);
  Words keep(std::vector<StringRef> Code) {
    return Kept.emplace_back(std::move(Code));
  }

  ccode::Preprocessor ForGrammar, ForScanner;
  ccode::HeaderReader Headers;
  std::deque<std::vector<StringRef>> Kept;
  std::map<std::pair<const StringRef *, size_t>, Node *> Parsed;
};

/// Whether the code of \p Source could release anything. It is a quick test.
bool mayRelease(const SourceGrammar &Source, const OwnershipSettings &Settings);
/// Whether \p Name is `free`, or a well-known function that does the same.
bool isFree(StringRef Name);

} // namespace gramfold::ownership

#endif // GRAMFOLD_LIB_LINT_OWNERSHIP_CODE_H
