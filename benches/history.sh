#!/usr/bin/env bash
# Times `runs` over 1,000 finished runs, first unseen and then seen, beside the bot playing ten.
set -euo pipefail
keydelve=${1:-target/release/keydelve}
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
TIMEFORMAT='%R s, %U s of CPU'

"$keydelve" bot --count 20 --save "$home/played" >/dev/null
mkdir "$home/saves"
for copy in {1..50}; do
  for save in "$home"/played/*.ron; do cp "$save" "$home/saves/$copy-${save##*/}"; done
done

for label in unseen seen seen; do
  printf '%s: ' "$label"
  time "$keydelve" runs --home "$home" >/dev/null
done
printf 'ten runs of the bot: '
time "$keydelve" bot --count 10 >/dev/null
