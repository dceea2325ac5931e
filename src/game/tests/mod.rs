//! Each test draws a small map, gives some commands and checks what came of them.

mod built_in;
mod guardians;
mod hazards;
mod moving;
mod offers;
mod overruled;
mod perks;
mod proof;
mod switches;
mod traits;
mod twists;
mod weapons;

use super::*;
use crate::content::HeroState;
use crate::content::ids::HazardId;
use crate::floor::{Link, LinkKind, Placed, PlacedLock, Room, Tile};
use crate::grid::{Dir, Grid};
use crate::mission::{AreaKind, KeyKind, Mission, Passage, Tool};

/// A floor from a picture. `@` is the hero, a letter is the monster with that glyph, `+` a lock
/// that each `(` on the map helps to open, `^` a hazard, `!` an item, `|` a window, `0` a pillar,
/// `*` a brazier, and `V` a ledge that drops eastwards.
pub struct Sketch {
    content: Arc<Content>,
    picture: Vec<Vec<char>>,
    key: KeyKind,
    hazard: HazardId,
    /// What every letter stands for, since kinds may share a glyph.
    monster: Option<crate::content::ids::MonsterId>,
    item: &'static str,
    arrival: Arrival,
}

impl Sketch {
    pub fn new(picture: &str) -> Self {
        Self::with(Content::for_test(), picture)
    }

    fn with(content: Arc<Content>, picture: &str) -> Self {
        let picture = picture
            .split_whitespace()
            .map(|row| row.chars().collect())
            .collect();
        let arrival = HeroState::for_test(&content, &[]).into();
        Self {
            content,
            picture,
            key: KeyKind::Coloured,
            hazard: HazardId(0),
            monster: None,
            item: "coins",
            arrival,
        }
    }

    fn key(self, key: KeyKind) -> Self {
        Self { key, ..self }
    }

    fn monster(self, kind: crate::content::ids::MonsterId) -> Self {
        let monster = Some(kind);
        Self { monster, ..self }
    }

    fn hazard(self, name: &str) -> Self {
        Self {
            hazard: self.content.hazard_named(name).unwrap(),
            ..self
        }
    }

    fn item(self, item: &'static str) -> Self {
        Self { item, ..self }
    }

    fn tool(mut self, tool: Tool) -> Self {
        self.arrival.tools.push(tool);
        self
    }

    /// Gives the hero an item, in hand if it is a weapon.
    fn holding(mut self, name: &str) -> Self {
        let (content, id) = (&self.content, self.content.item_named(name).unwrap());
        self.arrival.hero.take(content, id);
        self.arrival.wielded = content
            .item(id)
            .weapon()
            .map(|_| id)
            .or(self.arrival.wielded);
        self
    }

    fn all(&self, symbol: char) -> Vec<Pos> {
        self.symbols()
            .filter(|&(_, found)| found == symbol)
            .map(|(pos, _)| pos)
            .collect()
    }

    fn placed<T: Copy>(&self, symbol: char, what: T) -> Vec<Placed<T>> {
        self.all(symbol)
            .into_iter()
            .map(|at| Placed { what, at })
            .collect()
    }

    fn symbols(&self) -> impl Iterator<Item = (Pos, char)> {
        let rows = self.picture.iter().zip(0..);
        rows.flat_map(|(row, y)| {
            row.iter()
                .zip(0..)
                .map(move |(&symbol, x)| (Pos::new(x, y), symbol))
        })
    }

    fn floor(&self, content: &Content) -> Floor {
        let tile = |symbol| match symbol {
            '|' => Tile::Window,
            'V' => Tile::Ledge,
            '0' => Tile::Pillar,
            '*' => Tile::Brazier,
            '#' | '+' | '>' | '~' | '-' | ',' => Tile::from_symbol(symbol).unwrap(),
            _ => Tile::Floor,
        };
        let cells = self.symbols().map(|(_, symbol)| tile(symbol)).collect();
        let tiles = Grid::from_cells(
            self.picture[0].len() as i32,
            self.picture.len() as i32,
            cells,
        )
        .unwrap();
        let mut mission = Mission::default();
        mission.exit = mission.add_area("exit", AreaKind::Hall);
        mission.start = mission.add_area("start", AreaKind::Hall);
        let key = mission.add_key(self.key);
        let copies = if self.key == KeyKind::Small {
            1
        } else {
            self.all('(').len().max(1)
        };
        let passage = Passage {
            locks: vec![mission.lock_for(key, copies)],
            ..Passage::open(mission.start, mission.exit)
        };
        let passage = mission.add_passage(passage);
        let monster = |(at, symbol)| {
            let (drawn, _) = content.monsters().find(|(_, kind)| kind.glyph == symbol)?;
            Some(Placed {
                what: self.monster.unwrap_or(drawn),
                at,
            })
        };
        let ledge = |pos: Pos| Link {
            dir: Dir::E,
            from: pos.step(Dir::W),
            to: pos.step(Dir::E),
            kind: LinkKind::Ledge,
        };
        let start = self.all('@')[0];
        let room = tiles
            .positions()
            .filter(|&pos| matches!(tiles[pos], Tile::Floor | Tile::Exit))
            .collect();
        Floor {
            mission,
            start,
            exit: self.all('>').first().copied().unwrap_or(start),
            rooms: vec![Room { tiles: room }, Room::default()],
            tiles,
            locks: self
                .all('+')
                .into_iter()
                .map(|pos| PlacedLock {
                    passage,
                    index: 0,
                    tiles: vec![pos],
                })
                .collect(),
            barriers: Vec::new(),
            handles: Vec::new(),
            machines: Vec::new(),
            landmark: None,
            offers: Vec::new(),
            modifier: None,
            links: self.all('V').into_iter().map(ledge).collect(),
            keys: self.placed('(', key),
            monsters: self.symbols().filter_map(monster).collect(),
            hazards: self.placed('^', self.hazard),
            rewards: self.placed('!', content.item_named(self.item).unwrap()),
        }
    }

    pub fn start(&self) -> Game {
        let floor = Arc::new(self.floor(&self.content));
        Game::new(
            Arc::clone(&self.content),
            floor,
            &self.arrival,
            &self.arrival.hero,
        )
        .unwrap()
    }
}

fn item(name: &str) -> ItemId {
    Content::for_test().item_named(name).unwrap()
}

fn start(picture: &str) -> Game {
    Sketch::new(picture).start()
}

impl Game {
    /// Plays roguelike direction keys, and `.` to wait.
    fn keys(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            let command = "kulnjbhy"
                .find(key)
                .map_or(Command::Wait, |index| Command::Step(Dir::ALL[index]));
            self.play(command).unwrap();
        }
        self
    }

    fn lost(&self) -> i32 {
        50 - self.hero.state.vitality()
    }

    fn hero_at(&self) -> (i32, i32) {
        self.hero.pos.into()
    }

    /// The place of each living monster, in reading order of the picture.
    fn places(&self) -> Vec<(i32, i32)> {
        self.monsters
            .iter()
            .filter(|monster| monster.is_alive())
            .map(|monster| monster.pos.into())
            .collect()
    }

    /// The damage that each monster has taken.
    fn wounds(&self) -> Vec<i32> {
        self.monsters
            .iter()
            .map(|monster| i32::from(self.kind_of(monster.who).health) - monster.health)
            .collect()
    }
}
