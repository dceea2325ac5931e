#!/usr/bin/env python3
"""Looks for a file under 64 kB that takes keydelve more than 10 seconds of CPU time or 1 GB, or crashes it.

It tries the files of cases.py, then mutations of the built-in rulesets, the data and generated missions.
It needs Linux, and exits with 1 if it finds such a file.
"""

import argparse
import os
import random
import re
import resource
import subprocess
import sys
import tempfile
from collections import namedtuple
from pathlib import Path

import cases

MAX_FILE_BYTES = 64 << 10
MAX_SECONDS = 10
MAX_BYTES = 1 << 30
NUMBERS = [0, 1, 2, 3, 12, 20, 48, 100, 200, 255, 1000, 2000, 65535, 1000000]

NUMBER = r"(?<!format: )\b\d+\b"
RANGE = r"\(\d+, \d+\)"
WORD = r"[A-Za-z_]+"
ENTRY = r'(?m)"[\w ]+", |^.* -> .*\n'

Reply = namedtuple("Reply", "status seconds megabytes error")


def run(program, arguments, seconds):
    """Runs the program on one thread, and ends it after so much CPU time."""

    def set_limits():
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        resource.setrlimit(resource.RLIMIT_AS, (2 * MAX_BYTES, 2 * MAX_BYTES))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    command = [program, *arguments, "--seed", "hunt", "--jobs", "1"]
    with tempfile.TemporaryFile("w+", errors="replace") as errors:
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors, preexec_fn=set_limits)
        _, status, usage = os.wait4(child.pid, 0)
        errors.seek(0)
        error = next((line.strip() for line in errors if line.startswith("error")), "")
    return Reply(os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime, usage.ru_maxrss >> 10, error)


def commands(path, depth):
    """What reads the file. SVG is the format that takes the most work."""
    generate = ["generate", "--format", "svg", "--depth", str(depth)]
    if path.suffix == ".dot":
        return [[*generate, "--mission", path], ["check", path]]
    if path.name == "ruleset.ron":
        return [[*generate, "--ruleset", path], ["check", path]]
    return [[*generate, "--data", path.parent], ["check", "delve", "--data", path.parent]]


def mutate(text, dice):
    """Makes numbers and ranges extreme, swaps words, and repeats list entries and lines."""
    text = re.sub(r"(?m)^\s*//.*\n", "", text)
    for _ in range(dice.randint(1, 3)):
        found = list(re.finditer(dice.choice([NUMBER, NUMBER, RANGE, RANGE, RANGE, WORD, ENTRY]), text))
        if not found:
            continue
        place = dice.choice(found)
        if place.re.pattern == NUMBER:
            new = str(dice.choice(NUMBERS))
        elif place.re.pattern == RANGE:
            new = "({}, {})".format(*sorted(dice.choices(NUMBERS[5:12], k=2)))
        elif place.re.pattern == WORD:
            new = dice.choice(found)[0]
        else:
            room = (MAX_FILE_BYTES - len(text.encode())) // len(place[0].encode())
            new = place[0] * max(1, min(dice.choice(NUMBERS), room - 1))
        text = text[:place.start()] + new + text[place.end():]
    return text


def written_files():
    for file, texts in [("m.dot", cases.missions()), ("ruleset.ron", cases.rulesets()), ("monsters.ron", cases.monster_tables())]:
        for name, text in texts.items():
            yield name, file, text, 1


def mutants(program, numbers):
    originals = [("ruleset.ron", path.read_text()) for path in sorted(cases.ROOT.glob("rulesets/*.ron"))]
    originals += [(name, (cases.ROOT / "data" / name).read_text()) for name in ["monsters.ron", "items.ron", "world.ron"]]
    for depth in ["1", "5", "10"]:
        command = [program, "generate", "--seed", "hunt", "--format", "dot", "--depth", depth]
        originals.append(("m.dot", subprocess.check_output(command, text=True)))
    for number in numbers:
        dice = random.Random(number)
        file, text = dice.choice(originals)
        yield f"mutant-{number}", file, mutate(text, dice), dice.randint(1, 10)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="a release build of keydelve")
    parser.add_argument("--mutants", type=int, default=1000)
    parser.add_argument("--check-every", type=int, default=10, help="check is slow, so only one mutant in so many is checked")
    parser.add_argument("--only", default="", help="try only the files whose names match this expression")
    parser.add_argument("--against", help="an older build; lists what it accepts in time and this one refuses")
    options = parser.parse_args()

    replies, faults, lost = [], 0, 0
    for name, file, text, depth in [*written_files(), *mutants(options.program, range(options.mutants))]:
        if not re.search(options.only, name) or len(text.encode()) >= MAX_FILE_BYTES:
            continue
        is_mutant = name.startswith("mutant-")
        is_checked = not is_mutant or int(name.split("-")[1]) % options.check_every == 0
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, file)
            path.write_text(text)
            for command in commands(path, depth)[:2 if is_checked else 1]:
                reply = run(options.program, command, 2 * MAX_SECONDS)
                replies.append(reply)
                is_fault = reply.status not in (0, 1) or reply.seconds > MAX_SECONDS or reply.megabytes > MAX_BYTES >> 20
                is_lost = bool(options.against) and reply.status != 0 and run(options.against, command, MAX_SECONDS).status == 0
                faults, lost = faults + is_fault, lost + is_lost
                if is_fault or is_lost or not is_mutant:
                    verdict = "FAULT " * is_fault + "NO LONGER ACCEPTED " * is_lost + reply.error.replace(folder, "")[:150]
                    print(f"{name:16} {command[0]:8} {reply.seconds:5.1f} s {reply.megabytes:4} MB  {verdict}", flush=True)
    print(
        f"{len(replies)} runs, {sum(reply.status == 0 for reply in replies)} accepted, {faults} faults, {lost} no longer accepted; "
        f"at worst {max(reply.seconds for reply in replies):.1f} s and {max(reply.megabytes for reply in replies)} MB"
    )
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
