"""One run of matsched or of the peer."""
import csv
import hashlib
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import threading
import time
from abc import ABC, abstractmethod
from pathlib import Path

from benchmark.families import Instance
from benchmark.options import TOOLS, Options
from benchmark.records import Record, Records


class RunFailed(Exception):
    def __init__(self, reason: str, status: str = "failed") -> None:
        super().__init__(reason)
        self.status = status


def last_line(text: str) -> str:
    return text.strip().rpartition("\n")[2]


def call(*command: object) -> subprocess.CompletedProcess[str]:
    return subprocess.run([str(word) for word in command], capture_output=True, text=True, errors="replace")


def fingerprint(program: str | Path) -> str:
    """Tells builds apart, so that the saved runs of an older one are never taken for this one's."""
    with open(shutil.which(program) or program, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:12]


class Solver(ABC):
    def __init__(self, options: Options, name: str, settings: str, seeds: list[int]) -> None:
        self.options, self.name, self.settings, self.seeds = options, name, settings, seeds

    def run(self, instance: Instance, seed: int, scratch: Path) -> Record:
        record = Record(str(instance.path), self.name, self.settings, seed)
        try:
            self.fill(record, scratch)
        except RunFailed as failure:
            record.status, record.reason, record.cost, record.bound = failure.status, str(failure), "", ""
        return record

    def records_of(self, instance: Instance, records: Records) -> list[Record]:
        found = (records.find(instance, self.name, self.settings, seed) for seed in self.seeds)
        return [record for record in found if record]

    def as_json(self, path: str, scratch: Path) -> str:
        if Path(path).suffix == ".json":
            return path
        converted = call(self.options.matsched, "convert", path, scratch / "instance.json")
        if converted.returncode:
            raise RunFailed(last_line(converted.stderr))
        return str(scratch / "instance.json")

    @abstractmethod
    def fill(self, record: Record, scratch: Path) -> None:
        """Makes the run that the record names and enters its results, or raises RunFailed."""


class Matsched(Solver):
    def __init__(self, options: Options, strategy: str) -> None:
        self.arguments = ["-t", f"{options.limit:g}", "-p", str(options.threads), *options.extra]
        settings = " ".join([*self.arguments, "build", fingerprint(options.matsched)])
        super().__init__(options, strategy, settings, options.seeds)

    def fill(self, record: Record, scratch: Path) -> None:
        # A batch of one run measures the memory and the first plan, and ends a run that hangs.
        batch = call(self.options.matsched, "batch", record.path, *self.arguments, "--strategy", self.name,
                     "--seeds", record.seed, "--plans", scratch / "plans", "-o", "-")
        row = next(csv.DictReader(batch.stdout.splitlines()), None)
        if row is None:
            raise ValueError(f"matsched did not run {record.path}: {batch.stderr.strip()}")
        if row["status"] == "error":
            raise RunFailed(row["reason"])
        record.status, record.reason = row["status"], row["reason"]
        record.cost, record.bound = row["cost"], row["bound"]
        record.seconds, record.megabytes = float(row["seconds"]), float(row["megabytes"])
        if record.cost:
            record.seconds_to_first_plan = float(row["seconds_to_first_plan"] or row["seconds"])
            self.verify(self.as_json(record.path, scratch), row["plan"])

    @staticmethod
    def verify(instance: str, plan: str) -> None:
        verdict = call(sys.executable, TOOLS / "verify.py", instance, plan)
        if verdict.returncode:
            raise RunFailed(last_line(verdict.stderr), "invalid plan")


class Peer(Solver):
    """The peer has no seed. Its seconds are those of its search, without building the model."""

    SCRIPT = TOOLS / "peer_cpsat.py"

    def __init__(self, options: Options) -> None:
        settings = (f"{options.peer_limit:g} s and {options.peer_grace:g} s, {options.peer_threads} threads, "
                    f"{options.peer_memory:g} GB, model {fingerprint(self.SCRIPT)}")
        super().__init__(options, "CP-SAT", settings, [1])

    def fill(self, record: Record, scratch: Path) -> None:
        command = [str(self.options.peer_python), str(self.SCRIPT), self.as_json(record.path, scratch),
                   str(self.options.peer_limit), "--workers", str(self.options.peer_threads)]
        output = self.run_capped(command, record, scratch)
        try:
            result = json.loads(last_line(output))
            record.status, record.seconds = result["status"], result["seconds"]
        except (ValueError, KeyError, TypeError):
            raise RunFailed(f"it printed no result: {last_line(output)}")
        if record.broke:
            raise RunFailed(record.status)
        record.cost, record.bound = str(result.get("cost", "")), str(result.get("bound", ""))
        record.seconds_to_first_plan = result.get("seconds_to_first_plan")

    def run_capped(self, command: list[str], record: Record, scratch: Path) -> str:
        """Runs within the caps on time and memory, records the peak memory, and returns the output."""
        wall, memory = self.options.peer_limit + self.options.peer_grace, self.options.peer_memory
        began = time.monotonic()
        with (scratch / "output").open("w") as output, (scratch / "errors").open("w") as errors:
            process = subprocess.Popen(command, stdout=output, stderr=errors)
        resource.prlimit(process.pid, resource.RLIMIT_DATA, (int(memory * 2**30),) * 2)
        timer = threading.Timer(wall, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        timer.cancel()
        record.megabytes = megabytes = usage.ru_maxrss / 1024
        if process.returncode == 0:
            return (scratch / "output").read_text(errors="replace")
        complaint = (scratch / "errors").read_text(errors="replace")
        if time.monotonic() - began >= wall:
            raise RunFailed(f"no answer in {wall:g} s", "over time")
        if re.search("MemoryError|bad_alloc|allocat", complaint) or megabytes > 0.8 * memory * 1024:
            raise RunFailed(f"it needs more than {memory:g} GB", "over memory")
        raise RunFailed(last_line(complaint) or f"exit status {process.returncode}")
