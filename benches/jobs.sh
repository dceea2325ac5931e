#!/usr/bin/env bash
# Times each batch on one thread and on two, in turns, and prints the median of the ratios.
set -euo pipefail
keydelve=${1:-target/release/keydelve}
TIMEFORMAT=%R

seconds() { { time "$keydelve" "$@" >/dev/null; } 2>&1; }

for batch in "generate --count 3000 --depth 6 --format json" "analyze --count 3000 --depth 6 --json" \
  "bot --count 50 --json" "evolve --count 30 --json"; do
  read -ra arguments <<<"$batch --seed bench"
  for _ in {1..15}; do
    echo "$(seconds "${arguments[@]}" --jobs 1) $(seconds "${arguments[@]}" --jobs 2)"
  done | awk '{ printf "%.2f\n", $1 / $2 }' | sort -n | sed -n "8s/^/${batch%% *}: /p"
done
