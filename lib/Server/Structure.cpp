//===- Structure.cpp - The outline, folds, colours and hints of a file ----===//

#include "Requests.h"

using namespace gramfold;
using namespace gramfold::server;

void server::outline(const Request &R) {
  constexpr int Function = 12, EnumMember = 22;
  const Index *Names = R.ownIndex();
  std::vector<Block> All = Names ? Names->Blocks : std::vector<Block>();
  if (Names)
    for (const auto &Entry : Names->Symbols)
      if (const SymbolFacts &Facts = Entry.second;
          Facts.IsToken &&
          Names->Tokens[Facts.Token].What == FileToken::Kind::Name)
        All.push_back({Facts.Place, Facts.Place});
  llvm::sort(All, [](const Block &X, const Block &Y) {
    return X.Name.Begin < Y.Name.Begin;
  });
  R.replyArray([&](JSONWriter &J) {
    for (const Block &Each : All)
      J.object([&] {
        StringRef Name = R.Own.File->text(Each.Name);
        const SymbolFacts &Facts = *Names->factsOf(Name);
        J.attribute("name", Name);
        J.attribute("detail", Facts.Tag);
        J.attribute("kind", Facts.IsToken ? EnumMember : Function);
        R.Own.writeRange(J, "range", Each.Range);
        R.Own.writeRange(J, "selectionRange", Each.Name);
      });
  });
}

void server::fold(const Request &R) {
  R.replyArray([&](JSONWriter &J) {
    auto Add = [&](SourceRange Range, StringRef What) {
      unsigned First = R.Own.positionOf(Range.Begin).Line;
      unsigned Last = R.Own.positionOf(Range.End - 1).Line;
      if (Last > First)
        J.object([&] {
          J.attribute("startLine", First);
          J.attribute("endLine", Last);
          J.attribute("kind", What);
        });
    };
    const Index *Names = R.ownIndex();
    if (!Names)
      return;
    for (const Block &Each : Names->Blocks)
      Add(Each.Range, "region");
    using Kind = FileToken::Kind;
    for (auto [What, Range] : Names->Tokens)
      if (What == Kind::Comment || What == Kind::Code ||
          What == Kind::Prologue || What == Kind::Epilogue)
        Add(Range, What == Kind::Comment ? "comment" : "region");
  });
}

void server::colorNames(const Request &R) {
  enum Color { Nonterminal, Token, Label };
  struct Colored {
    Color What;
    uint32_t End;
    bool Defines = false;
  };
  std::map<uint32_t, Colored> All;
  if (const Index *Names = R.ownIndex())
    for (const Occurrence &Each : Names->Occurrences) {
      const SymbolFacts *Facts = Names->factsOf(Each.Of.Name);
      // Literals have their colour already, and an undefined name gets none.
      if (Each.What != Occurrence::Role::Alias && Each.Of.Name.back() != '\'' &&
          Each.Of.Name.back() != '"' && (Facts || Each.Of.Scope != 0))
        All[Each.Range.Begin] = {Each.Of.Scope != 0 ? Label
                                 : Facts->IsToken   ? Token
                                                    : Nonterminal,
                                 Each.Range.End,
                                 Each.What == Occurrence::Role::Definition};
    }
  for (const Mention &Each : R.Whole.mentions(!R.Own.isScanner()))
    if (Each.In == &R.Own)
      All[Each.Range.Begin] = {Token, Each.Range.End};
  R.replyObject([&](JSONWriter &J) {
    J.attributeArray("data", [&] {
      Position Last{0, 0};
      for (const auto &[Begin, Each] : All) {
        Position Own = R.Own.positionOf(Begin);
        for (int64_t Number : std::initializer_list<int64_t>{
                 Own.Line - Last.Line,
                 Own.Character - (Own.Line == Last.Line ? Last.Character : 0),
                 Each.End - Begin, Each.What, Each.Defines ? 1 : 0})
          J.value(Number);
        Last = Own;
      }
    });
  });
}

void server::hintNumbers(const Request &R) {
  constexpr int Parameter = 2;
  SourceRange Shown = R.Own.rangeOf(R.Parameters["range"]);
  std::map<uint32_t, unsigned> Used;
  for (const NumberedReference &Each :
       R.ownIndex() ? ArrayRef<NumberedReference>(R.ownIndex()->Numbers)
                    : ArrayRef<NumberedReference>())
    if (Each.Position > 0 && Shown.contains(SourceRange::at(Each.Target.Begin)))
      Used[Each.Target.Begin] = Each.Position;
  R.replyArray([&](JSONWriter &J) {
    for (const auto &Each : Used)
      J.object([&] {
        R.Own.writePosition(J, "position", Each.first);
        J.attribute("label", "$" + std::to_string(Each.second) + ":");
        J.attribute("kind", Parameter);
      });
  });
}
