//===- CodeText.cpp - Laying out C and C++ --------------------------------===//

#include "CodeText.h"
#include "gramfold/Support/Text.h"
#include <climits>

using namespace gramfold;
using namespace gramfold::descent;

std::string descent::cString(StringRef Text) {
  std::string Result = "\"";
  for (char C : Text) {
    if (isLineBreak(C)) {
      Result += C == '\n' ? "\\n" : "\\r";
      continue;
    }
    // Two question marks could start a trigraph.
    if (C == '"' || C == '\\' || (C == '?' && Result.back() == '?'))
      Result += '\\';
    Result += C;
  }
  return Result + "\"";
}

std::string descent::cComment(StringRef Text) {
  return "/* " + breakUp(Text, {"*/", "/*", "??"}) + " */";
}

std::string descent::declarator(StringRef Type, const Twine &Name) {
  return (Type + (endsWith(Type, "*") || endsWith(Type, "&") ? "" : " ") + Name)
      .str();
}

std::string descent::fillLines(unsigned Indent, const Twine &Front,
                               std::vector<std::string> Items,
                               StringRef Separator, StringRef Back) {
  constexpr size_t Width = 80;
  constexpr size_t MaxHanging = 4;
  if (Items.empty())
    Items.emplace_back();
  for (std::string &Item : Items)
    Item += &Item == &Items.back() ? Back : Separator;
  std::string Margin(Indent + std::min(Front.str().size(), MaxHanging), ' ');
  return wrapWords(Margin.substr(0, Indent) + Front, Items, Width,
                   "\n" + Margin) +
         "\n";
}

std::string descent::indented(unsigned Indent,
                              ArrayRef<std::string> Statements) {
  std::string Out;
  for (const std::string &Each : Statements)
    Out.append(Indent, ' ').append(Each) += '\n';
  return Out;
}

std::string descent::reindent(StringRef Text, unsigned Indent) {
  constexpr unsigned TabWidth = 8;
  SmallVector<StringRef> Lines;
  Text.split(Lines, '\n');
  auto Column = [](StringRef Line) {
    unsigned Width = 0;
    for (char C : Line.take_while(isBlank))
      Width += C == '\t' ? TabWidth - Width % TabWidth : 1;
    return Width;
  };
  unsigned Least = UINT_MAX;
  for (StringRef Line : Lines)
    // The spaces of a literal that spans lines are its own.
    if (endsWith(Line.rtrim(), "\\") || Line.contains("R\""))
      return Text.str();
  for (StringRef Line : llvm::drop_begin(Lines))
    if (!Line.trim().empty() && !startsWith(Line.ltrim(), "#"))
      Least = std::min(Least, Column(Line));
  // Without a brace on a line of its own, the least indented line is inside.
  if (!startsWith(Lines.back().ltrim(), "}"))
    Indent += 2;
  std::string Out = Lines.front().rtrim().str();
  for (StringRef Line : llvm::drop_begin(Lines)) {
    Out += '\n';
    if (!Line.trim().empty() && !startsWith(Line.ltrim(), "#"))
      Out.append(Indent + Column(Line) - Least, ' ');
    Out += Line.trim();
  }
  return Out;
}

std::string descent::claimName(llvm::StringSet<> &Taken, const Twine &Stem) {
  std::string Name = Stem.str();
  for (unsigned Number = 2; !Taken.insert(Name).second; ++Number)
    Name = (Stem + "_" + Twine(Number)).str();
  return Name;
}
