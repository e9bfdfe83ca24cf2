"""How time and memory grow, with the size of an instance and with the length of a run."""
import csv
import re
import subprocess
import time
from pathlib import Path
from statistics import median

from benchmark.options import TOOLS
from benchmark.tables import markdown, spell_seconds

PLANT = TOOLS.parent / "instances/bench/plant/plant-1.json"
TENFOLD = TOOLS.parent / "instances/bench/plant10/plant10-1.json"


def run(*words: object) -> float:
    """Returns the seconds that it took."""
    began = time.perf_counter()
    subprocess.run([str(word) for word in words], check=True, capture_output=True)
    return time.perf_counter() - began


def step_times(matsched: Path, instance: Path, limit: float, scratch: Path) -> dict[str, float]:
    plan, trace = scratch / "plan.json", scratch / "trace.csv"
    run(matsched, "solve", instance, "-t", limit, "-o", plan, "--trace", trace)
    with trace.open() as rows:
        times = {"first plan": next(float(row["seconds"]) for row in csv.DictReader(rows) if row["cost"])}
    calls: dict[str, list[object]] = {"read": [], "read and check": [plan]}
    for kind in (".json", ".html", ".svg", ".xlsx", ".csv", ".xml", ""):
        calls[f"read, check and write {kind or 'a folder'}"] = [plan, "-o", scratch / f"output{kind}"]
    return times | {name: median(run(matsched, "check", instance, *words) for _ in range(3))
                    for name, words in calls.items()}


def measure_scale(matsched: Path, limit: float, scratch: Path) -> str:
    small, large = (step_times(matsched, instance, limit, scratch) for instance in (PLANT, TENFOLD))
    return markdown([{"step": step, "plant-1 s": spell_seconds(small[step]), "plant10-1 s": spell_seconds(large[step]),
                      "ratio": f"{large[step] / small[step]:.0f}"} for step in small], 1)


def measure_memory(matsched: Path, limit: float, scratch: Path) -> str:
    command = [matsched, "solve", PLANT, "-t", str(limit), "-q", "--checkpoint", scratch / "best.json"]
    began = time.monotonic()
    row = {"after": "resident MB"}
    with subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL) as process:
        for share in (0.05, 0.2, 0.4, 0.6, 0.8, 0.97):
            time.sleep(max(0.0, began + share * limit - time.monotonic()))
            resident = re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())
            row[f"{share * limit:g} s"] = f"{int(resident[1]) / 1024:.0f}" if resident else "ended"
    return markdown([row], 1)
