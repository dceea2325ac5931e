//! What a ruleset says that is allowed, but is probably not what was meant. Each doubt says how it
//! is read.
//!
//! These are warnings, since a save compiles its ruleset again and must still open.

mod patterns;
mod recipe;

use recipe::Recipe;

use super::compiled::Ruleset;
use super::file::{Text, field_offset};
use super::inheritance::{Files, inherit};
use super::rules::Remit;
use crate::content::Content;
use crate::grammar::Repetition;
use crate::source::{Source, Warnings};

/// `shape_files` are the first of the `files`, down to the one that says where a floor's shape
/// starts. The doubts are added to `warnings`.
pub fn find(
    ruleset: &Ruleset,
    files: &Files,
    shape_files: &Files,
    content: &Content,
    mut warnings: Warnings,
) -> Warnings {
    of_fields(ruleset, files, shape_files, &mut warnings);
    let fields = [
        (inherit(shape_files, |file| &file.stages), Remit::Shape),
        (inherit(files, |file| &file.objects), Remit::Objects),
    ];
    let mut recipes = Vec::new();
    for (field, remit) in fields {
        if let Some((source, stages)) = field {
            recipes.push(Recipe {
                source,
                stages,
                remit,
            });
        }
    }
    for recipe in &recipes {
        of_stages(ruleset, recipe, &mut warnings);
    }
    let start: Option<(&Source, &Text)> = inherit(shape_files, |file| &file.start);
    patterns::find(ruleset, start, &recipes, content, &mut warnings);
    warnings
}

fn of_fields(ruleset: &Ruleset, files: &Files, shape_files: &Files, warnings: &mut Warnings) {
    let mut warn =
        |source, field, message: String| warnings.add(source, field_offset(source, field), message);
    if let Some((source, 0)) = inherit(files, |file| &file.attempts) {
        warn(source, "attempts", "`attempts: 0` is read as 1".into());
    }
    if let Some((source, repair)) = inherit(files, |file| &file.repair)
        && repair.key_chance > 100
    {
        warn(
            source,
            "key_chance",
            "`key_chance` is in percent, so more than 100 is read as 100".into(),
        );
    }
    if let Some((source, presets)) = inherit(files, |file| &file.presets)
        && presets.easy > presets.hard
    {
        warn(
            source,
            "presets",
            "these are percentages of the difficulty, so `easy` is the harder".into(),
        );
    }
    for (source, file) in files {
        for ability in file
            .abilities
            .iter()
            .filter(|it| it.floor > Some(ruleset.depths()))
        {
            warn(
                source,
                "abilities",
                format!(
                    "`{}` is gained on a floor that the run does not have",
                    ability.name
                ),
            );
        }
    }
    // A shorter run may well inherit the carving of a floor that it does not have.
    let (source, top) = &files[0];
    let floors = 1..=ruleset.depths();
    for depth in top.carve.iter().flat_map(|carving| &carving.depths) {
        if !floors.contains(depth) {
            warn(
                source,
                "carve",
                format!(
                    "there is no floor {depth} to carve: the floors are 1 to {}",
                    floors.end()
                ),
            );
            break;
        }
    }
    if floors.clone().all(|depth| ruleset.carving(depth).is_some()) {
        for (source, file) in shape_files {
            let fields = [
                ("start", file.start.is_some()),
                ("evolve", file.evolve.is_some()),
                ("stages", file.stages.is_some()),
                ("placement", file.placement.is_some()),
            ];
            for (field, _) in fields.into_iter().filter(|&(_, is_given)| is_given) {
                warn(
                    source,
                    field,
                    format!("every floor is carved, so `{field}` is used on none"),
                );
            }
        }
    }
}

fn of_stages(ruleset: &Ruleset, recipe: &Recipe, warnings: &mut Warnings) {
    let has_size = ruleset
        .targets
        .iter()
        .any(|target| target.measure.is_of_shape());
    for (index, stage) in recipe.stages.iter().enumerate() {
        let mut warn = |message: String| {
            let offset = recipe.source.offset_of(&stage.name.0);
            warnings.add(
                recipe.source,
                offset,
                format!("in stage \"{}\": {message}", stage.name.0),
            );
        };
        match stage.run {
            Repetition::Between(least, most) if least > most => warn(format!(
                "`Between({least}, {most})` is read as `Times({least})`; for a range, write `Between({most}, {least})`"
            )),
            Repetition::OncePer(0) => {
                warn("`OncePer(0)` is read as `OncePer(1)`: once for every room".into())
            }
            Repetition::Grow(_) if recipe.remit == Remit::Objects && has_size => {
                warn("`Grow` counts rooms, which object rules cannot add; use `Climb`".into());
            }
            Repetition::Grow(percent @ 101..) if has_size => {
                warn(format!(
                    "`Grow({percent})` stops at the top of the size target"
                ));
            }
            _ => {}
        }
        if let Some(reused) = &stage.reuse
            && recipe.stages[..index]
                .iter()
                .filter(|earlier| earlier.name == *reused)
                .count()
                > 1
        {
            warn(format!(
                "several stages are called \"{}\", and `reuse` takes the first",
                reused.0
            ));
        }
    }
}
