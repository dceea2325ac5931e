//! A floor as the forecast knows it: its mission, its modifier and its offers, and none of its
//! play.

use super::menace::Menagerie;
use super::peril::Exposure;
use super::stand_in::StandIn;
use super::stops::{Stop, stops};
use super::tuning::Tuning;
use crate::content::ids::{HazardId, MonsterId};
use crate::content::keys::Tool;
use crate::content::machine::MachineRule;
use crate::content::perk::Perk;
use crate::content::{Content, HeroState, PieceSort};
use crate::floor::Floor;
use crate::mission::{Area, AreaId, Twist};

/// The ground that a fight is fought on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    Open,
    ShutIn,
    /// A machine has put monsters all around the hero.
    Surrounded,
    Piece(PieceSort),
}

/// Monsters that are met together.
#[derive(Clone, Copy, Debug)]
pub struct Encounter<'a> {
    pub ground: Ground,
    pub monsters: &'a [MonsterId],
    pub hazards: &'a [HazardId],
    /// What play has cost in this set piece or against these kinds, as a factor of the fight on
    /// paper.
    pub factor: f64,
    /// The same for a composed fight that is not drawn out of its room.
    pub factor_in_the_room: Option<f64>,
}

impl<'a> Encounter<'a> {
    pub fn in_the_open(monsters: &'a [MonsterId]) -> Self {
        Self {
            ground: Ground::Open,
            monsters,
            hazards: &[],
            factor: 1.0,
            factor_in_the_room: None,
        }
    }

    /// The factor when this share of the fight is drawn out of its room.
    pub fn factor_at(self, drawn_off: f64) -> f64 {
        let in_the_room = self.factor_in_the_room.unwrap_or(self.factor);
        self.factor * drawn_off + in_the_room * (1.0 - drawn_off)
    }

    /// Whether it is a group that asks for a plan.
    pub fn is_group(self) -> bool {
        self.ground == Ground::Piece(PieceSort::Fight)
    }
}

pub struct Venue<'a> {
    pub content: &'a Content,
    pub tuning: &'a Tuning,
    pub floor: &'a Floor,
    pub stops: Vec<Stop>,
    pub floor_perks: &'a [Perk],
    /// The share of the ground that is under water.
    pub flooded: f64,
    pub tools: Vec<Tool>,
    /// The kind that picks up the hero's trail, where any does.
    pub hunter: Option<MonsterId>,
    shares: Exposure,
    /// For a hero who can be pulled and shoved, and for one who cannot.
    menageries: [Menagerie; 2],
}

impl<'a> Venue<'a> {
    pub fn new(content: &'a Content, tuning: &'a Tuning, floor: &'a Floor) -> Self {
        let modifier = floor.modifier.map(|id| content.modifier(id));
        let mission = &floor.mission;
        let held = mission.held.iter();
        Self {
            content,
            tuning,
            floor,
            stops: stops(floor),
            floor_perks: modifier.map_or(&[], |it| &it.perks),
            flooded: modifier.map_or(0.0, |it| f64::from(it.floods) / 100.0),
            tools: held.filter_map(|&key| mission.key(key).tool()).collect(),
            hunter: floor.hunter_kind(content),
            shares: tuning.shares(),
            menageries: [false, true].map(|is_surefooted| Menagerie::of(content, is_surefooted)),
        }
    }

    pub fn area(&self, room: AreaId) -> &'a Area {
        self.floor.mission.area(room)
    }

    pub fn menagerie(&self, is_surefooted: bool) -> &Menagerie {
        &self.menageries[usize::from(is_surefooted)]
    }

    /// The damage that lands on the best play.
    pub fn damage(&self, exposure: &Exposure) -> f64 {
        let mut damage = 0.0;
        for (exposed, share) in exposure.0.iter().zip(&self.shares.0) {
            damage += exposed * share;
        }
        damage
    }

    /// The monsters that a room begins with.
    pub fn dwellers(&self, room: AreaId) -> Encounter<'a> {
        let area = self.area(room);
        let mut encounter = Encounter {
            ground: Ground::Open,
            monsters: &area.monsters,
            hazards: &area.hazards,
            factor: self.factor_of(&area.monsters),
            factor_in_the_room: None,
        };
        if let Some(fitted) = &area.set_piece {
            encounter.ground = Ground::Piece(fitted.piece.sort);
            encounter.factor = Tuning::factor(&self.tuning.pieces, &fitted.piece.name);
            if encounter.is_group() {
                let known = self.tuning.pieces_in_their_room.get(&fitted.piece.name);
                encounter.factor_in_the_room =
                    Some(known.copied().unwrap_or(self.tuning.rooms.in_their_room));
            }
        } else if area.has(Twist::Lockdown) {
            encounter.ground = Ground::ShutIn;
        }
        encounter
    }

    fn factor_of(&self, monsters: &[MonsterId]) -> f64 {
        let factor =
            |&id: &MonsterId| Tuning::factor(&self.tuning.kinds, &self.content.monster(id).name);
        monsters.iter().map(factor).sum::<f64>() / monsters.len().max(1) as f64
    }

    /// The monsters that a room's machine brings forth.
    pub fn woken(&self, room: AreaId) -> Option<Encounter<'a>> {
        let area = self.area(room);
        let fitted = area.machine.as_ref()?;
        // No wildcard stands for a rule, so that a new one does not compile until it is here.
        let ground = match fitted.rule() {
            MachineRule::Wakes { .. } | MachineRule::Ambush { .. } => Ground::Surrounded,
            // These lay a hazard, wake the floor, or do no harm.
            MachineRule::Rings { .. } | MachineRule::Spreads { .. } => return None,
            MachineRule::Alarm(_) | MachineRule::Turns => return None,
        };
        Some(Encounter {
            ground,
            monsters: &fitted.monsters,
            hazards: &area.hazards,
            factor: self.factor_of(&fitted.monsters),
            factor_in_the_room: None,
        })
    }

    /// How likely a room's monsters are to be fought by one who enters it, and who neither seeks
    /// fights nor shuns them. `notice` is what the hero's perks add to the distance that wakes
    /// them.
    pub fn chance_of_a_fight(&self, room: AreaId, notice: i32) -> f64 {
        let (area, odds) = (self.area(room), &self.tuning.waking);
        let is_awake = |&id: &MonsterId| {
            let kind = self.content.monster(id);
            kind.guardian || kind.nature().lurks || kind.nature().patrols
        };
        let distance = i32::from(self.content.world().senses.notice) + notice;
        match self.dwellers(room).ground {
            Ground::Piece(PieceSort::Sleepers) if notice > 0 => odds.band_by_the_noisy,
            Ground::Piece(PieceSort::Sleepers) => odds.band,
            Ground::ShutIn | Ground::Surrounded => 1.0,
            _ if area.has(Twist::Carrier) || area.monsters.iter().any(is_awake) => 1.0,
            _ if distance > 3 => 1.0,
            _ if distance == 3 => odds.from_three,
            _ if distance == 2 => odds.from_two,
            _ if area.monsters.len() > 1 || !(area.keys.is_empty() && area.rewards.is_empty()) => {
                odds.beside_a_prize
            }
            _ => odds.from_one,
        }
    }

    pub fn stand_in(&self, hero: &HeroState) -> StandIn {
        StandIn::new(hero.clone(), self.content, self.floor_perks)
    }
}
