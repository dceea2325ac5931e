"""Small files that are written to ask for as much work as they can, each from a different stage."""

import itertools
import random
import re
import string
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NAMES = ["".join(letters) for n in (1, 2) for letters in itertools.product(string.ascii_letters, repeat=n)]


def missions():
    def graph(statements):
        return f"graph {{ keydelve=1 start=a exit=b {statements} }}"

    def group(first, last):
        return "{" + " ".join(NAMES[first:last]) + "}"

    def many(word, count):
        return '"' + ",".join([word] * count) + '"'

    chain = "--".join(["a", *NAMES[2:2000], "b"])
    keys = '"' + ",".join(NAMES[:100]) + '"'
    walk = NAMES[:2000] + random.Random(1).choices(NAMES[:2000], k=14000)
    small_doors = 'a--b node [keys="small key"] edge [locks="small key"] a--'
    return {
        "parallel-1000": graph("a--b " * 1000),
        "parallel-3000": graph("a--b " * 3000),
        "parallel-12000": graph("a--b " * 12000),
        "star": graph("a--" + group(1, 2000)),
        "dense": graph(group(0, 140) + "--" + group(140, 280)),
        "dense-locked": graph('edge [locks="' + "k;" * 2000 + '"]' + group(0, 140) + "--" + group(140, 280)),
        "hubs": graph(group(0, 12) + "--" + group(12, 2000)),
        "tangle": graph("--".join(walk)),
        "monsters": graph(f"node [monsters={many('rat', 100)}] {chain}"),
        "chests": graph(f"node [rewards={many('oak chest', 100)}] {chain}"),
        "keys": graph(f"node [keys={keys}] edge [locks={keys}] {chain}"),
        "long-locks": graph(f"held={many('k,j', 1000)} edge [locks={many('k,j', 1000)}] {chain}"),
        "seals": graph(f"held={many('k', 2000)} edge [locks={many('k', 2000)}] {chain}"),
        "windows": graph(f"node [windows={many('a,b', 1000)}]" + "a--b " * 600),
        "small-keys-15": graph('a [keys="small key"]' + small_doors + group(2, 17)),
        "small-keys-1500": graph('a [keys="small key"]' + small_doors + group(2, 1500)),
    }


def rulesets():
    def ruleset(rooms, *fields):
        # No floor meets this difficulty, so every attempt is made.
        targets = f"(measure:Rooms,ranges:[({rooms},{rooms})]),(measure:Difficulty,ranges:[(999999,999999)])"
        return f'(format:1,name:"x",extends:"delve",attempts:255,targets:[{targets}],{",".join(fields)})'

    def rule(find, replace, more=""):
        return f'find:"{find}",replace:"{replace}",{more}'

    def stage(name, run, *rules):
        rules = ",".join(f'(name:"{name}{number}",{rule})' for number, rule in enumerate(rules))
        return f'(name:"{name}",run:{run},rules:[{rules}]),'

    def shape(*stages):
        return f'start:"s:hall{{start}} -- e:hall{{exit}}",stages:[{"".join(stages)}]'

    def heroes(count, weapons="", pack=""):
        return "heroes:[" + f'(health:40,shield:9,energy:9,weapons:["short sword",{weapons}],pack:[{pack}]),' * count + "]"

    def evolve(population, generations):
        text = (ROOT / "rulesets/evolved.ron").read_text()
        sizes = f"population:{population},generations:{generations}"
        return re.sub(r"population: \d+,\s*generations: \d+", sizes, text[text.index("evolve: ("):text.rindex(")")])

    def again(run):
        return f'(name:"again",run:{run},reuse:"s"),' * 990

    grow = stage("g", "Grow(100)", rule("a -- b", "a -- :hall -- b"))
    doors = rule("a{start}; b{exit}", "a" + " -- b -- a" * 24)
    levers = rule("a -- b{exit}", "a{" + "key 1," * 48 + "} -[lock 1,lever]- :hall -- b")
    small_door = rule("a{start}", "a -[lock 1,small]- :hall{key 1}")
    first_key = rule("a{start}", "a{key 1}")
    return {
        "rooms": ruleset(1900),
        "floors": ruleset(300, heroes(100)),
        "all-paths": ruleset(120, "strategy:(kind:LevelStrategy2)"),
        "weapons": ruleset(30, heroes(1, weapons='"pike",' * 8000)),
        "pack": ruleset(500, heroes(1, pack='"elixir",' * 6000)),
        "partition": ruleset(2000, "carve:(by:Bsp(sector:1000,loops:100))"),
        "digger": ruleset(2000, "carve:(by:Digger(turn:100,room:1,loops:100))"),
        "solid-caves": ruleset(2000, "carve:(by:Caves(rock:100,steps:20,threshold:1,reach:3,loops:100))"),
        "evolve-wide": ruleset(200, evolve(2000000, 1)),
        "evolve-square": ruleset(200, evolve(2000, 1000)),
        "evolve-long": ruleset(200, evolve(2, 1000000)),
        "churn": ruleset(20, shape(stage("s", "Times(65535)", rule("a -- b", "a -- b")))),
        "edges": ruleset(20, shape(stage("s", "Times(60)", doors))),
        "endless-edges": ruleset(20, shape(stage("s", "Exhaust", doors))),
        "wide-pattern": ruleset(200, shape(grow, stage("s", "Times(1)", rule("a;b;c{degree > 9}", "a;b;c")))),
        "conditions": ruleset(200, shape(grow, stage("s", "Times(60000)", rule("a", "a", "unless:[" + '"a:cave",' * 6000 + "]")))),
        "deals": ruleset(20, heroes(100), shape(stage("s", "Deal", *[rule("a", "a")] * 600), again("Deal"))),
        "levers": ruleset(2000, shape(stage("s", "Grow(100)", levers))),
        "small-keys": ruleset(24, shape(stage("s", "Times(22)", small_door), stage("t", "Times(1)", first_key))),
        "hub": ruleset(2000, shape(stage("s", "Grow(100)", rule("a{start}", "a -- :hall")))),
        "repairs": ruleset(2000, "repair:(key_chance:100)", shape(stage("s", "Grow(100)", rule("a", "a -- :hall")))),
        "climbs": ruleset(2000, shape(grow), "objects:[" + stage("s", "Climb", rule("a", "a{monster boar}")) + again("Climb") + "]"),
    }


def monster_tables():
    text = (ROOT / "data/monsters.ron").read_text()
    tough = re.sub(r"health: \d+, damage: \d+", "health: 255, damage: 0", text)
    crowd = "".join(f"(name:\"{name}\",glyph:'a',tint:Red,health:1,damage:0,floors:(1,1),fun:1)," for name in NAMES[:820])
    return {
        "summoners": re.sub(r"traits: \[(?!Slow|Pack|Splits|Summons)", 'traits: [Summons("skeleton",255),Regenerates(255),', tough),
        "kinds": text[:text.rindex("]")] + crowd + "]",
    }
