//! The drawings in `data/landmarks.ron`, and which of them a floor has.

use serde::Deserialize;

use super::catalogue::Look;
use super::stencil::Stencil;
use crate::content::is_name;
use crate::grid::Pos;
use crate::seed::Seed;
use crate::source::plain;

/// The open ground on each side of a centrepiece, across and down.
const MARGIN: Pos = Pos::new(3, 3);
/// Within these, a save can hold it.
const LONGEST_SIDE: i32 = 20;
const LONGEST_SIGHT: usize = 400;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Centrepiece {
    look: String,
    pub name: String,
    /// What is said when it is first seen.
    pub sight: String,
    /// What a floor that has it may be called.
    floors: Vec<String>,
    #[serde(deserialize_with = "read_picture")]
    pub(super) rows: Stencil,
}

fn read_picture<'de, D: serde::Deserializer<'de>>(reader: D) -> Result<Stencil, D::Error> {
    Stencil::read(&Vec::deserialize(reader)?, "", "").map_err(serde::de::Error::custom)
}

impl Centrepiece {
    /// The seed shuffles a look's centrepieces, and its floors take them in turn. So none comes
    /// twice until all have come once.
    pub fn dealt<'a>(all: &'a [Self], look: &Look, seed: &Seed, depth: u32) -> Option<&'a Self> {
        let mut deck: Vec<_> = all.iter().filter(|it| it.look == look.name).collect();
        let purpose = format!("landmarks {}", look.name);
        seed.stream(&purpose, 0).shuffle(&mut deck);
        Some(deck[(depth as usize).checked_rem(deck.len())?])
    }

    pub(super) fn check(&self) -> Result<(), String> {
        let size = self.rows.size();
        if size.x.max(size.y) > LONGEST_SIDE {
            Err(format!(
                "a landmark is at most {LONGEST_SIDE} tiles wide and high"
            ))
        } else if !self
            .floors
            .iter()
            .chain([&self.name])
            .all(|name| is_name(name))
        {
            Err("a landmark's `name` and `floors` are short, plain names".into())
        } else if self.sight.len() > LONGEST_SIGHT || plain(&self.sight) != self.sight {
            Err(format!(
                "a landmark's `sight` is one line of up to {LONGEST_SIGHT} bytes"
            ))
        } else {
            Ok(())
        }
    }

    pub fn floor_name(&self, seed: &Seed, depth: u32) -> Option<&String> {
        seed.stream("floor name", depth.into()).pick(&self.floors)
    }

    /// The least room that it can be walked round in.
    pub fn hall_size(&self) -> Pos {
        self.rows.size() + MARGIN + MARGIN
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::space::Furnishings;

    #[test]
    fn four_floors_in_a_row_of_any_look_have_four_landmarks() {
        let Furnishings {
            looks,
            centrepieces,
            ..
        } = Furnishings::builtin();
        for look in looks {
            let dealt =
                |depth| Centrepiece::dealt(centrepieces, look, &Seed::new("deck"), depth).unwrap();
            let names: BTreeSet<_> = (7..=10).map(|depth| &dealt(depth).name).collect();
            assert_eq!(names.len(), 4, "{}", look.name);
        }
    }

    #[test]
    fn names_are_their_own_and_fit_the_panel() {
        let mut seen = BTreeSet::new();
        let Furnishings {
            looks,
            centrepieces,
            ..
        } = Furnishings::builtin();
        for piece in centrepieces {
            assert!(looks.iter().any(|look| look.name == piece.look) && !piece.floors.is_empty());
            assert!(is_name(&piece.name) && seen.insert(&piece.name));
            for name in &piece.floors {
                assert!(name.len() <= 14 && seen.insert(name), "{name}");
            }
        }
    }
}
