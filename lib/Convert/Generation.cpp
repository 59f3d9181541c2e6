//===- Generation.cpp - What gramfold generate writes ---------------------===//
//
// With a scanner, sentences are first made of the tokens that it is sure to
// return. Only if those give no text do the others get their turn.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Convert/Generation.h"
#include "gramfold/Convert/LLPipeline.h"
#include "gramfold/Language/Generate.h"
#include "gramfold/Language/TextParser.h"
#include "gramfold/Scanner/Speller.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

using GenerationKind = GenerationOptions::Kind;

namespace {
/// How far a scanner's text is trusted.
enum class Trust {
  /// Each action does what is likeliest.
  Usual,
  /// An undecided action may do any of what it can.
  Possible,
  /// Tokens are written as the grammar spells or names them.
  None,
};

class InputMaker {
public:
  InputMaker(const GenerationOptions &Options, const Grammar &Whole,
             const Scanner *Lexer, Trust Level, Diagnostics &Diags)
      : Options(Options), Original(Whole), G(Whole), Lexer(Lexer), Level(Level),
        Diags(Diags) {}

  std::optional<Generated> run();

private:
  bool keepScannedRules();
  std::optional<std::string> textOf(Analyses &Facts, const Sentence &Words);
  void add(Analyses &Facts, ArrayRef<Sentence> Sentences, size_t Limit);
  void cover(Analyses &Facts);

  const GenerationOptions &Options;
  /// Its parser is the one whose actions the scanner hears of.
  Analyses Original;
  Grammar G;
  const Scanner *Lexer;
  Trust Level;
  Diagnostics &Diags;
  std::optional<Speller> Writer;
  Generated Result;
  std::vector<Sentence> Kept;
  std::vector<std::string> Lost;
};
} // namespace

/// Removes the rules with a token that has no text. Returns false if no
/// sentence is left.
bool InputMaker::keepScannedRules() {
  llvm::BitVector Returned = Level == Trust::Usual
                                 ? Lexer->findUsuallyReturned(G.numSymbols())
                                 : Lexer->findReturned(G.numSymbols());
  Returned.set(EndToken);
  for (SymbolId Token : Lexer->StartTokens)
    Returned[Token] = Returned[Token] || Level == Trust::Possible;
  std::map<SymbolId, std::vector<SourceRange>> RulesOf;
  for (SymbolId Lhs : G.nonterminals())
    G.eraseRules(Lhs, [&](const Rule &R) {
      const Term *Found = llvm::find_if(R.Rhs, [&](Term T) {
        return G.isToken(T) && !Returned.test(T.symbol());
      });
      if (Found != R.Rhs.end() &&
          !llvm::is_contained(RulesOf[Found->symbol()], G.place(Lhs, R)))
        RulesOf[Found->symbol()].push_back(G.place(Lhs, R));
      return Found != R.Rhs.end();
    });
  for (const auto &[Token, Places] : RulesOf)
    if (Options.What == GenerationKind::Covering)
      Diags.warning(
          Places.front(), "not-covered",
          "gramfold knows no text that the scanner is sure to return as " +
              G[Token].Name + ", so it leaves out this rule" +
              (Places.size() > 1
                   ? " and " + std::to_string(Places.size() - 1) + " more"
                   : "") +
              ", with all that only " +
              (Places.size() > 1 ? "they use" : "it uses"));
  return Analyses(G).usefulness().Productive.test(G.starts().front());
}

std::optional<std::string> InputMaker::textOf(Analyses &Facts,
                                              const Sentence &Words) {
  const FlatGrammar &F = Facts.flat();
  if (Writer)
    return Writer->spell(F.symbols(Words),
                         Writer->needsActions()
                             ? actionsBeforeTokens(Original.automaton(), Words)
                             : std::vector<std::vector<MarkerId>>());
  std::vector<std::string> Parts;
  for (SymbolId Token : F.symbols(Words))
    Parts.push_back(Lexer ? tokenSpelling(G, Token, {}).value_or(F.name(Token))
                          : F.name(Token));
  return llvm::join(Parts, " ");
}

void InputMaker::add(Analyses &Facts, ArrayRef<Sentence> Sentences,
                     size_t Limit) {
  const FlatGrammar &F = Facts.flat();
  for (const Sentence &Words : Sentences) {
    if (Result.Texts.size() >= Limit)
      return;
    std::optional<std::string> Text = textOf(Facts, Words);
    if (!Text) {
      Lost.push_back(F.spell(Words));
      continue;
    }
    Kept.push_back(Words);
    Result.Texts.push_back(std::move(*Text));
    std::vector<std::string> &Names = Result.Sentences.emplace_back();
    for (SymbolId Token : F.symbols(Words))
      Names.push_back(F.name(Token));
  }
}

