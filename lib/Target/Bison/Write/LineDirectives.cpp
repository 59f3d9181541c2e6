//===- LineDirectives.cpp - Pointing Bison at the user's file -------------===//
//
// Bison honours #line between any two tokens, for its own messages and for the
// #line that it writes before each piece of code.
//
//===----------------------------------------------------------------------===//

#include "Rewrite.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::bison;

/// `#line N "file"` for \p Offset, by way of any #line that the file has
/// itself.
static std::string directiveFor(const SourceGrammar &Source, uint32_t Offset) {
  const SourceFile &File = *Source.File;
  uint64_t Line = File.position(Offset).Line;
  // Bison knows no escapes here.
  std::string Name = File.name().str();
  std::replace_if(
      Name.begin(), Name.end(),
      [](char C) { return C == '"' || isLineBreak(C); }, '?');
  Name = '"' + Name + '"';
  for (SourceRange Own : Source.LineDirectives) {
    if (Own.Begin >= Offset)
      break;
    StringRef Text = Source.text(Own).drop_front(StringRef("#line ").size());
    (void)Text.consumeInteger(10, Line);
    Line += File.position(Offset).Line - File.position(Own.Begin).Line - 1;
    if (!Text.trim().empty())
      Name = Text.trim().str();
  }
  return ("#line " + Twine(Line) + " " + Name + File.newline()).str();
}

std::string bison::lineDirective(const SourceGrammar &Source, uint32_t Offset) {
  constexpr uint32_t MaxIndent = 200;
  uint32_t LineStart = Source.File->lineAround(Offset).Begin;
  std::string Indent =
      Source.text({LineStart, std::min(Offset, LineStart + MaxIndent)}).str();
  std::replace_if(
      Indent.begin(), Indent.end(), [](char C) { return C != '\t'; }, ' ');
  return Source.File->newline().str() + directiveFor(Source, Offset) + Indent;
}

void bison::addLineDirectives(const SourceGrammar &Source, SourceEdits &Edits) {
  std::vector<uint32_t> Anchors{Source.RulesMark.Begin, Source.Epilogue.Begin};
  for (const Declaration &D : Source.Declarations) {
    Anchors.push_back(D.Range.Begin);
    for (const DeclaredItem &Item : D.Items)
      Anchors.push_back(Item.Range.Begin);
  }
  for (const RuleBlock &Block : Source.Blocks)
    Anchors.push_back(Block.Range.Begin);
  for (const SourceRule &Rule : Source.Rules) {
    Anchors.push_back(Rule.Separator.Begin);
    Anchors.push_back(Source.Reductions[Rule.Marker].Whole.Begin);
    for (const SourceItem &Item : Rule.Items)
      Anchors.push_back(Item.Range.Begin);
  }
  std::erase(Anchors, SourceRange::Nowhere);
  llvm::sort(Anchors);

  std::vector<TextEdit> Changes = Edits.edits();
  SourceEdits Result(*Source.File);
  Result.insert(0, directiveFor(Source, 0));
  auto Next = Changes.begin();
  uint32_t Done = 0;
  uint32_t Previous = 0;
  bool IsOff = false;
  for (uint32_t Anchor : Anchors) {
    // Expansion moves lines too.
    if (const SourceFile &File = *Source.File; File.provenance())
      IsOff |= File.position(Previous).Line +
                   File.text({Previous, Anchor}).count(File.newline().back()) !=
               File.position(Anchor).Line;
    Previous = Anchor;
    for (; Next != Changes.end() &&
           (Next->Range.Begin < Anchor || Next->Range.End <= Anchor);
         ++Next) {
      IsOff |= llvm::any_of(Next->Text, isLineBreak) ||
               llvm::any_of(Source.text(Next->Range), isLineBreak);
      Done = Next->Range.End;
      Result.replace(Next->Range, Next->Text);
    }
    if (!IsOff || Anchor < Done ||
        (Next != Changes.end() && Next->Range.Begin == Anchor))
      continue;
    IsOff = false;
    uint32_t LineStart = Source.File->lineAround(Anchor).Begin;
    if (Source.File->startsLine(Anchor) && LineStart > Done)
      Result.insert(LineStart, directiveFor(Source, Anchor));
    else
      Result.insert(Anchor, lineDirective(Source, Anchor));
  }
  for (; Next != Changes.end(); ++Next)
    Result.replace(Next->Range, Next->Text);
  Edits = std::move(Result);
}
