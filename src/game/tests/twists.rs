//! Each twist on a small floor that is really built, and all of them under random play.

use super::*;
use crate::mission::{Move, dot, prove};
use crate::seed::{Seed, Stream, cases};
use crate::source::Source;

/// A floor from DOT statements, which runs from `s` to `e`, and a hero whom nothing here can kill.
fn staged(statements: &str, number: u64) -> Game {
    let content = Content::builtin();
    let text = format!("graph {{ keydelve=1 start=s exit=e {statements} }}");
    let source = Source::new("test.dot", &text);
    let (mission, _) = dot::read(&source, &content, 5, dot::Labels::All).unwrap();
    prove(&mission).unwrap();
    let stream = &mut Seed::new("twists").stream("floor", number);
    let floor = crate::space::realise(mission, 5, stream).unwrap();
    floor.matches_mission().unwrap();
    let weapon = ["hand axe", "vaulting knife", "spear", "war hammer"][number as usize % 4];
    let mut arrival = Arrival::from(HeroState::for_test(&content, &[weapon]));
    arrival.wielded = content.item_named(weapon).ok();
    arrival.tools.push(Tool::Grapple);
    let hero = &mut arrival.hero;
    (hero.health, hero.max_health, hero.energy, hero.max_energy) = (9999, 9999, 999, 999);
    Game::new(content, Arc::new(floor), &arrival, &arrival.hero).unwrap()
}

impl Game {
    fn area_named(&self, name: &str) -> AreaId {
        let mission = &self.floor.mission;
        mission
            .area_ids()
            .find(|&id| mission.area(id).name == name)
            .unwrap()
    }

    /// One step of the way to the nearest goal, if there is a way.
    fn head_for(&self, is_goal: impl FnMut(Pos) -> bool) -> Option<Command> {
        let route = self.revealed().route(Daring::ANYTHING, is_goal)?;
        Some(Command::Step(route.steps[0].0))
    }

    fn walk_to(&mut self, goal: Pos) -> Vec<Event> {
        let mut events = Vec::new();
        while self.hero.pos != goal {
            events.extend(
                self.play(self.head_for(|pos| pos == goal).unwrap())
                    .unwrap()
                    .1,
            );
        }
        events
    }

    /// Takes all that lies about and kills all that keeps to a room, and then leaves.
    fn next_to_finish(&self) -> Command {
        let is_wanted = |pos| {
            let is_kept = |who| self.monster(who).bound_to.is_some();
            self.things_at(pos).next().is_some() || self.board.at(pos).monster.is_some_and(is_kept)
        };
        match self.head_for(is_wanted) {
            Some(step) => step,
            None if self.hero.pos == self.floor.exit => Command::Descend,
            None => self
                .head_for(|pos| pos == self.floor.exit)
                .expect("the exit is cut off"),
        }
    }

    fn random_command(&self, stream: &mut Stream) -> Command {
        let target = stream
            .pick(&self.view().monsters())
            .map(|monster| monster.pos);
        match (stream.index(10), target) {
            (0, Some(pos)) => Command::Tool(Tool::Grapple, pos),
            (1, _) => Command::Wait,
            (2..6, _) => self.next_to_finish(),
            _ => Command::Step(Dir::ALL[stream.index(8)]),
        }
    }

    fn assert_nothing_is_lost(&self) {
        let carried = self
            .monsters
            .iter()
            .filter(|it| it.carries.is_some() && it.is_alive());
        let lying = self
            .things
            .iter()
            .filter(|(_, thing)| matches!(thing, Thing::Key(_)));
        assert_eq!(
            carried.count() + lying.count() + self.hero.keys.len(),
            self.floor.keys.len()
        );
        assert!(self.board.is_open(self.hero.pos));
        for monster in self.monsters.iter().filter(|it| it.is_alive()) {
            assert!(
                self.board.is_open(monster.pos) && self.is_within_bounds(monster.who, monster.pos)
            );
        }
        assert!(
            self.shut_in
                .is_none_or(|room| self.is_in(room, self.hero.pos))
        );
    }
}