void InputMaker::cover(Analyses &Facts) {
  auto HasText = [&](const Sentence &Words) {
    size_t Known = Kept.size();
    add(Facts, Words, SIZE_MAX);
    return Kept.size() > Known;
  };
  Coverage Found = Writer ? coverRules(Facts, HasText) : coverRules(Facts);
  if (!Writer)
    add(Facts, Found.Sentences, SIZE_MAX);
  for (RuleId R : Found.Missed)
    Diags.warning(
        Facts.flat().place(R), "not-covered",
        Writer ? "found no text for which Bison's parser uses this rule"
               : "found no sentence in which Bison's parser uses this rule");
  Lost.clear();
}

std::optional<Generated> InputMaker::run() {
  removeErrorRules(G);
  if (Lexer && Level != Trust::None) {
    if (!keepScannedRules())
      return Result;
    Writer.emplace(*Lexer, Options.What == GenerationKind::Random
                               ? std::optional<uint64_t>(Options.Seed)
                               : std::nullopt);
    if (Level == Trust::Possible)
      Writer->allowChoices();
  }
  PassManager Passes({}, G, Diags);
  if (!Passes.run(passes::removeUseless()))
    return std::nullopt;
  Analyses &Facts = Passes.analyses();
  if (Options.What == GenerationKind::Covering) {
    cover(Facts);
    return Result;
  }
  // More sentences make up for those that have no text.
  constexpr size_t MaxExcess = 16;
  size_t Tried = 0;
  for (size_t Wanted = Options.Count;
       Result.Texts.size() < Options.Count &&
       Wanted <= MaxExcess * Options.Count && (Tried == 0 || !Lost.empty());
       Wanted *= 4) {
    std::vector<Sentence> All =
        Options.What == GenerationKind::Random
            ? randomSentences(Facts, Wanted, Options.Length, Options.Seed)
            : shortestSentences(Facts, Wanted);
    add(Facts, ArrayRef<Sentence>(All).drop_front(std::min(Tried, All.size())),
        Options.Count);
    if ((Tried = All.size()) < Wanted)
      break;
  }
  if (!Lost.empty() && Result.Texts.size() < Options.Count)
    Diags.warning({}, "no-text",
                  "left out " + counted(Lost.size(), "sentence") +
                      " for which no text was found, such as: " + Lost.front());
  return Result;
}

std::optional<Generated>
gramfold::generateInputs(const GenerationOptions &Options, const Grammar &G,
                         const Scanner *Lexer, Diagnostics &Diags) {
  for (Trust Level : {Trust::Usual, Trust::Possible, Trust::None}) {
    Diagnostics Own(Diags.sharedFile());
    std::optional<Generated> Result =
        InputMaker(Options, G, Lexer, Level, Own).run();
    if (Result && Result->Texts.empty() && Options.Count > 0 && Lexer &&
        Level != Trust::None)
      continue;
    if (Result && !Result->Texts.empty() && Level != Trust::Usual)
      Diags.warning(
          {}, "no-text",
          Level == Trust::Possible
              ? "no input is sure to scan as it should; these rest on what "
                "undecided actions of the scanner may do"
              : "found no text that the scanner turns into a valid input; the "
                "tokens are written as the grammar spells or names them");
    Diags.take(Own);
    return Result;
  }
  return std::nullopt;
}

std::string gramfold::fuzzerDictionary(const Grammar &G, const Scanner *Lexer) {
  // AFL takes no longer word.
  constexpr size_t MaxLength = 128;
  std::vector<std::string> Words =
      Lexer ? findDictionaryWords(*Lexer) : std::vector<std::string>();
  for (SymbolId Token : G.source().TokenOrder)
    if (std::optional<std::string> Text = Lexer || Token < NumBuiltinTokens
                                              ? std::nullopt
                                              : tokenSpelling(G, Token, {}))
      Words.push_back(*Text);
  sortUnique(Words);
  std::string Text;
  for (const std::string &Word : Words) {
    if (Word.empty() || Word.size() > MaxLength)
      continue;
    Text += '"';
    for (char C : Word)
      Text += C == '"' || C == '\\' ? std::string{'\\', C}
              : llvm::isPrint(C)    ? std::string(1, C)
                                    : "\\x" + llvm::toHex(StringRef(&C, 1));
    Text += "\"\n";
  }
  return Text;
}
