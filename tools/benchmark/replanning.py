"""How calm a replan is, and what that costs."""
import json
from pathlib import Path

from benchmark.growth import PLANT, run
from benchmark.tables import markdown, spell_seconds
from verify import evaluate, links, load

WEEK = 5
DELAY = 3
CHANGE_COSTS = (0, 20, 50, 100)


def placements(plan: dict) -> dict[tuple[str, str], dict]:
    return {(project["name"], a["name"]): a for project in plan["projects"] for a in project["activities"]}


def disturbances(plan: dict, now: int) -> list[dict]:
    """One for each running activity: it overruns, and the largest order that is on its way is late."""
    order = max((o for o in plan["orders"] if o["placed"] < now <= o["arrives"]), key=lambda o: o["quantity"])
    late = {"material": order["material"], "placed": order["placed"], "arrives": order["arrives"] + DELAY}
    return [{"activities": [{"project": project, "activity": name, "finish": at["finish"] + DELAY}], "orders": [late]}
            for (project, name), at in placements(plan).items() if at["start"] < now <= at["finish"]]


def forced_by(progress: dict, instance: dict, plan: dict) -> set[tuple[str, str]]:
    """The activities that links push, even if all that move take their shortest modes.

    Those that want for a crew or for the late material are not counted, which errs against the replan.
    """
    planned = placements(plan)
    finishes = {key: at["finish"] for key, at in planned.items()}
    overrun, = progress["activities"]
    finishes[overrun["project"], overrun["activity"]] = overrun["finish"]
    forced = set()
    for project in instance["projects"]:
        for activity in sorted(project["activities"], key=lambda a: planned[project["name"], a["name"]]["start"]):
            key = project["name"], activity["name"]
            start = max((finishes[owner, name] for owner, name, *_ in links(project, activity)), default=0)
            if start > planned[key]["start"]:
                forced.add(key)
                finishes[key] = start + min(mode["duration"] for mode in activity["modes"])
    return forced


def measure_replan(matsched: Path, limit: float, scratch: Path) -> str:
    first, report, second = scratch / "plan.json", scratch / "progress.json", scratch / "next.json"
    run(matsched, "solve", PLANT, "-t", limit, "-o", first)
    instance, plan = load(str(PLANT)), load(str(first))
    now = min(at["start"] for at in placements(plan).values()) + WEEK
    progress = max(disturbances(plan, now), key=lambda each: len(forced_by(each, instance, plan)))
    report.write_text(json.dumps(progress))
    forced = forced_by(progress, instance, plan)
    free = {key: at for key, at in placements(plan).items() if at["start"] >= now and key not in forced}
    rows, costs = [], []
    for change_cost in CHANGE_COSTS:
        seconds = run(matsched, "replan", PLANT, first, "--now", now, "--progress", report, "-t", limit,
                      "--change-cost", change_cost, "-o", second)
        costs.append(evaluate(instance, load(str(second)))["total"])
        after = placements(load(str(second)))
        moved = sum(after[key] != at for key, at in free.items())
        rows.append({"change cost": str(change_cost), "seconds": spell_seconds(seconds), "cost": str(costs[-1]),
                     "above a free replan": f"{100 * (costs[-1] / costs[0] - 1):.2f}%",
                     "moved, not forced": f"{moved} of {len(free)} ({100 * moved / len(free):.1f}%)"})
    return f"{markdown(rows, 0)}\n\nThe plan cost {plan['cost']['total']}. Links force {len(forced)} moves."
