//===- Directives.cpp - The table of % directives -------------------------===//

#include "Directives.h"

using namespace gramfold;
using namespace gramfold::reader;

using Token = Parser::token;
using Kind = DeclarationKind;

static constexpr Directive Directives[] = {
    {"%token", Token::TAKES_SYMBOLS, Kind::Token},
    {"%type", Token::TAKES_SYMBOLS, Kind::Type},
    {"%nterm", Token::TAKES_SYMBOLS, Kind::Nonterminal},
    {"%start", Token::TAKES_SYMBOLS, Kind::Start},
    {"%left", Token::TAKES_SYMBOLS, Kind::Precedence, Associativity::Left},
    {"%right", Token::TAKES_SYMBOLS, Kind::Precedence, Associativity::Right},
    {"%nonassoc", Token::TAKES_SYMBOLS, Kind::Precedence,
     Associativity::NonAssociative},
    {"%precedence", Token::TAKES_SYMBOLS, Kind::Precedence},
    {"%destructor", Token::TAKES_CODE_AND_SYMBOLS, Kind::Destructor},
    {"%printer", Token::TAKES_CODE_AND_SYMBOLS, Kind::Printer},

    {"%prec", Token::PREC},
    {"%empty", Token::EMPTY},
    {"%dprec", Token::DPREC},
    {"%merge", Token::MERGE},
    {"%expect", Token::EXPECT, Kind::Expect},
    {"%expect-rr", Token::EXPECT, Kind::ExpectRR},
    {"%default-prec", Token::DEFAULT_PREC},
    {"%no-default-prec", Token::DEFAULT_PREC},

    {"%define", Token::DEFINE, Kind::Define},
    {"%union", Token::TAKES_NAMED_CODE, Kind::Union},
    {"%code", Token::TAKES_NAMED_CODE, Kind::Code},
    {"%initial-action", Token::TAKES_CODE, Kind::Code},
    {"%param", Token::TAKES_CODE_LIST, Kind::Code},
    {"%lex-param", Token::TAKES_CODE_LIST, Kind::Code},
    {"%parse-param", Token::TAKES_CODE_LIST, Kind::Code},

    {"%file-prefix", Token::TAKES_STRING},
    {"%language", Token::TAKES_STRING},
    {"%name-prefix", Token::TAKES_STRING},
    {"%output", Token::TAKES_STRING},
    {"%require", Token::TAKES_STRING},
    {"%skeleton", Token::TAKES_STRING},
    {"%defines", Token::MAY_TAKE_STRING},
    {"%header", Token::MAY_TAKE_STRING},

    {"%debug", Token::FLAG},
    {"%error-verbose", Token::FLAG},
    {"%fixed-output-files", Token::FLAG},
    {"%glr-parser", Token::FLAG},
    {"%locations", Token::FLAG},
    {"%no-lines", Token::FLAG},
    {"%nondeterministic-parser", Token::FLAG},
    {"%pure-parser", Token::FLAG},
    {"%token-table", Token::FLAG},
    {"%verbose", Token::FLAG},
    {"%yacc", Token::FLAG},

    // Older and Berkeley yacc spellings.
    {"%term", Token::TAKES_SYMBOLS, Kind::Token},
    {"%0", Token::TAKES_SYMBOLS, Kind::Token},
    {"%<", Token::TAKES_SYMBOLS, Kind::Precedence, Associativity::Left},
    {"%>", Token::TAKES_SYMBOLS, Kind::Precedence, Associativity::Right},
    {"%2", Token::TAKES_SYMBOLS, Kind::Precedence,
     Associativity::NonAssociative},
    {"%binary", Token::TAKES_SYMBOLS, Kind::Precedence,
     Associativity::NonAssociative},
    {"%=", Token::PREC},
    {"%ident", Token::TAKES_STRING},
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
