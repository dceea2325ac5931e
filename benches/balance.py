#!/usr/bin/env python3
"""Plays the bots through the tables of docs/measurements.md, and prints each as Markdown.

    benches/balance.py target/release/keydelve heroes --count 500
"""

import argparse
import collections
import json
import subprocess

TABLES = ["heroes", "styles", "challenges", "relics"]


def names(listing):
    lines = subprocess.check_output([options.program, listing], text=True).splitlines()
    return [line.split("  ")[0] for line in lines]


def play(*flags):
    command = [options.program, "bot", "--json", "--count", str(options.count), *flags, *more_flags]
    return [json.loads(line) for line in subprocess.check_output(command).splitlines()]


def percent(part, whole):
    return 100 * part / max(whole, 1)


def wins(runs):
    return percent(sum(run["outcome"] == "won" for run in runs), len(runs))


def commonest(values):
    counts = collections.Counter(values)
    if not counts:
        return ""
    value, count = counts.most_common(1)[0]
    return f"{percent(count, counts.total()):.0f}%, {value}"


def outcomes(rows):
    print("| Bot | Wins | Stalls | Most deaths on one floor | Most deaths to one cause |\n|---|---|---|---|---|")
    for flags in rows:
        runs = play(*flags.split())
        dead = [run for run in runs if run["outcome"] == "died"]
        stalls = sum(run["outcome"] == "stalled" for run in runs)
        floor = commonest(f"floor {len(run['floors'])}" for run in dead)
        killer = commonest(run["killer"] for run in dead)
        print(f"| `{flags}` | {wins(runs):.1f}% | {stalls} | {floor} | {killer} |", flush=True)


def relics():
    """Each relic from the start, against the same seeds without it."""
    base = play()
    print("| Relic | Wins | Difficulty of a floor |\n|---|---|---|")
    for name in options.only or names("relics"):
        runs = play("--relic", name)
        gaps = [
            floor["actual"] - other["actual"]
            for run, plain in zip(runs, base)
            for floor, other in zip(run["floors"], plain["floors"])
        ]
        print(f"| {name} | {wins(runs) - wins(base):+.0f} | {sum(gaps) / len(gaps):+.1f} |", flush=True)


parser = argparse.ArgumentParser(description=__doc__, epilog="Any other flags are passed on to `keydelve bot`.")
parser.add_argument("program")
parser.add_argument("table", choices=TABLES)
parser.add_argument("--count", type=int, default=500)
parser.add_argument("--only", action="append", help="one relic; may be repeated")
options, more_flags = parser.parse_known_args()

if options.table == "heroes":
    outcomes(f"--hero {name}" for name in names("heroes"))
elif options.table == "styles":
    skills = ["casual --difficulty easy", "casual", "reckless", "sneak", "hoarder"]
    outcomes(f"--skill {skill}" for skill in skills)
elif options.table == "challenges":
    stack = names("challenges")
    outcomes(f"--challenge {','.join(stack[:count])}" for count in range(1, len(stack) + 1))
else:
    relics()
