//===- PatternPrinter.h - Patterns in other notations -----------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_PATTERNPRINTER_H
#define GRAMFOLD_TARGET_PATTERNPRINTER_H

#include "gramfold/Scanner/Pattern.h"

namespace gramfold {

class PatternPrinter {
public:
  static constexpr uint32_t LastCodePoint = 0x10FFFF, LastOf16Bits = 0xFFFF;

  virtual ~PatternPrinter() = default;

  std::string print(const Pattern &Whole);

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

private:
  enum class Binding { Choice, Sequence, Atom };
  struct Printed {
    std::string Text;
    Binding Tightness;
  };
  Printed printAny(const Pattern &Part);
  Printed printBytes(const ByteSet &Set);
  Printed printSequence(ArrayRef<Pattern> Parts);
  Printed printChoice(ArrayRef<Pattern> Parts);
  Printed printRepeat(const Printed &Body, unsigned Min, unsigned Max);
  static Printed joined(std::vector<Printed> Parts);
};

} // namespace gramfold

#endif // GRAMFOLD_TARGET_PATTERNPRINTER_H
