//! Windows, cut where only a thin wall parts two rooms.

use crate::floor::Tile;
use crate::grid::{Dir, Pos};
use crate::mission::{AreaId, Mission};
use crate::seed::Stream;
use crate::space::site::{Claim, Site};

/// The thickest wall that a wished-for window is cut through, and the thickest for any other.
const THICKEST_WISHED: i32 = 7;
const THICKEST: i32 = 2;
/// How often close rooms get a window unasked: when one holds something to want, and otherwise.
const TEASING_CHANCE: u32 = 60;
const IDLE_CHANCE: u32 = 15;

/// A straight line of rock from a tile of one room to a tile of another.
#[derive(Clone, Copy)]
struct Sightline {
    rooms: (AreaId, AreaId),
    thickness: i32,
    from: Pos,
    dir: Dir,
}

/// Cuts the mission's windows where it can, and a few others. Returns the pairs of rooms that have
/// one.
pub fn cut(site: &mut Site, mission: &Mission, stream: &mut Stream) -> Vec<(AreaId, AreaId)> {
    let mut lines = sightlines(site, mission);
    lines.sort_by_key(|line| (line.rooms, line.thickness));
    let mut joined: Vec<_> = mission
        .passages
        .iter()
        .map(|passage| pair(passage.from, passage.to))
        .collect();
    joined.sort_unstable();
    let mut wishes: Vec<_> = mission
        .windows
        .iter()
        .map(|&(a, b)| (pair(a, b), (a, b)))
        .collect();
    wishes.sort_unstable();
    let is_wanted = |room| {
        let area = mission.area(room);
        room == mission.exit
            || !area.keys.is_empty()
            || !area.handles.is_empty()
            || !area.rewards.is_empty()
    };
    let mut windows = Vec::new();
    for lines in lines.chunk_by(|a, b| a.rooms == b.rooms) {
        let Sightline {
            rooms, thickness, ..
        } = lines[0];
        let wish = wishes
            .binary_search_by_key(&rooms, |wish| wish.0)
            .ok()
            .map(|index| wishes[index].1);
        let chance = if is_wanted(rooms.0) || is_wanted(rooms.1) {
            TEASING_CHANCE
        } else {
            IDLE_CHANCE
        };
        if wish.is_none()
            && (thickness > THICKEST
                || joined.binary_search(&rooms).is_ok()
                || !stream.chance(chance))
        {
            continue;
        }
        // An earlier window may have crossed this line, so each is looked along again.
        let is_clear = |line: &&Sightline| {
            line.thickness == thickness && look(site, line.from, line.dir, thickness).is_some()
        };
        let thinnest: Vec<Sightline> = lines.iter().filter(is_clear).copied().collect();
        let panes = if thinnest.len() > 3 || wish.is_some() {
            3 - (thinnest.len() + 1) % 2
        } else {
            1
        };
        for line in thinnest
            .iter()
            .skip(thinnest.len().saturating_sub(panes) / 2)
            .take(panes)
        {
            let mut pos = line.from;
            site.claims[pos] = Claim::Clear;
            for _ in 0..thickness {
                pos = pos.step(line.dir);
                site.tiles[pos] = Tile::Window;
            }
            site.claims[pos.step(line.dir)] = Claim::Clear;
        }
        if !thinnest.is_empty() {
            windows.push(wish.unwrap_or(rooms));
        }
    }
    windows
}

fn pair(a: AreaId, b: AreaId) -> (AreaId, AreaId) {
    (a.min(b), a.max(b))
}

/// Every line that might become a window.
fn sightlines(site: &Site, mission: &Mission) -> Vec<Sightline> {
    let mut reaches = vec![THICKEST; site.chambers.len()];
    for &(a, b) in &mission.windows {
        reaches[a.index()] = THICKEST_WISHED;
        reaches[b.index()] = THICKEST_WISHED;
    }
    let mut lines = Vec::with_capacity(4 * site.chambers.len());
    for (room, chamber) in mission.area_ids().zip(&site.chambers) {
        if chamber.is_drawn {
            continue;
        }
        for &from in &chamber.tiles {
            for dir in [Dir::E, Dir::S] {
                if site.tiles[from.step(dir)] == Tile::Rock
                    && let Some((other, thickness)) = look(site, from, dir, reaches[room.index()])
                    && other != room
                    && !site.chambers[other.index()].is_drawn
                {
                    lines.push(Sightline {
                        rooms: pair(room, other),
                        thickness,
                        from,
                        dir,
                    });
                }
            }
        }
    }
    lines
}

/// The room beyond the rock in this direction, and how thick the rock is. The line must have rock
/// on both sides.
fn look(site: &Site, from: Pos, dir: Dir, thickest: i32) -> Option<(AreaId, i32)> {
    let is_rock = |pos| site.tiles.get(pos) == Some(&Tile::Rock);
    let mut pos = from.step(dir);
    for thickness in 1..=thickest {
        if !(is_rock(pos) && is_rock(pos.step(dir.turned(2))) && is_rock(pos.step(dir.turned(-2))))
        {
            return None;
        }
        pos = pos.step(dir);
        if let Some(room) = site.owner(pos) {
            return Some((room, thickness));
        }
    }
    None
}
