"""The Markdown tables."""
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from math import floor, log10
from statistics import fmean, geometric_mean
from typing import Callable, Iterable

from benchmark.families import Family, Instance
from benchmark.options import Options
from benchmark.records import Record, Records
from benchmark.solvers import Peer, Solver

NOTHING = "–"
# A time that was rounded to zero would make a geometric mean zero.
CLOCK_STEP = 1e-6


def spell_seconds(seconds: float | None) -> str:
    """Three significant digits, never with an exponent."""
    if seconds is None:
        return NOTHING
    return f"{seconds:.{max(0, 2 - floor(log10(max(seconds, CLOCK_STEP))))}f}"


def spell_gap(gap: float | None) -> str:
    return NOTHING if gap is None else f"{round(gap, 2) + 0.0:.2f}%"


def spell_cost(cost: float | None) -> str:
    return NOTHING if cost is None else f"{cost:.4f}".rstrip("0").rstrip(".")


def spell_megabytes(runs: Iterable[Record]) -> str:
    return f"{peak:.0f}" if (peak := max((run.megabytes or 0 for run in runs), default=0)) else NOTHING


def with_spread(values: list[float], spell: Callable[[float | None], str]) -> str:
    """The mean, and the range where the values differ."""
    if not values:
        return NOTHING
    low, high = spell(min(values)), spell(max(values))
    return low if low == high else f"{spell(fmean(values))} ({low} to {high})"


def mean_time(times: Iterable[float | None]) -> float | None:
    known = [max(time, CLOCK_STEP) for time in times if time is not None]
    return geometric_mean(known) if known else None


def markdown(rows: list[dict[str, str]], text_columns: int) -> str:
    titles = list(rows[0])
    rule = ["---" if index < text_columns else "--:" for index in range(len(titles))]
    lines = [titles, rule, *([row[title].replace("|", "\\|") for title in titles] for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


@dataclass
class Column:
    """One solver's runs on one family, with a run for each seed under each instance."""

    solver: Solver
    runs: dict[Instance, list[Record]]

    def all_runs(self) -> list[Record]:
        return [run for runs in self.runs.values() for run in runs]

    def gaps(self, seed: int | None = None) -> list[float]:
        gaps = (instance.gap(Decimal(run.cost)) for instance, runs in self.runs.items() for run in runs
                if run.cost and seed in (None, run.seed))
        return [gap for gap in gaps if gap is not None]

    def time_on(self, instance: Instance) -> float | None:
        return mean_time(run.seconds for run in self.runs[instance] if not run.broke)


def instance_cells(column: Column, instance: Instance) -> dict[str, str]:
    runs, name = column.runs[instance], column.solver.name
    costs = [Decimal(run.cost) for run in runs if run.cost]
    gaps = [gap for cost in costs if (gap := instance.gap(cost)) is not None]
    results = []
    if costs:
        proved = all(run.proved for run in runs)
        spelled = with_spread([float(cost) for cost in costs], spell_cost)
        results.append(f"**{spelled}**" if proved else spelled)
    for status, count in Counter(run.status for run in runs if not run.cost).items():
        word = {"unknown": "no plan", "infeasible": "**infeasible**"}.get(status, status)
        results.append(word if count == len(runs) else f"{word} in {count} of {len(runs)}")
    return {name: "; ".join(results),
            f"{name} gap": spell_gap(fmean(gaps) if gaps else None),
            f"{name} s": spell_seconds(column.time_on(instance)),
            f"{name} first s": spell_seconds(mean_time(run.seconds_to_first_plan for run in runs)),
            f"{name} MB": spell_megabytes(runs)}


def instance_row(instance: Instance, columns: list[Column]) -> dict[str, str]:
    best = NOTHING if instance.best is None else str(instance.best)
    row = {"instance": instance.path.stem, "reference": "infeasible" if instance.infeasible else best}
    for column in columns:
        row |= instance_cells(column, instance)
    return row


def speed_against(column: Column, peer: Column) -> str:
    """Only where both have a proof do the times measure the same thing; elsewhere they are the limits."""
    ratios = [theirs / ours for instance, runs in column.runs.items()
              if all(run.proved for run in runs + peer.runs[instance])
              and (ours := column.time_on(instance)) and (theirs := peer.time_on(instance))]
    if column is peer or not ratios:
        return NOTHING
    return f"{spell_seconds(geometric_mean(ratios))}× on {len(ratios)}"


def summary_row(family: Family, column: Column, peer: Column | None) -> dict[str, str]:
    runs = column.all_runs()
    gaps_by_seed = [fmean(gaps) for seed in column.solver.seeds if (gaps := column.gaps(seed))]
    broken = Counter(run.status for run in runs if run.broke)
    row = {"family": family.name,
           "solver": column.solver.name,
           "runs": str(len(runs)) + "".join(f", {count} {status}" for status, count in broken.items()),
           "plans": str(sum(bool(run.cost) for run in runs)),
           "proved": str(sum(run.proved for run in runs)),
           "mean gap": with_spread(gaps_by_seed, spell_gap),
           "worst gap": spell_gap(max(column.gaps(), default=None)),
           "time s": spell_seconds(mean_time(run.seconds for run in runs if not run.broke))}
    if peer:
        row["speed-up of proofs"] = speed_against(column, peer)
    return row | {"first plan s": spell_seconds(mean_time(run.seconds_to_first_plan for run in runs)),
                  "peak MB": spell_megabytes(runs)}


def failure_notes(columns: list[Column]) -> list[str]:
    names: dict[str, dict[str, None]] = {}
    for run, instance in ((run, instance) for column in columns for instance, runs in column.runs.items()
                          for run in runs if run.broke):
        names.setdefault(f"{run.solver}, {run.status} ({run.reason})", {})[instance.path.stem] = None
    return [f"- {failure}: {', '.join(instances)}" for failure, instances in names.items()]


def legend(options: Options) -> str:
    text = f"matsched: {options.limit:g} s, threads: {options.threads}, seeds: {len(options.seeds)}"
    if options.extra:
        text += f", `{' '.join(options.extra)}`"
    text += ". Bold is proved. Gaps are to the reference, over the runs with a plan. Times are geometric means."
    if len(options.seeds) > 1:
        text += " Brackets give the range over the seeds."
    if options.peer_python:
        text += (f"\nCP-SAT: {options.peer_limit:g} s, threads: {options.peer_threads}, stopped at "
                 f"{options.peer_memory:g} GB or {options.peer_limit + options.peer_grace:g} s in all. "
                 "Its times leave out building the model. The speed-up is its time over ours where both prove.")
    return text


def report(families: list[Family], solvers: list[Solver], records: Records, options: Options) -> str:
    blocks: list[str] = []
    summary: list[dict[str, str]] = []
    notes: list[str] = []
    for family in families:
        columns = [Column(solver, {each: solver.records_of(each, records) for each in family.instances})
                   for solver in solvers]
        peer = next((column for column in columns if isinstance(column.solver, Peer)), None)
        summary += [summary_row(family, column, peer) for column in columns]
        notes += failure_notes(columns)
        if not options.summary_only:
            rows = [instance_row(instance, columns) for instance in family.instances]
            blocks += [f"### {family.name}", markdown(rows, 1)]
    blocks += ["### Summary", markdown(summary, 2), legend(options), "\n".join(notes)]
    return "\n\n".join(blocks).rstrip()
