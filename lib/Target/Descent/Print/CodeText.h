//===- CodeText.h - Laying out C and C++ ------------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_CODETEXT_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_CODETEXT_H

#include "gramfold/Support/LLVM.h"
#include "llvm/ADT/StringSet.h"

namespace gramfold::descent {

using Lines = std::vector<std::string>;

/// \p Text as a string literal.
std::string cString(StringRef Text);
/// \p Text as a comment.
std::string cComment(StringRef Text);
/// `char *name` for the type `char *`.
std::string declarator(StringRef Type, const Twine &Name);

/// \p Front, the \p Items with \p Separator between them, and \p Back, on as
/// many lines as they need.
std::string fillLines(unsigned Indent, const Twine &Front,
                      std::vector<std::string> Items, StringRef Separator,
                      StringRef Back);
std::string indented(unsigned Indent, ArrayRef<std::string> Statements);
/// Moves the lines after the first so that the least indented has \p Indent.
std::string reindent(StringRef Text, unsigned Indent);

/// \p Stem, with a number if \p Taken has it already. It is then taken.
std::string claimName(llvm::StringSet<> &Taken, const Twine &Stem);

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_CODETEXT_H
