//! The fitted figures of `data/forecast.ron`, where each is explained.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::habits::Habits;
use super::peril::{Exposure, Peril};
use crate::source::Source;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tuning {
    pub lands: BTreeMap<Peril, f64>,
    pub pieces: BTreeMap<String, f64>,
    pub pieces_in_their_room: BTreeMap<String, f64>,
    pub blows: BlowOdds,
    pub rooms: RoomOdds,
    pub waking: WakingOdds,
    pub kinds: BTreeMap<String, f64>,
    pub luck: Luck,
    pub memory: Retention,
    pub stranger: Habits,
    pub adaptive: Adaptation,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Retention {
    pub damage: f64,
    pub rooms: f64,
    pub worst: f64,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BlowOdds {
    pub after_a_step: f64,
    pub after_a_wait: f64,
    pub surprise: f64,
    pub dancing: f64,
    pub together: f64,
    pub splash: f64,
    pub wall: f64,
    pub clash: f64,
    pub hazard: f64,
    pub sheltered: f64,
    pub tool: f64,
    pub noise: f64,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RoomOdds {
    pub gauntlet: f64,
    pub machine: f64,
    pub showcase: f64,
    pub relief: f64,
    pub guardian: f64,
    pub in_their_room: f64,
    pub stumble_fights: f64,
    pub stumble_guardian: f64,
    pub recrossed: f64,
    pub stumble_wakes: f64,
    pub presses_on: f64,
    pub trick: f64,
    pub turns: f64,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Luck {
    pub bias: f64,
    pub blow: f64,
    pub room: f64,
    pub group: f64,
    pub lair: f64,
    pub floor: f64,
    pub doubt: f64,
    pub blur: f64,
    pub margin: f64,
    pub last_gasp: f64,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WakingOdds {
    pub from_three: f64,
    pub from_two: f64,
    pub from_one: f64,
    pub beside_a_prize: f64,
    pub band: f64,
    pub band_by_the_noisy: f64,
    pub band_by_an_alarm: f64,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Adaptation {
    pub least: u16,
    pub most: u16,
    pub rise: u16,
    pub last_risk: f64,
    pub caution: f64,
}

impl Tuning {
    pub fn built_in() -> &'static Self {
        static TUNING: LazyLock<Tuning> = LazyLock::new(|| {
            let text = include_str!("../../data/forecast.ron");
            let parsed = Source::new("data/forecast.ron", text).parse_ron();
            parsed.expect("the forecast's figures are tested")
        });
        &TUNING
    }

    /// What play has cost in a set piece, or against a kind of monster, as a factor of its cost on
    /// paper. It is 1 for a designer's own.
    pub fn factor(table: &BTreeMap<String, f64>, name: &str) -> f64 {
        table.get(name).copied().unwrap_or(1.0)
    }

    /// The share of each peril that lands, in the order of an [`Exposure`].
    pub fn shares(&self) -> Exposure {
        let mut shares = Exposure::default();
        for (&peril, &share) in &self.lands {
            shares.add(peril, share);
        }
        shares
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::content::{Content, PieceSort};

    const REFIT: &str = "fit data/forecast.ron again, as docs/forecast.md says";

    #[test]
    fn every_peril_piece_and_placed_monster_has_been_fitted() {
        let (tuning, content) = (Tuning::built_in(), Content::builtin());
        assert_eq!(tuning.lands.len(), Peril::COUNT);
        let pieces = BTreeSet::from_iter(content.set_pieces().iter().map(|piece| &piece.name));
        assert_eq!(BTreeSet::from_iter(tuning.pieces.keys()), pieces, "{REFIT}");
        let fights = content
            .set_pieces()
            .iter()
            .filter(|it| it.sort == PieceSort::Fight);
        let fights = BTreeSet::from_iter(fights.map(|piece| &piece.name));
        assert_eq!(
            BTreeSet::from_iter(tuning.pieces_in_their_room.keys()),
            fights,
            "{REFIT}"
        );
        for (_, kind) in content
            .monsters()
            .filter(|(_, kind)| !kind.floors.is_unset())
        {
            assert!(
                tuning.kinds.contains_key(&kind.name),
                "{}: {REFIT}",
                kind.name
            );
        }
        assert!(
            tuning
                .kinds
                .keys()
                .all(|name| content.monster_named(name).is_ok())
        );
        assert!(tuning.stranger.are_possible());
    }
}
