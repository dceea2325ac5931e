//! Fitting the tables of `data/forecast.ron` to played fights.

use std::collections::BTreeMap;

use super::account::{Account, Provenance};
use super::dice::Dice;
use super::learning::{encounter_of, retry};
use super::peril::{Exposure, Peril};
use super::tuning::Tuning;
use super::venue::Venue;

/// The peril that does most of the damage.
pub const COMMONEST: Peril = Peril::Answer;
const PASSES: usize = 150;
/// The damage that is taken to have gone just as on paper, so that a few fights cannot move a
/// factor far.
const PIECE_PRIOR: f64 = 50.0;
const KIND_PRIOR: f64 = 600.0;

/// What a fight's factor goes by.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    Piece(String),
    PieceInItsRoom(String),
    Kind(String),
}

pub struct PlayedFight {
    label: Label,
    exposure: Exposure,
    damage: f64,
}

impl PlayedFight {
    pub fn is_a_group_in_its_room(&self) -> bool {
        matches!(self.label, Label::PieceInItsRoom(_))
    }
}

/// Those of a floor that were fought to the end.
pub fn played_fights(venue: &Venue, account: &Account) -> Vec<PlayedFight> {
    let mut fights = Vec::new();
    let mut dice = Dice::numbered(0);
    for (&provenance, clash) in &account.clashes {
        let encounter = encounter_of(venue, provenance, clash);
        let is_in_its_room = encounter.is_group() && clash.drawn_off() < 0.5;
        // The worst of those end in death, and would be missed.
        let counts = clash.is_won || (is_in_its_room && !account.is_cleared);
        let (true, Some(&first)) = (counts, clash.monsters.first()) else {
            continue;
        };
        let mut label = Label::Kind(venue.content.monster(first).name.clone());
        if let Provenance::Room(room) = provenance
            && let Some(fitted) = &venue.area(room).set_piece
        {
            let name = fitted.piece.name.clone();
            label = if is_in_its_room {
                Label::PieceInItsRoom(name)
            } else {
                Label::Piece(name)
            };
        }
        fights.push(PlayedFight {
            label,
            exposure: retry(venue, encounter, clash, &mut dice),
            damage: clash.damage().into(),
        });
    }
    fights
}

/// A Poisson regression with no negative weight. Each pass shares every fight's damage out among
/// its perils as the last pass would have, and then sets each share and factor to match its part.
pub fn fit(fights: &[PlayedFight], mut tuning: Tuning) -> Tuning {
    let mut shares = tuning.shares().0;
    let mut factors: BTreeMap<&Label, f64> = BTreeMap::new();
    for _ in 0..PASSES {
        // A peril that is seldom met stays near a fifth.
        let (mut landed, mut exposed) = ([4.0; Peril::COUNT], [20.0; Peril::COUNT]);
        let mut by_label: BTreeMap<&Label, (f64, f64)> = BTreeMap::new();
        for fight in fights {
            let factor = factors.get(&fight.label).copied().unwrap_or(1.0);
            let parts = fight
                .exposure
                .0
                .iter()
                .zip(shares)
                .map(|(exposed, share)| exposed * share);
            let on_paper = parts.clone().sum::<f64>().max(0.02);
            for (peril, part) in parts.enumerate() {
                landed[peril] += fight.damage * part / on_paper;
                exposed[peril] += fight.exposure.0[peril] * factor;
            }
            let sums = by_label.entry(&fight.label).or_default();
            *sums = (sums.0 + fight.damage, sums.1 + on_paper);
        }
        shares = std::array::from_fn(|peril| landed[peril] / exposed[peril]);
        for (label, (damage, on_paper)) in by_label {
            let prior = match label {
                Label::Piece(_) | Label::PieceInItsRoom(_) => PIECE_PRIOR,
                Label::Kind(_) => KIND_PRIOR,
            };
            factors.insert(label, (damage + prior) / (on_paper + prior));
        }
    }
    let rounded = |value: f64| (value * 100.0).round() / 100.0;
    for (&peril, share) in &mut tuning.lands {
        *share = rounded(shares[peril as usize]);
    }
    for (label, factor) in factors {
        match label.clone() {
            Label::Piece(name) => tuning.pieces.insert(name, rounded(factor)),
            Label::PieceInItsRoom(name) => {
                tuning.pieces_in_their_room.insert(name, rounded(factor))
            }
            Label::Kind(name) => tuning.kinds.insert(name, rounded(factor)),
        };
    }
    tuning
}