const EVERY_TWIST: [&str; 5] = [
    r#"a [twists="carrier, lockdown", keys="red key", monsters="trickster, slime, bonecaller, mimic"]
       s -- a -- b -- s; b [monsters="bullfrog, ram golem, cave bat"] b -- e [locks="red key"]"#,
    r#"a [twists=carrier, keys="red key", monsters="imp, trickster, spider", machine=fire, rewards=coins]
       s -- a; a -- b [dir=forward] b -- s; b [machine=statues, rewards=coins] s -- e [locks="red key"]"#,
    r#"a [machine=slab, rewards=coins, keys="red key", monsters="watchman, boar"] s -- a -- b -- s
       b [twists=lockdown, monsters="bullfrog, slinger"] b -- c -- e [locks="red key"]
       c [machine=gong, rewards=coins]"#,
    r#"g [twists=gauntlet, hazards="spikes, web, spikes"] s -- g -- a -- e; a [machine=ambush, rewards=coins]
       s [keys="red key", monsters="howler"] a -- v [locks="red key"] v [twists=showcase, machine=flood, rewards=coins]"#,
    r#"a [twists=lockdown, monsters="Harpy Queen", keys=lever, machine=spikes, rewards=coins]
       s -- a [dir=forward] a -- b [locks=lever] a -- c [dir=forward] c -- s; b -- e"#,
];

#[test]
fn no_twist_strands_the_hero_or_loses_anything_under_random_play() {
    for number in 0..cases(8) {
        for statements in EVERY_TWIST {
            let first = staged(statements, number);
            let (mut game, mut turns) = (first.clone(), Vec::new());
            let stream = &mut Seed::new("twists").stream("play", number);
            for turn in 0..3000 {
                let command = match turn {
                    ..300 => game.random_command(stream),
                    _ => game.next_to_finish(),
                };
                let Ok(played) = game.play(command) else {
                    continue;
                };
                assert!(
                    !played.1.iter().any(|it| matches!(it, Event::Overruled(_))),
                    "{played:?}"
                );
                game.assert_nothing_is_lost();
                turns.push(played);
                if game.status != Status::Playing {
                    break;
                }
            }
            assert_eq!(game.status, Status::Descended, "{number} {statements}");
            assert!(game.twisted.values().all(|room| room.armed().is_none()));
            let mut replayed = first;
            replayed.replay(&turns, |_| {}).unwrap();
            assert!(replayed.board == game.board && replayed.monsters == game.monsters);
        }
    }
}

#[test]
fn a_carried_key_is_not_on_the_ground_until_its_carrier_dies_but_the_hint_knows_of_it() {
    let mut game = staged(
        r#"s -- a; a [twists=carrier, keys="red key", monsters="boar, rat"] s -- e [locks="red key"]"#,
        0,
    );
    let carried = game
        .monsters
        .iter()
        .map(|it| game.view().key_carried_by(it).is_some());
    assert!(carried.eq([true, false]) && game.things.is_empty());
    assert!(
        matches!(game.way_on().unwrap()[0], Move::Take { area, .. } if area == game.area_named("a"))
    );
    while game.monster(Who(0)).is_alive() {
        game.play(game.next_to_finish()).unwrap();
    }
    assert!(
        matches!(game.things.first(), Some(&(pos, Thing::Key(_))) if game.is_in(game.area_named("a"), pos))
    );
}

