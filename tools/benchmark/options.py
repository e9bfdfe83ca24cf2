"""The command line of tools/bench."""
import argparse
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

TOOLS = Path(__file__).resolve().parent.parent


class Options(argparse.Namespace):
    families: list[Path]
    only: list[str]
    every: int
    matsched: str
    limit: float
    threads: int
    strategies: list[str]
    seeds: list[int]
    extra: list[str]
    peer_python: str | None
    no_peer: bool
    peer_limit: float
    peer_threads: int
    peer_memory: float
    peer_grace: float
    jobs: int
    raw: Path | None
    summary_only: bool


def count(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def amount(text: str) -> float:
    if not 0 < float(text) < 1e9:
        raise ValueError(text)
    return float(text)


def seconds(text: str) -> float:
    for unit, size in ("ms", 0.001), ("s", 1), ("m", 60):
        if text.endswith(unit):
            return amount(text.removesuffix(unit)) * size
    return amount(text)


def names(text: str) -> list[str]:
    return list(dict.fromkeys(text.split(",")))


def seeds(text: str) -> list[int]:
    found: list[int] = []
    for part in text.split(","):
        ends = re.fullmatch(r"(\d+)(?:-(\d+))?", part)
        if not ends or int(ends[2] or ends[1]) < int(ends[1]):
            raise ValueError(text)
        found += range(int(ends[1]), int(ends[2] or ends[1]) + 1)
    return list(dict.fromkeys(found))


def make_parser(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("families", nargs="+", type=Path, metavar="FOLDER", help="instances, with their reference.csv")
    add("--only", type=names, default=[], metavar="NAMES", help="such as 'paper-0*,paper-22'")
    add("--every", type=count, default=1, metavar="N", help="take every Nth instance")
    add("-j", "--jobs", type=count, default=1, metavar="N", help="one-thread runs at a time (1)")
    add("--raw", type=Path, metavar="FILE",
        help="add a JSON line for each run; runs that it has with the same settings are not repeated")
    add("--summary-only", action="store_true", help="leave out the tables by instance")
    add = parser.add_argument_group("matsched").add_argument
    add("--matsched", default=str(TOOLS.parent / "build/matsched"), metavar="FILE", help="(build/matsched)")
    add("-t", "--limit", type=seconds, default=10.0, metavar="TIME", help="for each run (10s)")
    add("-p", "--threads", type=count, default=1, metavar="N", help="for each run (1)")
    add("--strategy", dest="strategies", type=names, default=["auto"], metavar="A,B", help="a column each")
    add("--seeds", type=seeds, default=[1], metavar="1-5", help="several show their mean and range")
    add("--extra", type=shlex.split, default=[], metavar="TEXT", help="such as --extra='--restart luby'")
    add = parser.add_argument_group("the peer").add_argument
    add("--peer-python", default=os.environ.get("MATSCHED_PEER_PYTHON"), metavar="FILE",
        help="a Python that has OR-Tools ($MATSCHED_PEER_PYTHON)")
    add("--no-peer", action="store_true", help="run matsched alone")
    add("--peer-limit", type=seconds, metavar="TIME", help="for its search (as --limit)")
    add("--peer-threads", type=count, metavar="N", help="(as --threads)")
    add("--peer-memory", type=amount, default=4.0, metavar="GB", help="the most it may take (4)")
    add("--peer-grace", type=seconds, default=60.0, metavar="TIME",
        help="beyond its limit, for building its model (60s)")
    return parser


def has_ortools(python: str | None) -> bool:
    if not python or not shutil.which(python):
        return False
    return subprocess.run([python, "-c", "import ortools.sat"], capture_output=True).returncode == 0


def parse_options(description: str) -> Options:
    parser = make_parser(description)
    options = parser.parse_args(namespace=Options())
    options.peer_limit = options.peer_limit or options.limit
    options.peer_threads = options.peer_threads or options.threads
    if not shutil.which(options.matsched):
        parser.error(f"{options.matsched} is not a program; build it, or give --matsched")
    if options.no_peer:
        options.peer_python = None
    elif not has_ortools(options.peer_python):
        parser.error("the peer needs a Python that has conda-forge's ortools-python: name it with "
                     "--peer-python or MATSCHED_PEER_PYTHON, or give --no-peer")
    if options.jobs > 1 and max(options.threads, options.peer_threads) > 1:
        parser.error("--jobs is for one-thread runs")
    if options.jobs > (cores := len(os.sched_getaffinity(0))):
        parser.error(f"--jobs {options.jobs} would spoil the times on {cores} cores")
    return options
