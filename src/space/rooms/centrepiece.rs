//! The drawings in `data/landmarks.ron`, and which of them a floor has.

use std::sync::LazyLock;

use serde::Deserialize;

use super::catalogue::Look;
use super::stencil::Stencil;
use crate::grid::Pos;
use crate::seed::Seed;
use crate::source::Source;

/// The open ground on each side of a centrepiece, across and down.
const MARGIN: Pos = Pos::new(3, 3);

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

static ALL: LazyLock<Vec<Centrepiece>> = LazyLock::new(|| {
    let text = include_str!("../../../data/landmarks.ron");
    let landmarks = Source::new("data/landmarks.ron", text).parse_ron();
    landmarks.expect("the built-in landmarks are tested")
});

impl Centrepiece {
    /// The seed shuffles a look's centrepieces, and its floors take them in turn. So none comes
    /// twice until all have come once.
    pub fn dealt(look: &Look, seed: &Seed, depth: u32) -> Option<&'static Centrepiece> {
        let mut deck: Vec<_> = ALL.iter().filter(|it| it.look == look.name).collect();
        let purpose = format!("landmarks {}", look.name);
        seed.stream(&purpose, 0).shuffle(&mut deck);
        Some(deck[(depth as usize).checked_rem(deck.len())?])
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
    use crate::content::is_name;

    #[test]
    fn four_floors_in_a_row_of_any_look_have_four_landmarks() {
        for look in Look::all() {
            let dealt = |depth| Centrepiece::dealt(look, &Seed::new("deck"), depth).unwrap();
            let names: BTreeSet<_> = (7..=10).map(|depth| &dealt(depth).name).collect();
            assert_eq!(names.len(), 4, "{}", look.name);
        }
    }

    #[test]
    fn names_are_their_own_and_fit_the_panel() {
        let mut seen = BTreeSet::new();
        for piece in ALL.iter() {
            assert!(Look::named(&piece.look).is_some() && !piece.floors.is_empty());
            assert!(is_name(&piece.name) && seen.insert(&piece.name));
            for name in &piece.floors {
                assert!(name.len() <= 14 && seen.insert(name), "{name}");
            }
        }
    }
}