#[test]
fn a_lockdown_holds_the_hero_until_the_last_half_of_a_slime_is_dead() {
    let mut game = staged("s -- a -- e; a [twists=lockdown, monsters=slime]", 0);
    let doors = game.floor.doors_of(game.area_named("a"));
    assert!(
        doors
            .iter()
            .all(|&pos| game.revealed().would_lock_down(pos))
    );
    while game.shut_in.is_none() {
        game.play(game.head_for(|pos| pos == game.floor.exit).unwrap())
            .unwrap();
    }
    let door = doors
        .iter()
        .find(|door| door.manhattan(game.hero.pos) == 1)
        .unwrap();
    let back = Command::Step(Dir::towards(game.hero.pos, *door).unwrap());
    assert_eq!(game.play(back), Err(Refusal::ShutIn));
    while !game.view().shut_in_with().is_empty() {
        assert!(doors.iter().all(|&pos| game.revealed().is_shut(pos)));
        game.play(game.next_to_finish()).unwrap();
    }
    assert!(game.monsters.len() == 3 && game.monsters.iter().all(|it| !it.is_alive()));
    assert!(
        doors
            .iter()
            .all(|&pos| game.board.is_open(pos) && !game.revealed().would_lock_down(pos))
    );
}

#[test]
fn a_prize_on_show_is_seen_from_before_its_closed_door() {
    for number in 0..20 {
        let mut game = staged(
            r#"s -- v [locks="red key"] v [kind=vault, twists=showcase, rewards=coins] s -- e; e [keys="red key"]"#,
            number,
        );
        let (lock, rooms) = (game.floor.locks[0].tiles[0], game.floor.room_map());
        let is_outside =
            |&pos: &Pos| game.board.is_open(pos) && rooms[pos] != Some(game.area_named("v"));
        game.walk_to(lock.neighbours4().into_iter().find(is_outside).unwrap());
        assert!(game.view().sees(game.floor.rewards[0].at) && game.view().lock_at(lock).is_some());
    }
}

#[test]
fn the_safest_way_through_a_gauntlet_costs_what_the_simulation_says() {
    for number in 0..20 {
        let mut game = staged(
            r#"s -- g -- e; g -- side; g [twists=gauntlet, hazards="spikes, leech rune, spikes"]"#,
            number,
        );
        let (hero, mission) = (game.hero.state.clone(), game.floor.mission.clone());
        let tour: Vec<_> = mission.area_ids().collect();
        let simulation = crate::estimate::simulate(&mission, &tour, &game.content, &hero, &hero);
        game.walk_to(game.floor.exit);
        assert_eq!(hero.vitality() - game.hero.state.vitality(), 8);
        let last = simulation.states.last().unwrap();
        assert_eq!(
            (last.shield, last.energy),
            (game.hero.state.shield, game.hero.state.energy)
        );
    }
}

/// With the hero on the prize, and the events that led there.
fn sprung(machine: &str) -> (Game, Vec<Event>) {
    let mut game = staged(
        &format!(
            "s -- a -- b -- s; b -- c -- e; e [monsters=slime] a [machine={machine}, rewards=coins]"
        ),
        0,
    );
    let placed = game.floor.machines[0].clone();
    let view = game.revealed();
    assert!(
        placed
            .signs
            .iter()
            .all(|&pos| view.sign_at(pos).unwrap().name == machine)
    );
    assert!(
        view.route(Daring::NOTHING, |pos| pos == placed.prize)
            .is_none()
    );
    assert!(game.view().sign_at(placed.prize).is_none() || game.view().has_seen(placed.prize));
    let events = game.walk_to(placed.prize);
    assert!(
        events.contains(&Event::Tripped(placed.room))
            && game.view().sign_at(placed.prize).is_none()
    );
    (game, events)
}

fn hazards_on(game: &Game) -> usize {
    game.board
        .cells
        .cells()
        .iter()
        .filter(|cell| cell.hazard.is_some())
        .count()
}

#[test]
fn statues_wake_and_leave_the_doors_open_but_an_ambush_shuts_them() {
    for (machine, shut_in_with) in [("statues", 0), ("ambush", 2)] {
        let (game, _) = sprung(machine);
        let woken: Vec<_> = game.monsters[1..].iter().map(|it| it.pos).collect();
        assert_eq!(woken, game.floor.machines[0].signs);
        assert_eq!(game.view().shut_in_with().len(), shut_in_with);
    }
}

