//===- ISOEBNF.cpp - ISO/IEC 14977 EBNF -----------------------------------===//

#include "Documentation.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Target/RegexPrinter.h"
#include "gramfold/Transforms/Groups.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace gramfold;

namespace {
class ISONotation : public Notation {
public:
  explicit ISONotation(const Grammar &G);

  std::string atom(Term T) const override { return Words[T.symbol()]; }
  std::pair<std::string, std::string> brackets(Term T) const override {
    if (G.group(T).isLoop())
      return {"{", "}"};
    if (G.group(T).mayBeSkipped())
      return {"[", "]"};
    return {"(", ")"};
  }
  std::string empty() const override { return "(* empty *)"; }
  StringRef separator() const override { return ","; }

private:
  const Grammar &G;
  std::vector<std::string> Words;
};
} // namespace

/// A terminal string if the text allows one, and otherwise a special sequence.
static std::string terminal(const Grammar &G, SymbolId Id) {
  const Symbol &Token = G[Id];
  if (std::string Text = tokenSpelling(G, Id, {}).value_or(""); !Text.empty()) {
    for (char Quote : {Token.isCharacter() ? '\'' : '"', '"', '\''})
      if (llvm::all_of(Text,
                       [&](char C) { return llvm::isPrint(C) && C != Quote; }))
        return Quote + Text + Quote;
  }
  return "? " + tokenIdentifier(Token) + " ?";
}

// A name has only letters and digits. Spaces may stand in it, but do not count.
ISONotation::ISONotation(const Grammar &G) : G(G), Words(G.numSymbols()) {
  llvm::StringSet<> Taken;
  for (SymbolId Id : G.symbols()) {
    if (G[Id].isToken()) {
      Words[Id] = terminal(G, Id);
      continue;
    }
    SmallVector<StringRef> Parts;
    llvm::SplitString(G[Id].Name, Parts, "_-.");
    if (Parts.empty() || !llvm::isAlpha(Parts.front().front()))
      Parts.insert(Parts.begin(), "n");
    Words[Id] = llvm::join(Parts, " ");
    std::string Number;
    for (unsigned Next = 2;
         !G[Id].IsRemoved &&
         !Taken.insert(llvm::join(Parts, "") + Number).second;
         ++Next)
      Number = std::to_string(Next);
    Words[Id] += Number.empty() ? "" : " " + Number;
  }
}

Emitted gramfold::emitISOEBNF(const Grammar &Input, Diagnostics &,
                              const EmitOptions &) {
  Grammar G = Input;
  simplifyGroups(G, /*NameChoices=*/false);
  ISONotation Style(G);
  auto Comment = [](StringRef Text) {
    return "(* " + breakUp(Text, {"*)", "(*"}) + " *)";
  };
  std::string Out;
  std::vector<std::string> Table =
      precedenceLines(G, [&](SymbolId Id) { return Style.atom(Id); });
  if (!Table.empty())
    Out = Comment(llvm::join(Table, "\n   ")) + "\n";
  for (SymbolId Lhs : startsFirst(G)) {
    Out += (Out.empty() ? "" : "\n") + Style.atom(Lhs) + " = ";
    if (G.rules(Lhs).empty())
      Out += Style.atom(Lhs) + " (* has no rules *)";
    RegexPrinter(G, Style, Out).printRules(Lhs, [&](const Rule &R) {
      return R.Prec.isValid() ? " " + Comment("%prec " + Style.atom(R.Prec))
                              : "";
    });
    Out += " ;\n";
  }
  return Out;
}
