//===- Tokens.h - A Bison file, token by token ------------------*- C++ -*-===//

#ifndef GRAMFOLD_READER_TOKENS_H
#define GRAMFOLD_READER_TOKENS_H

#include "gramfold/Support/Diagnostics.h"

namespace gramfold::reader {

struct FileToken {
  enum class Kind {
    /// The first `%%`, and the second with all that follows it.
    Mark,
    Epilogue,
    /// `%{ ... %}`.
    Prologue,
    /// Braces with what is in them, and any `%?` before.
    Code,
    /// `%prec` and the other directives that stand in a rule, but for
    /// `%expect`.
    Annotation,
    Directive,
    Name,
    /// A name that a colon follows.
    Head,
    Label,
    Tag,
    Character,
    String,
    Number,
    /// One of `:|;=,`, or of `?*+()` in shorthand.
    Sign,
    Comment,
    LineDirective,
    Invalid,
  };
  Kind What;
  SourceRange Range;
};

/// All but the white space of the file of \p Diags. It ends early at what is
/// never closed.
std::vector<FileToken> readTokens(Diagnostics &Diags);

/// Whether that file has the syntax of a Bison grammar, or of shorthand. Its
/// symbols need not be defined.
bool checkSyntax(Diagnostics &Diags);

std::vector<StringRef> directiveNames();

/// Whether the code in \p Text is Go, as it is for goyacc.
bool hasGoCode(StringRef Text);

} // namespace gramfold::reader

#endif // GRAMFOLD_READER_TOKENS_H