#[test]
fn spikes_cost_one_step_to_get_out_of() {
    let (mut game, _) = sprung("spikes");
    let before = game.hero.state.vitality();
    game.walk_to(game.floor.start);
    assert_eq!(before - game.hero.state.vitality(), 3);
}

#[test]
fn fire_burns_out_and_a_flood_stays() {
    for (machine, stays) in [("fire", false), ("flood", true)] {
        let (mut game, _) = sprung(machine);
        let before = game.hero.state.vitality();
        assert_eq!(hazards_on(&game), 0);
        game.keys(&".".repeat(80));
        let tiles = game.floor.rooms[game.area_named("a").index()].tiles.len();
        assert_eq!(hazards_on(&game), if stays { tiles } else { 0 });
        assert!(game.hero.state.vitality() < before);
    }
}

#[test]
fn a_gong_wakes_what_is_far_away() {
    let (_, events) = sprung("gong");
    assert!(events.contains(&Event::Mind(Who(0), Mind::Trailing)));
}

#[test]
fn the_way_in_shuts_as_the_other_opens() {
    let (game, events) = sprung("slab");
    let [way_in, way_on] = game.floor.machines[0].signs[..] else {
        panic!()
    };
    assert!(events.contains(&Event::At(way_in)) && !events.contains(&Event::At(way_on)));
    assert!(game.revealed().is_shut(way_in) && game.board.is_open(way_on));
}

#[test]
fn events_of_twists_that_cannot_have_happened_are_refused() {
    let game = staged(EVERY_TWIST[0], 0);
    let (room, nowhere) = (game.area_named("a"), AreaId::new(99));
    let kind = game.monster(Who(0)).kind;
    let outside = game.floor.exit;
    for event in [
        Event::Shut(room),
        Event::Shut(nowhere),
        Event::Released(room),
        Event::Tripped(room),
        Event::Turned(nowhere),
        Event::Woke(nowhere, kind, outside),
        Event::Woke(room, kind, outside),
        Event::Dropped(Who(99), outside),
        Event::Dropped(Who(0), outside),
        Event::Go(Who(0), outside),
        Event::Covered(HazardId(99), vec![outside]),
        Event::Uncovered(vec![Pos::new(-1, 0)]),
    ] {
        assert!(game.clone().apply(&event).is_err(), "{event:?}");
    }
}

#[test]
fn the_tile_check_sees_a_twist_that_is_not_honoured() {
    let floor = &staged(EVERY_TWIST[3], 0).floor;
    let spoilers: [fn(&mut Floor); 4] = [
        |floor| floor.machines.clear(),
        |floor| floor.machines[0].signs[0] = floor.start,
        |floor| {
            let room = floor.room_map()[floor.hazards[0].at].unwrap().index();
            for pos in floor.rooms[room].bounds().tiles() {
                if floor.tiles[pos] == Tile::Chasm {
                    floor.tiles[pos] = Tile::Floor;
                    floor.rooms[room].tiles.push(pos);
                }
            }
        },
        |floor| {
            let (room, door) = (floor.machines[1].room.index(), floor.locks[0].tiles[0]);
            let is_aside = |pos: &&Pos| pos.x != door.x && pos.y != door.y;
            floor.machines[1].prize = *floor.rooms[room].tiles.iter().find(is_aside).unwrap();
            floor.rewards[1].at = floor.machines[1].prize;
        },
    ];
    for (spoil, words) in spoilers
        .into_iter()
        .zip(["machines", "signs", "walked round", "seen"])
    {
        let mut floor = Floor::clone(floor);
        spoil(&mut floor);
        let flaw = floor.matches_mission().unwrap_err().to_string();
        assert!(flaw.contains(words), "{flaw}");
    }
}
