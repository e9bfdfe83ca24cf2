"""What the runs came to, kept in a file of JSON lines."""
import json
import os
from dataclasses import asdict, dataclass
from pathlib import Path

from benchmark.families import Instance


@dataclass
class Record:
    path: str
    solver: str
    settings: str
    seed: int
    # A plan's status, or how the run went wrong: "failed", "invalid plan", "over time", "over memory".
    status: str = "failed"
    reason: str = ""
    # Exact decimals, or empty.
    cost: str = ""
    bound: str = ""
    seconds: float | None = None
    seconds_to_first_plan: float | None = None
    megabytes: float | None = None

    @property
    def proved(self) -> bool:
        return self.status in ("optimal", "infeasible")

    @property
    def broke(self) -> bool:
        return not self.proved and self.status not in ("feasible", "unknown")


class Records:
    def __init__(self, file: Path | None) -> None:
        self.file = file
        self.known: dict[tuple[Path, str, str, int], Record] = {}
        if file:
            file.touch()
            self.read(file)

    def read(self, file: Path) -> None:
        whole, newline, torn = file.read_bytes().rpartition(b"\n")
        try:
            for line in whole.splitlines():
                self.remember(Record(**json.loads(line)))
            if not b'{"path"'.startswith(torn[:7]):
                raise ValueError(torn)
        except (ValueError, TypeError):
            raise ValueError(f"{file} holds something other than this tool's raw rows")
        os.truncate(file, len(whole + newline))

    def remember(self, record: Record) -> None:
        self.known[Path(record.path).resolve(), record.solver, record.settings, record.seed] = record

    def add(self, record: Record) -> None:
        self.remember(record)
        if self.file:
            with self.file.open("a") as lines:
                print(json.dumps(asdict(record)), file=lines)

    def find(self, instance: Instance, solver: str, settings: str, seed: int) -> Record | None:
        return self.known.get((instance.path.resolve(), solver, settings, seed))
