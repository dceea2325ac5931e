use super::*;
use crate::content::ids::{ItemId, MonsterId};
use crate::mission::{KeyKind, Lock};
use crate::seed::Seed;
use crate::space::Setting;

const CARVERS: [Carver; 6] = [
    Carver::Bsp {
        sector: 6,
        loops: 50,
    },
    Carver::Quadtree { loops: 20 },
    Carver::Digger {
        turn: 2,
        room: 1,
        loops: 20,
    },
    Carver::DiggerLookahead { loops: 20 },
    Carver::Caves {
        rock: 45,
        steps: 3,
        threshold: 5,
        reach: 1,
        loops: 20,
    },
    Carver::Templates { loops: 20 },
];

fn stream(number: u32) -> Stream {
    Seed::new("carve").stream("test", number.into())
}

#[test]
fn every_carved_map_is_its_mission_with_two_gates_on_each_passage() {
    for carver in CARVERS {
        let mut short = 0;
        for number in 0..60 {
            let stream = &mut stream(number);
            let rooms = 2 + number * number / 60;
            let carved = carver
                .carve(&RoomBook::default(), rooms, &Budget::default(), stream)
                .unwrap();
            let mut mission = carved.mission().clone();
            assert_ne!(mission.start, mission.exit);
            assert_eq!(
                carved
                    .furnish(
                        mission.clone(),
                        Setting::new(None, 1 + number % 10),
                        &Budget::default(),
                        stream
                    )
                    .unwrap()
                    .verify(),
                Ok(()),
                "{carver:?} {number}"
            );
            short += usize::from(mission.areas.len() != rooms as usize);

            let key = mission.add_key(KeyKind::Coloured);
            for area in &mut mission.areas {
                area.keys = vec![key];
                area.rewards = vec![ItemId(0)];
                area.monsters = vec![MonsterId(0); 3];
            }
            for passage in &mut mission.passages {
                passage.one_way = stream.chance(50);
                passage.locks = vec![Lock::secret(); 2 - usize::from(passage.one_way)];
                if stream.chance(50) {
                    std::mem::swap(&mut passage.from, &mut passage.to);
                }
            }
            assert_eq!(
                carved
                    .furnish(
                        mission,
                        Setting::new(None, 1 + number % 10),
                        &Budget::default(),
                        stream
                    )
                    .unwrap()
                    .matches_mission(),
                Ok(()),
                "{carver:?} {number}"
            );
        }
        assert!(short <= 1, "{carver:?} missed its size {short} times");
    }
}

#[test]
fn the_sectors_of_a_partition_form_a_tree() {
    for number in 0..40 {
        let carved = CARVERS[0]
            .carve(
                &RoomBook::default(),
                30,
                &Budget::default(),
                &mut stream(number),
            )
            .unwrap();
        let sectors = carved.sectors();
        let count = sectors.iter().max().unwrap() + 1;
        let crossings = carved
            .mission()
            .passages
            .iter()
            .filter(|it| sectors[it.from.index()] != sectors[it.to.index()]);
        assert!(count >= 5);
        assert_eq!(crossings.count(), count - 1);
    }
}

#[test]
fn what_cannot_be_carved_is_refused_with_the_cause() {
    let caves = |rock, threshold| {
        Carver::Caves {
            rock,
            steps: 2,
            threshold,
            reach: 1,
            loops: 0,
        }
        .carve(&RoomBook::default(), 8, &Budget::default(), &mut stream(0))
    };
    assert_eq!(
        caves(50, 10).unwrap_err().to_string(),
        "the carver's `threshold` is 10, and must be from 1 to 9"
    );
    assert_eq!(
        caves(90, 5).unwrap_err().to_string(),
        "the caves carver leaves too little open ground for 8 rooms"
    );
    let carved = caves(0, 5).unwrap();
    let mut mission = carved.mission().clone();
    mission.passages.pop();
    assert_eq!(
        carved.furnish(
            mission,
            Setting::new(None, 1),
            &Budget::default(),
            &mut stream(0)
        ),
        Err(SpaceError::Reshaped)
    );
}
