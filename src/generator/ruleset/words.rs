//! Compiling what a ruleset declares of its own: kinds, tags and abilities, and its rooms' rules.

use std::sync::Arc;

use super::file::{MAX_NAMES, Text, field_error, field_offset};
use super::inheritance::{Files, inherit};
use crate::content::is_name;
use crate::mission::{self, Ability, AreaKind, Glossary, KeyKind, OwnKind, as_word, is_asked_for};
use crate::source::{Source, SourceError, Warnings, unknown_name};
use crate::space::{Drawing, RoomBook};

/// The most tiles in all of a pack's drawn rooms.
const MAX_DRAWN_TILES: usize = 1_000_000;
/// A room has three walls besides the one that it is entered by.
const MAX_EXITS: usize = 3;

/// Each file's words add to those of the file that it extends.
pub fn glossary(files: &Files, rooms: &[Source]) -> Result<Glossary, SourceError> {
    let mut glossary = Glossary {
        templates: rooms.iter().map(Drawing::name_of).collect(),
        ..Glossary::default()
    };
    for (source, file) in files.iter().rev() {
        for (name, like) in &file.kinds.0 {
            check_symbol(source, name)?;
            if AreaKind::named(&name.0).is_some() {
                return Err(name.error(source, format!("`{}` is already a kind of room", name.0)));
            }
            glossary.kinds.retain(|kind| kind.name != name.0);
            glossary.kinds.push(OwnKind {
                name: name.0.to_string(),
                like: *like,
            });
        }
        for tag in &file.tags {
            check_symbol(source, tag)?;
            glossary.tags.retain(|known| *known != tag.0);
            glossary.tags.push(tag.0.to_string());
        }
        glossary
            .abilities
            .retain(|old| file.abilities.iter().all(|new| new.name != old.name));
        for ability in &file.abilities {
            check_ability(source, ability, &glossary)?;
            glossary.abilities.push(ability.clone());
        }
    }
    glossary.colour_abilities();
    Ok(glossary)
}

pub fn check_spelling(source: &Source, name: &Text) -> Result<(), SourceError> {
    let is_letter = |letter: char| letter.is_alphanumeric() || letter == '_';
    let is_spelt_well = |name: &str| !name.is_empty() && name.chars().all(is_letter);
    if is_spelt_well(&name.0) {
        return Ok(());
    }
    let mut message = "a name is made of letters, digits and `_`".to_owned();
    let joined = name.0.replace([' ', '-'], "_");
    if is_spelt_well(&joined) && is_name(&joined) {
        message += &format!("; write `{joined}`");
    }
    Err(name.error(source, message))
}

fn check_symbol(source: &Source, name: &Text) -> Result<(), SourceError> {
    check_spelling(source, name)?;
    if !is_name(&name.0) {
        Err(name.error(source, "this name is too long"))
    } else if [mission::START, mission::EXIT, mission::ANY].contains(&&*name.0) {
        Err(name.error(source, format!("`{}` already has a meaning", name.0)))
    } else {
        Ok(())
    }
}

fn check_ability(
    source: &Source,
    ability: &Ability,
    earlier: &Glossary,
) -> Result<(), SourceError> {
    for name in [&ability.name, &ability.lock] {
        let refuse = |problem: &str| Err(source.error_near(name, format!("`{name}` {problem}")));
        let is_letter = |letter: char| letter.is_alphanumeric() || " -_'".contains(letter);
        // One letter and its digits would be a variable in a rule.
        let is_word = name.starts_with(char::is_alphabetic)
            && name.chars().skip(1).any(|letter| !letter.is_ascii_digit())
            && name.trim() == name;
        if !is_name(name) || !is_word || !name.chars().all(is_letter) {
            return refuse("should be a few short words, such as `double jump`");
        } else if earlier.ability(name).is_some() {
            return refuse("is already the name of an ability, or of its lock");
        } else if KeyKind::ALL
            .iter()
            .any(|kind| as_word(kind.noun()) == as_word(name))
        {
            return refuse("is the name of a built-in key");
        }
    }
    if ability.floor == Some(0) {
        return Err(source.error_near(&ability.name, "floors are numbered from 1"));
    }
    Ok(())
}

pub fn room_book(
    files: &Files,
    rooms: &[Source],
    glossary: &Glossary,
    warnings: &mut Warnings,
) -> Result<RoomBook, SourceError> {
    let mut book = RoomBook::default();
    if let Some((source, &arrangement)) = inherit(files, |file| &file.layout) {
        arrangement
            .check()
            .map_err(|cause| field_error(source, "layout", cause))?;
        book.arrangement = arrangement;
    }
    let turning = inherit(files, |file| &file.turning).map(|(_, turning)| *turning);
    let mut tiles = 0;
    for source in rooms {
        let drawing = Drawing::read(source, turning.unwrap_or_default(), warnings)?;
        if let Err(cause) = book.poses_of(&drawing) {
            warnings.add(
                source,
                None,
                format!("this room can never be used: {cause}"),
            );
        }
        tiles += (drawing.poses[0].size.x * drawing.poses[0].size.y) as usize;
        if tiles > MAX_DRAWN_TILES {
            return Err(source.error(format!(
                "is one too many: a pack's rooms have at most {MAX_DRAWN_TILES} tiles in all"
            )));
        }
        book.drawings.push(Arc::new(drawing));
    }
    if let Some((source, rules)) = inherit(files, |file| &file.shapes) {
        if rules.len() > MAX_NAMES {
            return Err(field_error(
                source,
                "shapes",
                format!("too many rules: the limit is {MAX_NAMES}"),
            ));
        }
        for rule in rules {
            check_shape(source, rule, glossary, warnings)?;
        }
        book.rules.clone_from(rules);
    }
    Ok(book)
}

fn check_shape(
    source: &Source,
    rule: &mission::ShapeRule,
    glossary: &Glossary,
    warnings: &mut Warnings,
) -> Result<(), SourceError> {
    // The same word is likely to stand earlier, where it is declared.
    let shapes = field_offset(source, "shapes").unwrap_or(0);
    let place = |word: &str| {
        let found = source.text()[shapes..].find(&format!("\"{word}\""));
        found.map_or(shapes, |quote| shapes + quote + 1)
    };
    let mut symbols = vec![mission::ANY, mission::START, mission::EXIT];
    symbols.extend(AreaKind::ALL.map(AreaKind::name));
    symbols.extend(glossary.kinds.iter().map(|kind| kind.name.as_str()));
    symbols.extend(glossary.tags.iter().map(String::as_str));
    if !symbols.contains(&rule.symbol.as_str()) {
        let message = unknown_name("kind or tag", &rule.symbol, symbols)
            + " (your own are listed in `kinds` and `tags`)";
        return Err(source.error_at(place(&rule.symbol), message));
    }
    let exits = rule.exits.as_deref().unwrap_or_default();
    if exits.len() > MAX_EXITS || (1..exits.len()).any(|it| exits[..it].contains(&exits[it])) {
        return Err(source.error_at(
            place(&rule.symbol),
            "a rule's `exits` name each wall at most once",
        ));
    }
    let names = glossary.templates.iter().map(String::as_str);
    match &rule.room {
        Some(wanted) if names.clone().any(|name| is_asked_for(name, wanted)) => {}
        Some(wanted) if wanted.ends_with('*') => {
            let message = format!("no drawn room is `{wanted}`, so this rule is never used");
            warnings.add(source, Some(place(wanted)), message);
        }
        Some(wanted) => return Err(source.error_at(place(wanted), glossary.no_such_room(wanted))),
        None => {}
    }
    Ok(())
}
