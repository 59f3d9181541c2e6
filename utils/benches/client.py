"""A client of the Language Server Protocol, for benchmarks and tests."""
import json
import subprocess
from pathlib import Path
from typing import Any

Message = dict[str, Any]


class Client:
    def __init__(self, program: str) -> None:
        self.server = subprocess.Popen(
            [program, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.count = 0
        self.versions: dict[str, int] = {}
        # The notifications that have come and not yet been taken.
        self.notices: list[Message] = []

    def write(self, data: bytes) -> None:
        assert self.server.stdin
        self.server.stdin.write(data)
        self.server.stdin.flush()

    def send(self, body: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))

    def notify(self, method: str, params: Message, **more: int) -> None:
        self.send(
            json.dumps(
                {"jsonrpc": "2.0", "method": method, "params": params, **more}
            ).encode()
        )

    def receive(self) -> Message:
        assert self.server.stdout
        length = int(self.server.stdout.readline().split()[1])
        self.server.stdout.readline()
        message: Message = json.loads(self.server.stdout.read(length))
        return message

    def answer(self) -> Message:
        while "method" in (message := self.receive()):
            self.notices.append(message)
        return message

    def request(self, method: str, params: Message) -> Message:
        self.count += 1
        self.notify(method, params, id=self.count)
        return self.answer()

    def ask(self, method: str, path: Path, **params: Any) -> Message:
        item = {"uri": path.absolute().as_uri()}
        return self.request(
            "textDocument/" + method, {"textDocument": item, **params}
        )

    def open(self, path: Path, text: str) -> None:
        uri = path.absolute().as_uri()
        self.versions[uri] = self.versions.get(uri, 0) + 1
        self.notify(
            "textDocument/didOpen",
            {
                "textDocument": {
                    "uri": uri,
                    "version": self.versions[uri],
                    "text": text,
                }
            },
        )

    def change(self, path: Path, change: Message) -> None:
        uri = path.absolute().as_uri()
        self.versions[uri] += 1
        self.notify(
            "textDocument/didChange",
            {
                "textDocument": {"uri": uri, "version": self.versions[uri]},
                "contentChanges": [change],
            },
        )

    def findings(self, path: Path) -> list[Message]:
        """Waits for those of the newest version."""
        uri = path.absolute().as_uri()
        while True:
            message = self.notices.pop(0) if self.notices else self.receive()
            said = message["params"]
            if said.get("uri") == uri and said.get(
                "version"
            ) == self.versions.get(uri):
                found: list[Message] = said["diagnostics"]
                return found
