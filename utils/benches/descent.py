"""Bison's parser and the recursive-descent one, on the same tokens."""
import json
import subprocess
import tempfile
from pathlib import Path
from time import perf_counter
from xml.etree import ElementTree

from .timing import GRAMFOLD, seconds

# Far more tokens than a branch predictor can learn by heart.
SENTENCES, LENGTH = 3000, 400
TOKENS_TO_PARSE = 2 * 10**7

PROLOGUE = """%{
int yylex(void);
void yyerror(const char *message);
extern long total;
%}
%define api.value.type {long}
"""
DRIVER = r"""#include <stdio.h>
#include <stdlib.h>
extern long yylval;
int yyparse(void);
long total;
static int *next;
int yylex(void) { return yylval = *next++; }
void yyerror(const char *message) { exit(puts(message)); }
int main(int count, char **arguments) {
  static int codes[1 << 22];
  int *end = codes + fread(codes, 4, 1 << 22, fopen(arguments[1], "rb"));
  for (int round = atoi(arguments[count - 1]); round > 0; --round)
    for (next = codes; next < end;)
      yyparse();
  printf("%ld\n", total);
  return 0;
}
"""
CXX_PROLOGUE = """%language "c++"
%header
%define api.value.type variant
%define api.token.constructor
%code requires {
#include <string>
struct string {
  string(long given = 0) : number(given) {}
  operator long() const { return number; }
  std::string text;
  long number;
};
}
%code {
yy::parser::symbol_type yylex();
extern long total;
}
"""
CXX_DRIVER = DRIVER.replace("extern long yylval;\nint yyparse(void);", """\
#include HEADER
static yy::parser yyparse;""").replace("""\
int yylex(void) { return yylval = *next++; }
void yyerror(const char *message) { exit(puts(message)); }""", """\
yy::parser::symbol_type yylex() { int code = *next++; return {code, code}; }
void yy::parser::error(const std::string &text) { exit(puts(&text[0])); }""")


def output_of(*command: object) -> str:
    return subprocess.run(list(map(str, command)), check=True, text=True,
                          capture_output=True).stdout


def timed(*command: object) -> float:
    start = perf_counter()
    output_of(*command)
    return perf_counter() - start


def with_trivial_actions(grammar: Path, cxx: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        output_of("bison", f"--xml={folder}/g.xml", f"-o{folder}/g.c", grammar)
        report = ElementTree.parse(f"{folder}/g.xml")
    names, lines = {"error": "error"}, []
    levels: dict[tuple[int, str], str] = {}
    for token in (each.attrib for each in report.iter("terminal")):
        code = int(token["token-number"])
        if token["name"] not in names:
            names[token["name"]] = f"T{code}"
            lines.append(f"%token T{code} {code}")
        if "prec" in token:
            level = int(token["prec"]), token["assoc"]
            levels[level] = levels.get(level, "") + f" T{code}"
    lines += [f"%{key[1]}{tokens}" for key, tokens in sorted(levels.items())]
    for number, each in enumerate(report.iter("nonterminal")):
        names[each.attrib["name"]] = f"n{number}"
    if cxx:
        typed = set(names.values()) - {"error", "n0"}
        lines.append(f"%type <{cxx}> " + " ".join(sorted(typed)))
    accept, *rules = report.findall("grammar/rules/rule")
    lines += [f"%start {names[accept.findtext('rhs/symbol', '')]}", "%%"]
    for rule in rules:
        words = [names[each.text or ""] for each in rule.iter("symbol")]
        reads = words and "error" not in words
        value = f"$1 + ${len(words)}" if reads else "1"
        if "percent_prec" in rule.attrib:
            words += ["%prec", names[rule.attrib["percent_prec"]]]
        lines.append(f"{names[rule.findtext('lhs', '')]}: {' '.join(words)} "
                     f"{{ total += $$ = ({value}) & 255; }} ;")
    return (CXX_PROLOGUE if cxx else PROLOGUE) + "\n".join(lines) + "\n"


def compare_parsers(grammar: Path, runs: int, cxx: str = "") -> None:
    """For lalr1.cc, cxx is the type of each variant."""
    language, compiler, ending = \
        ("c++", "c++", "cc") if cxx else ("c", "cc", "c")
    codes = {token["name"]: token["code"] for token in json.loads(output_of(
        GRAMFOLD, "opt", "--drop-actions", "--emit=json", grammar))["tokens"]}
    sentences = json.loads(output_of(
        GRAMFOLD, "generate", "--random", "--json", f"--count={SENTENCES}",
        f"--length={LENGTH}", grammar))["sentences"]
    stream = [code for words in sentences
              for code in [*(codes[word] for word in words), 0]]
    rounds = TOKENS_TO_PARSE // len(stream)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        source, tokens = folder / "g.y", folder / "tokens"
        source.write_text(with_trivial_actions(grammar, cxx))
        tokens.write_bytes(b"".join(c.to_bytes(4, "little") for c in stream))
        driver = folder / f"main.{ending}"
        driver.write_text(CXX_DRIVER if cxx else DRIVER)
        commands, costs = [], []
        for kind, maker in (
                ("bison", ["bison"]),
                ("descent", [GRAMFOLD, "ll", f"--emit={language}"])):
            stem = folder / kind
            code, built = f"{stem}.{ending}", f"{stem}.o"
            written = timed(*maker, source, "-o", code)
            compiled = timed(compiler, "-O2", "-c", code, "-o", built)
            output_of(compiler, "-O2", f'-DHEADER="{stem}.hh"', built, driver,
                      "-o", stem)
            size = int(output_of("size", built).split()[6])
            costs.append(f"{size} bytes, written in {written:.2f} s, "
                         f"compiled in {compiled:.1f} s")
            commands.append([str(stem), str(tokens), str(rounds)])
        if output_of(*commands[0]) != output_of(*commands[1]):
            raise SystemExit(f"{grammar}: the two parsers disagree")
        old, new = (1e9 * time / rounds / len(stream)
                    for time in seconds(commands, runs))
    print(f"{grammar}: Bison {old:.1f} ns a token, {costs[0]}; "
          f"--emit={language} {new:.1f} ns, {costs[1]}; {old / new:.2f} times")
