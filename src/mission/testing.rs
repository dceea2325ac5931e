//! Missions written in a line, for tests.

use super::*;

/// Rebuilt from the text of Adams 2002, 4.3.1. It runs from 1 to 8.
pub const ADAMS_EXAMPLE: &str = "1-2 2-3 3-4 4-8 2-5 5-6 6-4 5-7 3-9 9-10 10-11 10-12";

/// `a-b` is a passage and `a>b` a drop; `a-b/xy` needs the keys x and y; `a:x` puts x in a. `$` is
/// a small key. A capital is a switch: `a:A` gives a a handle, and `a-b/A02` is open in states 0
/// and
/// 2. Those after `M` have three states, and the rest two.
pub fn sketch(start: &str, exit: &str, parts: &str) -> Mission {
    let mut mission = Mission::default();
    (mission.start, mission.exit) = (area(&mut mission, start), area(&mut mission, exit));
    for part in parts.split_whitespace() {
        if let Some((name, keys)) = part.split_once(':') {
            let id = area(&mut mission, name);
            if keys.starts_with(|letter: char| letter.is_ascii_uppercase()) {
                let switch = switch(&mut mission, keys);
                mission.area_mut(id).handles.push(switch);
                continue;
            }
            let keys = key_ids(&mut mission, keys);
            mission.area_mut(id).keys.extend(keys);
            continue;
        }
        let mut pieces = part.split('/');
        let ends = pieces.next().unwrap();
        let (from, to) = ends.split_once(['-', '>']).unwrap();
        let (from, to) = (area(&mut mission, from), area(&mut mission, to));
        let (barred, locked): (Vec<_>, Vec<_>) =
            pieces.partition(|piece| piece.starts_with(|letter: char| letter.is_ascii_uppercase()));
        let barrier = |piece: &str| Barrier {
            switch: switch(&mut mission, &piece[..1]),
            open: StateSet::of(piece[1..].bytes().map(|digit| digit - b'0')).unwrap(),
        };
        let barriers = barred.into_iter().map(barrier).collect();
        let lock = |keys: &str| {
            let needs = key_ids(&mut mission, keys);
            Lock {
                needs: needs.clone(),
                ..mission.lock_for(needs[0], 1)
            }
        };
        let locks = locked.into_iter().map(lock).collect();
        mission.add_passage(Passage {
            from,
            to,
            one_way: ends.contains('>'),
            locks,
            barriers,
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

fn switch(mission: &mut Mission, name: &str) -> SwitchId {
    let known = mission
        .switch_ids()
        .find(|&id| mission.switch(id).name == name);
    known.unwrap_or_else(|| {
        let states = if name > "M" { 3 } else { 2 };
        mission.switches.push(Switch {
            own_face: None,
            name: name.to_owned(),
            states,
        });
        SwitchId::new(mission.switches.len() - 1)
    })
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
                        lock: None,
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
