"""Results that must not pass unnoticed."""
from decimal import Decimal
from typing import Iterator

from benchmark.families import Family, Instance
from benchmark.records import Record, Records
from benchmark.solvers import Peer, Solver

NO_PLAN = Decimal("Infinity")


def contradictions(instance: Instance, runs: list[Record]) -> Iterator[str]:
    """A proved bound may not lie above any plan's cost. A proof that there is no plan is an infinite bound."""
    costs = [(Decimal(run.cost), run.solver) for run in runs if run.cost]
    bounds = [(Decimal(run.bound), run.solver) for run in runs if run.bound]
    bounds += [(NO_PLAN, run.solver) for run in runs if run.status == "infeasible"]
    if instance.best is not None:
        costs.append((instance.best, "the reference"))
    if instance.lower is not None:
        bounds.append((instance.lower, "the reference"))
    if instance.infeasible:
        bounds.append((NO_PLAN, "the reference"))
    if costs and bounds and min(costs)[0] < max(bounds)[0]:
        (cost, finder), (bound, prover) = min(costs), max(bounds)
        claim = "that there is none" if bound == NO_PLAN else f"a bound of {bound}"
        yield f"{instance.path}: {finder} has a plan of cost {cost}, but {prover} claims {claim}"


def faults(families: list[Family], solvers: list[Solver], records: Records) -> list[str]:
    found: list[str] = []
    for instance in (instance for family in families for instance in family.instances):
        runs = [(solver, run) for solver in solvers for run in solver.records_of(instance, records)]
        found += [f"{run.path}: {run.solver}, seed {run.seed}: {run.status}: {run.reason}"
                  for solver, run in runs if run.broke and not isinstance(solver, Peer)]
        found += contradictions(instance, [run for _, run in runs])
    return found
