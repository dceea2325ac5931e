//! A ruleset file as it is written. Text is borrowed where it can be, so that a mistake in it can
//! be placed.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::content::HeroSpec;
use crate::estimate::{Measure, Rhythm, Sizes};
use crate::grammar::{Part, Repetition};
use crate::mission::{Ability, AreaKind, ShapeRule};
use crate::source::{Source, SourceError};
use crate::space::{Arrangement, Carver, Turning};
use crate::strategy::evolve::Evolution;
use crate::strategy::{Exits, Occasion, RepairRules, Stairway, Tactics};

/// The newest format that this version reads.
pub const FORMAT: u32 = 2;
/// The most rules, stages, classes, marks or non-terminals in a ruleset.
pub const MAX_NAMES: usize = 1000;
/// The most kinds, tags or abilities in one file.
const MAX_OWN_WORDS: usize = 100;

/// A field that is left out is taken from the ruleset that this one extends.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Ruleset")]
pub struct RulesetFile<'a> {
    pub format: u32,
    pub name: String,
    #[serde(default)]
    pub about: String,
    #[serde(borrow)]
    pub extends: Option<Text<'a>>,
    pub heroes: Option<Vec<HeroSpec>>,
    pub targets: Option<Vec<TargetFile>>,
    pub presets: Option<Presets>,
    pub modifiers: Option<Vec<u8>>,
    pub second_ways: Option<SecondWays>,
    pub attempts: Option<u8>,
    pub sizes: Option<Sizes>,
    pub strategy: Option<Tactics>,
    pub repair: Option<RepairRules>,
    #[serde(default)]
    pub non_terminals: Vec<Text<'a>>,
    #[serde(default)]
    pub marks: Vec<Text<'a>>,
    #[serde(default)]
    pub classes: Pairs<Text<'a>, Vec<Text<'a>>>,
    #[serde(default)]
    pub kinds: Pairs<Text<'a>, AreaKind>,
    #[serde(default)]
    pub tags: Vec<Text<'a>>,
    #[serde(default)]
    pub abilities: Vec<Ability>,
    pub tools: Option<bool>,
    pub guardians: Option<bool>,
    pub layout: Option<Arrangement>,
    pub turning: Option<Turning>,
    pub shapes: Option<Vec<ShapeRule>>,
    pub pacing: Option<Rhythm>,
    pub start: Option<Text<'a>>,
    pub evolve: Option<Evolution>,
    pub carve: Option<Carving>,
    pub placement: Option<Exits>,
    pub stages: Option<Vec<StageFile<'a>>>,
    pub objects: Option<Vec<StageFile<'a>>>,
    #[serde(default)]
    pub weights: Pairs<Text<'a>, u16>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TargetFile {
    pub measure: Measure,
    /// Spread evenly from the first floor to the last.
    pub ranges: Vec<(u32, u32)>,
}

/// Space before mission: a map is carved, and its rooms are read back as the mission.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Carving {
    pub by: Carver,
    pub idea: Option<String>,
    /// The floors to carve, in a ruleset that has a `start` or `evolve` for the others.
    #[serde(default)]
    pub depths: Vec<u32>,
}

/// The difficulty targets of easy and hard, in percent of the ruleset's own.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Presets {
    pub easy: u16,
    pub hard: u16,
}

/// The floors that have a second way down to them, and the difficulty targets of the two sorts, in
/// percent of the first way's.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SecondWays {
    pub depths: (u32, u32),
    pub steep: u16,
    pub gentle: u16,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StageFile<'a> {
    #[serde(borrow)]
    pub name: Text<'a>,
    pub run: Repetition,
    /// An earlier stage whose rules this one uses too.
    pub reuse: Option<Text<'a>>,
    #[serde(default)]
    pub rules: Vec<RuleFile<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RuleFile<'a> {
    #[serde(borrow)]
    pub name: Text<'a>,
    pub weight: Option<u16>,
    pub at_most: Option<u32>,
    pub depths: Option<(u32, u32)>,
    #[serde(default)]
    pub on: Occasion,
    #[serde(default)]
    pub stairways: Vec<Stairway>,
    #[serde(default)]
    pub by_depth: Vec<u32>,
    #[serde(default)]
    pub by_progress: Vec<u32>,
    pub idea: Option<String>,
    pub find: Text<'a>,
    #[serde(default)]
    pub unless: Vec<Text<'a>>,
    pub replace: Option<Text<'a>>,
    #[serde(default)]
    pub one_of: Vec<(u32, Text<'a>)>,
}

impl<'a> RuleFile<'a> {
    pub fn pattern(&self, part: Part) -> &Text<'a> {
        match part {
            Part::Find => &self.find,
            Part::Unless(index) => &self.unless[index],
            Part::Replace(index) => self
                .replace
                .as_ref()
                .unwrap_or_else(|| &self.one_of[index].1),
        }
    }
}

#[derive(Debug, PartialEq, Eq, Deserialize)]
#[serde(transparent)]
pub struct Text<'a>(#[serde(borrow)] pub Cow<'a, str>);

