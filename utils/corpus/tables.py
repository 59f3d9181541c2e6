"""The table of docs/results.md."""
import re
from pathlib import Path

from .trial import Trial, declares_precedence


def row(trial: Trial) -> list[object]:
    before = trial.facts(trial.grammar)
    lowered = "no precedence"
    if declares_precedence(trial.grammar):
        trial.rewrite("opt", "-p", "lower-precedence")
        size = trial.facts(trial.output)["size"]
        lowered = f"{size} ({size / before['size']:.1f}x)"
        lowered += ", some kept" * declares_precedence(trial.output)
    summary = trial.rewrite("ll", "--drop-actions").stderr.splitlines()[-1]
    after = trial.facts(trial.output)
    greedy = re.search(r"(\d+) settled", summary)
    return [trial.grammar.stem, before["size"], lowered,
            before["ll1_conflicts"], after["ll1_conflicts"],
            greedy[1] if greedy else "", after["size"]]


def print_table(shared: Path) -> None:
    print("| grammar | size | size after `lower-precedence` | LL(1) conflicts "
          "| after `ll` | of those, longest match | size after `ll` |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for grammar in sorted(shared.glob("corpus/*.y")):
        with Trial(grammar, shared, 1) as trial:
            print("| " + " | ".join(map(str, row(trial))) + " |")
