//! Changing one number in a ruleset's text, and leaving its comments and layout as they are.
//!
//! Each function takes a ruleset followed by those that it extends, and returns the first one's new
//! text.

use ron::value::RawValue;
use serde::{Deserialize, Deserializer};

use super::Ruleset;
use super::ruleset::Pairs;
use crate::estimate::{Measure, Span};
use crate::source::{Source, SourceError, ron_options};

/// The parts of a file that can be edited. A raw value is a slice of the text, and so knows its
/// place.
#[derive(Deserialize)]
#[serde(rename = "Ruleset")]
struct Outline<'a> {
    #[serde(borrow)]
    targets: Option<&'a RawValue>,
    weights: Option<&'a RawValue>,
    stages: Option<Vec<PhaseOutline<'a>>>,
    objects: Option<Vec<PhaseOutline<'a>>>,
}

#[derive(Deserialize)]
#[serde(rename = "StageFile")]
struct PhaseOutline<'a> {
    #[serde(borrow, default)]
    rules: Vec<RuleOutline<'a>>,
}

#[derive(Deserialize)]
#[serde(rename = "RuleFile")]
struct RuleOutline<'a> {
    #[serde(borrow)]
    name: &'a RawValue,
    #[serde(default, deserialize_with = "as_written")]
    weight: Option<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(rename = "TargetFile")]
struct TargetOutline<'a> {
    measure: Measure,
    #[serde(borrow)]
    ranges: &'a RawValue,
}

/// Takes `None` and `Some(3)` as text too, so that they can be replaced.
fn as_written<'de, D: Deserializer<'de>>(value: D) -> Result<Option<&'de RawValue>, D::Error> {
    Deserialize::deserialize(value).map(Some)
}

/// Gives a rule a new weight, in whichever place decides it.
pub fn with_weight(sources: &[Source], rule: &str, weight: u16) -> Result<Source, SourceError> {
    let source = &sources[0];
    let outline = sources[0].parse_ron::<Outline>()?;
    if let Some(old) = listed_weight(source, rule)? {
        return Ok(replace(source, text(old), &weight.to_string()));
    }
    let is_overridden = sources[1..]
        .iter()
        .any(|base| matches!(listed_weight(base, rule), Ok(Some(_))));
    let mut own = [outline.stages, outline.objects]
        .into_iter()
        .flatten()
        .flatten()
        .flat_map(|stage| stage.rules);
    let is_wanted =
        |it: &RuleOutline| parse::<String>(source, it.name).is_ok_and(|name| name == rule);
    let written = if is_overridden {
        None
    } else {
        own.find(is_wanted)
    };
    let name = ron::to_string(rule).map_err(|error| source.error(error.to_string()))?;
    Ok(match (written, outline.weights.map(text)) {
        (
            Some(RuleOutline {
                weight: Some(old), ..
            }),
            _,
        ) => replace(source, text(old), &weight.to_string()),
        (Some(RuleOutline { name, .. }), _) => replace(
            source,
            text(name),
            &format!("{}, weight: {weight}", text(name)),
        ),
        (None, Some(list)) => {
            let gap = &list[1..list.len() - list[1..].trim_start().len()];
            let (before, after) = if gap.contains('\n') {
                (gap, "")
            } else {
                ("", " ")
            };
            replace(
                source,
                &list[..1],
                &format!("{{{before}{name}: {weight},{after}"),
            )
        }
        (None, None) => with_field(source, "weights", &format!("{{{name}: {weight}}}"))?,
    })
}