impl Text<'_> {
    /// A mistake `at` bytes into this text. A string with escapes is a copy, so its place is only
    /// guessed.
    pub fn error_at(&self, source: &Source, at: usize, message: impl Into<String>) -> SourceError {
        match self.offset(source, at) {
            Some(offset) => source.error_at(offset, message),
            None => source.error_near(&self.0, message),
        }
    }

    /// Where the byte `at` of this text is in its file, unless the text has escapes.
    pub fn offset(&self, source: &Source, at: usize) -> Option<usize> {
        source.offset_of(&self.0).map(|start| start + at)
    }

    pub fn error(&self, source: &Source, message: impl Into<String>) -> SourceError {
        self.error_at(source, 0, message)
    }
}

/// A map in the order written. RON would let a repeated key pass.
pub struct Pairs<K, V>(pub Vec<(K, V)>);

impl<K, V> Default for Pairs<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'de, K: Deserialize<'de> + PartialEq, V: Deserialize<'de>> Deserialize<'de> for Pairs<K, V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(PairsVisitor(PhantomData))
    }
}

struct PairsVisitor<K, V>(PhantomData<(K, V)>);

impl<'de, K: Deserialize<'de> + PartialEq, V: Deserialize<'de>> Visitor<'de>
    for PairsVisitor<K, V>
{
    type Value = Pairs<K, V>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a map, such as {\"name\": value}")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut pairs: Vec<(K, V)> = Vec::new();
        while let Some(key) = map.next_key()? {
            if pairs.iter().any(|(earlier, _)| *earlier == key) {
                return Err(serde::de::Error::custom("this key is given twice"));
            } else if pairs.len() == MAX_NAMES {
                return Err(serde::de::Error::custom(format!(
                    "too many entries: the limit is {}",
                    MAX_NAMES
                )));
            }
            pairs.push((key, map.next_value()?));
        }
        Ok(Pairs(pairs))
    }
}

impl<'a> RulesetFile<'a> {
    pub fn carves_all(&self) -> bool {
        self.carve
            .as_ref()
            .is_some_and(|carving| carving.depths.is_empty())
    }

    pub fn parse(source: &'a Source) -> Result<Self, SourceError> {
        source.refuse_newer_than(FORMAT)?;
        let file: Self = source.parse_ron()?;
        if file.format == 0 {
            return Err(field_error(source, "format", "formats are numbered from 1"));
        }
        if let Some(chances) = &file.modifiers {
            if file.format == 1 {
                return Err(field_error(
                    source,
                    "modifiers",
                    "`modifiers` needs `format: 2`",
                ));
            } else if chances.iter().any(|&chance| chance > 100) {
                return Err(field_error(
                    source,
                    "modifiers",
                    "each is a percentage, up to 100",
                ));
            }
        }
        file.check_second_ways(source)?;
        file.check_own_words(source)?;
        Ok(file)
    }

    fn check_own_words(&self, source: &Source) -> Result<(), SourceError> {
        let lengths = [
            ("kinds", self.kinds.0.len()),
            ("tags", self.tags.len()),
            ("abilities", self.abilities.len()),
            ("tools", self.tools.iter().len()),
            ("guardians", self.guardians.iter().len()),
            ("layout", self.layout.iter().len()),
            ("turning", self.turning.iter().len()),
            ("shapes", self.shapes.iter().len()),
            ("pacing", self.pacing.iter().len()),
        ];
        for (field, length) in lengths {
            if length > 0 && self.format == 1 {
                return Err(field_error(
                    source,
                    field,
                    format!("`{field}` needs `format: 2`"),
                ));
            } else if length > MAX_OWN_WORDS {
                return Err(field_error(
                    source,
                    field,
                    format!("too many: the limit is {MAX_OWN_WORDS}"),
                ));
            }
        }
        match self.pacing.as_ref().map(Rhythm::check) {
            Some(Err(cause)) => Err(field_error(source, "pacing", cause)),
            _ => Ok(()),
        }
    }

    fn check_second_ways(&self, source: &Source) -> Result<(), SourceError> {
        let refuse = |field, message| Err(field_error(source, field, message));
        let stages = self.stages.iter().chain(&self.objects).flatten();
        let mut rules = stages.flat_map(|stage| &stage.rules);
        if self.format == 1 && rules.any(|rule| !rule.stairways.is_empty()) {
            return refuse("stairways", "`stairways` needs `format: 2`");
        }
        match self.second_ways {
            Some(_) if self.format == 1 => refuse("second_ways", "`second_ways` needs `format: 2`"),
            Some(ways) if ways.depths.0 > ways.depths.1 => {
                refuse("second_ways", "its `depths` end before they begin")
            }
            Some(ways) if ways.steep < 100 || !(1..=100).contains(&ways.gentle) => refuse(
                "second_ways",
                "`steep` is a percentage from 100 up, and `gentle` one from 1 to 100",
            ),
            _ => Ok(()),
        }
    }
}

/// Where the first `field:` that is not in a comment begins.
pub fn field_offset(source: &Source, field: &str) -> Option<usize> {
    let text = source.text();
    let is_field = |&at: &usize| {
        let line = text[..at].rsplit('\n').next().unwrap_or("");
        !line.contains("//") && text[at + field.len()..].trim_start().starts_with(':')
    };
    text.match_indices(field)
        .map(|(at, _)| at)
        .take(100)
        .find(is_field)
}

pub fn field_error(source: &Source, field: &str, message: impl Into<String>) -> SourceError {
    match field_offset(source, field) {
        Some(at) => source.error_at(at, message),
        None => source.error(message),
    }
}
