//===- Text.cpp - Small text helpers --------------------------------------===//

#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include <fnmatch.h>
#include <functional>

using namespace gramfold;

bool gramfold::isNameCharacter(char C) {
  return llvm::isAlnum(C) || C == '_' || C == '.' || C == '-';
}

std::string gramfold::toIdentifier(StringRef Text, StringRef Prefix) {
  std::string Name = Text.str();
  std::replace_if(Name.begin(), Name.end(), std::not_fn(llvm::isAlnum), '_');
  return llvm::isAlpha(Name[0]) ? Name : Prefix.str() + Name;
}

std::string gramfold::wrapWords(const Twine &Front, ArrayRef<std::string> Words,
                                size_t Width, const Twine &Break) {
  std::string Text = Front.str();
  size_t LineStart = 0;
  for (const std::string &Word : Words) {
    if (&Word != Words.begin()) {
      bool Fits = Text.size() - LineStart + Word.size() < Width;
      Text += Fits ? " " : Break.str();
      LineStart = Fits ? LineStart : Text.find_last_of("\r\n") + 1;
    }
    Text += Word;
  }
  return Text;
}

std::string gramfold::breakUp(StringRef Text, ArrayRef<StringRef> Signs) {
  std::string Result = Text.str();
  for (StringRef Sign : Signs)
    for (size_t At = 0; (At = Result.find(Sign, At)) != std::string::npos;)
      Result.insert(++At, " ");
  return Result;
}

std::string gramfold::counted(size_t Count, StringRef Noun) {
  return (Twine(Count) + " " + Noun + (Count == 1 ? "" : "s")).str();
}

std::string gramfold::quoted(StringRef Name) {
  if (startsWith(Name, "'") || startsWith(Name, "\""))
    return Name.str();
  return ("'" + Name + "'").str();
}

std::string gramfold::listed(ArrayRef<std::string> Items, size_t Limit) {
  if (Items.size() <= 1)
    return Items.empty() ? "" : Items.front();
  if (Items.size() > Limit)
    return llvm::join(Items.take_front(Limit - 1), ", ") + " and " +
           std::to_string(Items.size() - Limit + 1) + " more";
  return llvm::join(Items.drop_back(), ", ") + " and " + Items.back();
}

StringRef gramfold::closestSpelling(StringRef Word,
                                    ArrayRef<StringRef> Candidates) {
  std::string Folded = Word.lower();
  // Swapped letters count as two edits, so words of four letters allow two.
  unsigned Limit = (Word.size() + 2) / 3;
  unsigned BestDistance = Word.size() < 2 ? 1 : Limit + 1;
  StringRef Best;
  for (StringRef Candidate : Candidates) {
    if (Candidate == Word || Candidate.size() > Word.size() + Limit)
      continue;
    unsigned Distance =
        StringRef(Folded).edit_distance(Candidate.lower(), true, Limit);
    if (Distance < BestDistance) {
      BestDistance = Distance;
      Best = Candidate;
    }
  }
  return Best;
}

std::string gramfold::didYouMean(StringRef Word,
                                 ArrayRef<StringRef> Candidates) {
  StringRef Best = closestSpelling(Word, Candidates);
  return Best.empty() ? "" : "; did you mean " + quoted(Best) + "?";
}

bool gramfold::matchesGlob(StringRef Glob, StringRef Text) {
  // LLVM 14's GlobPattern takes time exponential in the number of stars.
  return fnmatch(Glob.str().c_str(), Text.str().c_str(), 0) == 0;
}

std::string gramfold::dotString(StringRef Text) {
  std::string Result = "\"";
  for (char C : toUTF8(Text)) {
    if (C == '"' || C == '\\')
      Result += '\\';
    Result += C;
  }
  return Result + '"';
}

std::string gramfold::escapeMarkup(StringRef Text) {
  std::string Clean = toUTF8(Text);
  // XML has no way to write other control characters.
  std::replace_if(
      Clean.begin(), Clean.end(),
      [](char C) { return C >= 0 && C < ' ' && C != '\n' && C != '\t'; }, ' ');
  std::string Result;
  llvm::raw_string_ostream OS(Result);
  llvm::printHTMLEscaped(Clean, OS);
  return Result;
}

std::string gramfold::toUTF8(StringRef Text) {
  std::string Result;
  Result.reserve(Text.size());
  while (!Text.empty()) {
    unsigned char Byte = Text.front();
    size_t Length = 1;
    if (Byte < 0x80) {
      Result += Text.front();
    } else if (llvm::isLegalUTF8Sequence(Text.bytes_begin(),
                                         Text.bytes_end())) {
      Length = llvm::getNumBytesForUTF8(Byte);
      Result += Text.take_front(Length);
    } else {
      Result += static_cast<char>(0xC0 | Byte >> 6);
      Result += static_cast<char>(0x80 | (Byte & 0x3F));
    }
    Text = Text.drop_front(Length);
  }
  return Result;
}

StringRef gramfold::bareValue(StringRef Value) {
  if (startsWith(Value, "\"") || startsWith(Value, "{"))
    return Value.slice(1, Value.size() - 1).trim();
  return Value;
}

std::string gramfold::percentEncode(StringRef Text,
                                    function_ref<bool(char)> IsSpecial) {
  std::string Result;
  for (char C : Text)
    Result += C == '%' || IsSpecial(C) ? "%" + llvm::toHex(StringRef(&C, 1))
                                       : std::string(1, C);
  return Result;
}

std::string gramfold::escapePath(StringRef Path) {
  return percentEncode(Path, [](char C) {
    return !llvm::isAlnum(C) && !StringRef("/-._~").contains(C);
  });
}
