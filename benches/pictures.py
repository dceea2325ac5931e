#!/usr/bin/env python3
"""Makes the pictures in docs/images that show the game, by running it in a pseudo-terminal.

It needs Linux, the DejaVu fonts and `pip install pyte pillow`. Usage: pictures.py PROGRAM
"""

import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import sys
import tempfile
import termios
from pathlib import Path

import pyte
from PIL import Image, ImageDraw, ImageFont

PROGRAM = str(Path(sys.argv[1]).resolve())
IMAGES = Path(__file__).parent.parent / "docs/images"
COLUMNS, ROWS = 110, 32
CELL_WIDTH, CELL_HEIGHT = 9, 18
FONT = ImageFont.truetype("DejaVuSansMono.ttf", 15)
STEP_KEYS = dict(zip(["N", "NE", "E", "SE", "S", "SW", "W", "NW"], "kulnjbhy"))
PUZZLE_SEED = "puzzle-37"
STEPS_A_FRAME = 2


def run(*arguments):
    done = subprocess.run([PROGRAM, *map(str, arguments)], check=True, capture_output=True, text=True)
    return done.stdout


class Game:
    """A save, resumed in a terminal that can be photographed."""

    def __init__(self, lines):
        self.home = tempfile.TemporaryDirectory()
        save = Path(self.home.name, "save.ron")
        save.write_text("".join(lines))
        self.screen = pyte.Screen(COLUMNS, ROWS)
        self.stream = pyte.ByteStream(self.screen)
        self.pid, self.terminal = pty.fork()
        if self.pid == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", ROWS, COLUMNS, 0, 0))
            variables = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "LANG": "C.UTF-8"}
            os.execve(PROGRAM, [PROGRAM, "resume", str(save), "--home", self.home.name], variables)
        self.press("")

    def press(self, keys):
        os.write(self.terminal, keys.encode())
        # A key that comes again within a tenth of a second would count as held.
        wait = 2
        while select.select([self.terminal], [], [], wait)[0]:
            self.stream.feed(os.read(self.terminal, 1 << 16))
            wait = 0.12
        return self

    def picture(self):
        image = Image.new("RGB", (COLUMNS * CELL_WIDTH, ROWS * CELL_HEIGHT))
        pen = ImageDraw.Draw(image)
        for row in range(ROWS):
            for column in range(COLUMNS):
                cell = self.screen.buffer[row][column]
                x, y = column * CELL_WIDTH, row * CELL_HEIGHT
                pen.rectangle([x, y, x + CELL_WIDTH, y + CELL_HEIGHT], colour(cell.bg, "black"))
                pen.text((x, y), cell.data, colour(cell.fg, "white"), FONT)
        return image

    def close(self):
        os.close(self.terminal)
        os.waitpid(self.pid, 0)


def colour(name, default):
    return default if name == "default" else f"#{name}"


def played_by_the_bot(*options):
    with tempfile.TemporaryDirectory() as folder:
        run("bot", "--save", folder, *options)
        return next(Path(folder).iterdir()).read_text().splitlines(keepends=True)


def puzzle():
    """The bot's last four flips on a peaceful floor, and its way to the stairs."""
    lines = played_by_the_bot("--seed", PUZZLE_SEED, "--depth", 4, "--difficulty", "0..0")
    visits = [n for n, line in enumerate(lines) if "Flipped" in line and "Flipped" not in lines[n - 1]]
    first = visits[-4] - 4
    game = Game(lines[:first])
    frames = [(game.press("M").picture(), 2500), (game.press("\x1b").picture(), 800)]
    for number, line in enumerate(lines[first:]):
        if step := re.match(r"\(Step\((\w+)\)", line):
            game.press(STEP_KEYS[step[1]])
            if number % STEPS_A_FRAME == 0:
                frames.append((game.picture(), 90))
        elif line.startswith("(Flip"):
            frames.append((game.picture(), 500))
            frames.append((game.press("a").picture(), 1300))
        elif line.startswith("(Offer"):
            game.press("a")
    frames.append((game.picture(), 2500))
    game.close()
    images, times = zip(*frames)
    images[0].save(IMAGES / "puzzle.gif", save_all=True, append_images=images[1:], duration=times, loop=0)


def fight_and_graph():
    lines = played_by_the_bot("--seed", "amber fox", "--depth", 8)
    marks = [n for n, line in enumerate(lines) if "Marked" in line]
    game = Game(lines[: marks[-1] + 1])
    game.picture().save(IMAGES / "game.png")
    game.press("D").picture().save(IMAGES / "overlay.png")
    game.close()


def floors():
    for line in run("rulesets").splitlines():
        name = line.split()[0]
        run("generate", "--ruleset", name, "--seed", "gallery-1", "--depth", 5, "--out", IMAGES / f"{name}.svg")


puzzle()
fight_and_graph()
floors()
