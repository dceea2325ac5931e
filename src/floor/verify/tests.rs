use super::*;
use crate::floor::{Link, LinkKind, Placed, Room, Tile};
use crate::grid::{Dir, Grid, Pos};
use crate::mission::{AreaId, AreaKind, KeyKind, Mission, Passage, PassageId, prove};

impl Floor {
    /// Both halves of the proof: the tiles are the mission, and the mission is fair.
    pub fn verify(&self) -> Result<(), String> {
        self.matches_mission().map_err(|flaw| flaw.to_string())?;
        prove(&self.mission).map_err(|unfair| unfair.to_string())
    }
}

/// Rooms `a`, `b` and `c` in a row, with the key in `a`, its lock after `a`, and the stairs in `c`.
fn sound() -> Floor {
    let rows = [
        "###############", //
        "#...###...#...#",
        "#...,+,...'..>#",
        "#...###...#...#",
        "###############",
    ];
    let cells = rows
        .concat()
        .chars()
        .filter_map(Tile::from_symbol)
        .collect();
    let mut mission = Mission::default();
    let [a, b, c] = ["a", "b", "c"].map(|name| mission.add_area(name, AreaKind::Hall));
    let key = mission.add_key(KeyKind::Coloured);
    mission.area_mut(a).keys.push(key);
    mission.add_passage(Passage {
        locks: vec![mission.lock_for(key, 1)],
        ..Passage::open(a, b)
    });
    mission.add_passage(Passage::open(b, c));
    mission.exit = c;
    let room = |left| Room {
        tiles: (0..9)
            .map(|tile| Pos::new(left + tile % 3, 1 + tile / 3))
            .collect(),
    };
    Floor {
        mission,
        barriers: Vec::new(),
        handles: Vec::new(),
        machines: Vec::new(),
        landmark: None,
        offers: Vec::new(),
        modifier: None,
        tiles: Grid::from_cells(15, 5, cells).unwrap(),
        start: Pos::new(1, 2),
        exit: Pos::new(13, 2),
        rooms: [1, 7, 11].map(room).into(),
        locks: vec![PlacedLock {
            passage: PassageId::new(0),
            index: 0,
            tiles: vec![Pos::new(5, 2)],
        }],
        links: Vec::new(),
        keys: vec![Placed {
            what: key,
            at: Pos::new(2, 1),
        }],
        monsters: Vec::new(),
        hazards: Vec::new(),
        rewards: Vec::new(),
    }
}

fn flaw(change: impl FnOnce(&mut Floor)) -> String {
    let mut floor = sound();
    change(&mut floor);
    floor.verify().unwrap_err()
}

fn set(floor: &mut Floor, tile: Tile, places: &[(i32, i32)]) {
    for &(x, y) in places.iter() {
        floor.tiles[Pos::new(x, y)] = tile;
    }
}

fn add_ledge(floor: &mut Floor, from: (i32, i32), dir: Dir) {
    let from = Pos::new(from.0, from.1);
    floor.tiles[from.step(dir)] = Tile::Ledge;
    floor.links.push(Link {
        from,
        dir,
        to: from.step(dir).step(dir),
        kind: LinkKind::Ledge,
    });
}

#[test]
fn a_sound_floor_passes() {
    assert_eq!(sound().verify(), Ok(()));
}

#[test]
fn a_key_behind_its_own_door_is_rejected() {
    let moved = flaw(|floor| floor.keys[0].at = Pos::new(8, 1));
    assert_eq!(
        moved,
        "the keys on the map are not in the rooms where the mission has them"
    );
    let planned = flaw(|floor| {
        floor.keys[0].at = Pos::new(8, 1);
        floor.mission.areas[1].keys = std::mem::take(&mut floor.mission.areas[0].keys);
    });
    assert!(
        planned.starts_with("the exit cannot be reached") && planned.contains("lies out of reach"),
        "{planned}"
    );
}

#[test]
fn a_gap_beside_a_lock_is_rejected() {
    let widened = flaw(|floor| set(floor, Tile::Corridor, &[(4, 1), (5, 1), (6, 1)]));
    assert_eq!(widened, "the lock or barrier at (5, 2) can be walked round");
    assert_eq!(
        flaw(|floor| set(floor, Tile::Door, &[(5, 2)])),
        Flaw::StrayLock(Pos::new(5, 2)).to_string()
    );
}

#[test]
fn a_walled_off_room_is_rejected() {
    let walled = flaw(|floor| set(floor, Tile::Wall, &[(10, 2)]));
    assert_eq!(
        walled,
        "the mission's passage from `b` to `c` is not on the map"
    );
    let split = flaw(|floor| {
        set(floor, Tile::Pillar, &[(8, 1), (8, 2), (8, 3)]);
        floor.rooms[1].tiles.retain(|pos| pos.x != 8);
    });
    assert_eq!(split, "room `b` is empty, or part of it is walled off");
    assert_eq!(
        flaw(|floor| set(floor, Tile::Wall, &[(6, 2)])),
        "the passage at (4, 2) touches 1 rooms, and not two"
    );
}

#[test]
fn a_way_that_the_mission_lacks_is_rejected() {
    let dropped = flaw(|floor| add_ledge(floor, (11, 1), Dir::W));
    assert_eq!(
        dropped,
        "the tiles join `c` to `b` in a way that the mission does not"
    );
    let merged = flaw(|floor| floor.rooms[1].tiles.push(Pos::new(10, 2)));
    assert_eq!(merged, "rooms `b` and `c` run into each other");
}

#[test]
fn a_drop_must_run_the_right_way_and_come_after_its_lock() {
    let one_way = |from, dir| {
        let mut floor = sound();
        floor.mission.passages[0].one_way = true;
        add_ledge(&mut floor, from, dir);
        floor.matches_mission()
    };
    assert_eq!(one_way((5, 2), Dir::E), Ok(()));
    assert_eq!(
        one_way((3, 2), Dir::E),
        Err(Flaw::StrayLock(Pos::new(5, 2)))
    );
    assert_eq!(
        one_way((7, 2), Dir::W),
        Err(Flaw::ExtraPassage("b".into(), "a".into()))
    );
}

#[test]
fn shared_tiles_false_windows_and_unknown_locks_are_rejected() {
    assert_eq!(
        flaw(|floor| floor.keys[0].at = floor.start),
        "two things share the tile at (1, 2)"
    );
    let blind = flaw(|floor| floor.mission.windows.push((AreaId::new(1), AreaId::new(2))));
    assert_eq!(
        blind,
        "the mission's window between `b` and `c` is not on the map"
    );
    assert_eq!(
        flaw(|floor| floor.locks[0].index = 1),
        Flaw::Malformed.to_string()
    );
}