/// Gives a target a new range on one floor, and leaves it as it was on every other.
pub fn with_target(
    sources: &[Source],
    ruleset: &Ruleset,
    (measure, depth): (Measure, u32),
    span: Span,
) -> Result<Source, SourceError> {
    let missing = || sources[0].error(format!("has no target for {}", measure.name()));
    let schedule = ruleset
        .targets
        .iter()
        .find(|it| it.measure == measure)
        .ok_or_else(missing)?;
    let source = &with_own_targets(sources)?;
    let targets: Vec<TargetOutline> = parse(source, targets_of(source)?)?;
    let Some(list) = targets
        .iter()
        .find(|it| it.measure == measure)
        .map(|it| it.ranges)
    else {
        return with_new_target(sources, measure, span);
    };
    let ranges: Vec<&RawValue> = parse(source, list)?;
    let written = |Span { min, max }| format!("({min}, {max})");
    if ranges.len() == ruleset.depths() as usize {
        return Ok(replace(
            source,
            text(ranges[depth as usize - 1]),
            &written(span),
        ));
    }
    // A shorter list is spread over the floors, so any change to it would move the floors nearby.
    let range = |floor| {
        written(if floor == depth {
            span
        } else {
            ruleset.span(schedule, floor)
        })
    };
    let ranges: Vec<_> = (1..=ruleset.depths()).map(range).collect();
    Ok(replace(
        source,
        text(list),
        &format!("[{}]", ranges.join(", ")),
    ))
}

/// With a target that the ruleset does not list, as the least important and alike on every floor.
pub fn with_new_target(
    sources: &[Source],
    measure: Measure,
    Span { min, max }: Span,
) -> Result<Source, SourceError> {
    let source = &with_own_targets(sources)?;
    let targets: Vec<&RawValue> = parse(source, targets_of(source)?)?;
    let last = text(
        targets
            .last()
            .ok_or_else(|| source.error("has no targets"))?,
    );
    Ok(replace(
        source,
        last,
        &format!("{last},\n        (measure: {measure:?}, ranges: [({min}, {max})])"),
    ))
}

/// Targets are inherited all together, so changing one takes a copy of them all.
fn with_own_targets(sources: &[Source]) -> Result<Source, SourceError> {
    let has_targets = |it: &Source| it.parse_ron().is_ok_and(|it: Outline| it.targets.is_some());
    match sources.iter().position(has_targets) {
        None | Some(0) => Ok(sources[0].clone()),
        Some(base) => with_field(&sources[0], "targets", text(targets_of(&sources[base])?)),
    }
}

fn targets_of(source: &Source) -> Result<&RawValue, SourceError> {
    source
        .parse_ron::<Outline>()?
        .targets
        .ok_or_else(|| source.error("has no `targets`"))
}

fn listed_weight<'a>(source: &'a Source, rule: &str) -> Result<Option<&'a RawValue>, SourceError> {
    let Some(list) = source.parse_ron::<Outline>()?.weights else {
        return Ok(None);
    };
    let Pairs::<String, &RawValue>(weights) = parse(source, list)?;
    Ok(weights
        .into_iter()
        .find(|(name, _)| name == rule)
        .map(|(_, weight)| weight))
}

/// Adds a last field to the file.
fn with_field(source: &Source, field: &str, value: &str) -> Result<Source, SourceError> {
    // A raw value may not end in the middle of a comment's line.
    let source = &Source::new(source.name(), &format!("{}\n", source.text().trim_end()));
    let whole = text(source.parse_ron()?);
    let end = &whole[whole.len() - 1..];
    let line = format!(
        "{}    {field}: {value},\n)",
        if whole.ends_with("\n)") { "" } else { "\n" }
    );
    // Comments may lie between the last field and the end, so only the parser can say whether it
    // has a comma.
    let edited = replace(source, end, &line);
    Ok(if edited.parse_ron::<Outline>().is_ok() {
        edited
    } else {
        replace(source, end, &format!(",{line}"))
    })
}

/// A value without the spaces and comments around it.
fn text(value: &RawValue) -> &str {
    value.trim().get_ron()
}

fn parse<'a, T: Deserialize<'a>>(source: &Source, value: &'a RawValue) -> Result<T, SourceError> {
    ron_options()
        .from_str(value.get_ron())
        .map_err(|error| source.error(error.code.to_string()))
}

