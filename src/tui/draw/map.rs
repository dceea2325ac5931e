//! The map: how each tile is drawn and lit.

use std::collections::BTreeMap;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::Modifier;

use super::camera::Camera;
use super::glyphs::{self, Glyph};
use super::key_glyphs::KeyGlyphs;
use super::switch_glyphs::SwitchGlyphs;
use crate::content::Tint;
use crate::floor::{Floor, LinkKind, Tile};
use crate::game::{SeenLock, Thing, View};
use crate::generator::Level;
use crate::grid::{Dir, Pos};

use crate::tui::preferences::display::Colours;
use crate::tui::preferences::theme::{Ink, RegionPalette, Rgb};
use crate::tui::session::Context;

/// Each band of the lamp's light: the square of its radius, and how much of a colour it takes away.
const BANDS: [(i32, i32); 3] = [(12, 0), (36, 16), (i32::MAX, 30)];
/// How much of the glow is gone from remembered ground. What is left tells a cave from the rock
/// around it.
const REMEMBERED_GLOW: i32 = 70;
const MEMORY: Rgb = Rgb(62, 68, 92);
/// The ground from which a sound sleeper would wake.
const EARSHOT: Rgb = Rgb(74, 48, 112);
const DANGER: Rgb = Rgb(140, 30, 28);

fn is_open(tile: Tile) -> bool {
    !matches!(tile, Tile::Wall | Tile::Rock)
}

/// These are gilded in a landmark, so that it is found at a glance.
fn is_stone(tile: Tile) -> bool {
    matches!(tile, Tile::Wall | Tile::Pillar | Tile::Statue)
}

pub struct Map<'a> {
    pub view: View<'a>,
    pub floor: &'a Floor,
    pub level: &'a Level,
    /// The exit is the prize, not stairs.
    pub last_floor: bool,
    pub context: &'a Context,
}

/// How the floor's keys, switches and sleepers are drawn.
struct Lettering<'a> {
    keys: KeyGlyphs<'a>,
    switches: SwitchGlyphs<'a>,
    posts: BTreeMap<Pos, Glyph>,
    /// The tiles that would wake a sound sleeper, in order.
    loud: Vec<Pos>,
}

