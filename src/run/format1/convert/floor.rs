use super::{same_fields, same_variants};
use crate::content::HeroState;
use crate::estimate;
use crate::floor::{self, Tile};
use crate::generator;
use crate::grid::{self, Grid};
use crate::mission::{self};
use crate::run::format1::text::floor::*;
use crate::run::pairing::ReadAs;
use crate::strategy;

/// In the order of [`Rows::SYMBOLS`].
const TILES: [Tile; Rows::SYMBOLS.len()] = {
    use Tile::*;
    [
        Rock, Wall, Floor, Corridor, Door, Lock, Exit, Grass, Rubble, Shallows, Bridge, Pillar,
        Statue, Fountain, Brazier, Water, Chasm, Lava, Window, Ledge, Underpass,
    ]
};

same_fields!(Hero, HeroState:
    health, max_health, shield, max_shield, energy, max_energy, weapons, pack, treasure;
    kind: None, relics: Vec::new(), challenges: Vec::new());
same_fields!(Estimate, estimate::Estimate: name, value, min, max);
same_fields!(Repair, strategy::Repair: areas, remedy);
same_variants!(Remedy, strategy::Remedy: Rewards(areas), Key { key, passages });
same_fields!(Simulation, estimate::Simulation: states, difficulty);
same_fields!(PlayerState, estimate::PlayerState: area, health, shield, energy);

same_fields!(Floor, floor::Floor:
    mission, tiles, start, exit, rooms, locks, links, keys, monsters, hazards, rewards;
    barriers: Vec::new(), handles: Vec::new(), machines: Vec::new(), offers: Vec::new(),
    modifier: None, landmark: None);
same_fields!(PlacedLock, floor::PlacedLock: passage, index, tiles);
same_fields!(Link, floor::Link: from, dir, to, kind);
same_variants!(LinkKind, floor::LinkKind: Ledge, Underpass);
same_variants!(Dir, grid::Dir: N, NE, E, SE, S, SW, W, NW);

same_fields!(Mission, mission::Mission: areas, passages, windows, keys, held, start, exit;
    switches: Vec::new());
same_fields!(Area, mission::Area: name, kind, keys, monsters, hazards, rewards, rule;
    handles: Vec::new(), twists: Vec::new(), machine: None, set_piece: None, own_kind: None,
    tags: Vec::new(), template: None);
same_variants!(AreaKind, mission::AreaKind:
    Hall, Corridor, Arena, Vault, Stairs, Cave, Junction, Puzzle);
same_fields!(Passage, mission::Passage: from, to, one_way, locks; barriers: Vec::new());
same_fields!(Lock, mission::Lock: kind, needs, consumes);
same_fields!(Key, mission::Key: name, kind, hue; lock: None);
same_variants!(KeyKind, mission::KeyKind: Coloured, Small, SealPart, Lever, Boss, Bolt, Tool(tool));
same_variants!(Hue, mission::Hue: Plain, Red, Blue, Green, Yellow, Violet, Cyan, Orange, White);

same_fields!(Level, generator::Level:
    seed, depth, ruleset, floor, ideas, estimates, repairs, primary_path, reference, simulation;
    name: None, region: None, look: None, idea: None, guardian: None,
    workings: Default::default());

impl ReadAs<mission::LockKind> for LockKind {
    fn read(self) -> mission::LockKind {
        use mission::LockKind as Today;
        match self {
            Self::Door => Today::Door,
            Self::SmallDoor => Today::SmallDoor,
            Self::Seal => Today::Seal,
            Self::Gate => Today::Gate,
            Self::BossDoor => Today::BossDoor,
            Self::Shortcut => Today::Shortcut,
            Self::Barrier(tool) => Today::Obstacle(tool.read()),
            Self::Secret => Today::Secret,
        }
    }
}

impl<T, S: ReadAs<T>> ReadAs<floor::Placed<T>> for Placed<S> {
    fn read(self) -> floor::Placed<T> {
        floor::Placed {
            what: self.what.read(),
            at: self.at.read(),
        }
    }
}

impl ReadAs<Grid<Tile>> for Rows {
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
}

impl ReadAs<floor::Room> for Room {
    fn read(self) -> floor::Room {
        let mut tiles = Vec::new();
        for (x, y, length) in self.tiles {
            for step in 0..length {
                tiles.push(grid::Pos::new(i32::from(x) + i32::from(step), y.into()));
            }
        }
        floor::Room { tiles }
    }
}
