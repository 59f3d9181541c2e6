//===- Page.cpp - The report as one HTML page -----------------------------===//

#include "../Documentation.h"
#include "Entries.h"
#include "Trees.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::report;

static constexpr const char *PageStyle = "\n"
#include "page.css.inc"
    ;

// Without scripts the search box stays hidden, and the index is a plain list.
static constexpr const char *SearchScript = "\n"
#include "search.js.inc"
    ;

namespace {
class PageWriter {
public:
  PageWriter(const Grammar &G, const ReportContent &Content,
             const EmitOptions &Options, raw_ostream &OS)
      : G(G), Content(Content), List(G, Content, Options), OS(OS) {}
  void write();

private:
  std::string address(SymbolId Id) const { return "#rule-" + G[Id].Name; }
  std::string link(SymbolId Id) const {
    return "<a href=\"" + escapeMarkup(address(Id)) + "\">" +
           escapeMarkup(G[Id].Name) + "</a>";
  }
  void writeIndex();
  void writePrecedence();
  void writeFindings(SymbolId Id);
  void writeEntry(SymbolId Id);

  const Grammar &G;
  const ReportContent &Content;
  Entries List;
  raw_ostream &OS;
};
} // namespace

void PageWriter::writeIndex() {
  std::vector<SymbolId> Sorted = List.all().vec();
  llvm::stable_sort(Sorted, [&](SymbolId A, SymbolId B) {
    return StringRef(G[A].Name).compare_insensitive(G[B].Name) < 0;
  });
  OS << "<nav aria-label=\"Index\">\n<input id=\"search\" type=\"search\" "
        "placeholder=\"Search (/)\" "
        "aria-label=\"Search the index\" hidden>\n<p id=\"count\" "
        "role=\"status\"></p>\n<ul>\n";
  for (SymbolId Id : Sorted)
    OS << "<li>" << link(Id) << "</li>\n";
  OS << "</ul>\n</nav>\n";
}

void PageWriter::writePrecedence() {
  std::vector<PrecedenceLevel> Levels = precedenceTable(G);
  if (Levels.empty())
    return;
  OS << "<section id=\"precedence\">\n<h2>Precedence</h2>\n<p "
        "class=\"users\">From loosest to "
        "tightest. The diagrams show the bare rules; this table chooses "
        "between their "
        "readings.</p>\n<table>\n<tr><th>Level</th><th>Grouping</"
        "th><th>Tokens</th></tr>\n";
  for (const PrecedenceLevel &Level : Levels) {
    OS << "<tr><td>" << &Level - Levels.data() + 1 << "</td><td>%"
       << associativityName(Level.Grouping) << "</td><td>";
    for (SymbolId Token : Level.Tokens)
      OS << "<code>" << escapeMarkup(List.label(Token).Text) << "</code> ";
    OS << "</td></tr>\n";
  }
  OS << "</table>\n</section>\n";
}

void PageWriter::writeFindings(SymbolId Id) {
  auto Found = Content.Findings.find(Id);
  if (Found == Content.Findings.end())
    return;
  auto Line = [&](SourceRange Place) {
    return Place.isValid()
               ? "Line " +
                     std::to_string(
                         G.source().File->position(Place.Begin).Line) +
                     ": "
               : "";
  };
  for (const Diagnostic *D : Found->second) {
    OS << "<p class=\"finding\">" << Line(D->Range) << escapeMarkup(D->Message)
       << " <code>[" << escapeMarkup(D->Check) << "]</code>";
    for (const Diagnostic::Note &Note : D->Notes)
      OS << "<small>" << Line(Note.Range) << escapeMarkup(Note.Message)
         << "</small>";
    OS << "</p>\n";
    if (D->Example && !D->Example->Trees.empty())
      OS << "<div class=\"diagram trees\">"
         << drawTree(D->Example->Trees[0], "Passed over")
         << drawTree(D->Example->Trees[1], "Bison's choice") << "</div>\n";
  }
}

void PageWriter::writeEntry(SymbolId Id) {
  OS << "<section id=\"" << escapeMarkup(address(Id).substr(1)) << "\">\n<h2>"
     << link(Id) << "</h2>\n";
  if (std::string Comment = List.comment(Id); !Comment.empty())
    OS << "<p class=\"comment\">" << escapeMarkup(Comment) << "</p>\n";
  OS << "<div class=\"diagram\">"
     << List.diagram(Id, [&](SymbolId Used) { return address(Used); })
     << "</div>\n<pre>" << escapeMarkup(List.ebnf(Id)) << "</pre>\n";
  writeFindings(Id);
  OS << "<p class=\"users\">" << (G.isStart(Id) ? "Start symbol. " : "");
  for (const SymbolId &User : List.usersOf(Id))
    OS << (&User == List.usersOf(Id).begin() ? "Used by " : ", ") << link(User);
  OS << "</p>\n</section>\n";
}

void PageWriter::write() {
  std::string Title = escapeMarkup(List.title());
  OS << "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta "
        "charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, "
        "initial-scale=1\">\n"
        "<meta name=\"generator\" content=\"gramfold\">\n<title>"
     << Title << "</title>\n<style>" << PageStyle << DiagramStyle
     << "</style>\n</head>\n<body>\n"
     << "<a class=\"skip\" href=\"#rules\">Skip the index</a>\n<header>\n<h1>"
     << Title << "</h1>\n<p>" << counted(List.all().size(), "nonterminal")
     << (Content.Summary.empty() ? "" : "; ") << escapeMarkup(Content.Summary)
     << "</p>\n</header>\n";
  writeIndex();
  OS << "<main id=\"rules\">\n";
  writePrecedence();
  if (auto General = Content.Findings.find(SymbolId());
      General != Content.Findings.end()) {
    OS << "<section id=\"findings\">\n<details>\n<summary>"
       << counted(General->second.size(), "finding")
       << " outside the rules</summary>\n";
    writeFindings(SymbolId());
    OS << "</details>\n</section>\n";
  }
  for (SymbolId Id : List.all())
    writeEntry(Id);
  if (std::string Tokens = List.tokens(); !Tokens.empty())
    OS << "<section id=\"tokens\">\n<h2>Tokens</h2>\n<pre>"
       << escapeMarkup(Tokens) << "</pre>\n</section>\n";
  OS << "</main>\n<script>" << SearchScript << "</script>\n</body>\n</html>\n";
}

std::string gramfold::reportAsPage(const Grammar &G,
                                   const ReportContent &Content,
                                   const EmitOptions &Options) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  PageWriter(G, Content, Options, OS).write();
  return Text;
}
