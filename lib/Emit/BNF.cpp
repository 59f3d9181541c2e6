//===- BNF.cpp - BNF, as the BNF reader takes it --------------------------===//

#include "Documentation.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Target/RegexPrinter.h"
#include "gramfold/Transforms/Groups.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

namespace {
class BNFNotation : public Notation {
public:
  explicit BNFNotation(const Grammar &G) : G(G), HasGroups(G.hasGroups()) {
    // Angle brackets settle what a bare name would leave in doubt.
    UsesAngles = llvm::any_of(G.symbols(), [&](SymbolId Id) {
      const Symbol &S = G[Id];
      return !S.IsRemoved && !S.isLiteral() &&
             ((!S.isToken() && G.rules(Id).empty()) ||
              S.Name.find_first_of("-.") != std::string::npos);
    });
  }

  std::string atom(Term T) const override {
    const Symbol &S = G[T.symbol()];
    if (!S.isToken())
      return UsesAngles ? "<" + S.Name + ">" : S.Name;
    if (auto C = static_cast<char>(S.Code);
        S.isCharacter() && !(HasGroups && (C == '(' || C == ')')) &&
        (llvm::isDigit(C) || StringRef("!$%&()*+,-/:=?@^~").contains(C)))
      return {C};
    return S.Name;
  }
  std::pair<std::string, std::string> brackets(Term T) const override {
    if (G.group(T).isLoop())
      return {"{", "}"};
    return {"[", "]"};
  }
  std::string empty() const override { return "\u03BB"; }

  bool UsesAngles;

private:
  const Grammar &G;
  /// Bare parentheses would then make its brackets look like tokens.
  bool HasGroups;
};
} // namespace

Emitted gramfold::emitBNF(const Grammar &Input, Diagnostics &Diags,
                          const EmitOptions &) {
  if (!checkSoleStart(Input, "BNF", Diags))
    return std::nullopt;
  // Parentheses are tokens here, and there is no `+`.
  Grammar G = Input;
  simplifyGroups(G, /*NameChoices=*/true);
  BNFNotation Style(G);
  std::string Out;
  for (SymbolId Lhs : startsFirst(G)) {
    if (G.rules(Lhs).empty())
      continue;
    Out += Style.atom(Lhs) + (Style.UsesAngles ? " ::= " : " -> ");
    RegexPrinter(G, Style, Out).printRulesCompactly(Lhs);
    Out += '\n';
  }
  return Out;
}
