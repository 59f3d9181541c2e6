//===- Completion.cpp - What may be typed next ----------------------------===//

#include "Requests.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::server;

namespace {
/// The protocol's numbers.
enum class ItemKind {
  Function = 3,
  Variable = 6,
  Property = 10,
  Value = 12,
  Keyword = 14,
  EnumMember = 20
};
using Offer =
    function_ref<void(const Twine &Text, ItemKind What, StringRef Detail)>;
} // namespace

/// \p Words are those between `%define` and the word at hand.
static void completeDefine(ArrayRef<StringRef> Words, Offer Add) {
  for (const DefineVariable &Each : defineVariables()) {
    if (Words.empty())
      Add(Each.Name, ItemKind::Property, "");
    if (Words.size() == 1 && Words[0] == Each.Name)
      for (StringRef Value : llvm::split(Each.Name == "api.value.type"
                                             ? "union variant union-directive"
                                             : Each.Values,
                                         ' '))
        if (Value.size() > 1)
          Add(Value, ItemKind::Value, "");
  }
}

/// The names by which an action at \p Offset can refer to its rule.
static void completeReference(const Index &Names, uint32_t Offset, Offer Add) {
  std::set<StringRef> Visible;
  bool IsOwnRule = true;
  for (size_t I = Names.tokenBefore(Offset); I < Names.Tokens.size(); --I) {
    FileToken::Kind What = Names.Tokens[I].What;
    bool HasLabel = I + 1 < Names.Tokens.size() &&
                    Names.Tokens[I + 1].What == FileToken::Kind::Label;
    IsOwnRule &= Names.text(I) != "|";
    if (What == FileToken::Kind::Head ||
        (IsOwnRule && What == FileToken::Kind::Name) || (IsOwnRule && HasLabel))
      Visible.insert(HasLabel ? Names.text(I + 1).trim("[] \t")
                              : Names.text(I));
    if (What == FileToken::Kind::Head)
      break;
  }
  for (StringRef Name : Visible)
    Add(Name, ItemKind::Variable, "");
}

static void completeSymbol(const Index &Names, bool IsCode, Offer Add) {
  std::map<StringRef, const SymbolFacts *> Sorted;
  for (const auto &Entry : Names.Symbols)
    if (isNameCharacter(Entry.first()[0]) && (Entry.second.IsToken || !IsCode))
      Sorted[Entry.first()] = &Entry.second;
  for (auto [Name, Facts] : Sorted)
    Add((IsCode ? Names.TokenPrefix : "") + Name,
        Facts->IsToken ? ItemKind::EnumMember : ItemKind::Function,
        Facts->Alias.empty() ? Facts->Tag : Facts->Alias);
  if (!IsCode)
    Add("error", ItemKind::Keyword, "");
}

void server::complete(const Request &R) {
  uint32_t End = R.offset();
  StringRef Text = R.Own.text();
  const Index *Names = R.ownIndex();
  size_t Last = Names ? Names->tokenBefore(End) : 0;
  using Kind = FileToken::Kind;
  bool IsInside = Names && Last < Names->Tokens.size() &&
                  (End < Names->Tokens[Last].Range.End ||
                   startsWith(Names->text(Last), "//") ||
                   Names->Tokens[Last].What == Kind::Epilogue) &&
                  End <= Names->Tokens[Last].Range.End;
  Kind Around = IsInside ? Names->Tokens[Last].What : Kind::Name;
  bool IsCode = !Names || Around == Kind::Code || Around == Kind::Prologue ||
                Around == Kind::Epilogue;
  uint32_t Begin = End;
  while (Begin > 0 && isNameCharacter(Text[Begin - 1]) &&
         !(IsCode && StringRef(".-").contains(Text[Begin - 1])))
    --Begin;
  char Sign = Begin > 0 ? Text[Begin - 1] : ' ';
  Begin -= Sign == '%' && !IsCode ? 1 : 0;
  SmallVector<StringRef> Line;
  llvm::SplitString(Text.slice(R.Own.File->lineAround(Begin).Begin, Begin),
                    Line);

  R.replyArray([&](JSONWriter &J) {
    auto Add = [&](const Twine &Label, ItemKind What, StringRef Detail) {
      J.object([&] {
        J.attribute("label", Label.str());
        J.attribute("kind", static_cast<int>(What));
        if (!Detail.empty())
          J.attribute("detail", Detail);
        J.attributeObject("textEdit", [&] {
          R.Own.writeEdit(J, {{Begin, End}, Label.str()});
        });
      });
    };
    if (!R.Whole.Names || Around == Kind::Comment || Around == Kind::String ||
        Around == Kind::Character)
      return;
    if (Names && (Sign == '$' || Sign == '@')) {
      completeReference(*Names, Begin, Add);
    } else if (Sign == '%' && !IsCode) {
      for (StringRef Each : reader::directiveNames())
        if (Each.size() > 2)
          Add(Each, ItemKind::Keyword, "");
    } else if (!IsCode && !Line.empty() && Line[0] == "%define") {
      completeDefine(ArrayRef<StringRef>(Line).drop_front(), Add);
    } else if (Sign != '%') {
      completeSymbol(*R.Whole.Names, IsCode, Add);
    }
  });
}
