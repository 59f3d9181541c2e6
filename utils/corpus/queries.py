"""Checks of the commands that answer questions about a grammar."""
import json
import random
import re

from .trial import Trial, require

DRIVER = r"""
#include <stdio.h>
static int code;
int yylex(void) { return code && scanf("%d", &code) == 1 ? code : 0; }
void yyerror(const char *message) {}
int main(void) {
  while (scanf(" ; %d", &code) == 1) {
    printf("%d\n", yyparse() != 0 || errors != 0);
    while (yylex()) {}
    errors = 0;
  }
}
"""


def counts(trial: Trial) -> None:
    trial.run("bison", "-Wnone", "-v", "-o", "out.c", trial.grammar)
    report = (trial.folder / "out.output").read_text("latin-1")
    found = json.loads(
        trial.gramfold("analyze", "--json", trial.grammar).stdout)["lalr"]
    require(found["states"] == len(re.findall(r"^State \d+$", report, re.M)),
            found)
    for kind in ("shift", "reduce"):
        wanted = sum(map(int, re.findall(rf"(\d+) {kind}/reduce", report)))
        require(found[f"{kind}_reduce"] == wanted, found)


def lint(trial: Trial) -> None:
    """Each kind of warning that both have is given on the same lines."""
    said = trial.run("bison", "-Wall", "-fno-caret", "-d", "-o", "out.c",
                     trial.grammar, codes=(0, 1)).stderr
    findings = json.loads(trial.gramfold(
        "lint", "--format=json", "--checks=useless-*", trial.grammar,
        codes=(0, 1)).stdout)["findings"]
    for warning, checks in (
            ("useless precedence", ["useless-precedence"]),
            ("useless associativity", ["useless-associativity"]),
            ("nonterminal useless in grammar", ["unreachable",
                                                "unproductive"]),
            ("rule useless in parser", ["never-reduced"])):
        wanted = len(re.findall(f"warning: {warning}", said))
        found = sum(each["check"] in checks for each in findings)
        require(found == wanted, (warning, wanted, found))
    for kind in ("shift", "reduce"):
        require(bool(re.search(rf"\d {kind}/reduce conflict", said))
                == any(each["check"] == f"{kind}-reduce-conflict"
                       for each in findings), kind)


def split_rules(trial: Trial) -> tuple[str, list[str]]:
    """The declarations, and each rule. The corpus has one a line."""
    head, body = trial.grammar.read_text("latin-1").split("\n%%\n")
    rules = []
    for line in body.splitlines():
        if re.match(r"\S", line):
            name = line
        elif re.match(r"  [:|]", line):
            rules.append(f"{name}: {line[3:]} ;\n")
    return head + "\n%%\n", rules


def diff(trial: Trial) -> None:
    head, rules = split_rules(trial)
    rng = random.Random(1)
    trial.output.write_text(head + "".join(rng.sample(rules, len(rules))),
                            "latin-1")
    trial.gramfold("diff", "--rules", trial.grammar, trial.output)
    for index in rng.sample(range(len(rules)), min(len(rules),
                                                   3 * trial.effort)):
        trial.output.write_text(
            head + "".join(rules[:index] + rules[index + 1:]), "latin-1")
        # Exit 2: that was the only rule of its nonterminal.
        if trial.gramfold("diff", trial.grammar, trial.output,
                          codes=(0, 1, 2)).returncode == 0:
            trial.same_language(count=300 // trial.effort)


def parse(trial: Trial) -> None:
    # A GLR parser follows both sides of a conflict, which parse does not.
    trial.output.write_text(
        "%{\nstatic int errors;\n#define yyerror(m) yyerror(++errors)\n"
        "int yylex(void); void (yyerror)(int);\n%}\n"
        + trial.grammar.read_text("latin-1").replace("%glr-parser", "")
        + "%%" + DRIVER.replace("void yyerror(const char *message)",
                                "void (yyerror)(int count)"), "latin-1")
    trial.run("bison", "-Wnone", "-Dapi.token.prefix={TOKEN_}", "-o", "out.c",
              trial.output)
    trial.run("cc", "-w", "-o", "parser", "out.c")
    codes = {token["name"]: token["code"] for token in json.loads(
        trial.gramfold("opt", "--emit=json", trial.grammar).stdout)["tokens"]}

    rng = random.Random(1)
    inputs: list[list[str]] = json.loads(trial.gramfold(
        "generate", "--random", f"--count={15 * trial.effort}", "--json",
        trial.grammar).stdout)["sentences"]
    for words in list(filter(None, inputs)):
        at = rng.randrange(len(words))
        other = rng.choice([words[:0], [words[at]] * 2, [rng.choice(words)]])
        inputs.append(words[:at] + other + words[at + 1:])
    inputs = [w for w in inputs if all(codes[word] for word in w)]
    feed = "".join(f"; 1 {' '.join(str(codes[word]) for word in words)} 0\n"
                   for words in inputs)
    verdicts = trial.run("./parser", feed=feed).stdout.split()
    for words, verdict in zip(inputs, verdicts, strict=True):
        trial.gramfold("parse", "--tree=none", trial.grammar, "--", *words,
                       codes=(int(verdict),))


def ambiguities(trial: Trial) -> None:
    bare = trial.folder / "bare.y"
    bare.write_bytes(re.sub(rb"%expect(-rr)? +\d+", b"",
                            trial.grammar.read_bytes()))
    said = trial.gramfold("lint", bare, "--format=json", codes=(0, 1)).stdout
    for finding in json.loads(said)["findings"]:
        example = finding.get("counterexample")
        require(not example or example["kind"] != "unknown", finding)
        if example and example["kind"] == "ambiguous":
            parsed = trial.gramfold("parse", bare, "--all", "--limit=2",
                                    "--json", "--", *example["tokens"])
            require(len(json.loads(parsed.stdout)["trees"]) == 2, example)
