//===- Generation.h - What gramfold generate writes -------------*- C++ -*-===//

#ifndef GRAMFOLD_CONVERT_GENERATION_H
#define GRAMFOLD_CONVERT_GENERATION_H

#include "gramfold/Analysis/FlatGrammar.h"
#include "gramfold/Scanner/Scanner.h"

namespace gramfold {

struct GenerationOptions {
  enum class Kind { Shortest, Random, Covering };
  Kind What = Kind::Shortest;
  unsigned Count = 10;
  /// For random sentences.
  unsigned Length = 30, Seed = 1;
};

struct Generated {
  /// The names of the tokens of each sentence.
  std::vector<std::vector<std::string>> Sentences;
  /// For each, a text or, without a scanner, its tokens with spaces between.
  std::vector<std::string> Texts;
};

/// Makes inputs for \p G, which has plain rules. \p Lexer may be null. Nothing
/// after errors.
std::optional<Generated> generateInputs(const GenerationOptions &Options,
                                        const Grammar &G, const Scanner *Lexer,
                                        Diagnostics &Diags);

/// The words of the language as a dictionary for libFuzzer and AFL.
std::string fuzzerDictionary(const Grammar &G, const Scanner *Lexer);

} // namespace gramfold

#endif // GRAMFOLD_CONVERT_GENERATION_H
