#!/usr/bin/env bash
# Drives all the code that has threads, for ThreadSanitizer to watch. Usage: threads_test.sh PROGRAM
set -euo pipefail
# shellcheck source=test/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

program=$1
bench=$root/instances/bench
# A suppression matches by the stack of the earlier access, which a short history forgets.
export TSAN_OPTIONS="halt_on_error=1 history_size=7 suppressions='$root/test/threads/suppressions.txt'"

# Each way is run under a clock, where the threads share a board, and under a work limit, where they do not.
solve() {
    local limit
    for limit in --time-limit=1s --work-limit=12; do
        "$program" solve "$@" "$limit" -p 3 -o plan.json --checkpoint checkpoint.json --trace trace.csv >/dev/null 2>log ||
            fail "solve $* $limit failed:" "$(cut -c 1-200 log)"
        "$program" check "$1" checkpoint.json >/dev/null
    done
}

for strategy in auto exact three-phase local lns; do solve "$bench/paper/paper-20.json" --strategy "$strategy"; done
solve "$bench/paper/paper-20.json" --strategy exact --branching three-phase --restart luby
solve "$bench/store/store-1.json"
solve "$bench/medium/medium-1.json"
"$program" replan "$bench/medium/medium-1.json" plan.json --now 9 --change-cost 20 -t 1s -p 3 -q --checkpoint next.json >/dev/null

# Without materials, learning runs beside the lists.
"$program" generate --preset medium --materials 0 -o regular.json
solve regular.json

# Shops and works have searches of their own, and the threads share out the runs that play a plan out.
solve "$bench/shapes/shop-200.json"
solve "$bench/works/works-3.json"
slips=('--durations=-10%,+40%' '--lead-times=0%,+30%')
"$program" risk "$bench/works/works-3.json" plan.json "${slips[@]}" --runs 100 -p 3 >/dev/null
"$program" solve "$bench/paper/paper-20.json" --protect "${slips[@]}" -t 1s -p 3 -q >/dev/null
