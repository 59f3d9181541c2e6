"""How commands are timed."""
import json
import shlex
import subprocess
import tempfile
from pathlib import Path

UTILS = Path(__file__).resolve().parents[1]
GRAMFOLD = str(UTILS.parent / "build/bin/gramfold")


def seconds(commands: list[list[str]], runs: int) -> list[float]:
    """The median time of each command. They take turns, so that a machine
    whose speed drifts treats them alike."""
    rounds = []
    with tempfile.NamedTemporaryFile(suffix=".json") as results:
        for _ in range(runs):
            subprocess.run(
                ["hyperfine", "-N", "-i", "-w1", "-r2", "--export-json",
                 results.name, *map(shlex.join, commands)],
                check=True, capture_output=True)
            found = json.loads(Path(results.name).read_text())["results"]
            rounds.append([float(each["min"]) for each in found])
    return [sorted(times)[len(times) // 2] for times in zip(*rounds)]


def megabytes(command: list[str]) -> float:
    report = subprocess.run(["/usr/bin/time", "-f", "%M", *command],
                            capture_output=True).stderr
    return int(report.splitlines()[-1]) / 1024