impl Map<'_> {
    pub fn draw(&self, frame: &mut Buffer, camera: &Camera) {
        let palette = self.context.theme.palette(self.level, self.view.content());
        let switches = SwitchGlyphs::new(self.view.all_switches());
        let lettering = Lettering {
            keys: KeyGlyphs::new(self.view, self.context),
            posts: switches.posts(self.view, |pos| self.floor.tile(pos)),
            switches,
            loud: self.view.loud_tiles(),
        };
        for place in camera.area().intersection(frame.area).positions() {
            let Some(pos) = camera.tile_at(place) else {
                continue;
            };
            // Both posts are read with their barrier, though sight may have missed one.
            let is_post = lettering.posts.contains_key(&pos);
            if let Some(tile) = self.known(pos).or(is_post.then_some(Tile::Wall)) {
                self.draw_tile(&mut frame[place], pos, tile, palette, &lettering);
            }
        }
    }

    /// A seen tile, or the corner between two seen walls, which sight often misses and a room looks
    /// broken without.
    fn known(&self, pos: Pos) -> Option<Tile> {
        let is_corner = |dir: Dir| {
            [-1, 1]
                .iter()
                .all(|&eighths| self.view.tile(pos.step(dir.turned(eighths))) == Some(Tile::Wall))
                && self.view.tile(pos.step(dir)).is_some_and(is_open)
        };
        let corner = || {
            self.floor.tile(pos) == Tile::Wall
                && [Dir::NE, Dir::SE, Dir::SW, Dir::NW]
                    .into_iter()
                    .any(is_corner)
        };
        self.view
            .tile(pos)
            .or_else(|| corner().then_some(Tile::Wall))
    }

    fn draw_tile(
        &self,
        cell: &mut Cell,
        pos: Pos,
        tile: Tile,
        palette: RegionPalette,
        lettering: &Lettering,
    ) {
        let view = self.view;
        let theme = &self.context.theme;
        let ascii = self.context.settings.display.has_plain_glyphs();
        let offset = pos - view.hero().pos;
        let lit = view.sees(pos);
        let distance = || offset.x * offset.x + offset.y * offset.y;
        // With fewer colours the inner band shows little, and redrawing it costs bytes on every
        // step.
        let bands = &BANDS[usize::from(self.context.settings.display.colours != Colours::True)..];
        let fade = lit.then(|| {
            bands
                .iter()
                .find(|band| distance() <= band.0)
                .map_or(0, |band| band.1)
        });
        let marked = view.danger_at(pos) > 0;
        // A blow that is further off, or out of sight, shows how many moves are left.
        let countdown = view
            .mark_at(pos)
            .filter(|&(_, turns)| turns > 1 || !lit)
            .map(|(_, turns)| Glyph::countdown(turns));
        let mut back = match (fade, tile) {
            (_, Tile::Wall | Tile::Rock | Tile::Chasm | Tile::Window) => Rgb::BACKGROUND,
            (None, _) => palette
                .glow
                .towards(MEMORY, 25)
                .towards(Rgb::BACKGROUND, REMEMBERED_GLOW),
            (Some(fade), Tile::Water) => Rgb(20, 36, 76).towards(Rgb::BACKGROUND, fade),
            (Some(fade), Tile::Lava) => Rgb(78, 22, 14).towards(Rgb::BACKGROUND, fade),
            (Some(fade), _) => palette.glow.towards(Rgb::BACKGROUND, fade * 3 / 2),
        };
        if lettering.loud.binary_search(&pos).is_ok() {
            back = back.towards(EARSHOT, if lit { 60 } else { 30 });
        }
        let (symbol, mut fore) = match self
            .feature(pos, lettering)
            .or(marked.then_some(Glyph::MARK))
            .or(countdown)
        {
            Some(glyph) => {
                cell.modifier = Modifier::BOLD;
                (
                    glyph.symbol(ascii),
                    theme
                        .rgb(glyph.ink)
                        .towards(MEMORY, if lit { 0 } else { 25 }),
                )
            }
            None => {
                let (symbol, mut colour) = glyphs::terrain(tile, theme, palette, ascii);
                if is_stone(tile) && self.floor.landmark_at(pos).is_some() {
                    colour = theme.rgb(Ink::Accent).towards(colour, 30);
                }
                let colour = fade.map_or(colour.towards(MEMORY, 50).shaded(), |fade| {
                    colour.towards(Rgb::BACKGROUND, fade)
                });
                (
                    if ascii {
                        symbol
                    } else {
                        self.shaped(pos, tile).unwrap_or(symbol)
                    },
                    colour,
                )
            }
        };
        // A door that needs a key is a solid block of that key's colour, and so is a monster that
        // carries one. Whatever else is shut is a block too.
        let is_block = |seen: SeenLock| seen.lock.look().is_block;
        let carried = view.quarry_at(pos).and_then(|it| view.key_carried_by(it));
        if let Some(key) = carried {
            fore = theme.rgb(lettering.keys.key(key).ink);
        }
        if carried.is_some()
            || view.is_shut(pos)
            || view.lock_at(pos).is_some_and(is_block)
            || view.barrier_at(pos).is_some_and(|seen| !seen.is_open)
        {
            // With 16 colours the block is the ink reversed, so the ink keeps all of its hue.
            let hue = if self.context.settings.display.colours == Colours::Ansi16 {
                100
            } else {
                40
            };
            (fore, back) = (
                theme.rgb(Ink::Tint(Tint::White)).towards(fore, hue),
                fore.towards(Rgb::BACKGROUND, 40),
            );
        }
        if view.springs(pos) {
            cell.modifier |= Modifier::UNDERLINED;
        }
        if countdown.is_some() {
            back = DANGER.towards(Rgb::BACKGROUND, 55);
        }
        cell.set_char(symbol)
            .set_fg(fore.into())
            .set_bg(if marked { DANGER } else { back }.into());
    }

    /// Whatever matters more than the ground.
    fn feature(&self, pos: Pos, lettering: &Lettering) -> Option<Glyph> {
        let Lettering {
            keys,
            switches,
            posts,
            loud,
        } = lettering;
        let view = self.view;
        let content = self.view.content();
        if pos == view.hero().pos {
            return Some(Glyph::HERO);
        }
        let mut monster = view.monster_at(pos).or(view.quarry_at(pos));
        if monster.is_none() && loud.binary_search(&pos).is_ok() {
            let mut sleepers = view.sound_sleepers().map(|(sleeper, _)| sleeper);
            monster = sleepers.find(|sleeper| sleeper.pos == pos);
        }
        let monster = monster.map(|monster| view.kind(monster));
        let thing = || {
            view.thing_at(pos).map(|thing| match thing {
                Thing::Key(id) => keys.key(id),
                Thing::Item(id) => Glyph::of_item(content.item(id)),
            })
        };
        let hazard = || view.hazard_at(pos).map(|id| content.hazard(id));
        (monster.map(|kind| Glyph::plain(kind.glyph, Ink::Tint(kind.tint))))
            .or_else(|| view.is_shut(pos).then_some(Glyph::HELD_DOOR))
            .or_else(thing)
            .or_else(|| view.lock_at(pos).map(|seen| keys.lock(seen)))
            .or_else(|| {
                view.handle_at(pos)
                    .map(|id| switches.handle(id, view.state_of(id)))
            })
            .or_else(|| {
                view.barrier_at(pos)
                    .map(|it| switches.barrier(it.barrier, it.is_open))
            })
            .or_else(|| posts.get(&pos).copied())
            .or_else(|| hazard().map(|kind| Glyph::plain(kind.glyph, Ink::Tint(kind.tint))))
            .or_else(|| Glyph::of_omen(view, pos).map(|(glyph, _)| glyph))
            .or_else(|| {
                (pos == self.floor.exit).then_some(if self.last_floor {
                    Glyph::PRIZE
                } else {
                    Glyph::STAIRS
                })
            })
    }

    /// A wall joined to its neighbours, or a ledge that points the way down.
    fn shaped(&self, pos: Pos, tile: Tile) -> Option<char> {
        match tile {
            Tile::Wall if self.faces_open(pos, pos) => Some(glyphs::wall(
                Dir::CARDINAL.map(|dir| self.joins(pos, pos.step(dir))),
            )),
            Tile::Wall => Some(' '),
            Tile::Ledge => {
                let mut ledges = self
                    .floor
                    .links
                    .iter()
                    .filter(|link| link.kind == LinkKind::Ledge);
                let dir = ledges.find(|link| link.from.step(link.dir) == pos)?.dir;
                Some(['▲', '►', '▼', '◄'][dir as usize / 2])
            }
            _ => None,
        }
    }

    /// Two pieces of wall are joined only along ground that the hero has seen, so no shape gives a
    /// room away.
    fn joins(&self, wall: Pos, next: Pos) -> bool {
        let tile = match self.view.barrier_at(next) {
            Some(_) => Tile::Door,
            None => self.floor.tile(next),
        };
        match tile {
            Tile::Wall | Tile::Window | Tile::Underpass => self.faces_open(wall, next),
            Tile::Door | Tile::Lock | Tile::Ledge => {
                self.floor.tile(next + (next - wall)) == Tile::Wall && self.view.has_seen(next)
            }
            _ => false,
        }
    }

    /// Whether some seen, open tile lies next to both places.
    fn faces_open(&self, a: Pos, b: Pos) -> bool {
        let open = |pos| self.view.tile(pos).is_some_and(is_open);
        a.neighbours8()
            .into_iter()
            .any(|pos| pos != b && pos.chebyshev(b) <= 1 && open(pos))
    }
}
