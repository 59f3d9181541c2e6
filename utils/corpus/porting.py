"""Checks of the ports: each is built, and most are run beside Bison."""
import importlib
import json
import random
import sys

from .trial import GRAMFOLD, Trial, require

ANTLR_RUNTIME = "/usr/share/java/antlr4-runtime.jar"
# Their ports warn of what they lose. docs/results.md gives the reasons.
INEXACT_FOR_ANTLR = {"minizinc", "mruby", "postgres"}
INEXACT_FOR_DESCENT = {"postgres"}

COCO_DRIVER = """
#include <iostream>
#include "Parser.cpp"
#include "Scanner.cpp"
int main() {
  for (std::string text; std::getline(std::cin, text);) {
    Scanner scanner((const unsigned char *)text.data(), text.size());
    Parser parser(&scanner);
    parser.Parse();
    std::cerr << (parser.errors->count ? 'n' : 'y');
  }
}
"""


def has_conflicts(trial: Trial) -> bool:
    said = trial.gramfold("analyze", "--json", trial.grammar).stdout
    counts = json.loads(said)["lalr"]
    return bool(counts["shift_reduce"] + counts["reduce_reduce"])


def antlr(trial: Trial) -> None:
    said = trial.gramfold("port", trial.grammar, "-o", "G.g4").stderr
    trial.run("antlr4", "-no-listener", "G.g4")
    trial.run("javac", "-cp", ANTLR_RUNTIME, "GParser.java")
    if trial.grammar.stem in INEXACT_FOR_ANTLR:
        require("warning" in said, "the loss is not reported")
    elif not has_conflicts(trial):
        trial.judge("port", trial.grammar, GRAMFOLD, "port", count=60)


def javacc(trial: Trial) -> None:
    if has_conflicts(trial) or trial.grammar.stem in INEXACT_FOR_DESCENT:
        trial.gramfold("port", trial.grammar, "--emit=javacc", "-o", "G.jj")
        trial.run("javacc", "G.jj")
        trial.run("javac", "G.java")
    else:
        trial.judge("--javacc", "port", trial.grammar, GRAMFOLD, "port",
                    "--emit=javacc", count=60)


def coco(trial: Trial) -> None:
    # The judge has no Coco/R, but lends its way of building Bison's parser.
    sys.path.insert(0, str(trial.shared / "judge"))
    parsers = importlib.import_module("parsers")
    reader = importlib.import_module("grammar")
    text, tokens = parsers.instrument(
        reader.useful(reader.read(str(trial.grammar)), without=("error",)))
    source = trial.folder / "g.y"
    source.write_text(text)
    (trial.folder / "g.l").write_text(parsers.scanner(tokens))
    (trial.folder / "main.cpp").write_text(COCO_DRIVER)
    trial.gramfold("port", source, "--lexer=g.l", "--emit=coco", "-o", "G.atg")
    trial.run("cococpp", "G.atg", "-frames", "/usr/share/coco-cpp")
    trial.run("c++", "-w", "main.cpp", "-o", "coco")
    if has_conflicts(trial) or trial.grammar.stem in INEXACT_FOR_DESCENT:
        return

    said = trial.gramfold("generate", source, "--random", "--json",
                          f"--count={40 * trial.effort}").stdout
    inputs = [[int(name[2:]) for name in names]
              for names in json.loads(said)["sentences"]]
    chance = random.Random(1)
    inputs += [[word for word in words if chance.random() > 0.1]
               for words in inputs]
    wanted = "".join("n" if outcome == "rejected" else "y"
                     for outcome, _ in parsers.run_program(source, inputs))
    found = trial.run("./coco", feed="".join(
        "".join(f"t{word};" for word in words) + "\n" for words in inputs))
    require(found.stderr == wanted, (found.stderr, wanted))