fn replace(source: &Source, part: &str, new: &str) -> Source {
    let start = source
        .offset_of(part)
        .expect("a raw value is a slice of its source");
    let before = &source.text()[..start];
    let after = &source.text()[start + part.len()..];
    Source::new(source.name(), &format!("{before}{new}{after}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;
    use crate::generator::{Setup, built_in_names};

    fn sources(texts: &[&str]) -> Vec<Source> {
        texts
            .iter()
            .map(|text| Source::new("a.ron", text))
            .collect()
    }

    #[test]
    fn a_weight_is_changed_where_it_is_decided() {
        let rule =
            |fields: &str| format!("(stages: [(rules: [(name: \"q\"), (name: \"é\"{fields})])])");
        for (before, after) in [
            (
                rule(", weight: /* 1 */ 12 // rare\n"),
                rule(", weight: /* 1 */ 7 // rare\n"),
            ),
            (rule(", weight: None"), rule(", weight: 7")),
            (
                rule(", find: \"weight: 3\""),
                rule(", weight: 7, find: \"weight: 3\""),
            ),
            (
                "(weights: {\"q\": 1, \"é\": 2})".into(),
                "(weights: {\"q\": 1, \"é\": 7})".into(),
            ),
            (
                "(weights: {\"q\": 1})".into(),
                "(weights: {\"é\": 7, \"q\": 1})".into(),
            ),
            (
                "(weights: {\n  \"q\": 1})".into(),
                "(weights: {\n  \"é\": 7,\n  \"q\": 1})".into(),
            ),
            (
                "(a: 1, // x\n) // y".into(),
                "(a: 1, // x\n    weights: {\"é\": 7},\n) // y\n".into(),
            ),
            (
                "(a: 1)".into(),
                "(a: 1,\n    weights: {\"é\": 7},\n)\n".into(),
            ),
        ] {
            assert_eq!(
                with_weight(&sources(&[&before]), "é", 7).unwrap().text(),
                after
            );
        }
        let overridden =
            with_weight(&sources(&[&rule(""), "(weights: {\"é\": 2})"]), "é", 7).unwrap();
        assert!(
            overridden.text().ends_with("weights: {\"é\": 7},\n)\n"),
            "{}",
            overridden.text()
        );
    }

    #[test]
    fn an_edit_of_any_built_in_ruleset_changes_just_what_was_asked() {
        let compile = |sources: &[Source]| {
            Ruleset::compile(sources, &Content::builtin(), &Default::default()).unwrap()
        };
        let weights = |ruleset: &Ruleset| {
            ruleset
                .book
                .terms
                .iter()
                .map(|it| it.weight)
                .collect::<Vec<_>>()
        };
        let spans = |ruleset: &Ruleset| -> Vec<Vec<Span>> {
            let floors = |target| {
                (1..=ruleset.depths())
                    .map(|depth| ruleset.span(target, depth))
                    .collect()
            };
            ruleset.targets.iter().map(floors).collect()
        };
        for name in built_in_names() {
            let mut sources = Setup::load(name).unwrap().sources;
            let (old, old_text) = (compile(&sources), sources[0].text().to_owned());
            let (mut wanted_weights, mut wanted_spans) = (weights(&old), spans(&old));
            for (id, rule) in old.book.grammar.rules().step_by(17) {
                sources[0] = with_weight(&sources, &rule.name, 321).unwrap();
                wanted_weights[id.index()] = 321;
            }
            for depth in [old.depths(), 1] {
                let (ruleset, span) = (compile(&sources), Span::new(depth as i32, 77));
                sources[0] =
                    with_target(&sources, &ruleset, (old.targets[0].measure, depth), span).unwrap();
                wanted_spans[0][depth as usize - 1] = span;
            }
            let new = compile(&sources);
            assert_eq!(
                (weights(&new), spans(&new)),
                (wanted_weights, wanted_spans),
                "{name}"
            );
            let mut comments = old_text
                .lines()
                .filter(|line| line.trim_start().starts_with("//"));
            assert!(
                comments.all(|line| sources[0].text().contains(line)),
                "{name}"
            );
        }
    }
}
