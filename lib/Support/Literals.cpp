//===- Literals.cpp - Quoted text, as in C --------------------------------===//

#include "gramfold/Support/Literals.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

using namespace gramfold;

static constexpr llvm::StringLiteral EscapeLetters = "abfnrtv\\'\"?";
static constexpr llvm::StringLiteral EscapedBytes = "\a\b\f\n\r\t\v\\'\"?";

/// Consumes what follows a backslash.
static std::optional<char> consumeEscape(StringRef &Rest) {
  if (Rest.empty())
    return std::nullopt;
  char Letter = Rest.front();
  if (size_t Index = EscapeLetters.find(Letter); Index != StringRef::npos) {
    Rest = Rest.drop_front();
    return EscapedBytes[Index];
  }
  unsigned Radix = 16;
  StringRef Digits;
  if (Letter == 'x' || Letter == 'u' || Letter == 'U') {
    Rest = Rest.drop_front();
    Digits = Rest.take_while(llvm::isHexDigit);
    if (Letter != 'x') {
      size_t Length = Letter == 'u' ? 4 : 8;
      Digits = Digits.size() < Length ? "" : Digits.take_front(Length);
    }
  } else {
    Radix = 8;
    Digits = Rest.take_front(3).take_while(
        [](char C) { return C >= '0' && C <= '7'; });
  }
  Rest = Rest.drop_front(Digits.size());
  unsigned Value = 0;
  if (Digits.getAsInteger(Radix, Value) || Value > 255)
    return std::nullopt;
  return static_cast<char>(Value);
}

std::optional<std::string> gramfold::decodeCLiteral(StringRef Literal) {
  std::string Bytes;
  StringRef Rest = Literal.drop_front().drop_back();
  while (!Rest.empty()) {
    std::optional<char> Byte = Rest.front();
    Rest = Rest.drop_front();
    if (Byte == '\\')
      Byte = consumeEscape(Rest);
    if (!Byte)
      return std::nullopt;
    Bytes += *Byte;
  }
  return Bytes;
}

std::string gramfold::encodeLiteral(StringRef Bytes, char Quote) {
  std::string Literal(1, Quote);
  llvm::raw_string_ostream OS(Literal);
  for (char C : Bytes) {
    auto Byte = static_cast<unsigned char>(C);
    size_t Index = EscapedBytes.find(C);
    if (C == Quote || C == '\\' || (Byte < ' ' && Index != StringRef::npos))
      OS << '\\' << EscapeLetters[Index];
    else if (llvm::isPrint(C) || (Byte >= 0x80 && Quote == '"'))
      OS << C;
    else
      OS << llvm::format("\\%03o", Byte);
  }
  return Literal + Quote;
}
