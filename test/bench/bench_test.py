"""Runs tools/bench on two small cases. Scripts stand in for the peer, so OR-Tools is not needed."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MATSCHED = os.environ["MATSCHED"]


def table_under(title, output):
    lines = output.split(f"### {title}\n\n")[1].split("\n\n")[0].splitlines()
    titles, _, *rows = ([cell.strip() for cell in line.strip("|").split(" | ")] for line in lines)
    return [dict(zip(titles, row)) for row in rows]


class BenchTest(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.family = self.scratch / "family"
        self.family.mkdir()
        shutil.copy(ROOT / "instances/cases/minimum-order.json", self.family / "case-2.json")
        shutil.copy(ROOT / "instances/cases/crew-too-small.json", self.family / "case-10.json")
        (self.family / "reference.csv").write_text("instance,best,lower\ncase-2,317,\ncase-10,infeasible,\n")

    def script(self, name, body):
        path = self.scratch / name
        path.write_text(f"#!{sys.executable}\nimport sys, time\n{body}\n")
        path.chmod(0o755)
        return path

    def bench(self, *words, program=MATSCHED):
        command = [sys.executable, "-B", ROOT / "tools/bench", self.family, "--matsched", program, *words]
        return subprocess.run(command, capture_output=True, text=True)

    def against_peer(self, body, *words):
        peer = self.script("peer", f"if sys.argv[1] != '-c':\n    {body}")
        return self.bench("--only", "case-2", "--peer-python", peer, *words)

    def test_strategies_make_columns_and_saved_runs_are_not_repeated(self):
        raw = self.scratch / "raw.jsonl"
        words = ["--no-peer", "--strategy", "auto,exact", "--seeds", "1-2", "--raw", raw]
        first = self.bench(*words)
        self.assertEqual(first.returncode, 0, first.stderr)
        rows = table_under("family", first.stdout)
        self.assertEqual([(row["instance"], row["exact"], row["auto gap"]) for row in rows],
                         [("case-2", "**317**", "0.00%"), ("case-10", "**infeasible**", "–")])
        self.assertGreater(float(rows[0]["auto s"]), 0)
        self.assertEqual([(row["solver"], row["plans"], row["proved"]) for row in table_under("Summary", first.stdout)],
                         [("auto", "2", "4"), ("exact", "2", "4")])
        raw.write_text(raw.read_text() + '{"path": "to')
        again = self.bench(*words)
        self.assertEqual((again.stdout, again.stderr), (first.stdout, ""))
        self.assertEqual(len([json.loads(line) for line in raw.read_text().splitlines()]), 8)

    def test_the_speed_up_is_the_peers_time_over_ours(self):
        result = self.against_peer("""print('{"status": "optimal", "cost": 317, "bound": 317, "seconds": 500}')""")
        ours, peer = table_under("Summary", result.stdout)
        self.assertEqual(peer["time s"], "500")
        self.assertAlmostEqual(float(ours["speed-up of proofs"].split("×")[0]) * float(ours["time s"]), 500, delta=6)

    def test_a_peer_without_an_answer_is_named_in_the_table(self):
        for body, cell, words in [
                ("""print('{"status": "unknown", "seconds": 1}')""", "no plan", []),
                ("sys.exit('no such model')", "failed", []),
                ("print('nonsense')", "failed", []),
                ("time.sleep(600)", "over time", ["--peer-limit", "50ms", "--peer-grace", "50ms"]),
                ("time.sleep(0.2); bytearray(2**29)", "over memory", ["--peer-memory", "0.2"])]:
            with self.subTest(body):
                result = self.against_peer(body, *words)
                self.assertEqual(result.returncode, 0, result.stderr)
                self.assertEqual(table_under("family", result.stdout)[0]["CP-SAT"], cell)

    def test_a_proof_that_the_other_side_refutes_is_a_fault(self):
        result = self.against_peer("""print('{"status": "feasible", "cost": 300, "bound": 0, "seconds": 1}')""")
        self.assertEqual(result.returncode, 1)
        self.assertIn("CP-SAT has a plan of cost 300, but auto claims a bound of 317", result.stderr)

    def test_a_plan_that_breaks_a_rule_is_a_fault(self):
        drops_orders = self.script("spoiler", f"""
import json, pathlib, subprocess
subprocess.run([{MATSCHED!r}, *sys.argv[1:]])
for plan in pathlib.Path(sys.argv[sys.argv.index("--plans") + 1]).glob("*.json"):
    plan.write_text(json.dumps(json.loads(plan.read_text()) | dict(orders=[])))""")
        result = self.bench("--no-peer", program=drops_orders)
        self.assertEqual(result.returncode, 1)
        self.assertEqual(table_under("family", result.stdout)[0]["auto"], "invalid plan")


if __name__ == "__main__":
    unittest.main()
