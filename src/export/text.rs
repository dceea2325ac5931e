//! A floor for reading in a terminal: the map, a legend, and which key opens which lock.

use std::collections::{BTreeMap, BTreeSet};

use super::{Class, Sheet};
use crate::floor::Tile;
use crate::source::plain;

const LEGEND_WIDTH: usize = 78;

fn symbol(class: Class) -> char {
    match class {
        Class::Key => 'k',
        Class::Monster => 'm',
        Class::Hazard => '^',
        Class::Reward => '$',
    }
}

pub fn write(sheet: &Sheet) -> String {
    let floor = sheet.floor;
    let mut map: Vec<Vec<char>> = sheet
        .floor
        .tiles
        .text_rows()
        .map(|row| row.chars().collect())
        .collect();
    let mut counts: BTreeMap<Class, BTreeMap<&str, usize>> = BTreeMap::new();
    for thing in sheet.things() {
        map[thing.at.y as usize][thing.at.x as usize] = symbol(thing.class);
        *counts
            .entry(thing.class)
            .or_default()
            .entry(thing.name)
            .or_default() += 1;
    }
    let mut fittings = match floor.mission.switches[..] {
        [] => Vec::new(),
        _ => vec![('h', "handle"), ('b', "barrier")],
    };
    for handle in &floor.handles {
        map[handle.at.y as usize][handle.at.x as usize] = 'h';
    }
    for pos in floor.barriers.iter().flat_map(|placed| &placed.tiles) {
        map[pos.y as usize][pos.x as usize] = 'b';
    }
    for pos in floor.machines.iter().flat_map(|placed| &placed.signs) {
        map[pos.y as usize][pos.x as usize] = 'x';
    }
    if !floor.machines.is_empty() {
        fittings.push(('x', "sign of a machine"));
    }
    map[floor.start.y as usize][floor.start.x as usize] = '@';
    let mut lines = vec![sheet.title(), String::new()];
    lines.extend(
        map.iter()
            .map(|row| String::from_iter(row).trim_end().to_owned()),
    );
    lines.push(String::new());

    let tiles: BTreeSet<Tile> = floor
        .tiles
        .cells()
        .iter()
        .copied()
        .filter(|&tile| tile != Tile::Rock)
        .collect();
    let things = counts.keys().map(|&class| (symbol(class), class.name()));
    let legend = [('@', "start")]
        .into_iter()
        .chain(things)
        .chain(fittings)
        .chain(tiles.iter().map(|tile| (tile.symbol(), tile.name())));
    wrap(
        &mut lines,
        "",
        legend.map(|(symbol, name)| format!("{symbol} {name}")),
        "  ",
    );
    lines.push(String::new());

    lines.extend(sheet.particulars());
    for (id, placed) in sheet.locks() {
        let needs = sheet.needs(placed);
        let verb = if floor.lock(placed).consumes {
            "spends"
        } else {
            "needs"
        };
        let needs = if needs.is_empty() {
            "nothing".to_owned()
        } else {
            needs.join(" + ")
        };
        lines.push(format!("{id} at {} {verb} {needs}", placed.tiles[0]));
    }
    for (id, placed) in sheet.barriers() {
        let when = floor.mission.opens_when(floor.barrier(placed));
        lines.push(format!("{id} at {} is open while {when}", placed.tiles[0]));
    }
    let handles = floor
        .handles
        .iter()
        .map(|handle| format!("{} {}", floor.mission.switch(handle.what).name, handle.at));
    wrap(&mut lines, "handles: ", handles, ",");
    for (area, room) in floor.mission.areas.iter().zip(&floor.rooms) {
        let words = Sheet::own_words(area);
        if !words.is_empty() {
            lines.push(format!("room at {}: {words}", room.bounds().centre()));
        }
    }
    let mut twists = Vec::new();
    for (area, room) in floor.mission.areas.iter().zip(&floor.rooms) {
        for twist in &area.twists {
            twists.push(format!("{} {}", twist.name(), room.bounds().centre()));
        }
    }
    wrap(&mut lines, "twists: ", twists.into_iter(), ",");
    let machines = floor
        .machines
        .iter()
        .map(|it| format!("{} {}", floor.machine(it).machine.name, it.prize));
    wrap(&mut lines, "machines: ", machines, ",");
    let keys = sheet.things().filter(|thing| thing.class == Class::Key);
    wrap(
        &mut lines,
        "keys: ",
        keys.map(|key| format!("{} {}", key.name, key.at)),
        ",",
    );
    wrap(
        &mut lines,
        "held: ",
        floor
            .mission
            .held
            .iter()
            .map(|&key| floor.mission.key(key).name.clone()),
        ",",
    );
    for (class, names) in counts.iter().filter(|(class, _)| **class != Class::Key) {
        let counted = names.iter().map(|(name, &count)| {
            if count == 1 {
                (*name).into()
            } else {
                format!("{name} x{count}")
            }
        });
        wrap(&mut lines, &format!("{}s: ", class.name()), counted, ",");
    }
    let estimates = sheet
        .estimates
        .iter()
        .map(|it| format!("{} {} ({}..{})", it.name, it.value, it.min, it.max));
    wrap(&mut lines, "estimates: ", estimates, ",");
    lines.iter().map(|line| plain(line) + "\n").collect()
}

/// Adds a heading and its entries, on as many lines as they need. With no entries it adds nothing.
fn wrap(
    lines: &mut Vec<String>,
    heading: &str,
    entries: impl Iterator<Item = String>,
    separator: &str,
) {
    for (index, entry) in entries.enumerate() {
        match lines.last_mut() {
            Some(line) if index > 0 && line.len() + entry.len() + 3 <= LEGEND_WIDTH => {
                line.extend([separator, " ", &entry])
            }
            Some(line) if index > 0 => {
                line.push_str(separator.trim());
                lines.push(" ".repeat(heading.len()) + &entry);
            }
            _ => lines.push(format!("{heading}{entry}")),
        }
    }
}
