"""One check of one grammar, in a scratch folder."""
import json
import os
import re
import subprocess
import tempfile
from pathlib import Path
from types import TracebackType

GRAMFOLD = Path(__file__).resolve().parents[2] / "build/bin/gramfold"
DROP = ("--drop-actions", "--drop-precedence")
# These programs end before the optimising compiler would pay.
os.environ.setdefault("JAVA_TOOL_OPTIONS",
                      "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
Result = subprocess.CompletedProcess[str]


def require(holds: bool, complaint: object) -> None:
    if not holds:
        raise AssertionError(complaint)


def declares_precedence(grammar: Path) -> bool:
    return bool(re.search(r"^%(left|right|nonassoc|precedence)\b",
                          grammar.read_text("latin-1"), re.M))


class Trial:
    def __init__(self, grammar: Path, shared: Path, effort: int) -> None:
        self.grammar, self.shared, self.effort = grammar, shared, effort
        self.scratch = tempfile.TemporaryDirectory()
        self.folder = Path(self.scratch.name)
        self.output = self.folder / "out.y"

    def __enter__(self) -> "Trial":
        return self

    def __exit__(self, kind: type[BaseException] | None,
                 error: BaseException | None,
                 trace: TracebackType | None) -> None:
        self.scratch.cleanup()

    def run(self, *command: object, codes: tuple[int, ...] = (0,),
            feed: str = "") -> Result:
        result = subprocess.run(
            list(map(str, command)), cwd=self.folder, capture_output=True,
            input=feed, encoding="latin-1", timeout=900)
        require(result.returncode in codes,
                f"{command}: {result.stdout[-800:]}{result.stderr[-800:]}")
        return result

    def gramfold(self, *arguments: object,
                 codes: tuple[int, ...] = (0,)) -> Result:
        return self.run(GRAMFOLD, *arguments, codes=codes)

    def rewrite(self, *arguments: object) -> Result:
        """Rewrites the grammar into self.output."""
        return self.gramfold(*arguments, self.grammar, "-o", self.output)

    def judge(self, *arguments: object, count: int = 30,
              codes: tuple[int, ...] = (0,)) -> Result:
        return self.run(self.shared / "judge/judge", "--count",
                        count * self.effort, *arguments, codes=codes)

    def facts(self, grammar: Path) -> dict[str, int]:
        return dict(json.loads(self.judge("facts", grammar).stdout))

    def same_language(self, count: int = 30) -> None:
        self.judge("language", self.grammar, self.output, count=count)

    def behaviour(self, *arguments: object,
                  codes: tuple[int, ...] = (0,)) -> Result:
        return self.judge("behaviour", self.grammar, GRAMFOLD, *arguments,
                          count=300, codes=codes)
