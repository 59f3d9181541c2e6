//===- Page.cpp - The report as one HTML page -----------------------------===//

#include "../Documentation.h"
#include "Entries.h"
#include "Trees.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::report;

static constexpr const char *PageStyle = R"css(
:root{color-scheme:light dark;--page:#fff;--ink:#1f2430;--faint:#57606f;--panel:#f4f6f9;--line:#d5dae2;--link:#0b57b8;--warn:#a4520a}
@media screen and (prefers-color-scheme:dark){:root{--page:#14171d;--ink:#e8eaf0;--faint:#9aa4b5;--panel:#1e232c;--line:#363e4b;--link:#84b6ff;--warn:#f2b266}}
*{box-sizing:border-box}
[hidden]{display:none!important}
body{margin:0;background:var(--page);color:var(--ink);font:16px/1.5 system-ui,sans-serif;display:grid;grid-template:auto 1fr/17rem minmax(0,1fr);overflow-wrap:anywhere}
a{color:var(--link)}
:focus-visible{outline:2px solid var(--link);outline-offset:1px}
.skip{position:absolute;left:-99rem}
.skip:focus{left:1rem;top:.5rem;z-index:1;background:var(--page);padding:.3rem}
header,main{grid-column:2;padding:0 2rem;max-width:62rem}
nav{grid-area:1/1/3/2;position:sticky;top:0;height:100vh;display:flex;flex-direction:column;padding:1rem;background:var(--panel);border-right:1px solid var(--line)}
nav input{font:inherit;padding:.3rem .5rem;width:100%}
nav p{margin:.3rem 0;color:var(--faint);font-size:.85rem}
nav li{padding-left:1em;text-indent:-1em}
nav ul{list-style:none;margin:0;padding:2px;overflow-y:auto;font-size:.9rem}
nav a{display:block;text-decoration:none}
h1{margin:1rem 0 0}
header p{margin:0 0 1rem;color:var(--faint)}
section{border-top:1px solid var(--line);padding:.6rem 0 1rem}
section:target h2{background:var(--panel)}
h2{font-size:1.15rem;margin:.3rem 0}
h2 a{color:inherit;text-decoration:none}
pre,code{font:.85rem/1.4 "DejaVu Sans Mono",Menlo,Consolas,monospace}
pre{background:var(--panel);padding:.6rem .8rem;margin:.5rem 0;overflow-x:auto}
.diagram{overflow-x:auto;margin:.5rem 0}
.diagram svg{display:block}
.trees{display:flex;gap:2rem}
.trees svg{flex:none}
.comment{white-space:pre-line;margin:.3rem 0}
.users{color:var(--faint);font-size:.9rem;margin:0}
.finding{border-left:3px solid var(--warn);padding:.1rem .6rem;margin:.4rem 0;font-size:.9rem}
.finding small{display:block;color:var(--faint)}
table{border-collapse:collapse}
th,td{text-align:left;vertical-align:top;padding:.15rem 1rem .15rem 0}
th,td:nth-child(-n+2){white-space:nowrap}
td code{background:var(--panel);padding:0 .3rem;display:inline-block}
@media (max-width:50rem){body{display:block}header,main{padding:0 1rem}nav{position:static;height:auto;max-height:40vh;border-right:0}}
@media print{body{display:block;font-size:10pt}nav,.skip{display:none}header,main{padding:0}h2,.comment{break-after:avoid}.diagram{break-inside:avoid;overflow:visible}.diagram svg{max-width:100%;max-height:23cm;height:auto;width:auto}pre{white-space:pre-wrap}}
)css";

// Without scripts the search box stays hidden, and the index is a plain list.
static constexpr const char *SearchScript = R"js(
const box = document.getElementById("search");
const count = document.getElementById("count");
const items = [...document.querySelectorAll("nav li")];
box.hidden = false;
box.addEventListener("input", () => {
  const wanted = box.value.trim().toLowerCase();
  for (const item of items)
    item.hidden = !item.textContent.toLowerCase().includes(wanted);
  const found = items.filter(item => !item.hidden).length;
  count.textContent = wanted ? found + " of " + items.length : "";
});
box.addEventListener("keydown", event => {
  if (event.key === "Enter")
    (items.find(item => item.textContent === box.value.trim()) ??
     items.find(item => !item.hidden))?.firstChild.click();
});
document.addEventListener("keydown", event => {
  if (event.key === "/" && event.target !== box) {
    event.preventDefault();
    box.focus();
  }
});
)js";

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
