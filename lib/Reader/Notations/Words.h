//===- Words.h - Hand-typed grammars, word by word --------------*- C++ -*-===//
//
// BNF has no standard and EBNF has several, so the whole file is split into
// words first, and what a word means is decided once all heads are known. Where
// a person could read it in two ways, a message gives both.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_READER_NOTATIONS_WORDS_H
#define GRAMFOLD_LIB_READER_NOTATIONS_WORDS_H

#include "gramfold/Support/Diagnostics.h"
#include "llvm/ADT/StringSet.h"

namespace gramfold::reader {

struct Word {
  enum class Kind {
    Name,
    Angled,
    Quoted,
    /// `[a-z]` and `#x41`.
    Class,
    Code,
    /// Bare punctuation, which is a token unless it is made an Operator.
    Sign,
    Operator,
    Arrow,
    Empty,
    /// Its text says what is wrong with it.
    Broken
  };

  Kind What;
  /// Without quotes or brackets, and with plain primes, digits and bars.
  std::string Text;
  SourceRange Range;
  bool StartsLine = false, FollowsEmptyLine = false;
  /// Whether it is a character rather than a string, if it has one byte.
  bool IsCharacter = false;
  /// Whether it is ISO's `? name ?`, which is always a token.
  bool IsSpecial = false;

  bool isSign(StringRef Mark) const {
    return What == Kind::Sign && Text == Mark;
  }
  bool is(StringRef Mark) const {
    return What == Kind::Operator && Text == Mark;
  }
  bool isName() const { return What == Kind::Name || What == Kind::Angled; }
  bool touches(const Word &Before) const {
    return Before.Range.End == Range.Begin;
  }
};

struct Spelling {
  enum class Style { BNF, Letters, W3C, ISO };
  Style Notation;
  /// The names that have rules, once they are known.
  llvm::StringSet<> Heads = {};

  bool isEBNF() const { return Notation >= Style::W3C; }
};

/// Leaves out comments, and what stands outside Markdown fences.
std::vector<Word> scanWords(const Spelling &How, Diagnostics &Diags);

struct TypedRule {
  Word Head, Arrow;
  std::vector<Word> Body = {};
  /// Whether a `;` or `.` ended it.
  bool HasEnding = false;
};

/// Leaves out titles, numbers and the marks that end rules.
std::vector<TypedRule> splitIntoRules(std::vector<Word> Words,
                                      const Spelling &How, Diagnostics &Diags);

/// These decide which signs are operators, and which words are one symbol. They
/// make each nonterminal Angled.
void interpretEBNF(std::vector<TypedRule> &Rules, const Spelling &How);
void interpretBNF(std::vector<TypedRule> &Rules, const Spelling &How,
                  Diagnostics &Diags);

/// Reports each kind of guess once.
class Guesses {
public:
  explicit Guesses(Diagnostics &Diags) : Diags(Diags) {}

  /// Says that \p Subject "is read as" \p Reading, and how to get the other.
  void report(SourceRange Place, const Twine &Subject, StringRef Reading,
              const Twine &Otherwise, Severity Level = Severity::Warning) {
    if (Said.insert(Reading).second)
      Diags.report(Level, Place, "guessed",
                   Subject + " is read as " + Reading + "; " + Otherwise);
  }

private:
  Diagnostics &Diags;
  llvm::StringSet<> Said;
};

} // namespace gramfold::reader

#endif // GRAMFOLD_LIB_READER_NOTATIONS_WORDS_H
