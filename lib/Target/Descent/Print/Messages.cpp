//===- Messages.cpp - What a syntax error says ----------------------------===//

#include "Messages.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;

/// Bison lists no tokens rather than more than this.
static constexpr size_t MaxListed = 4;

std::vector<SymbolId> Messages::listed(const TokenSet &Tokens) const {
  // With parse.lac, the tokens are found when the error is.
  if (API.Errors == ErrorStyle::Simple ||
      (API.HasLAC && API.Errors != ErrorStyle::Explained))
    return {};
  TokenSet Shown = Tokens;
  Shown.reset(F.token(ErrorToken));
  if (API.Errors != ErrorStyle::Custom && Shown.count() > MaxListed)
    return {};
  return Symbols.inOrder(Shown);
}

char Messages::characterOf(SymbolId Token) const {
  const Symbol &S = Symbols[Token];
  std::string Text = !F.isToken(Token) ? ""
                     : S.isLiteral()   ? decodeLiteral(S.Name).value_or("")
                     : S.Alias.empty() ? ""
                                       : decodeLiteral(S.Alias).value_or("");
  return Text.size() == 1 ? Text[0] : '\0';
}

char Messages::openerOf(SymbolId Token) const {
  char C = characterOf(Token);
  return C == ')' ? '(' : C == ']' ? '[' : C == '}' ? '{' : '\0';
}

bool Messages::readAlike(const TokenSet &First, const TokenSet &Second) const {
  // An explanation depends on the values around it, too.
  if (API.Errors == ErrorStyle::Explained)
    return Second.count() > MaxListed && First.count() > MaxListed &&
           llvm::none_of(Symbols.inOrder(Second),
                         [&](SymbolId Token) { return openerOf(Token); });
  return listed(First) == listed(Second);
}

void Messages::setPlan(const Plan &Made) {
  P = &Made;
  Owners.resize(P->Frames.size());
  for (const Node &Step : P->Nodes)
    for (size_t Back = 0;
         Step.What == Node::Kind::Reduce && Back < F.rhs(Step.Rule).size();
         ++Back) {
      SymbolId &Owner = Owners[P->below(Step.Stack, Back)];
      Owner = !Owner.isValid() || Owner == F[Step.Rule].Lhs ? F[Step.Rule].Lhs
                                                            : F.accept();
    }
}

/// The message, in which `%s` is the token found and `%l` the location of a
/// bracket, and how many values stand after that bracket.
Lines Messages::explain(const Node &Reject, const Function &Own) const {
  auto Label = [&](SymbolId Id) {
    std::string Text;
    for (char C : Symbols.label(Id))
      Text.append(C == '%' ? 2 : 1, C);
    return characterOf(Id) && !Symbols[Id].isCharacter() ? "'" + Text + "'"
                                                         : Text;
  };
  auto Within = [&](FrameId Stack) {
    return Owners[Stack].isValid() && F.isShared(Owners[Stack])
               ? ", in " + Label(Owners[Stack])
               : "";
  };
  std::string Closed;
  int Distance = 0;
  for (FrameId Stack = Reject.Stack; P->Frames[Stack].Depth > 0;
       Stack = P->Frames[Stack].Below, ++Distance) {
    SymbolId Held = P->Frames[Stack].Symbol;
    if (char Opener = openerOf(Held))
      Closed += Opener;
    else if (!Closed.empty() && characterOf(Held) == Closed.back())
      Closed.pop_back();
    else if (characterOf(Held))
      for (SymbolId Token : Symbols.inOrder(Reject.Expected))
        if (openerOf(Token) == characterOf(Held))
          return {cString("expected " + Label(Token) + " to close the " +
                          Label(Held) + (API.HasLocations ? "%l" : "") +
                          Within(Stack)),
                  std::to_string(Distance)};
  }
  Lines Names;
  for (SymbolId Token : listed(Reject.Expected))
    Names.push_back(Label(Token));
  if (Names.empty() && P->Frames[Reject.Stack].Depth == 0 &&
      Own.Goals.size() == 1)
    Names.push_back(Label(Own.Goals[0]));
  return {cString((Names.empty() ? "unexpected %s"
                                 : "expected " + llvm::join(Names, " or ") +
                                       " before %s") +
                  Within(Reject.Stack)),
          "0"};
}

std::string Messages::report(const Node &Reject, const Function &Own) {
  if (API.Errors == ErrorStyle::Explained)
    return API.call("yyunexpected", explain(Reject, Own));
  if (API.Errors == ErrorStyle::Simple || API.HasLAC)
    return API.call("yyunexpected");
  std::vector<SymbolId> Tokens = listed(Reject.Expected);
  if (Tokens.empty())
    return API.call("yyunexpected", {"YY_NULLPTR"});
  auto [Entry, IsNew] = ListNames.try_emplace(Tokens);
  if (IsNew) {
    Lines Words, Kinds;
    for (SymbolId Token : Tokens) {
      Words.push_back(Symbols.word(Token));
      Kinds.push_back((API.IsCxx ? API.Class + "::" : "") +
                      Symbols.qualifiedKind(Token));
    }
    Kinds.emplace_back("YYNO_KIND");
    if (Words.size() > MaxListed)
      Words = {"after", Symbols.word(P->Frames[Reject.Stack].Symbol.isValid()
                                         ? P->Frames[Reject.Stack].Symbol
                                         : F.accept())};
    Entry->second = claimName(Taken, "yyexpected_" + llvm::join(Words, "_"));
    Lists += fillLines(0, "static const int " + Entry->second + "[] = {", Kinds,
                       ",", "};");
  }
  return API.call("yyunexpected", {Entry->second});
}
