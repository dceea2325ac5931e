//! What each set piece costs a hero who holds the fight key, and the careful bot.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use crate::autopilot::{exposed_monsters, next_blow};
use crate::bot::{Bot, Skill};
use crate::content::{Content, PieceSort};
use crate::floor::{Floor, Tile};
use crate::game::{Command, Daring, Event, Game, Impossible, Status, Turn, View};
use crate::generator::Level;
use crate::grid::{Flood, Grid, Pos};
use crate::mission::{AreaId, PassageId};

/// A fight that lasts longer is not won.
const MOST_TURNS: usize = 400;

/// One room, fought from its door by the floor's reference hero.
#[derive(Clone, Copy, Debug, Default)]
pub struct Showing {
    /// Health and shield lost.
    pub cost: i32,
    pub wins: u32,
}

#[derive(Clone, Debug)]
pub struct Sparring {
    pub name: String,
    pub sort: PieceSort,
    pub count: u32,
    /// The health and shield that the heroes came with.
    pub vitality: i32,
    pub tab: Showing,
    pub careful: Showing,
}

impl Sparring {
    /// One for each of a level's set pieces.
    pub fn all_of(level: &Level, content: &Arc<Content>) -> Result<Vec<Sparring>, Impossible> {
        let mission = &level.floor.mission;
        let mut bouts = Vec::new();
        for (room, way_in) in mission.area_ids().zip(mission.ways_in()) {
            let (Some(fitted), Some(way_in)) = (&mission.area(room).set_piece, way_in) else {
                continue;
            };
            let floor = Arc::new(alone(&level.floor, room, way_in));
            let arrival = level.reference.clone().into();
            let mut game = Game::new(Arc::clone(content), floor, &arrival, &level.reference)?;
            // The hero knows the way back, having come by it.
            let mapped = Turn(Command::Wait, vec![Event::Mapped]);
            game.replay(&[mapped], |_| ()).map_err(|(_, fault)| fault)?;
            let mut bot = Bot::new(Skill::Careful);
            bouts.push(Sparring {
                name: fitted.piece.name.clone(),
                sort: fitted.piece.sort,
                count: 1,
                vitality: level.reference.vitality(),
                tab: fight(game.clone(), |view| next_blow(view).ok()),
                careful: fight(game, |view| {
                    if is_engaged(view) {
                        bot.choose(view)
                    } else {
                        None
                    }
                }),
            });
        }
        Ok(bouts)
    }

    fn add(&mut self, other: &Sparring) {
        self.count += other.count;
        self.vitality += other.vitality;
        for (sum, more) in [
            (&mut self.tab, other.tab),
            (&mut self.careful, other.careful),
        ] {
            sum.cost += more.cost;
            sum.wins += more.wins;
        }
    }
}

/// The floor with only one room's monsters and nothing to pick up, begun at that room's opened
/// door.
fn alone(floor: &Floor, room: AreaId, (passage, from): (PassageId, AreaId)) -> Floor {
    let mut alone = floor.clone();
    let tiles = &floor.rooms[room.index()].tiles;
    alone.monsters.retain(|it| tiles.contains(&it.at));
    alone.rewards.clear();
    alone.offers.clear();
    alone.keys.clear();
    alone.machines.clear();
    for area in &mut alone.mission.areas {
        area.machine = None;
    }
    alone.modifier = None;
    alone.barriers.retain(|it| it.passage != passage);
    for lock in alone.locks.extract_if(.., |it| it.passage == passage) {
        for pos in lock.tiles {
            alone.tiles[pos] = Tile::Door;
        }
    }
    alone.start = doorstep(floor, from, room).unwrap_or(floor.start);
    alone
}

/// The first tile of a room, for a hero who comes from the next.
fn doorstep(floor: &Floor, from: AreaId, room: AreaId) -> Option<Pos> {
    let owners = floor.room_map();
    let mut is_seen = Grid::new(owners.width(), owners.height(), false);
    let moves = |pos: Pos| {
        let links = floor.links.iter().filter(move |link| link.from == pos);
        pos.neighbours4()
            .into_iter()
            .chain(links.map(|link| link.to))
    };
    let mut found = None;
    let starts = floor.rooms[from.index()].tiles.iter().copied();
    Flood::default().fill(starts, moves, |_, next| {
        if !floor.tile(next).is_walkable() || std::mem::replace(&mut is_seen[next], true) {
            return None;
        }
        if owners[next] == Some(room) {
            found.get_or_insert(next);
        }
        owners[next].is_none().then_some(next)
    });
    found
}

