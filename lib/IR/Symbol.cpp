//===- Symbol.cpp - Tokens and nonterminals -------------------------------===//

#include "gramfold/IR/Symbol.h"

using namespace gramfold;

StringRef gramfold::associativityName(Associativity Grouping) {
  static constexpr const char *Names[] = {"left", "right", "nonassoc",
                                          "precedence"};
  return Names[static_cast<unsigned>(Grouping)];
}

std::optional<std::string> gramfold::decodeLiteral(StringRef Literal) {
  std::optional<std::string> Bytes = decodeCLiteral(Literal);
  return Bytes && Bytes->find('\0') == std::string::npos ? Bytes : std::nullopt;
}
