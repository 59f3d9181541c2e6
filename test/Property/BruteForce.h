//===- BruteForce.h - The short sentences of a grammar ----------*- C++ -*-===//
//
// The oracle of the property tests. It shares nothing with the analyses.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_TEST_PROPERTY_BRUTEFORCE_H
#define GRAMFOLD_TEST_PROPERTY_BRUTEFORCE_H

#include "gramfold/IR/Grammar.h"
#include <set>

namespace gramfold::test {

/// One character for each character token, and one from 128 up for each marker.
using Strings = std::set<std::string>;

/// All that \p From derives with up to \p MaxLength tokens and markers.
Strings shortSentences(const Grammar &G, SymbolId From, size_t MaxLength);

inline Strings shortSentences(const Grammar &G, size_t MaxLength) {
  return shortSentences(G, G.starts().front(), MaxLength);
}

/// Every string over \p Alphabet of up to \p MaxLength characters.
std::vector<std::string> allStrings(StringRef Alphabet, size_t MaxLength);

} // namespace gramfold::test

#endif // GRAMFOLD_TEST_PROPERTY_BRUTEFORCE_H
