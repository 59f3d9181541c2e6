//===- EBNF.cpp - What the signs and words of EBNF mean -------------------===//
//
// W3C's notation is that of the XML specification, section 6, and ISO's that of
// ISO/IEC 14977. In both, a name without a rule is a token.
//
//===----------------------------------------------------------------------===//

#include "Words.h"

using namespace gramfold;
using namespace gramfold::reader;

using WordKind = Word::Kind;

static bool isPartOfName(const Word &W) {
  return W.What == WordKind::Name && !W.IsSpecial;
}

/// Joins the words of ISO's names. Where commas are left out, as Wirth does,
/// only those of a name that has rules.
static void joinNames(std::vector<Word> &Body, const Spelling &How,
                      bool HasCommas) {
  std::vector<Word> Old = std::exchange(Body, {});
  for (ArrayRef<Word> Rest = Old; !Rest.empty();) {
    // Nobody writes a longer name.
    constexpr size_t MaxWords = 20;
    Word Joined = Rest.front();
    Body.push_back(Joined);
    size_t Taken = 1;
    for (size_t I = 1;
         I < Rest.take_front(MaxWords).take_while(isPartOfName).size(); ++I) {
      Joined.Text += "_" + Rest[I].Text;
      Joined.Range.End = Rest[I].Range.End;
      if (HasCommas || How.Heads.contains(Joined.Text)) {
        Body.back() = Joined;
        Taken = I + 1;
      }
    }
    Rest = Rest.drop_front(Taken);
  }
}

void reader::interpretEBNF(std::vector<TypedRule> &Rules, const Spelling &How) {
  auto IsComma = [](const Word &W) { return W.isSign(","); };
  bool HasCommas = llvm::any_of(Rules, [&](const TypedRule &Each) {
    return llvm::any_of(Each.Body, IsComma);
  });
  for (TypedRule &Rule : Rules) {
    if (How.Notation == Spelling::Style::ISO)
      joinNames(Rule.Body, How, HasCommas);
    if (How.Notation == Spelling::Style::ISO || Rule.HasEnding)
      llvm::erase_if(Rule.Body, IsComma);
    for (Word &W : Rule.Body) {
      if (isPartOfName(W) && How.Heads.contains(W.Text)) {
        W.What = WordKind::Angled;
      } else if (W.What == WordKind::Angled && !How.Heads.contains(W.Text)) {
        W.What = WordKind::Name;
        std::replace(W.Text.begin(), W.Text.end(), ' ', '_');
      } else if (W.What == WordKind::Sign && W.Text != "..." &&
                 W.Text != "..") {
        W.What = WordKind::Operator;
      }
    }
  }
}
