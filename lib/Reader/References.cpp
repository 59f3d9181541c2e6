//===- References.cpp - The $ and @ references of actions -----------------===//

#include "Resolve.h"
#include "UserCode.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Reader/Code.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::reader;

namespace {
/// A name by which an action may refer to the result (0) or to an item.
struct VisibleName {
  StringRef Name;
  unsigned Position;
};
} // namespace

static SmallVector<VisibleName> visibleNames(const SourceGrammar &Source,
                                             const Reduction &Action) {
  const SourceRule &Rule = Source.Rules[Action.Rule];
  auto NameOf = [&](SourceRange Label, SourceRange Name) {
    return Source.text(Label.isValid() ? Label : Name);
  };
  SmallVector<VisibleName> Names;
  if (Action.IsMidRule) {
    Names.push_back({Source.text(Rule.Items[Action.Position].Label), 0});
  } else {
    const RuleBlock &Block = Source.Blocks[Rule.Block];
    Names.push_back({NameOf(Block.Label, Block.Name), 0});
  }
  for (unsigned I = 0; I < Action.Position; ++I) {
    const SourceItem &Item = Rule.Items[I];
    if (Item.Symbol.isValid() || Item.Label.isValid())
      Names.push_back({NameOf(Item.Label, Item.Range), I + 1});
  }
  return Names;
}

static bool resolveName(const SourceGrammar &Source, const Reduction &Action,
                        StringRef Name, Reference &Ref, Diagnostics &Diags) {
  SmallVector<StringRef> Candidates;
  unsigned Matches = 0;
  for (const VisibleName &Visible : visibleNames(Source, Action)) {
    Candidates.push_back(Visible.Name);
    if (Visible.Name != Name)
      continue;
    ++Matches;
    Ref.Position = static_cast<int>(Visible.Position);
  }
  Ref.IsNamed = true;
  Ref.IsResult = Ref.Position == 0;
  if (Matches != 1)
    Diags.error(Ref.Range, "invalid-reference",
                Matches == 0
                    ? "this action sees no symbol called " + quoted(Name) +
                          didYouMean(Name, Candidates)
                    : quoted(Name) + " names several symbols of this rule; "
                                     "give one a [label]");
  return Matches == 1;
}

static std::optional<Reference> readReference(const SourceGrammar &Source,
                                              const Reduction &Action,
                                              SourceRange Range,
                                              Diagnostics &Diags) {
  Reference Ref;
  Ref.Range = Range;
  StringRef Text = Source.text(Range);
  Ref.IsLocation = Text.front() == '@';
  StringRef Operand = Text.drop_front();
  if (Operand.consume_front("<")) {
    auto [Tag, Rest] = Operand.rsplit('>');
    Ref.Tag = Tag.str();
    Operand = Rest;
  }
  if (Operand == "$") {
    Ref.IsResult = true;
  } else if (Operand.front() == '-' || llvm::isDigit(Operand.front())) {
    constexpr int Deepest = -10000;
    if (Operand.getAsInteger(10, Ref.Position) || Ref.Position < Deepest ||
        Ref.Position > static_cast<int>(Action.Position)) {
      Diags.error(Range, "invalid-reference",
                  quoted(Text) + " is out of range: this action has " +
                      counted(Action.Position, "symbol") + " on its left");
      return std::nullopt;
    }
  } else if (!resolveName(Source, Action, Operand.trim("[]"), Ref, Diags)) {
    return std::nullopt;
  }
  return Ref;
}

/// Bison would copy Lrama's `$:1` into the parser, where it does not compile.
static void checkStrayDollar(const SourceGrammar &Source, SourceRange Dollar,
                             Diagnostics &Diags) {
  StringRef Text = Source.File->text();
  StringRef Rest = Text.substr(Dollar.End);
  if (llvm::isAlnum(Text[Dollar.Begin - 1]) || !Rest.consume_front(":"))
    return;
  StringRef Operand = Rest.take_while([](char C) {
    return llvm::isAlnum(C) || StringRef("_-$[]").contains(C);
  });
  if (!Operand.empty())
    Diags.error({Dollar.Begin, Source.File->rangeOf(Operand).End},
                "invalid-reference",
                "'$:" + Operand +
                    "' is Lrama's index into the stack of its %after-shift "
                    "hooks, which Bison does not have");
}

static void scanAction(const SourceGrammar &Source, const ControlWords &Control,
                       Reduction &Action, Diagnostics &Diags) {
  using Piece = ccode::Tokenizer::Piece;
  ccode::Tokenizer Scanner(Source.File->text(), Action.Code.Begin + 1,
                           Source.HasGoCode);
  int Depth = 0;
  bool StartsStatement = true;
  // Whether $$ may have been read, or the action left, before this point.
  bool ResultMatters = false;
  for (Piece Next = Scanner.next(); Scanner.range().End < Action.Code.End;
       Next = Scanner.next()) {
    StringRef Text = Scanner.text();
    if (Next == Piece::Open) {
      ++Depth;
    } else if (Next == Piece::Close || Next == Piece::DigraphClose) {
      --Depth;
    } else if (Next == Piece::Word) {
      Control.apply(Text, Action);
      ResultMatters |= Text == "break" || Text == "goto" || Text == "yyval";
    } else if (Text == "$") {
      checkStrayDollar(Source, Scanner.range(), Diags);
    } else if (Next == Piece::Reference) {
      auto Ref = readReference(Source, Action, Scanner.range(), Diags);
      if (Ref && Ref->IsResult && !Ref->IsLocation &&
          !std::exchange(ResultMatters, true)) {
        StringRef Rest = Source.text({Ref->Range.End, Action.Code.End}).ltrim();
        StringRef Statement = Rest.split(';').first;
        Action.SetsResult = Depth == 0 && StartsStatement &&
                            startsWith(Rest, "=") && !startsWith(Rest, "==") &&
                            !Statement.contains(Text);
      }
      if (Ref) {
        StringRef Before = Source.text({Action.Code.Begin, Ref->Range.Begin});
        Ref->IsWritten =
            isWrittenTo(Before, Source.text({Ref->Range.End, Action.Code.End}));
        Before = Before.rtrim("( \t");
        Ref->IsMoved =
            endsWith(Before, "std::move") || endsWith(Before, "YY_MOVE");
        Action.References.push_back(std::move(*Ref));
      }
    }
    StartsStatement = Text == ";" || Next == Piece::Close;
  }
}

void reader::resolveReferences(SourceGrammar &Source, Diagnostics &Diags) {
  ControlWords Control(Source);
  for (Reduction &Action : Source.Reductions)
    if (Action.Code.isValid())
      scanAction(Source, Control, Action, Diags);
  findNamedMembers(Source);
}
