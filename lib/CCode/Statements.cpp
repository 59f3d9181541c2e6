//===- Statements.cpp - Finding one's way in a row of C tokens ------------===//

#include "gramfold/CCode/Statements.h"

using namespace gramfold;
using namespace gramfold::ccode;

static int nesting(StringRef Word) {
  return Word.size() != 1                     ? 0
         : StringRef("([{").contains(Word[0]) ? 1
         : StringRef(")]}").contains(Word[0]) ? -1
                                              : 0;
}

size_t ccode::skipBrackets(Words Code, size_t Open) {
  int Depth = 0;
  while (Open < Code.size() && (Depth += nesting(Code[Open++])) > 0)
    ;
  return Open;
}

std::vector<Words> ccode::splitArguments(Words Code) {
  std::vector<Words> Parts;
  size_t Begin = 0;
  for (size_t At = 0; At < Code.size(); At = skipBrackets(Code, At))
    if (Code[At] == ",")
      Parts.push_back(Code.slice(Begin, At - Begin)), Begin = At + 1;
  if (!Code.empty())
    Parts.push_back(Code.drop_front(Begin));
  return Parts;
}

bool ccode::isOneOf(StringRef Word, std::initializer_list<StringRef> Known) {
  return llvm::is_contained(Known, Word);
}

size_t ccode::findOutermost(Words Code,
                            std::initializer_list<StringRef> Signs) {
  size_t At = 0;
  while (At < Code.size() && !isOneOf(Code[At], Signs))
    At = skipBrackets(Code, At);
  return At;
}

Words ccode::inside(Words Code, size_t Open) {
  size_t End = skipBrackets(Code, Open);
  return End >= Open + 2 ? Code.slice(Open + 1, End - Open - 2) : Words();
}
