"""Checks of the commands that rewrite a grammar."""
import re
from pathlib import Path

from .trial import DROP, GRAMFOLD, Trial, declares_precedence, require

DEAD_RULES = """
/* Nothing reaches this. */
added_unreachable: '~' "added string" | added_endless ;
added_endless: added_endless '`' ;
"""


def cleaning(trial: Trial) -> None:
    trial.rewrite("clean")
    original = trial.grammar.read_bytes()
    require(trial.output.read_bytes() == original, "clean changed the file")
    dirty = trial.folder / "dirty.y"
    dirty.write_bytes(
        original.replace(b"\n%%\n", b"\n%%\n" + DEAD_RULES.encode(), 1))
    trial.gramfold("clean", dirty, "-o", trial.output)
    require(b"added_" not in trial.output.read_bytes(), "dead rules remain")
    trial.judge("tables", dirty, trial.output)


def left_recursion(trial: Trial) -> None:
    trial.rewrite("opt", "-p", "remove-left-recursion", *DROP)
    before, after = trial.facts(trial.grammar), trial.facts(trial.output)
    require(after["left_recursive"] == 0, after)
    require(after["size"] <= 1.3 * before["size"] + 40, (before, after))
    trial.same_language()
    trial.run("bison", "-Wnone", "-fsyntax-only", trial.output)


def folding(trial: Trial) -> None:
    trial.rewrite("opt", "-p", "fold-ebnf,expand-ebnf", *DROP)
    trial.same_language()


def shorthand(trial: Trial) -> None:
    def conflicts(grammar: Path) -> list[str]:
        said = trial.run("bison", "-fsyntax-only", grammar).stderr
        return re.findall(r"\d+ \w+/reduce", said)

    folded = trial.folder / "folded.y"
    trial.gramfold("opt", "-p", "fold-ebnf", "--emit=bison-ebnf",
                   trial.grammar, "-o", folded)
    trial.gramfold("expand", folded, "-o", trial.output)
    trial.same_language(count=15)
    require(conflicts(trial.output) == conflicts(trial.grammar), "conflicts")


def atis(trial: Trial) -> None:
    trial.rewrite("opt", "-p", "left-factor,remove-left-recursion,merge-equal")
    after = trial.facts(trial.output)
    require(after["left_recursive"] == 0 and after["size"] <= 11000, after)


def lowering(trial: Trial) -> None:
    trial.behaviour("opt", "-p", "lower-precedence")


def ladder(trial: Trial) -> None:
    lowering(trial)
    trial.rewrite("opt", "-p", "lower-precedence")
    require(not declares_precedence(trial.output), "precedence remains")
    trial.run("bison", "-Werror", "-fsyntax-only", trial.output)


def tails(trial: Trial) -> None:
    command = ("opt", "-p", "remove-left-recursion")
    trial.judge("--owned", "behaviour", trial.grammar, GRAMFOLD, *command,
                count=200)
    program = trial.folder / "program.y"
    program.write_bytes(b"%{ int program; %}\n" + trial.grammar.read_bytes()
                        .replace(b"%glr-parser", b""))
    trial.gramfold(*command, program, "-o", trial.output)
    require(trial.facts(trial.output)["left_recursive"] == 0, "recursive")


def ll_owned(trial: Trial) -> None:
    trial.judge("--owned", "behaviour", trial.grammar, GRAMFOLD, "ll",
                count=100)


def variants(trial: Trial) -> None:
    for command in (("opt", "-p", "remove-left-recursion"), ("ll",)):
        trial.judge("--cxx", "behaviour", trial.grammar, GRAMFOLD, *command,
                    count=100)


def descent(trial: Trial) -> None:
    result = trial.gramfold("ll", "--emit=c", "--verify", trial.grammar,
                            codes=(0, 2))
    if result.returncode == 0:
        trial.judge("--owned", "--c", "behaviour", trial.grammar, GRAMFOLD,
                    "ll", "--emit=c", count=200)
        trial.judge("--cxx", "--c", "behaviour", trial.grammar, GRAMFOLD,
                    "ll", "--emit=c++", count=200)
    else:
        require(trial.grammar.stem == "cypher", result.stderr)


def ll(trial: Trial) -> None:
    result = trial.behaviour("ll")
    verdict = ("1 settled by longest match"
               if trial.grammar.stem == "dangling-else" else "is LL(1)")
    require(verdict in result.stderr, result.stderr)


def ll_verdict(trial: Trial) -> None:
    summary = trial.rewrite("ll", "--drop-actions").stderr.splitlines()[-1]
    count = trial.facts(trial.output)["ll1_conflicts"]
    require((f": {count} LL(1) conflict" if count else "is LL(1)") in summary,
            (count, summary))
    if not declares_precedence(trial.grammar):
        trial.same_language()


def normal_forms(trial: Trial) -> None:
    # The judge's recogniser is slow on grammars that have grown this much.
    for form in ("proper", "cnf"):
        trial.rewrite("opt", "-p", form, *DROP)
        trial.same_language(count=3)
    result = trial.gramfold("opt", "-p", "gnf", *DROP, "--max-rules=20000",
                            trial.grammar, "-o", trial.output, codes=(0, 2))
    if result.returncode == 0:
        trial.same_language(count=3)
    else:
        require("[max-rules]" in result.stderr, result.stderr)