/// Otherwise the bot would go off exploring.
fn is_engaged(view: View) -> bool {
    let is_hunted = exposed_monsters(view).iter().any(|it| it.mind.is_hostile());
    is_hunted
        || view.pursuit().is_some()
        || view.adversary().is_some()
        || view.threats().next().is_some()
}

/// Where `choose` has nothing to say, the hero strikes or steps at the nearest monster.
fn fight(mut game: Game, mut choose: impl FnMut(View) -> Option<Command>) -> Showing {
    let mut showing = Showing::default();
    for _ in 0..MOST_TURNS {
        let (view, before) = (game.view(), game.hero().state.vitality());
        let living = game.survivors();
        if living.is_empty() && view.threats().next().is_none() {
            showing.wins = 1;
            break;
        }
        let command = choose(view).or_else(|| plain_attack(view, &living));
        if command.is_none_or(|command| game.play(command).is_err()) {
            _ = game.play(Command::Wait);
        }
        let state = &game.hero().state;
        showing.cost += (before - state.vitality().max(0)).max(0);
        if game.status() != Status::Playing {
            break;
        }
    }
    showing
}

fn plain_attack(view: View, living: &[Pos]) -> Option<Command> {
    if let Some(foe) = view
        .monsters()
        .iter()
        .find(|it| view.weapon_reaches(it.pos))
    {
        return Some(Command::Fire(foe.pos));
    }
    let route = |daring| view.route(daring, |pos| living.contains(&pos));
    living.first()?;
    let route = route(Daring::NOTHING).or_else(|| route(Daring::ANYTHING))?;
    Some(Command::Step(route.steps[0].0))
}

/// The sums of many bouts, by name.
#[derive(Debug, Default)]
pub struct Scorecard(BTreeMap<String, Sparring>);

impl Scorecard {
    pub fn add(&mut self, bout: Sparring) {
        self.0
            .entry(bout.name.clone())
            .and_modify(|sum| sum.add(&bout))
            .or_insert(bout);
    }
}

