use super::{Stored, by_functions, same_fields, same_variants};
use crate::content::HeroState;
use crate::estimate;
use crate::floor::{self, Tile};
use crate::generator;
use crate::grid::{self, Grid};
use crate::mission::{self, AreaId, KeyId, PassageId};
use crate::run::format1::text::floor::*;
use crate::seed::Seed;
use crate::strategy;

/// In the order of [`Rows::SYMBOLS`].
const TILES: [Tile; Rows::SYMBOLS.len()] = {
    use Tile::*;
    [
        Rock, Wall, Floor, Corridor, Door, Lock, Exit, Grass, Rubble, Shallows, Bridge, Pillar,
        Statue, Fountain, Brazier, Water, Chasm, Lava, Window, Ledge, Underpass,
    ]
};

by_functions!(u32, AreaId: |id| AreaId::new(id as usize), |id| id.index() as u32);
by_functions!(u32, PassageId: |id| PassageId::new(id as usize), |id| id.index() as u32);
by_functions!(u32, KeyId: |id| KeyId::new(id as usize), |id| id.index() as u32);
by_functions!(Pos, grid::Pos: |(x, y)| grid::Pos::new(x.into(), y.into()), |pos| (pos.x as i16, pos.y as i16));
by_functions!(String, Seed: |name| Seed::new(&name), |seed| seed.name().to_owned());

same_fields!(Hero, HeroState: health, max_health, shield, max_shield, energy, max_energy, weapons, pack, treasure);
same_fields!(Estimate, estimate::Estimate: name, value, min, max);
same_fields!(Repair, strategy::Repair: areas, remedy);
same_variants!(Remedy, strategy::Remedy: Rewards(areas), Key { key, passages });
same_fields!(Simulation, estimate::Simulation: states, difficulty);
same_fields!(PlayerState, estimate::PlayerState: area, health, shield, energy);

same_fields!(Floor, floor::Floor: mission, tiles, start, exit, rooms, locks, links, keys, monsters, hazards, rewards);
same_fields!(PlacedLock, floor::PlacedLock: passage, index, tiles);
same_fields!(Link, floor::Link: from, dir, to, kind);
same_variants!(LinkKind, floor::LinkKind: Ledge, Underpass);
same_variants!(Dir, grid::Dir: N, NE, E, SE, S, SW, W, NW);

same_fields!(Mission, mission::Mission: areas, passages, windows, keys, held, start, exit);
same_fields!(Area, mission::Area: name, kind, keys, monsters, hazards, rewards, rule);
same_variants!(AreaKind, mission::AreaKind: Hall, Corridor, Arena, Vault, Stairs, Cave, Junction, Puzzle);
same_fields!(Passage, mission::Passage: from, to, one_way, locks);
same_fields!(Lock, mission::Lock: kind, needs, consumes);
same_variants!(LockKind, mission::LockKind: Door, SmallDoor, Seal, Gate, BossDoor, Shortcut, Barrier(tool), Secret);
same_fields!(Key, mission::Key: name, kind, hue);
same_variants!(KeyKind, mission::KeyKind: Coloured, Small, SealPart, Lever, Boss, Bolt, Tool(tool));
same_variants!(Hue, mission::Hue: Plain, Red, Blue, Green, Yellow, Violet, Cyan, Orange, White);

impl Stored<generator::Level> for Level {
    fn read(self) -> generator::Level {
        generator::Level {
            seed: self.seed.read(),
            depth: self.depth,
            ruleset: self.ruleset,
            floor: self.floor.read(),
            ideas: self.ideas,
            estimates: self.estimates.read(),
            repairs: self.repairs.read(),
            primary_path: self.primary_path.read(),
            reference: self.reference.read(),
            simulation: self.simulation.read(),
            workings: Default::default(),
        }
    }

    fn write(today: &generator::Level) -> Self {
        Self {
            seed: Stored::write(&today.seed),
            depth: today.depth,
            ruleset: today.ruleset.clone(),
            floor: Stored::write(&today.floor),
            ideas: today.ideas.clone(),
            estimates: Stored::write(&today.estimates),
            repairs: Stored::write(&today.repairs),
            primary_path: Stored::write(&today.primary_path),
            reference: Stored::write(&today.reference),
            simulation: Stored::write(&today.simulation),
        }
    }
}

impl<T, S: Stored<T>> Stored<floor::Placed<T>> for Placed<S> {
    fn read(self) -> floor::Placed<T> {
        floor::Placed {
            what: self.what.read(),
            at: self.at.read(),
        }
    }

    fn write(today: &floor::Placed<T>) -> Self {
        Self {
            what: S::write(&today.what),
            at: Stored::write(&today.at),
        }
    }
}

impl Stored<Grid<Tile>> for Rows {
    fn read(self) -> Grid<Tile> {
        let tile = |symbol: char| {
            TILES[Rows::SYMBOLS
                .find(symbol)
                .expect("the symbols have been checked")]
        };
        let cells = self
            .0
            .iter()
            .flat_map(|row| row.chars())
            .map(tile)
            .collect();
        let (width, height) = (self.0.first().map_or(0, String::len), self.0.len());
        Grid::from_cells(width as i32, height as i32, cells).expect("the rows have been checked")
    }

    fn write(today: &Grid<Tile>) -> Self {
        // A tile that format 1 lacks is written as a symbol that its check refuses.
        let symbol = |tile: &Tile| match TILES.iter().position(|known| known == tile) {
            Some(index) => char::from(Rows::SYMBOLS.as_bytes()[index]),
            None => '?',
        };
        Self(
            today
                .rows()
                .map(|row| row.iter().map(symbol).collect())
                .collect(),
        )
    }
}

impl Stored<floor::Room> for Room {
    fn read(self) -> floor::Room {
        let mut tiles = Vec::new();
        for (x, y, length) in self.tiles {
            for step in 0..length {
                tiles.push(grid::Pos::new(i32::from(x) + i32::from(step), y.into()));
            }
        }
        floor::Room { tiles }
    }

    fn write(today: &floor::Room) -> Self {
        let rows = today
            .tiles
            .chunk_by(|left, right| *right - *left == grid::Pos::new(1, 0));
        let runs = rows.flat_map(|row| row.chunks(u8::MAX.into()));
        Self {
            tiles: runs
                .map(|run| (run[0].x as i16, run[0].y as i16, run.len() as u8))
                .collect(),
        }
    }
}
