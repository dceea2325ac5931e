//! How a floor stands before its first turn. Today's rules decide that, and a save knows it for its
//! own floors.

use super::{Arrival, Impossible, Mind};
use crate::content::ids::ItemId;
use crate::content::{Content, HeroState, PieceSort};
use crate::floor::Floor;
use crate::mission::Tool;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Start {
    pub hero: HeroState,
    pub wielded: ItemId,
    pub tools: Vec<Tool>,
    /// One for each of the floor's monsters, in the same order.
    pub monsters: Vec<Posting>,
}

/// How a monster is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Posting {
    pub health: i32,
    pub mind: Mind,
    pub holds_exit: bool,
}

impl Start {
    /// For a floor that has just been generated.
    pub fn decide(content: &Content, floor: &Floor, arrival: &Arrival) -> Result<Self, Impossible> {
        let (mission, hero) = (&floor.mission, arrival.hero.clone());
        let best_free = hero.free_weapon(content).map(|(id, _)| id);
        let wielded = arrival
            .wielded
            .or(best_free)
            .ok_or(Impossible("the hero has no weapon"))?;
        let counted_on = |tool| {
            mission
                .held
                .iter()
                .any(|&key| mission.key(key).tool() == Some(tool))
        };
        let tools = Tool::ALL
            .into_iter()
            .filter(|&tool| arrival.tools.contains(&tool) || counted_on(tool));

        let (exit_room, mut monsters) = (&floor.rooms[mission.exit.index()], Vec::new());
        for placed in &floor.monsters {
            let kind = content.monster(placed.what);
            let sort = floor.set_piece_at(placed.at).map(|(_, piece)| piece.sort);
            let mind = if kind.nature().lurks {
                Mind::Lurking
            } else if sort == Some(PieceSort::Sleepers) {
                Mind::Dozing
            } else if kind.nature().patrols && sort.is_none() {
                Mind::Idle
            } else {
                Mind::Asleep
            };
            let holds_exit = kind.guardian && exit_room.tiles.contains(&placed.at);
            monsters.push(Posting {
                health: kind.health.into(),
                mind,
                holds_exit,
            });
        }
        Ok(Self {
            hero,
            wielded,
            tools: tools.collect(),
            monsters,
        })
    }
}