impl fmt::Display for Scorecard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return writeln!(f, "These floors have no set pieces.");
        }
        writeln!(
            f,
            "{:<32} rooms  hero   Tab  careful  ratio  Tab wins  careful wins",
            ""
        )?;
        let sorts = [
            (PieceSort::Fight, "Fights"),
            (PieceSort::Sleepers, "Sleepers, if woken"),
            (PieceSort::Lair, "Guardians"),
        ];
        for (sort, title) in sorts {
            writeln!(f, "{title}")?;
            for bout in self.0.values().filter(|bout| bout.sort == sort) {
                let mean = |sum: i32| f64::from(sum) / f64::from(bout.count);
                let percent = |showing: Showing| showing.wins * 100 / bout.count;
                writeln!(
                    f,
                    "  {:<30} {:>5} {:>5.0} {:>5.1} {:>8.1} {:>6.1} {:>8}% {:>12}%",
                    bout.name,
                    bout.count,
                    mean(bout.vitality),
                    mean(bout.tab.cost),
                    mean(bout.careful.cost),
                    f64::from(bout.tab.cost) / f64::from(bout.careful.cost.max(1)),
                    percent(bout.tab),
                    percent(bout.careful),
                )?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::SetPiece;
    use crate::estimate::Span;
    use crate::game::Mind;
    use crate::generator::{Difficulty, Generator, Setup};
    use crate::mission::dot::{self, Labels};
    use crate::seed::Seed;
    use crate::source::Source;

    /// Small floors around one piece, at the first depth that has it.
    fn levels_of(piece: &SetPiece, count: u64) -> Vec<Level> {
        let content = Content::builtin();
        let is_its_region = |region: &&crate::content::Region| {
            region
                .guardians
                .iter()
                .any(|name| piece.monsters.values().any(|it| it == name))
        };
        let (room, depth) = match content.world().regions.iter().find(is_its_region) {
            Some(region) => ("t", region.floors.last()),
            None => ("p", piece.floors.first()),
        };
        let text = format!(
            "graph {{ keydelve=1 start=s exit=t; s -- a -- p -- t; {room} [setpiece={:?}] }}",
            piece.name
        );
        let (mission, _) =
            dot::read(&Source::new("m.dot", &text), &content, depth, Labels::All).unwrap();
        let mut setup = Setup::standard(Difficulty::Range(Span::new(0, 999)));
        setup.options.mission = Some(mission);
        let generator = Generator::new(setup).unwrap();
        let level = |number| {
            generator
                .level(&Seed::new("t").numbered(number), depth)
                .unwrap()
        };
        (1..=count).map(level).collect()
    }

    fn sums_of(sort: PieceSort, count: u64) -> Vec<Sparring> {
        let content = Content::builtin();
        let mut scorecard = Scorecard::default();
        for piece in content.set_pieces().iter().filter(|it| it.sort == sort) {
            for level in levels_of(piece, count) {
                scorecard.add(Sparring::all_of(&level, &content).unwrap().remove(0));
            }
        }
        scorecard.0.into_values().collect()
    }

    #[test]
    fn holding_tab_costs_twice_what_careful_play_does_in_every_composed_fight() {
        let sums = sums_of(PieceSort::Fight, 12);
        assert!(sums.len() >= 18);
        for sum in sums {
            assert!(
                sum.tab.cost >= 2 * sum.careful.cost && sum.careful.wins == sum.count,
                "{sum:?}"
            );
        }
    }

    #[test]
    fn tab_loses_to_every_guardian_and_careful_play_wins_with_half_to_spare() {
        let sums = sums_of(PieceSort::Lair, 6);
        assert_eq!(sums.len(), 6);
        for sum in sums {
            assert_eq!(
                (sum.tab.wins, sum.tab.cost, sum.careful.wins),
                (0, sum.vitality, sum.count),
                "{sum:?}"
            );
            assert!(sum.careful.cost * 2 < sum.vitality, "{sum:?}");
        }
    }

    #[test]
    fn every_band_dozes_and_leaves_a_quiet_way_to_each_door() {
        let content = Content::builtin();
        for piece in content
            .set_pieces()
            .iter()
            .filter(|it| it.sort == PieceSort::Sleepers)
        {
            for level in levels_of(piece, 6) {
                let room = level
                    .floor
                    .mission
                    .area_ids()
                    .find(|&id| level.floor.mission.area(id).set_piece.is_some())
                    .unwrap();
                let way_in = level.floor.mission.ways_in()[room.index()].unwrap();
                let floor = Arc::new(alone(&level.floor, room, way_in));
                let arrival = level.reference.clone().into();
                let mut game = Game::new(
                    Arc::clone(&content),
                    Arc::clone(&floor),
                    &arrival,
                    &level.reference,
                )
                .unwrap();
                let things = level
                    .floor
                    .rewards
                    .iter()
                    .map(|it| it.at)
                    .filter(|at| floor.rooms[room.index()].tiles.contains(at));
                for goal in things.chain(floor.doors_of(room)) {
                    let route = game
                        .revealed()
                        .quiet_route(Daring::NOTHING, |pos| pos == goal);
                    for (dir, _) in route.unwrap_or_else(|| panic!("{}", piece.name)).steps {
                        game.play(Command::Step(dir)).unwrap();
                    }
                }
                let view = game.revealed();
                let band: Vec<_> = view.sound_sleepers().map(|(it, _)| it.mind).collect();
                assert_eq!(band, vec![Mind::Dozing; floor.monsters.len()]);
                assert!(band.len() >= 2);
            }
        }
    }

    #[test]
    fn each_floor_from_the_third_has_a_fight_that_cannot_be_gone_round_and_its_guardians_lair() {
        let generator = Generator::new(Setup::standard(Difficulty::Normal)).unwrap();
        for depth in 3..=10 {
            let level = generator.level(&Seed::new("pieces"), depth).unwrap();
            let mission = &level.floor.mission;
            let room_of = |sort| {
                mission.area_ids().find(|&id| {
                    mission
                        .area(id)
                        .set_piece
                        .as_ref()
                        .is_some_and(|it| it.piece.sort == sort)
                })
            };
            let fight = room_of(PieceSort::Fight).unwrap();
            assert!(mission.must_enter(fight, &mission.neighbours()));
            let area = mission.area(fight);
            assert_eq!(
                area.monsters.len(),
                area.set_piece.as_ref().unwrap().monsters.len()
            );
            assert_eq!(
                room_of(PieceSort::Lair),
                [3, 6, 10].contains(&depth).then_some(mission.exit)
            );
        }
    }
}
