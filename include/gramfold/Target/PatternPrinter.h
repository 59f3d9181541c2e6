//===- PatternPrinter.h - Patterns in other notations -----------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_PATTERNPRINTER_H
#define GRAMFOLD_TARGET_PATTERNPRINTER_H

#include "gramfold/Scanner/Pattern.h"
#include <functional>

namespace gramfold {

class PatternPrinter {
public:
  static constexpr uint32_t LastCodePoint = 0x10FFFF, LastOf16Bits = 0xFFFF;

  virtual ~PatternPrinter() = default;

  std::string print(const Pattern &Whole);
  /// The same, for a place where more stands before or after it.
  std::string printInRow(const Pattern &Whole);

  /// Prints the parts of a pattern that are among \p Given by a name, which
  /// \p Claim makes of theirs.
  void useDefinitions(ArrayRef<PatternDefinition> Given,
                      std::function<std::string(StringRef)> Claim);
  /// The name and the text of each of those that was printed.
  std::vector<std::pair<std::string, std::string>> printDefinitions();

protected:
  /// Of code points, with both ends included.
  using Range = std::pair<uint32_t, uint32_t>;
  /// A class, or what it lacks if that is shorter.
  struct Characters {
    std::vector<Range> Ranges;
    bool IsNegated;
  };

  /// Whether the notation has characters, and not the bytes of their UTF-8.
  virtual bool isUnicode() const { return true; }
  /// Whether \p Bytes can stand in a literal.
  virtual bool isLiteral(StringRef) const { return true; }
  virtual std::string literal(StringRef Bytes) = 0;
  virtual std::string oneOf(const Characters &Class) = 0;
  /// \p Sign is one of `?*+`.
  virtual std::string repeated(StringRef Body, bool IsAtom, char Sign);
  virtual std::string reference(StringRef Name) { return Name.str(); }
  /// Empty if the notation has no counts.
  virtual std::string counted(StringRef, unsigned, unsigned) { return ""; }

private:
  struct Definition : PatternDefinition {
    bool IsUsed = false;
  };
  enum class Binding { Choice, Sequence, Atom };
  struct Printed {
    std::string Text;
    Binding Tightness;
  };
  /// Takes a definition off the front of \p Parts, which are of \p Kind.
  std::optional<Printed> takeDefined(ArrayRef<Pattern> &Parts,
                                     Pattern::Kind Kind);
  Printed printAny(const Pattern &Part);
  Printed printLoop(const Pattern &Loop);
  Printed printBytes(const ByteSet &Set);
  Printed printSequence(ArrayRef<Pattern> Parts);
  Printed printChoice(ArrayRef<Pattern> Parts, bool KeepsEmpty = true);
  Printed printRepeat(const Printed &Body, unsigned Min, unsigned Max);
  static Printed joined(std::vector<Printed> Parts);

  /// The largest first.
  std::vector<Definition> Definitions;
  std::function<std::string(StringRef)> ClaimName;
  /// What is being printed, which is not to be printed as its own name.
  Pattern Root;
};

} // namespace gramfold

#endif // GRAMFOLD_TARGET_PATTERNPRINTER_H
