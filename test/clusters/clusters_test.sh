#!/usr/bin/env bash
# Runs the recipes of examples/clusters on a real engine. Usage: clusters_test.sh parallel|slurm
set -euo pipefail
self=$(realpath "$0")
# shellcheck source=test/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"
engine=$1
export PARALLEL_HOME=$scratch

if [[ $engine == slurm && $# == 1 ]]; then
    "$root/tools/local-slurm" "$self" slurm "$scratch/cluster"
    read -r home daemons <cluster
    [[ ! -e $home ]] || fail "the cluster left $home"
    for daemon in $daemons; do [[ ! -e /proc/$daemon ]] || fail "the cluster left process $daemon"; done
    exit
fi

# The recipe with these arguments, up to the end of its merge.
run() {
    "$root/examples/clusters/on-$engine" "$@" >recipe.log 2>&1 || fail "$(<recipe.log)"
    [[ $engine == parallel ]] || while [[ -n $(squeue --noheader) ]]; do sleep 0.2; done
}

# Path, config, strategy, seed, status, cost and bound.
results() {
    tail -n +2 "$1" | cut -d, -f2-8
}

if [[ $engine == slurm ]]; then
    home=$(dirname "$SLURM_CONF")
    echo "$home" "$(cat "$home"/*.pid | xargs)" >"$2"
    # The kernel lists a listener's address in hexadecimal, and 127.x.y.z ends in 7F.
    while read -r port; do
        listeners=$(awk -v port="$(printf ':%04X' "$port")" '$2 ~ port "$" && $4 == "0A" {print $2}' /proc/net/tcp)
        [[ $listeners =~ ^.{6}7F:....$ ]] || fail "port $port is not on loopback alone: $listeners"
    done < <(sed -n 's/^Slurm.*Port=//p' "$SLURM_CONF")
fi

mkdir "my set"
cp "$root"/instances/bench/micro/micro-00[1-5].json "my set"
options=("my set" --strategy "exact,local" --work-limit 20)
"$MATSCHED" batch "${options[@]}" -p 1 -o whole.csv >/dev/null 2>&1
run 3 "my results" "${options[@]}"
expect_equal "$(results "my results/results.csv" | wc -l)" 10
expect_equal "$(results "my results/results.csv")" "$(results whole.csv)"

# Run again, it does only what a lost shard had.
kept=$(<"my results/shard-1.csv")
rm "my results/shard-2.csv" "my results/results.csv"
run 3 "my results" "${options[@]}"
expect_equal "$(<"my results/shard-1.csv")" "$kept"
expect_equal "$(results "my results/results.csv")" "$(results whole.csv)"

cp "$root/instances/bench/plant/plant-1.json" plant.json
run 4 seeds plant.json --seeds 1-4 --strategy local --work-limit 150
costs=$(results seeds/results.csv | cut -d, -f6 | sort -n)
expect_equal "$(wc -w <<<"$costs")" 4
[[ $(uniq <<<"$costs" | wc -l) -gt 1 ]] || fail "the seeds must differ for the best to mean something"
expect_within "$("$MATSCHED" check plant.json seeds/best/plant.json -o - | grep -o '"total": [-0-9.]*');" \
    " $(head -n 1 <<<"$costs");"
