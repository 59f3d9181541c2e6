"""Times `gramfold lsp` while a grammar is being edited."""
import re
import statistics
import time
from pathlib import Path

from benches.client import Client
from benches.timing import GRAMFOLD

EDITS = 1000


def resident_megabytes(client: Client) -> float:
    status = Path(f"/proc/{client.server.pid}/status").read_text()
    return int(re.findall(r"VmRSS:\s*(\d+)", status)[0]) / 1024


def measure_server(grammar: Path) -> None:
    text = grammar.read_text(errors="replace")
    heads = list(re.finditer(r"^\w+(?=\s*:)", text, re.MULTILINE))
    line = text.count("\n", 0, heads[len(heads) // 2].start())
    start = {"line": line, "character": 0}
    client = Client(GRAMFOLD)
    client.request("initialize", {})
    client.open(grammar, text)
    client.findings(grammar)
    times: dict[str, list[float]] = {
        "findings": [],
        "hover": [],
        "definition": [],
    }
    memory = []
    for number in range(EDITS):
        # A space is typed before a name, and deleted again.
        end = {"line": line, "character": number % 2}
        began = time.perf_counter()
        client.change(
            grammar,
            {
                "range": {"start": start, "end": end},
                "text": "" if number % 2 else " ",
            },
        )
        client.findings(grammar)
        times["findings"].append(time.perf_counter() - began)
        for method in ["hover", "definition"][:: 1 if number % 2 else -1]:
            began = time.perf_counter()
            place = {"line": line, "character": 1}
            assert client.ask(method, grammar, position=place)["result"]
            times[method].append(time.perf_counter() - began)
        memory.append(resident_megabytes(client))
    client.server.kill()
    print(f"\n{grammar}\n{'':12}{'median ms':>10}{'95% ms':>10}")
    for name, own in times.items():
        print(
            f"{name:12}{statistics.median(own) * 1000:10.1f}"
            f"{statistics.quantiles(own, n=20)[-1] * 1000:10.1f}"
        )
    print(
        f"{memory[EDITS // 10]:.0f} MB after {EDITS // 10} edits, and "
        f"{memory[-1]:.0f} MB after {EDITS}"
    )
