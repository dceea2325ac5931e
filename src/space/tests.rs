use super::realise::LOCKS_THAT_FIT;
use super::*;
use crate::budget::Budget;
use crate::content::ids::{HazardId, ItemId, MonsterId};
use crate::floor::{Floor, LinkKind, Tile};
use crate::grid::Pos;
use crate::mission::{Area, AreaId, AreaKind, KeyKind, Lock, MAX_ROOMS, Mission, Passage};
use crate::seed::{Seed, Stream};

fn stream(number: u64) -> Stream {
    Seed::new("space").stream("test", number)
}

fn graph(rooms: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Mission {
    let mut mission = Mission::default();
    (0..rooms).for_each(|room| _ = mission.add_area(room.to_string(), AreaKind::Hall));
    mission.passages.extend(
        edges
            .into_iter()
            .map(|(a, b)| Passage::open(AreaId::new(a), AreaId::new(b))),
    );
    mission.exit = AreaId::new(rooms - 1);
    mission
}

/// Cycles nested on one another's passages, with trees hung on them: planar, as a grammar's
/// missions are.
fn nested(rooms: usize, stream: &mut Stream) -> Mission {
    let (mut edges, mut count) = (vec![(0, 1)], 2);
    while count < rooms {
        let recent = edges.len().saturating_sub(20);
        let edge = recent + stream.index(edges.len() - recent);
        let (a, b) = edges[edge];
        let has_space = |room| {
            edges
                .iter()
                .filter(|edge| edge.0 == room || edge.1 == room)
                .count()
                < 4
        };
        match stream.below(10) {
            0..3 if has_space(a) && has_space(b) => {
                let arm: Vec<_> = [a]
                    .into_iter()
                    .chain(count..rooms.min(count + 1 + stream.index(3)))
                    .chain([b])
                    .collect();
                edges.extend(arm.windows(2).map(|pair| (pair[0], pair[1])));
                count += arm.len() - 3;
            }
            3..6 if has_space(b) => edges.push((b, count)),
            _ => {
                edges[edge].1 = count;
                edges.push((count, b));
            }
        }
        count += 1;
    }
    graph(rooms, edges)
}

/// Random kinds, locks, drops and contents. The result need not be fair.
fn dressed(mut mission: Mission, most_locks: usize, stream: &mut Stream) -> Mission {
    let key = mission.add_key(KeyKind::Coloured);
    let lock = mission.lock_for(key, 1);
    for area in &mut mission.areas {
        area.kind = AreaKind::ALL[stream.index(14).saturating_sub(6)];
        area.keys = vec![key; stream.index(6) / 5];
        area.monsters = vec![MonsterId(0); stream.index(6) / 2];
        area.hazards = vec![HazardId(0); stream.index(5) / 3];
        area.rewards = vec![ItemId(0); stream.index(5) / 3];
    }
    for passage in &mut mission.passages {
        passage.one_way = stream.chance(8);
        passage.locks = vec![
            lock.clone();
            if stream.chance(20) {
                1 + stream.index(most_locks)
            } else {
                0
            }
        ];
    }
    mission
}

fn built(mission: Mission, stream: &mut Stream) -> Floor {
    let floor = realise(mission, 1 + stream.below(10), stream).unwrap();
    if let Err(flaw) = floor.matches_mission() {
        panic!("{flaw}\n{}", picture(&floor));
    }
    floor
}

fn picture(floor: &Floor) -> String {
    floor
        .tiles
        .rows()
        .map(|row| {
            row.iter()
                .map(|tile| tile.symbol())
                .chain(['\n'])
                .collect::<String>()
        })
        .collect()
}

fn underpasses(floor: &Floor) -> usize {
    floor
        .links
        .iter()
        .filter(|link| link.kind == LinkKind::Underpass)
        .count()
        / 2
}

#[test]
fn nested_cycles_lie_flat_with_short_corridors() {
    let (mut tunnelled, mut shares) = (0, Vec::new());
    for number in 0..400 {
        let stream = &mut stream(number);
        let floor = built(
            dressed(nested(10 + number as usize % 26, stream), 1, stream),
            stream,
        );
        tunnelled += usize::from(underpasses(&floor) > 0);
        let walkable = floor
            .tiles
            .cells()
            .iter()
            .filter(|tile| tile.is_walkable())
            .count();
        shares.push(
            100 - 100
                * floor
                    .rooms
                    .iter()
                    .map(|room| room.tiles.len())
                    .sum::<usize>()
                / walkable,
        );
    }
    shares.sort_unstable();
    assert!(tunnelled <= 4, "{tunnelled} floors have an underpass");
    assert!(
        shares[200] <= 20,
        "passages are {}% of the median floor",
        shares[200]
    );
}

#[test]
fn any_connected_multigraph_is_laid_out_exactly() {
    for number in 0..300 {
        let stream = &mut stream(number);
        let rooms = 1 + stream.index(14);
        let mut edges: Vec<_> = (1..rooms).map(|room| (stream.index(room), room)).collect();
        edges.extend(
            (0..stream.index(2 * rooms)).map(|_| (stream.index(rooms), stream.index(rooms))),
        );
        edges.retain(|(a, b)| a != b);
        let most_locks = if number % 3 == 0 { LOCKS_THAT_FIT } else { 2 };
        built(dressed(graph(rooms, edges), most_locks, stream), stream);
    }
}

#[test]
fn plane_shapes_need_no_underpass() {
    let ring = |rooms: usize| graph(rooms, (0..rooms).map(|room| (room, (room + 1) % rooms)));
    let tree = |rooms: usize, branches: usize| {
        graph(rooms, (1..rooms).map(|room| ((room - 1) / branches, room)))
    };
    let grid = graph(
        25,
        (0..25)
            .flat_map(|room| [(room, room + 1), (room, room + 5)])
            .filter(|&(a, b)| b < 25 && (b - a == 5 || b % 5 > 0)),
    );
    let shapes = [
        ring(2),
        ring(3),
        ring(7),
        ring(200),
        tree(13, 12),
        tree(300, 299),
        tree(MAX_ROOMS, 1),
        tree(31, 2),
        grid,
    ];
    for (number, shape) in shapes.into_iter().enumerate() {
        assert_eq!(
            underpasses(&built(shape, &mut stream(0))),
            0,
            "shape {number}"
        );
    }
}

#[test]
fn graphs_that_are_not_planar_get_few_underpasses() {
    let complete =
        |rooms: usize| graph(rooms, (0..rooms).flat_map(|a| (0..a).map(move |b| (a, b))));
    let utilities = graph(6, (0..9).map(|edge| (edge / 3, 3 + edge % 3)));
    assert_eq!(underpasses(&built(complete(5), &mut stream(0))), 1);
    assert_eq!(underpasses(&built(utilities, &mut stream(0))), 1);
    assert!(underpasses(&built(complete(20), &mut stream(0))) >= 190 - 54);
}

#[test]
fn things_can_be_walked_round_and_monsters_keep_their_distance() {
    for number in 0..100 {
        let stream = &mut stream(number);
        let mut floor = built(dressed(nested(15, stream), 1, stream), stream);
        for monster in &floor.monsters {
            let is_doorway =
                |pos| matches!(floor.tile(pos), Tile::Door | Tile::Lock | Tile::Corridor);
            assert!(
                monster.at.chebyshev(floor.start) > 1
                    && !monster.at.neighbours4().into_iter().any(is_doorway)
            );
        }
        let keys = floor.keys.drain(..).map(|key| key.at);
        let blocked: Vec<Pos> = keys
            .chain(floor.hazards.drain(..).map(|it| it.at))
            .chain(floor.rewards.drain(..).map(|it| it.at))
            .collect();
        blocked
            .iter()
            .for_each(|&pos| floor.tiles[pos] = Tile::Pillar);
        for (area, room) in floor.mission.areas.iter_mut().zip(&mut floor.rooms) {
            *area = Area {
                monsters: area.monsters.clone(),
                ..Area::default()
            };
            room.tiles.retain(|pos| !blocked.contains(pos));
        }
        assert_eq!(
            floor.matches_mission(),
            Ok(()),
            "with its things made solid\n{}",
            picture(&floor)
        );
        assert!(blocked.iter().all(|pos| {
            pos.neighbours4()
                .iter()
                .any(|&next| floor.tile(next).is_walkable())
        }));
    }
}

#[test]
fn a_guardian_stands_by_the_stairs() {
    for number in 0..50 {
        let mut mission = graph(2, [(0, 1)]);
        (mission.areas[1].kind, mission.areas[1].monsters) =
            (AreaKind::Arena, vec![MonsterId(0); 3]);
        let floor = built(mission, &mut stream(number));
        assert!(
            floor.monsters[0].at.chebyshev(floor.exit) <= 2,
            "{}",
            picture(&floor)
        );
    }
}

#[test]
fn an_arm_with_nothing_on_it_is_the_one_enclosed() {
    // Three arms join rooms 0 and 1, and all but the longest have twigs that need the outside.
    let arms = [
        (0, 2),
        (2, 1),
        (0, 3),
        (3, 1),
        (0, 4),
        (4, 5),
        (5, 1),
        (2, 6),
        (6, 7),
        (3, 8),
        (8, 9),
    ];
    for number in 0..100 {
        let layout = layout::lay_out(
            &graph(10, arms),
            vec![1; 10],
            &[],
            &Budget::default(),
            &mut stream(number),
        )
        .unwrap();
        let is_short = |route: &BrickRoute| matches!(route, BrickRoute::Surface(bricks) if bricks.len() - 2 <= 3);
        assert!(layout.routes.iter().all(is_short), "{layout:?}");
    }
}

#[test]
fn a_room_grows_to_hold_its_contents() {
    let mut mission = graph(3, [(0, 1), (1, 2)]);
    mission.areas[1].kind = AreaKind::Vault;
    mission.areas[1].keys = vec![mission.add_key(KeyKind::Small); 150];
    mission.areas[1].monsters = vec![MonsterId(0); 80];
    assert_eq!(built(mission, &mut stream(0)).keys.len(), 150);
}

#[test]
fn a_bolt_lies_beside_its_shortcut_and_a_wished_window_is_cut() {
    let mut windows = 0;
    for number in 0..50 {
        let mut mission = graph(5, [(0, 1), (1, 2), (2, 3), (3, 0), (3, 4)]);
        let bolt = mission.add_key(KeyKind::Bolt);
        mission.areas[3].keys.push(bolt);
        mission.passages[3].locks = vec![mission.lock_for(bolt, 1)];
        mission.windows.push((AreaId::new(0), AreaId::new(2)));
        let floor = built(mission, &mut stream(number));
        assert!(
            floor.keys[0].at.chebyshev(floor.locks[0].tiles[0]) <= 3,
            "{}",
            picture(&floor)
        );
        windows += usize::from(
            floor
                .mission
                .windows
                .contains(&(AreaId::new(0), AreaId::new(2))),
        );
    }
    assert!(windows >= 40, "{windows} of 50");
}

#[test]
fn impossible_missions_are_refused_with_the_cause() {
    let refusal = |mission| realise(mission, 1, &mut stream(0)).unwrap_err().to_string();
    assert_eq!(
        refusal(graph(3, [(0, 2)])),
        "room `1` is not connected to the start"
    );
    assert_eq!(
        refusal(graph(2001, [])),
        "the mission has 2001 rooms, and the limit is 2000"
    );
    assert_eq!(
        refusal(Mission::default()),
        SpaceError::Malformed.to_string()
    );
    let mut barred = graph(2, [(0, 1)]);
    barred.passages[0].locks = vec![Lock::secret(); 17];
    assert_eq!(
        refusal(barred),
        "the passage from `0` to `1` has more than the 16 locks that fit in it"
    );
}

/// A floor of each look, with its landmark by the rooms that were made first.
fn scenic_floors() -> impl Iterator<Item = Floor> {
    (0..60).map(|number| {
        let stream = &mut stream(number);
        let mission = dressed(nested(20, stream), 1, stream);
        let main_way: Vec<AreaId> = mission.area_ids().take(6).collect();
        let looks = &rooms::Furnishings::builtin().looks;
        let look = &looks[number as usize % looks.len()].name;
        let setting = Setting::new(Some(look), 1).with_landmark(
            &Seed::new("scenic"),
            number as u32 / 6,
            &main_way,
        );
        let floor = realise_within(mission, setting, &Budget::default(), stream).unwrap();
        assert_eq!(floor.matches_mission(), Ok(()), "{}", picture(&floor));
        floor
    })
}

#[test]
fn every_landmark_stands_in_a_great_hall_that_fits_the_screen() {
    let mut names = std::collections::BTreeSet::new();
    for floor in scenic_floors() {
        let landmark = floor.landmark.as_ref().unwrap();
        let hall = floor.rooms[landmark.room.index()].bounds();
        assert!(landmark.tiles.len() >= 15 && floor.landmark_fits());
        assert!(landmark.tiles.iter().all(|&pos| hall.contains(pos)));
        let size = hall.size();
        assert!(
            (13..=40).contains(&size.x) && (7..=13).contains(&size.y),
            "{size}"
        );
        names.insert(landmark.name.clone());
    }
    assert_eq!(names.len(), 30);
}

#[test]
fn rivers_cross_several_rooms_and_give_no_view_between_them() {
    let mut with_river = 0;
    for floor in scenic_floors() {
        let is_pit = |pos| (Tile::Water..=Tile::Lava).contains(&floor.tile(pos));
        let owners = floor.room_map();
        let mut banks = 0;
        for (id, room) in floor.mission.area_ids().zip(&floor.rooms) {
            // All that can be seen over the water from this room, corners too.
            let mut seen: std::collections::BTreeSet<Pos> = room.tiles.iter().copied().collect();
            let mut flood = crate::grid::Flood::default();
            let water = flood.fill(
                room.tiles.iter().copied(),
                Pos::neighbours8,
                |from, next| {
                    let is_foreign = owners
                        .get(next)
                        .is_some_and(|it| it.is_some_and(|it| it != id));
                    assert!(!(is_pit(from) && is_foreign), "{}", picture(&floor));
                    (is_pit(next) && seen.insert(next)).then_some(next)
                },
            );
            banks += usize::from(
                water
                    .iter()
                    .any(|&pos| !room.bounds().grown(1).contains(pos)),
            );
        }
        with_river += usize::from(banks >= 2);
    }
    assert!(with_river >= 12, "{with_river} of 60");
}

#[test]
fn a_room_gets_its_least_size_whatever_its_neighbours() {
    for number in 0..100 {
        let stream = &mut stream(number);
        let mission = dressed(nested(12, stream), 3, stream);
        let least = Pos::new(stream.between(3, 19), stream.between(3, 13));
        let mut footprints = vec![
            masonry::Footprint {
                wished: Pos::new(21, 5),
                least: Pos::default(),
                may_turn: false,
            };
            mission.areas.len()
        ];
        (footprints[3].wished, footprints[3].least) = (least, least);
        let mut spans = vec![1; footprints.len()];
        spans[3] = masonry::bricks_for(least.x);
        let budget = Budget::default();
        let layout = layout::lay_out(&mission, spans, &[], &budget, stream).unwrap();
        let built = masonry::build(&mission, &layout, &footprints, &budget, stream).unwrap();
        let size = built.rooms[3].size();
        assert!(size.x >= least.x && size.y >= least.y, "{size} for {least}");
    }
}
