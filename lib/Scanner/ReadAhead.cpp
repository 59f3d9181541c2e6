//===- ReadAhead.cpp - What a loop over input() reads ---------------------===//
//
// A port has no such loop, so its text is guessed from what opens it.
//
//===----------------------------------------------------------------------===//

#include "Effects.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::flex;

std::vector<ScanRule> flex::splitByOpening(const ScanRule &Rule) {
  // As with a rule for both kinds of quote.
  constexpr size_t MaxOpenings = 4;
  auto Texts = Rule.Head.strings(MaxOpenings);
  if (!Texts || Texts->size() < 2)
    return {Rule};
  std::vector<ScanRule> Parts(Texts->size(), Rule);
  for (size_t I = 0; I < Parts.size(); ++I)
    Parts[I].Head = Pattern::text((*Texts)[I]);
  return Parts;
}

std::string flex::guessWhatIsRead(ScanRule &Rule, const Program &P,
                                  const Body &Action) {
  auto Texts = Rule.Head.strings(1);
  StringRef Opening = Texts && !Texts->empty() ? StringRef(Texts->front()) : "";
  // A letter in front of a quote changes nothing.
  if (StringRef Rest = Opening.drop_while(llvm::isAlnum); Rest.size() == 1)
    Opening = Rest;
  auto AnyBut = [](const Twine &Bytes) {
    return Pattern::bytes(~byteSet(Bytes.str()));
  };
  auto Until = [](const Pattern &Inner, const Pattern &End) {
    return Pattern::sequence({Pattern::repeat(Inner, 0), End});
  };
  std::string Guess;
  if (startsWith(Opening, "/*") || startsWith(Opening, "(*")) {
    std::string Closer = Opening[0] == '/' ? "/" : ")";
    Pattern Stars = Pattern::repeat(Pattern::text("*"), 1);
    Rule.ReadsOn = Until(
        Pattern::choice(
            {AnyBut("*"), Pattern::sequence({Stars, AnyBut("*" + Closer)})}),
        Pattern::sequence({Stars, Pattern::text(Closer)}));
    Guess = "up to '*" + Closer + "'";
  } else if (Opening.size() == 1 && StringRef("\"'`").contains(Opening)) {
    auto HasBackslash = [](const Body &Each) {
      return llvm::is_contained(Each.Text, "'\\\\'");
    };
    bool Escapes = HasBackslash(Action) ||
                   llvm::any_of(Action.Callees, [&](unsigned Index) {
                     return HasBackslash(P.Bodies[Index]);
                   });
    Rule.ReadsOn = Until(
        Escapes ? Pattern::choice(
                      {AnyBut(Opening + "\\"),
                       Pattern::sequence({Pattern::text("\\"), AnyBut("")})})
                : AnyBut(Opening),
        Pattern::text(Opening));
    Guess = "up to the closing quote";
  } else if (Opening == "--" && llvm::is_contained(Action.Text, "'-'")) {
    Pattern Dash = Pattern::text("-");
    Rule.ReadsOn =
        Until(Pattern::sequence({Pattern::repeat(Dash, 0, 1), AnyBut("-\n")}),
              Pattern::repeat(Dash, 0, 2));
    Guess = "up to '--' or the end of the line";
  } else if (ccode::isOneOf(Opening, {"//", "#", "--", "%", ";"})) {
    Rule.ReadsOn = Until(AnyBut("\n"), Pattern());
    Guess = "to the end of the line";
  }
  return "reads more input by itself" +
         (Guess.empty() ? ", which the port leaves out"
                        : ", which is taken to go " + Guess);
}
