//===- Input.h - Reading the grammar of a command ---------------*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_INPUT_H
#define GRAMFOLD_TOOLS_INPUT_H

#include "Command.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Lint/Config.h"
#include "gramfold/Reader/Reader.h"
#include "gramfold/Scanner/Scanner.h"

namespace gramfold::tool {

struct GrammarOperand : cl::opt<std::string> {
  GrammarOperand()
      : cl::opt<std::string>(cl::Positional, cl::desc("GRAMMAR")) {}
};

struct InputOptions {
  Option<std::string> From{Section::Input, "from",
                           "The notation of the input: bison, bnf, ebnf or "
                           "jflap (default: by the ending of its name)",
                           cl::value_desc("FORMAT")};
  Option<bool> Letters{
      Section::Input, "letters",
      "Read BNF in which each letter is a symbol, as in S -> aSb"};
  ListOption Defines{Section::Bison, "D",
                     "Set a %define variable, as for Bison; also --define",
                     cl::value_desc("NAME[=VALUE]"), cl::Prefix};
  cl::alias LongDefines{"define", cl::desc("As -D"), cl::aliasopt(Defines)};
  ListOption Forced{Section::Bison, "F",
                    "Set a %define variable and override the file's own, as "
                    "for Bison; also --force-define",
                    cl::value_desc("NAME[=VALUE]"), cl::Prefix};
  cl::alias LongForced{"force-define", cl::desc("As -F"), cl::aliasopt(Forced)};
  Option<std::string> Language{
      Section::Bison, "language",
      "The parser's language, as for Bison: c, c++, d or java; also -L",
      cl::value_desc("NAME")};
  cl::alias ShortLanguage{"L", cl::desc("As --language"),
                          cl::aliasopt(Language), cl::Prefix};
  Option<std::string> Skeleton{
      Section::Bison, "skeleton",
      "The parser's skeleton, as for Bison, such as lalr1.cc or glr.c; also -S",
      cl::value_desc("FILE")};
  cl::alias ShortSkeleton{"S", cl::desc("As --skeleton"),
                          cl::aliasopt(Skeleton), cl::Prefix};

  /// Nothing after reporting bad usage.
  std::optional<InputFormat> formatOf(StringRef Path) const;
  /// What the file \p Config, if any, and then the command line say of the
  /// grammar at \p Path. Nothing after reporting an error.
  std::optional<BuildConfig::Settings> settingsFor(StringRef Path,
                                                   StringRef Config) const;
};

struct StartOption : Option<std::string> {
  StartOption()
      : Shown("start", "Use the nonterminal NAME as the start symbol",
              cl::value_desc("NAME")) {}
};

struct LexerOption : Option<std::string> {
  LexerOption()
      : Shown(Section::Input, "lexer",
              "Read the grammar's scanner from this Flex file",
              cl::value_desc("FILE")) {}

  ListOption Keywords{Section::Input, "keywords",
                      "Read the scanner's keywords from FILE: a gperf file, C "
                      "with a table or a list of macro calls, or lines of a "
                      "word and its token; may be repeated",
                      cl::value_desc("FILE")};

  /// Lets these options override the settings \p Into.
  void applyTo(BuildConfig::Settings &Into) const;
};

/// Prints the messages, and forgets them.
void printMessages(Diagnostics &Diags);

/// Fills \p Settings from the file at \p Path, or resets it after an error.
template <typename T>
void readSettings(std::optional<T> &Settings, StringRef Path) {
  auto File = SourceFile::load(Path);
  if (!File) {
    fail(File.takeError());
    Settings.reset();
    return;
  }
  Diagnostics Diags(*File);
  if (!Settings->read(Diags))
    Settings.reset();
  printMessages(Diags);
}

/// A grammar file that has been read. It prints its messages as it goes away.
class Input {
public:
  Input(StringRef Path, const InputOptions &From, ReadOptions Options = {});
  ~Input() { flush(); }
  Input(const Input &) = delete;
  Input &operator=(const Input &) = delete;

  explicit operator bool() const { return G.has_value(); }
  Grammar &grammar() { return *G; }
  Diagnostics &diags() { return *Diags; }
  /// Prints the messages so far.
  void flush();

  /// These return false after reporting an error.
  bool makePlain();
  /// Leaves one start symbol: \p Name or, by default, the first.
  bool chooseStart(StringRef Name);
  /// Reads the Flex file of \p Given or, by default, that of the settings, if
  /// any.
  bool readScanner(const LexerOption &Given);

  /// Null if there is none.
  const Scanner *scanner() const { return Lexer ? &*Lexer : nullptr; }
  /// Tells a writer of the scanner, and of the style in the settings.
  void describeTo(EmitOptions &Options);

private:
  std::optional<Diagnostics> Diags;
  std::optional<Grammar> G;
  BuildConfig::Settings Build;
  std::optional<Diagnostics> LexerDiags;
  std::optional<Scanner> Lexer;
};

/// The nonterminal called \p Name; invalid after reporting that there is none.
SymbolId findNonterminal(const Grammar &G, StringRef Name);

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_INPUT_H
