//===- Emit.h - Writing a grammar out ---------------------------*- C++ -*-===//
//
// docs/formats.md describes each format, and Formats.h says what must be done
// to a grammar before it can be written in one.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_EMIT_EMIT_H
#define GRAMFOLD_EMIT_EMIT_H

#include "gramfold/Formatter/Style.h"
#include "gramfold/Target/Generators/Language.h"
#include "gramfold/Target/Writing.h"
#include <set>

namespace gramfold {

struct Scanner;

/// The options of all formats. Each writer in Target/ has a struct with just
/// its own, and returns its results. The fields that are marked as *released*
/// only serve the emit functions below; writeFormat and convert() ignore them.
struct EmitOptions {
  /// Whether conflicts that Bison would newly find in its output matter at all.
  bool WarnOfConflicts = true;
  /// Where the output will go. Some formats take the grammar's name from it.
  std::string OutputPath;
  /// The most tokens that a test in a JavaCC or Coco/R grammar spells out.
  unsigned MaxLookahead = 3;
  LexerSpellings Lexer;
  /// Whether Bison's messages, and the compiler's, should point at the input.
  bool LineDirectives = false;
  /// Whether JFLAP gets an automaton. By default, if the rules spell one out.
  std::optional<bool> AsAutomaton;
  /// The written nonterminals that EBNF and reports leave out, with their
  /// helpers.
  std::set<SymbolId> Hidden;
  /// Whether to write a Bison file whose parser may differ from the input's.
  bool AllowNewConflicts = false;
  /// Whether error recovery may have changed where rules were rewritten.
  bool WarnOfRecovery = true;
  /// Released; see RewriteResult.
  bool IsParserKept = false;
  bool IsPort = false;
  std::map<SymbolId, unsigned> Floors = {};
  std::map<SymbolId, std::vector<SymbolId>> Refusals = {};
  /// The grammar's scanner, from which ports get a lexer and documents the
  /// tokens' patterns, and where to report what a port loses of it.
  const Scanner *Scan = nullptr;
  Diagnostics *ScanDiags = nullptr;
  /// Released; gets Output::SideFiles. Without it, or without an OutputPath, an
  /// ANTLR lexer has no modes.
  std::map<std::string, std::string> *SideFiles = nullptr;
  /// For a C parser: where its header goes, whether `error`
  /// rules recover, and whether to try it on samples first.
  std::string HeaderPath = {};
  bool KeepsRecovery = false, Verify = false;
  /// Whether to remove rules from the file that the user wrote, and not from
  /// its expansion.
  bool KeepsShorthand = false;
  /// For a C parser, as Bison's -p.
  std::string NamePrefix = {};
  /// As in descent::WriterOptions.
  bool IsYacc = false, ExplainsErrors = false;
  /// For the hooks and predicates of an ANTLR grammar.
  generators::CodeLanguage Language = generators::CodeLanguage::Java;
  /// For the rules that are written anew in a Bison file.
  std::optional<formatter::Style> Layout = {};

  bool shows(const Grammar &G, SymbolId Id) const {
    return Hidden.count(G.writtenAncestor(Id)) == 0;
  }
};

/// Writes \p G in \p Format, which must be one of outputFormats().
Emitted emitAs(StringRef Format, const Grammar &G, Diagnostics &Diags,
               const EmitOptions &Options = {});

/// As bison::write.
inline Emitted emitBison(const Grammar &G, Diagnostics &Diags,
                         const EmitOptions &Options = {}) {
  return emitAs("bison", G, Diags, Options);
}

/// As bison::writeWithShorthand.
inline Emitted emitBisonEBNF(const Grammar &G, Diagnostics &Diags,
                             const EmitOptions &Options = {}) {
  return emitAs("bison-ebnf", G, Diags, Options);
}

/// As descent::writeC.
inline Emitted emitC(const Grammar &G, Diagnostics &Diags,
                     const EmitOptions &Options = {}) {
  return emitAs("c", G, Diags, Options);
}

/// As descent::writeCxx.
inline Emitted emitCxx(const Grammar &G, Diagnostics &Diags,
                       const EmitOptions &Options = {}) {
  return emitAs("c++", G, Diags, Options);
}

/// W3C notation, with the precedence table as a comment.
Emitted emitEBNF(const Grammar &G, Diagnostics &Diags,
                 const EmitOptions &Options = {});

/// \name These take grammars without markers; the last two, plain rules only.
/// @{
Emitted emitISOEBNF(const Grammar &G, Diagnostics &Diags,
                    const EmitOptions &Options = {});
Emitted emitBNF(const Grammar &G, Diagnostics &Diags,
                const EmitOptions &Options = {});
Emitted emitDOT(const Grammar &G, Diagnostics &Diags,
                const EmitOptions &Options = {});
Emitted emitJFLAP(const Grammar &G, Diagnostics &Diags,
                  const EmitOptions &Options = {});
/// @}

/// \name These write each marker as a hook.
/// @{
inline Emitted emitANTLR(const Grammar &G, Diagnostics &Diags,
                         const EmitOptions &Options = {}) {
  return emitAs("antlr4", G, Diags, Options);
}
inline Emitted emitCoco(const Grammar &G, Diagnostics &Diags,
                        const EmitOptions &Options = {}) {
  return emitAs("coco", G, Diags, Options);
}
inline Emitted emitJavaCC(const Grammar &G, Diagnostics &Diags,
                          const EmitOptions &Options = {}) {
  return emitAs("javacc", G, Diags, Options);
}
Emitted emitJSON(const Grammar &G, Diagnostics &Diags,
                 const EmitOptions &Options = {});
/// @}

} // namespace gramfold

#endif // GRAMFOLD_EMIT_EMIT_H
