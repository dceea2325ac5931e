//! Placing the hero, the stairs, and each room's keys, rewards, hazards and monsters.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use crate::content::PieceSort;
use crate::content::ids::{HazardId, ItemId, MonsterId};
use crate::floor::{Placed, PlacedMachine, Rect, Tile};
use crate::grid::Pos;
use crate::mission::{Area, AreaId, Bearings, KeyId, Mission, SwitchId, Twist};
use crate::seed::Stream;
use crate::space::blueprint::Stand;
use crate::space::site::{Claim, Site};

/// Monsters start at least this far from the hero and from doorways, where the room allows.
const FROM_HERO: i32 = 5;
const FROM_DOORSTEP: i32 = 2;

#[derive(Default)]
pub struct Things {
    pub start: Pos,
    pub exit: Pos,
    pub keys: Vec<Placed<KeyId>>,
    pub handles: Vec<Placed<SwitchId>>,
    pub monsters: Vec<Placed<MonsterId>>,
    pub hazards: Vec<Placed<HazardId>>,
    pub rewards: Vec<Placed<ItemId>>,
    pub machines: Vec<PlacedMachine>,
}

/// Fails with a room that is too small for what it holds.
pub fn place(
    site: &mut Site,
    mission: &Mission,
    bearings: &Bearings,
    stream: &mut Stream,
) -> Result<Things, AreaId> {
    let mut things = Things::default();
    let mut first = Placer {
        site,
        room: mission.start,
        stream,
    };
    things.start = first
        .on_mark(Stand::Start, Claim::Stood)
        .or_else(|| first.stand_in_middle())
        .ok_or(mission.start)?;
    let shortcuts = shortcuts(site, mission);
    for room in mission.area_ids() {
        Placer { site, room, stream }
            .fill(mission, bearings, &shortcuts, &mut things)
            .ok_or(room)?;
    }
    Ok(things)
}

/// For each bolt, the doorstep of its shortcut in each of the two rooms.
type Shortcuts = BTreeMap<(KeyId, AreaId), Pos>;

fn shortcuts(site: &Site, mission: &Mission) -> Shortcuts {
    let mut shortcuts = Shortcuts::new();
    for (passage, way) in mission.passages.iter().zip(&site.ways) {
        let needs = passage.locks.iter().flat_map(|lock| &lock.needs);
        for &bolt in needs.filter(|&&key| mission.key(key).kind.lock().model().stands_by_its_key) {
            shortcuts.extend(
                [(bolt, passage.from), (bolt, passage.to)]
                    .into_iter()
                    .zip(way.doorsteps()),
            );
        }
    }
    shortcuts
}

type Places = SmallVec<[Option<Pos>; 8]>;

/// Uses up the first place that is drawn for a kind.
fn take_place<T: PartialEq>(drawn: &mut Vec<Placed<T>>, what: T) -> Option<Pos> {
    let index = drawn.iter().position(|placed| placed.what == what)?;
    Some(drawn.remove(index).at)
}

pub(super) struct Placer<'a> {
    pub site: &'a mut Site,
    pub room: AreaId,
    stream: &'a mut Stream,
}

