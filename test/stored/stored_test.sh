#!/usr/bin/env bash
# Every file that a release has stored must still open, whole and without a warning. Usage: stored_test.sh PROGRAM
set -euo pipefail
# shellcheck source=test/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"
program=$1

# Succeeds if all that the first JSON file has is in the second too. A later version may add keys.
is_within() {
    python3 - "$@" <<'END'
import json, sys
def within(old, new):
    if isinstance(old, dict):
        return all(key in new and within(value, new[key]) for key, value in old.items())
    return len(old) == len(new) and all(map(within, old, new)) if isinstance(old, list) else old == new
old, new = (json.load(open(name)) for name in sys.argv[1:])
for key in ("status", "bound", "seconds", "solver", "changes"):
    old.pop(key, None)
sys.exit(not within(old, new))
END
}

for version in "$root"/test/stored/*/; do
    for form in .json .xlsx ""; do
        "$program" convert "$version/every-field$form" - >opened.json 2>warnings
        is_within "$version/every-field.json" opened.json || fail "$version/every-field$form has lost something"
        for plan in plan replanned; do
            "$program" check "$version/trams.json" "$version/$plan$form" -o - >opened.json 2>>warnings
            is_within "$version/$plan.json" opened.json || fail "$version/$plan$form has lost something"
        done
        expect_equal "$(<warnings)" ""
    done
    for form in .csv .xml; do
        expect_within "$("$program" check "$version/trams.json" "$version/plan$form")" 16791.80
    done
done
