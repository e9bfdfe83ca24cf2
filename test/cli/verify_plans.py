#!/usr/bin/env python3
"""Judges many plans with tools/verify.py in one process.

Usage: verify_plans.py INSTANCE PLAN [INSTANCE PLAN]...
"""
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tools"))

from verify import Violation, evaluate, load  # noqa: E402

valid = 0
for instance, plan in zip(sys.argv[1::2], sys.argv[2::2]):
    try:
        evaluate(load(instance), load(plan))
        valid += 1
    except Violation as violation:
        print(f"{instance}: {violation}")
print(f"{valid} valid")
