"""Runs parsers under AddressSanitizer on the inputs that lint reports.

Each program parses its first argument, a character a token. A second argument
is the n for which `holds == n` in its actions.
"""
import json
import os
import re
import subprocess
from pathlib import Path

# Old pointers on the C stack would hide a leak.
SANITIZER = {**os.environ, "LSAN_OPTIONS": "use_stacks=0:use_registers=0"}
SIGNS = {
    "value-leak": ["detected memory leaks"],
    "double-release": [
        "attempting double-free",
        "heap-use-after-free",
        "SEGV",
    ],
}


def findings(path, *options):
    said = subprocess.run(
        [
            "gramfold",
            "lint",
            "--checks=-*,value-leak,double-release",
            "--format=json",
            *options,
            path,
        ],
        text=True,
        capture_output=True,
    )
    assert said.returncode < 2, said.stdout + said.stderr
    return json.loads(said.stdout)["findings"]


def build(path):
    is_cxx = Path(path).suffix == ".yy"
    code = "parser.cc" if is_cxx else "parser.c"
    subprocess.run(["bison", "-Wnone", "-o", code, path], check=True)
    subprocess.run(
        [
            "c++" if is_cxx else "cc",
            "-w",
            "-fsanitize=address",
            "-o",
            "parser",
            code,
        ],
        check=True,
    )


def arguments_of(finding):
    """The input, and the condition that the notes suppose to hold."""
    tokens = finding["witness"]["tokens"]
    text = finding["witness"].get("text", "".join(each[1] for each in tokens))
    lines = Path(finding["file"]).read_text().split("\n")
    held = "".join(
        lines[note["line"] - 1][slice(note["column"] - 1, note["end_column"])]
        for note in finding["notes"]
        if note["message"] == "suppose that this holds"
    )
    return [text, *re.findall(r"holds == (\d+)", held)]


def faults_on(arguments):
    """The checks whose faults the program that was built last has."""
    said = subprocess.run(
        ["./parser", *arguments],
        env=SANITIZER,
        text=True,
        capture_output=True,
        timeout=60,
    ).stderr
    return {
        check
        for check, signs in SIGNS.items()
        if any(sign in said for sign in signs)
    }
