//===- Directives.cpp - The table of % directives -------------------------===//

#include "Directives.h"

using namespace gramfold;
using namespace gramfold::reader;

using Kind = DeclarationKind;

static constexpr Directive Directives[] = {
    {"%token", Tok_TAKES_SYMBOLS, Kind::Token},
    {"%type", Tok_TAKES_SYMBOLS, Kind::Type},
    {"%nterm", Tok_TAKES_SYMBOLS, Kind::Nonterminal},
    {"%start", Tok_TAKES_SYMBOLS, Kind::Start},
    {"%left", Tok_TAKES_SYMBOLS, Kind::Precedence, Associativity::Left},
    {"%right", Tok_TAKES_SYMBOLS, Kind::Precedence, Associativity::Right},
    {"%nonassoc", Tok_TAKES_SYMBOLS, Kind::Precedence,
     Associativity::NonAssociative},
    {"%precedence", Tok_TAKES_SYMBOLS, Kind::Precedence},
    {"%destructor", Tok_TAKES_CODE_AND_SYMBOLS, Kind::Destructor},
    {"%printer", Tok_TAKES_CODE_AND_SYMBOLS, Kind::Printer},

    {"%prec", Tok_PREC},
    {"%empty", Tok_EMPTY},
    {"%dprec", Tok_DPREC},
    {"%merge", Tok_MERGE},
    {"%expect", Tok_EXPECT, Kind::Expect},
    {"%expect-rr", Tok_EXPECT, Kind::ExpectRR},
    {"%default-prec", Tok_DEFAULT_PREC},
    {"%no-default-prec", Tok_DEFAULT_PREC},

    {"%define", Tok_DEFINE, Kind::Define},
    {"%union", Tok_TAKES_NAMED_CODE, Kind::Union},
    {"%code", Tok_TAKES_NAMED_CODE, Kind::Code},
    {"%initial-action", Tok_TAKES_CODE, Kind::Code},
    {"%param", Tok_TAKES_CODE_LIST, Kind::Code},
    {"%lex-param", Tok_TAKES_CODE_LIST, Kind::Code},
    {"%parse-param", Tok_TAKES_CODE_LIST, Kind::Code},

    {"%file-prefix", Tok_TAKES_STRING},
    {"%language", Tok_TAKES_STRING},
    {"%name-prefix", Tok_TAKES_STRING},
    {"%output", Tok_TAKES_STRING},
    {"%require", Tok_TAKES_STRING},
    {"%skeleton", Tok_TAKES_STRING},
    {"%defines", Tok_MAY_TAKE_STRING},
    {"%header", Tok_MAY_TAKE_STRING},

    {"%debug", Tok_FLAG},
    {"%error-verbose", Tok_FLAG},
    {"%fixed-output-files", Tok_FLAG},
    {"%glr-parser", Tok_FLAG},
    {"%locations", Tok_FLAG},
    {"%no-lines", Tok_FLAG},
    {"%nondeterministic-parser", Tok_FLAG},
    {"%pure-parser", Tok_FLAG},
    {"%token-table", Tok_FLAG},
    {"%verbose", Tok_FLAG},
    {"%yacc", Tok_FLAG},

    // Older and Berkeley yacc spellings.
    {"%term", Tok_TAKES_SYMBOLS, Kind::Token},
    {"%0", Tok_TAKES_SYMBOLS, Kind::Token},
    {"%<", Tok_TAKES_SYMBOLS, Kind::Precedence, Associativity::Left},
    {"%>", Tok_TAKES_SYMBOLS, Kind::Precedence, Associativity::Right},
    {"%2", Tok_TAKES_SYMBOLS, Kind::Precedence, Associativity::NonAssociative},
    {"%binary", Tok_TAKES_SYMBOLS, Kind::Precedence,
     Associativity::NonAssociative},
    {"%=", Tok_PREC},
    {"%ident", Tok_TAKES_STRING},
};

const Directive *reader::findDirective(StringRef Text) {
  auto SameLetter = [](char Written, char Known) {
    return Written == Known || (Written == '_' && Known == '-');
  };
  for (const Directive &D : Directives)
    if (std::equal(Text.begin(), Text.end(), D.Name.begin(), D.Name.end(),
                   SameLetter))
      return &D;
  return nullptr;
}

std::vector<StringRef> reader::directiveNames() {
  std::vector<StringRef> Names;
  for (const Directive &D : Directives)
    Names.push_back(D.Name);
  return Names;
}