impl Placer<'_> {
    fn fill(
        &mut self,
        mission: &Mission,
        bearings: &Bearings,
        shortcuts: &Shortcuts,
        things: &mut Things,
    ) -> Option<()> {
        let area = mission.area(self.room);
        // Twists need particular tiles, so they choose first.
        let mut narrows = Vec::new();
        if area.has(Twist::Gauntlet) {
            narrows = self.lay_gauntlet(mission, bearings)?;
        }
        let mut prize = None;
        if let Some(passage) = bearings.shop_window(mission, self.room) {
            prize = Some(self.put_on_show(mission, passage)?);
        }
        if let Some(fitted) = &area.machine {
            let placed = self.build_machine(mission, bearings, fitted, prize)?;
            prize = Some(placed.prize);
            things.machines.push(placed);
        }

        let (posts, traps) = self.cast(area)?;
        if self.room == mission.exit {
            things.exit = self.honour(Stand::Exit)?;
            self.site.tiles[things.exit] = Tile::Exit;
        }
        for &what in &area.keys {
            let at = match shortcuts.get(&(what, self.room)) {
                _ if area.rewards.is_empty() && prize.is_some() => prize.take()?,
                Some(&doorstep) => {
                    self.block(|pos| pos.manhattan(doorstep) + pos.chebyshev(doorstep))?
                }
                None => self.honour(Stand::Key)?,
            };
            things.keys.push(Placed { what, at });
        }
        for &what in &area.handles {
            things.handles.push(Placed {
                what,
                at: self.honour(Stand::Handle)?,
            });
        }
        for &what in &area.rewards {
            let at = prize.take().or_else(|| self.honour(Stand::Reward))?;
            things.rewards.push(Placed { what, at });
        }
        for (&what, trap) in area.hazards.iter().zip(traps) {
            if let Some(at) = trap
                .or_else(|| narrows.pop())
                .or_else(|| self.on_mark(Stand::Hazard, Claim::Thing))
            {
                things.hazards.push(Placed { what, at });
                continue;
            }
            // Hazards lie near the line between two doorways, where they have to be walked round.
            let chamber = &self.site.chambers[self.room.index()];
            let mut any =
                |tiles: &[Pos]| self.stream.pick(tiles).copied().unwrap_or(chamber.tiles[0]);
            let sum = any(&chamber.doorsteps)
                + any(&chamber.doorsteps)
                + any(&chamber.tiles)
                + self.middle();
            let aim = Pos::new(sum.x / 4, sum.y / 4);
            things.hazards.push(Placed {
                what,
                at: self.block(|pos| pos.manhattan(aim))?,
            });
        }
        for (index, &what) in area.monsters.iter().enumerate() {
            // A guardian shuts the stairs, so it stands where a hero who tries them can see it.
            let post = (index == 0 && self.room == mission.exit).then_some(things.exit);
            things.monsters.push(Placed {
                what,
                at: posts[index]
                    .or_else(|| self.on_mark(Stand::Monster, Claim::Stood))
                    .or_else(|| self.lurk(things.start, post))?,
            });
        }
        Some(())
    }

    /// For each of an area's monsters, and each of its hazards, the tile that its set piece gives
    /// it: the nearest to where it is drawn that leaves every way open.
    fn cast(&mut self, area: &Area) -> Option<(Places, Places)> {
        let chamber = &self.site.chambers[self.room.index()];
        let (mut posts, mut traps) = (chamber.posts.clone(), chamber.traps.clone());
        let dozes = area
            .set_piece
            .as_ref()
            .is_some_and(|it| it.piece.sort == PieceSort::Sleepers);
        let mut monsters = Places::new();
        for &what in &area.monsters {
            let Some(aim) = take_place(&mut posts, what) else {
                monsters.push(None);
                continue;
            };
            let at = self.claim(Claim::Stood, |pos| pos.manhattan(aim), Site::is_free)?;
            // Nothing is to lie where fetching it would wake the band.
            for beside in at.neighbours8() {
                if dozes && self.site.claims[beside] == Claim::Free {
                    self.site.claims[beside] = Claim::Clear;
                }
            }
            monsters.push(Some(at));
        }
        let mut hazards = Places::new();
        for &what in &area.hazards {
            hazards.push(match take_place(&mut traps, what) {
                Some(aim) if !area.has(Twist::Gauntlet) => {
                    Some(self.block(|pos| pos.manhattan(aim))?)
                }
                _ => None,
            });
        }
        Some((monsters, hazards))
    }

    fn middle(&self) -> Pos {
        let tiles = &self.site.chambers[self.room.index()].tiles;
        Rect::around(tiles.iter().copied()).map_or(Pos::default(), Rect::centre)
    }

    /// Claims the allowed tile with the lowest score.
    pub fn claim(
        &mut self,
        claim: Claim,
        score: impl Fn(Pos) -> i32,
        allow: impl Fn(&Site, Pos) -> bool,
    ) -> Option<Pos> {
        let tiles = &self.site.chambers[self.room.index()].tiles;
        let (before, after) = tiles.split_at(self.stream.index(tiles.len()));
        let mut best = None;
        let mut lowest = i32::MAX;
        for &pos in after.iter().chain(before) {
            let points = score(pos);
            if points < lowest && allow(self.site, pos) {
                best = Some(pos);
                lowest = points;
            }
        }
        // A drawn room cannot grow, so a thing may have to stand in the way, or on a doorstep.
        if best.is_none() && self.site.chambers[self.room.index()].is_drawn {
            let claims = &self.site.claims;
            let vacant = tiles
                .iter()
                .filter(|&&pos| matches!(claims[pos], Claim::Free | Claim::Clear));
            best = vacant
                .copied()
                .min_by_key(|&pos| (claims[pos] == Claim::Clear, score(pos)));
        }
        self.site.claims[best?] = claim;
        best
    }

    /// Claims one of a drawn room's marks of this sort.
    fn on_mark(&mut self, sort: Stand, claim: Claim) -> Option<Pos> {
        let stands = self.site.chambers[self.room.index()].stands.iter();
        let vacant = stands.filter(|it| it.what == sort && self.site.claims[it.at] == Claim::Clear);
        let marks: Vec<Pos> = vacant.map(|it| it.at).collect();
        if marks.is_empty() {
            return None;
        }
        let mark = marks[self.stream.index(marks.len())];
        self.site.claims[mark] = claim;
        Some(mark)
    }

    pub fn block(&mut self, score: impl Fn(Pos) -> i32) -> Option<Pos> {
        self.claim(Claim::Thing, score, Site::can_block)
    }

    /// A mark, or one of the template's places of honour, or failing that the middle of the room.
    fn honour(&mut self, sort: Stand) -> Option<Pos> {
        if let Some(mark) = self.on_mark(sort, Claim::Thing) {
            return Some(mark);
        }
        let spots = self.site.chambers[self.room.index()].spots.clone();
        let middle = self.middle();
        self.block(|pos| pos.manhattan(middle) - if spots.contains(&pos) { 1000 } else { 0 })
    }

    fn stand_in_middle(&mut self) -> Option<Pos> {
        let middle = self.middle();
        self.claim(Claim::Stood, |pos| pos.manhattan(middle), Site::is_free)
    }

    fn lurk(&mut self, hero: Pos, post: Option<Pos>) -> Option<Pos> {
        let chamber = &self.site.chambers[self.room.index()];
        let mut doorsteps = chamber.doorsteps.clone();
        let aim = post.or_else(|| self.stream.pick(&chamber.tiles).copied())?;
        // A hub has thousands of doorsteps, and only those in the columns nearby can be too near.
        doorsteps.sort_unstable_by_key(|doorstep| doorstep.x);
        let score = |pos: Pos| {
            let first = doorsteps.partition_point(|doorstep| doorstep.x <= pos.x - FROM_DOORSTEP);
            let nearby = doorsteps[first..]
                .iter()
                .take_while(|doorstep| doorstep.x < pos.x + FROM_DOORSTEP);
            let doorstep = nearby
                .map(|&doorstep| pos.chebyshev(doorstep))
                .min()
                .unwrap_or(i32::MAX);
            let too_near =
                (FROM_DOORSTEP - doorstep).max(0) + (FROM_HERO - pos.chebyshev(hero)).max(0);
            too_near * 1000 + pos.manhattan(aim)
        };
        self.claim(Claim::Stood, score, Site::is_free)
    }
}
