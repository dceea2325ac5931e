//! What changes nothing of where the hero can go: the choices of a floor's offers, and its
//! modifier. Neither depends on another floor.

use crate::content::ids::{ItemId, ModifierId};
use crate::content::{Content, ItemKind, Wares};
use crate::floor::{Floor, Placed, Tile};
use crate::grid::Pos;
use crate::seed::{Seed, Stream};

/// How far into the run's deck of relics each floor begins after the one before.
const RELICS_A_FLOOR: usize = 3;

pub fn stock_offers(floor: &mut Floor, content: &Content, seed: &Seed, depth: u32) {
    let mut stream = seed.stream("offers", depth.into());
    let mut relics_dealt = 0;
    // The free ones have the first call on this floor's part of the deck.
    let mut rewards = floor.rewards.clone();
    rewards.sort_by_key(|reward| content.item(reward.what).price());
    for reward in rewards {
        let ItemKind::Offer { of, choices, .. } = &content.item(reward.what).kind else {
            continue;
        };
        let mut stock: Vec<ItemId> = content.stock_of(reward.what);
        if *of == Wares::Relics {
            seed.stream("relics", 0).shuffle(&mut stock);
            let first = (depth as usize - 1) * RELICS_A_FLOOR + relics_dealt;
            let first = first % stock.len();
            stock.rotate_left(first);
            relics_dealt += usize::from(*choices);
        } else {
            stream.shuffle(&mut stock);
        }
        stock.truncate((*choices).into());
        floor.offers.push(Placed {
            what: stock,
            at: reward.at,
        });
    }
}

/// `chances` has a percentage for each floor. None comes twice until all have come once.
pub fn deal_modifier(
    content: &Content,
    seed: &Seed,
    depth: u32,
    chances: &[u8],
) -> Option<ModifierId> {
    let mut stream = seed.stream("modifiers", 0);
    let mut deck: Vec<_> = content.modifiers().map(|(id, _)| id).collect();
    stream.shuffle(&mut deck);
    let mut cards = deck.into_iter().cycle();
    let mut dealt = None;
    for &chance in chances.get(..depth as usize)? {
        dealt = if stream.chance(chance.into()) {
            cards.next()
        } else {
            None
        };
    }
    dealt
}

/// Puts so many percent of each room's bare floor under shallow water, in one pool. A drawn room
/// stays dry.
pub fn flood(floor: &mut Floor, percent: u8, stream: &mut Stream) {
    for (area, room) in floor.mission.areas.iter().zip(&floor.rooms) {
        let (None, Some(&source)) = (&area.template, stream.pick(&room.tiles)) else {
            continue;
        };
        let mut tiles = room.tiles.clone();
        tiles.sort_by_key(|&pos| {
            let Pos { x, y } = pos - source;
            x * x + y * y
        });
        for &pos in &tiles[..tiles.len() * usize::from(percent) / 100] {
            if matches!(floor.tiles[pos], Tile::Floor | Tile::Grass | Tile::Rubble) {
                floor.tiles[pos] = Tile::Shallows;
            }
        }
    }
}
