//! The three tables that generated rooms are made from: templates, looks and landmarks.

use std::sync::{Arc, LazyLock};

use super::catalogue::{Catalogue, Look};
use super::centrepiece::Centrepiece;
use crate::source::{Source, SourceError};

pub const BUILT_IN_FURNISHINGS: [(&str, &str); 3] = [
    ("rooms.ron", include_str!("../../../data/rooms.ron")),
    (
        "rooms-looks.ron",
        include_str!("../../../data/rooms-looks.ron"),
    ),
    ("landmarks.ron", include_str!("../../../data/landmarks.ron")),
];
/// The most rows that each may have.
const MAX_ROWS: usize = 500;

#[derive(Debug)]
pub struct Furnishings {
    pub(super) catalogue: Catalogue,
    pub looks: Vec<Look>,
    pub centrepieces: Vec<Centrepiece>,
}

static BUILT_IN: LazyLock<Furnishings> =
    LazyLock::new(|| Furnishings::parse(&[]).expect("the built-in rooms are tested"));

impl Furnishings {
    pub fn builtin() -> &'static Self {
        &BUILT_IN
    }

    pub fn is_one_of_its_tables(table: &Source) -> bool {
        BUILT_IN_FURNISHINGS
            .iter()
            .any(|(name, _)| *name == table.file_name())
    }

    /// `None` where the designer has replaced none of the three.
    pub fn of_tables(own: &[Source]) -> Result<Option<Arc<Self>>, SourceError> {
        if own.is_empty() {
            return Ok(None);
        }
        Ok(Some(Arc::new(Self::parse(own)?)))
    }

    fn parse(own: &[Source]) -> Result<Self, SourceError> {
        let [rooms, looks, landmarks] = Source::own_or_built_in(own, BUILT_IN_FURNISHINGS);
        let furnishings = Self {
            catalogue: rooms.parse_ron()?,
            looks: looks.parse_ron()?,
            centrepieces: landmarks.parse_ron()?,
        };
        let Catalogue {
            templates, chunks, ..
        } = &furnishings.catalogue;
        let rows = [
            (&rooms, templates.len().max(chunks.len())),
            (&looks, furnishings.looks.len()),
            (&landmarks, furnishings.centrepieces.len()),
        ];
        if let Some((source, _)) = rows.iter().find(|(_, count)| *count > MAX_ROWS) {
            return Err(source.error(format!("has more than {MAX_ROWS} rows")));
        } else if furnishings.looks.is_empty() {
            return Err(looks.error("needs at least one look"));
        }
        furnishings
            .catalogue
            .check()
            .map_err(|cause| rooms.error(cause))?;
        for look in &furnishings.looks {
            look.check()
                .map_err(|cause| looks.error_near(&look.name, cause))?;
        }
        for piece in &furnishings.centrepieces {
            piece
                .check()
                .map_err(|cause| landmarks.error_near(&piece.name, cause))?;
        }
        Ok(furnishings)
    }

    /// The named look, or else the depth's own.
    pub fn look(&self, name: Option<&str>, depth: u32) -> &Look {
        let mut looks = self.looks.iter();
        let named = looks.clone().find(|look| Some(&*look.name) == name);
        let reached = looks.rfind(|look| (1..=depth).contains(&look.from_depth));
        named.or(reached).unwrap_or(&self.looks[0])
    }
}
