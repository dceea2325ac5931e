//! The rules of the shape grammar (Lavender 2015, 2.6.1.2): each gives a symbol of the mission a
//! room, and the walls that the ways on should leave by.

use serde::Deserialize;

use super::parts::AreaId;
use super::whole::Mission;
use crate::grid::Dir;

/// The symbols that every ruleset has, besides its kinds and tags.
pub const START: &str = "start";
pub const EXIT: &str = "exit";
pub const ANY: &str = "any";

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ShapeRule {
    /// A kind of room, a tag, or one of the three above.
    pub symbol: String,
    /// The drawn rooms to choose from. With none, the room is generated.
    pub room: Option<String>,
    /// With none, any will do.
    pub exits: Option<Vec<Onward>>,
    #[serde(default = "one")]
    pub weight: u16,
}

fn one() -> u16 {
    1
}

/// A wall of a room, as it is seen on coming in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Onward {
    Left,
    Ahead,
    Right,
}

impl Onward {
    pub fn facing(self, heading: Dir) -> Dir {
        match self {
            Self::Left => heading.turned(-2),
            Self::Ahead => heading,
            Self::Right => heading.turned(2),
        }
    }
}

/// What one room answers to.
pub struct RoomSymbols<'a> {
    /// [`START`] or [`EXIT`], if it is either.
    pub end: Option<&'static str>,
    pub tags: Vec<&'a str>,
    pub kind: &'a str,
}

impl<'a> RoomSymbols<'a> {
    pub fn of(mission: &'a Mission, room: AreaId) -> Self {
        let area = mission.area(room);
        Self {
            end: Self::end(room == mission.start, room == mission.exit),
            tags: area.tags.iter().map(String::as_str).collect(),
            kind: area.kind_name(),
        }
    }

    pub fn end(is_start: bool, is_exit: bool) -> Option<&'static str> {
        match (is_start, is_exit) {
            (true, _) => Some(START),
            (_, true) => Some(EXIT),
            _ => None,
        }
    }

    /// The rules for the room, in groups from the most particular to the least. A later group
    /// counts only if no rule of an earlier one can serve.
    pub fn rules<'r>(&self, rules: &'r [ShapeRule]) -> [Vec<&'r ShapeRule>; 4] {
        let groups = [self.end.as_slice(), &self.tags, &[self.kind], &[ANY]];
        groups.map(|symbols| {
            let suits = |rule: &&ShapeRule| rule.weight > 0 && symbols.contains(&&*rule.symbol);
            rules.iter().filter(suits).collect()
        })
    }
}
