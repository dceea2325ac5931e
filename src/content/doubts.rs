//! What a designer's data says that is allowed, but is probably not what was meant.

use std::collections::BTreeSet;
use std::path::Path;

use super::Content;
use super::run_plan::folded;
use crate::source::{Source, Warnings, misspelt};

/// The files of `data/` that `--data` does not replace.
const OTHER_FILES: [(&str, &str); 10] = [
    ("forecast.ron", include_str!("../../data/forecast.ron")),
    ("keys.ron", include_str!("../../data/keys.ron")),
    ("landmarks.ron", include_str!("../../data/landmarks.ron")),
    ("machines.ron", include_str!("../../data/machines.ron")),
    ("rooms.ron", include_str!("../../data/rooms.ron")),
    (
        "rooms-looks.ron",
        include_str!("../../data/rooms-looks.ron"),
    ),
    ("seeds.ron", include_str!("../../data/seeds.ron")),
    ("sprites.ron", include_str!("../../data/sprites.ron")),
    ("switches.ron", include_str!("../../data/switches.ron")),
    ("themes.ron", include_str!("../../data/themes.ron")),
];

/// Warns of a file that looks like data, and is not one of the `known` tables. `tables` are those
/// that were found, and `read` gives its text.
pub fn of_data_file(
    path: &Path,
    known: &[&str],
    tables: &[Source],
    read: impl Fn() -> Option<Source>,
    warnings: &mut Warnings,
) {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    if known.contains(&&*name) {
        return;
    }
    let file = Source::new(path.display().to_string(), "");
    // Editors add endings of their own, as in `monsters.ron.txt`.
    let stem = format!("{}.ron", name.split('.').next().unwrap_or_default());
    let is_missing = known.contains(&&*stem) && tables.iter().all(|it| it.file_name() != stem);
    let meant = if is_missing {
        Some(&*stem)
    } else {
        misspelt(&stem, known.iter().copied())
    };
    if let Some((_, text)) = OTHER_FILES.iter().find(|(other, _)| *other == name) {
        if read().is_some_and(|own| own.text() != Source::new("", text).text()) {
            let message = format!(
                "is not read: only {} can be replaced here",
                known.join(", ")
            );
            warnings.add(&file, None, message);
        }
    } else if let Some(meant) = meant {
        warnings.add(
            &file,
            None,
            format!("is not read; did you mean to call it `{meant}`?"),
        );
    }
}

pub fn of_world(content: &Content, source: &Source, warnings: &mut Warnings) {
    let world = content.world();
    for (index, row) in world.tools.iter().enumerate() {
        if world.tools[..index]
            .iter()
            .any(|earlier| earlier.tool == row.tool)
        {
            warnings.add(
                source,
                None,
                format!(
                    "`tools` lists {:?} twice, and only the first counts",
                    row.tool
                ),
            );
        }
    }
    let restore = world.stairs_restore;
    if restore.health.max(restore.shield).max(restore.energy) > 100 {
        warnings.add(
            source,
            None,
            "`stairs_restore` is in percent, so more than 100 is read as 100",
        );
    }
    let mut guardians = BTreeSet::new();
    for region in &world.regions {
        guardians.extend(content.monster_named(&region.guardian));
    }
    let listed: BTreeSet<_> = world
        .regions
        .iter()
        .flat_map(|it| &it.guardians)
        .map(|name| folded(name))
        .collect();
    for (id, kind) in content.monsters() {
        let name = &kind.name;
        if !kind.guardian && (guardians.contains(&id) || listed.contains(&folded(name))) {
            let message =
                format!("{name} has no `guardian: true`, so it will not keep the stairs shut");
            warnings.add(source, source.offset_near(name), message);
        }
    }
}

pub fn of_monsters(content: &Content, source: &Source, warnings: &mut Warnings) {
    for (_, kind) in content.monsters() {
        for (index, rule) in kind.traits.iter().enumerate() {
            if kind.traits.is_repeat(index) {
                let message = format!(
                    "{} has {rule:?} after another of its sort; give each trait once",
                    kind.name
                );
                warnings.add(source, source.offset_near(&kind.name), message);
            }
        }
    }
}
