//===- Value.h - What is known of a C value ---------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_CODE_VALUE_H
#define GRAMFOLD_LIB_SCANNER_CODE_VALUE_H

#include "gramfold/Support/LLVM.h"
#include <map>

namespace gramfold::flex {

struct Value {
  enum class Kind : uint8_t {
    /// Number is the likeliest value: the one on which the code falls back.
    Unknown,
    Number,
    /// A pointer to Bytes, at the offset Number.
    String,

    // These arise only where an action is summed up for any text.

    /// yytext, plus Number.
    AnyText,
    /// yyleng, plus Number.
    AnyLength,
    /// What the variable Id held before the action, plus Number.
    AnyState,
  };

  Kind What = Kind::Unknown;
  int64_t Number = 0;
  StringRef Bytes = {};
  /// For Unknown, the name that gramfold cannot see through. Empty if a run on
  /// real text would know the value.
  StringRef Cause = {};
  /// Unknown values with one Id are equal, unless that is 0.
  uint64_t Id = 0;
  /// Whether it is made from yytext.
  bool FromText = false;
  /// Whether Number was written as the name of a token.
  bool IsToken = false;
  /// Whether it is YY_START.
  bool IsCondition = false;
  /// Whether it is kept on a stack of start conditions other than Flex's.
  bool IsStacked = false;
  /// Whether it is an unknown name that looks like a constant.
  bool IsConstant = false;
  /// Whether it stands for any token that no known code returns.
  bool IsOrphan = false;
  /// Whether it points to unsigned bytes.
  bool IsUnsigned = false;

  static Value number(int64_t Number) { return {Kind::Number, Number}; }
  static Value unknown(StringRef Cause, int64_t Likely = 0) {
    return {Kind::Unknown, Likely, {}, Cause};
  }
  bool isNumber() const { return What == Kind::Number; }
  bool isUnknown() const { return What == Kind::Unknown; }
  /// The string that it points to.
  StringRef text() const { return Bytes.substr(Number); }

  bool operator==(const Value &Other) const {
    return What == Other.What && Number == Other.Number &&
           Bytes == Other.Bytes && Id == Other.Id;
  }
};

/// A variable, or an element of one.
struct Cell {
  static constexpr int64_t Whole = -1;
  unsigned Variable;
  int64_t Index = Whole;

  bool operator==(const Cell &) const = default;
  bool operator<(const Cell &Other) const {
    return std::pair(Variable, Index) < std::pair(Other.Variable, Other.Index);
  }
};

/// The variables that outlive an action and no longer have their first value.
struct Memory : std::map<Cell, Value> {};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_CODE_VALUE_H
