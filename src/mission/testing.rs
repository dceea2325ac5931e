//! Missions written in a line, for tests.

use super::*;

/// Rebuilt from the text of Adams 2002, 4.3.1. It runs from 1 to 8.
pub const ADAMS_EXAMPLE: &str = "1-2 2-3 3-4 4-8 2-5 5-6 6-4 5-7 3-9 9-10 10-11 10-12";

/// `a-b` is a passage and `a>b` a drop; `a-b/xy` needs the keys x and y; `a:x` puts x in a. `$` is
/// a small key.
pub fn sketch(start: &str, exit: &str, parts: &str) -> Mission {
    let mut mission = Mission::default();
    (mission.start, mission.exit) = (area(&mut mission, start), area(&mut mission, exit));
    for part in parts.split_whitespace() {
        if let Some((name, keys)) = part.split_once(':') {
            let (id, keys) = (area(&mut mission, name), key_ids(&mut mission, keys));
            mission.area_mut(id).keys.extend(keys);
            continue;
        }
        let mut pieces = part.split('/');
        let ends = pieces.next().unwrap();
        let (from, to) = ends.split_once(['-', '>']).unwrap();
        let (from, to) = (area(&mut mission, from), area(&mut mission, to));
        let lock = |keys: &str| {
            let needs = key_ids(&mut mission, keys);
            Lock {
                needs: needs.clone(),
                ..mission.lock_for(needs[0], 1)
            }
        };
        let locks = pieces.map(lock).collect();
        mission.add_passage(Passage {
            from,
            to,
            one_way: ends.contains('>'),
            locks,
        });
    }
    mission
}

pub fn names(mission: &Mission, areas: &[AreaId]) -> String {
    areas
        .iter()
        .map(|&id| mission.area(id).name.as_str())
        .collect::<Vec<_>>()
        .join(" ")
}

fn area(mission: &mut Mission, name: &str) -> AreaId {
    let known = mission.area_ids().find(|&id| mission.area(id).name == name);
    known.unwrap_or_else(|| mission.add_area(name, AreaKind::Hall))
}

fn key_ids(mission: &mut Mission, letters: &str) -> Vec<KeyId> {
    let id = |letter: char| {
        if letter == '$' {
            return mission.add_key(KeyKind::Small);
        }
        let name = format!("{letter} key");
        KeyId::new(
            mission
                .keys
                .iter()
                .position(|key| key.name == name)
                .unwrap_or_else(|| {
                    mission.keys.push(Key {
                        name,
                        kind: KeyKind::Coloured,
                        hue: Hue::Red,
                    });
                    mission.keys.len() - 1
                }),
        )
    };
    letters.chars().map(id).collect()
}
