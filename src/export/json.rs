//! The JSON that outside programs read. Fields may be added, but none may change.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{Class, Sheet};
use crate::floor::{LinkKind, Tile};
use crate::grid::Pos;
use crate::mission::AreaId;
use crate::source::json_line;

const FORMAT: u32 = 1;

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    seed: &'a str,
    depth: u32,
    ruleset: &'a str,
    name: Option<&'a str>,
    region: &'a str,
    idea: Option<&'a str>,
    landmark: Option<LandmarkJson<'a>>,
    tiles: Vec<String>,
    walkable: String,
    start: Pos,
    exit: Pos,
    rooms: Vec<RoomJson<'a>>,
    passages: Vec<PassageJson<'a>>,
    locks: Vec<LockJson<'a>>,
    switches: Vec<SwitchJson<'a>>,
    barriers: Vec<BarrierJson<'a>>,
    carriers: Vec<CarrierJson<'a>>,
    machines: Vec<MachineJson<'a>>,
    links: Vec<LinkJson>,
    windows: Vec<WindowJson<'a>>,
    held: Vec<&'a str>,
    keys: Vec<ThingJson<'a>>,
    monsters: Vec<ThingJson<'a>>,
    hazards: Vec<ThingJson<'a>>,
    rewards: Vec<ThingJson<'a>>,
    estimates: BTreeMap<&'a str, EstimateJson>,
}

#[derive(Serialize)]
struct LandmarkJson<'a> {
    name: &'a str,
    room: &'a str,
    tiles: &'a [Pos],
}

#[derive(Serialize)]
struct RoomJson<'a> {
    id: &'a str,
    kind: &'a str,
    tiles: &'a [Pos],
    tags: &'a [String],
    template: Option<&'a str>,
    twists: Vec<&'static str>,
    setpiece: Option<&'a str>,
}

#[derive(Serialize)]
struct CarrierJson<'a> {
    room: &'a str,
    key: &'a str,
    monster: &'a str,
}

#[derive(Serialize)]
struct MachineJson<'a> {
    name: &'a str,
    room: &'a str,
    prize: Pos,
    signs: &'a [Pos],
    wakes: Vec<&'a str>,
    lays: Option<&'a str>,
}

#[derive(Serialize)]
struct PassageJson<'a> {
    from: &'a str,
    to: &'a str,
    one_way: bool,
    locks: Vec<&'a str>,
    barriers: Vec<&'a str>,
}

#[derive(Serialize)]
struct SwitchJson<'a> {
    id: &'a str,
    states: u8,
    handles: Vec<Pos>,
}

#[derive(Serialize)]
struct BarrierJson<'a> {
    id: &'a str,
    switch: &'a str,
    open: Vec<u8>,
    tiles: &'a [Pos],
}

#[derive(Serialize)]
struct LockJson<'a> {
    id: &'a str,
    kind: &'a str,
    tiles: &'a [Pos],
    needs: Vec<&'a str>,
    consumes: bool,
}

#[derive(Serialize)]
struct LinkJson {
    from: Pos,
    to: Pos,
    kind: &'static str,
}

#[derive(Serialize)]
struct WindowJson<'a> {
    from: &'a str,
    to: &'a str,
}

#[derive(Serialize)]
struct ThingJson<'a> {
    name: &'a str,
    at: Pos,
}

#[derive(Serialize)]
struct EstimateJson {
    value: i32,
    min: i32,
    max: i32,
}

pub fn link_kind(kind: LinkKind) -> &'static str {
    match kind {
        LinkKind::Ledge => "ledge",
        LinkKind::Underpass => "underpass",
    }
}

fn carriers<'a>(sheet: &Sheet<'a>) -> Vec<CarrierJson<'a>> {
    let mission = &sheet.floor.mission;
    let mut carriers = Vec::new();
    for area in &mission.areas {
        if let Some(key) = area.carried_key() {
            carriers.push(CarrierJson {
                room: &area.name,
                key: &mission.key(key).name,
                monster: &sheet.content.monster(area.monsters[0]).name,
            });
        }
    }
    carriers
}

fn machines<'a>(sheet: &Sheet<'a>) -> Vec<MachineJson<'a>> {
    let Sheet { floor, content, .. } = *sheet;
    let mut machines = Vec::new();
    for placed in &floor.machines {
        let fitted = floor.machine(placed);
        let wakes = fitted.monsters.iter();
        machines.push(MachineJson {
            name: &fitted.machine.name,
            room: &floor.mission.area(placed.room).name,
            prize: placed.prize,
            signs: &placed.signs,
            wakes: wakes.map(|&id| content.monster(id).name.as_str()).collect(),
            lays: fitted.hazard.map(|id| content.hazard(id).name.as_str()),
        });
    }
    machines
}

pub fn write(sheet: &Sheet) -> String {
    let (floor, mission) = (sheet.floor, &sheet.floor.mission);
    let name = |room: AreaId| mission.area(room).name.as_str();
    let things = |class| {
        sheet
            .things()
            .filter(|it| it.class == class)
            .map(|it| ThingJson {
                name: it.name,
                at: it.at,
            })
            .collect()
    };
    let passages = mission.passages.iter();
    let mut passages: Vec<_> = passages
        .map(|it| PassageJson {
            from: name(it.from),
            to: name(it.to),
            one_way: it.one_way,
            locks: Vec::new(),
            barriers: Vec::new(),
        })
        .collect();
    let ids = sheet.locks();
    let mut locks = Vec::new();
    for (id, placed) in &ids {
        let lock = floor.lock(placed);
        passages[placed.passage.index()].locks.push(id);
        locks.push(LockJson {
            id,
            kind: mission.lock_kind_name(lock),
            tiles: &placed.tiles,
            needs: sheet.needs(placed),
            consumes: lock.consumes,
        });
    }
    let barrier_ids = sheet.barriers();
    let mut barriers = Vec::new();
    for (id, placed) in &barrier_ids {
        let barrier = floor.barrier(placed);
        passages[placed.passage.index()].barriers.push(id);
        barriers.push(BarrierJson {
            id,
            switch: &mission.switch(barrier.switch).name,
            open: barrier.open.states().collect(),
            tiles: &placed.tiles,
        });
    }
    let switches = mission.switch_ids().map(|id| SwitchJson {
        id: &mission.switch(id).name,
        states: mission.switch(id).states,
        handles: floor.handles_of(id).collect(),
    });
    let rooms = mission.areas.iter().zip(&floor.rooms);
    let estimates = sheet.estimates.iter();
    let document = Document {
        format: FORMAT,
        seed: sheet.seed.name(),
        depth: sheet.depth,
        ruleset: sheet.ruleset,
        name: sheet.name,
        region: sheet.region,
        idea: sheet.idea,
        landmark: floor.landmark.as_ref().map(|landmark| LandmarkJson {
            name: &landmark.name,
            room: name(landmark.room),
            tiles: &landmark.tiles,
        }),
        tiles: floor.tiles.text_rows().collect(),
        walkable: Tile::all()
            .filter(|tile| tile.is_walkable())
            .map(Tile::symbol)
            .collect(),
        start: floor.start,
        exit: floor.exit,
        rooms: rooms
            .map(|(area, room)| RoomJson {
                id: &area.name,
                kind: area.kind_name(),
                tags: &area.tags,
                template: area.template.as_deref(),
                tiles: &room.tiles,
                twists: area.twists.iter().map(|twist| twist.name()).collect(),
                setpiece: area.set_piece.as_ref().map(|it| it.piece.name.as_str()),
            })
            .collect(),
        passages,
        locks,
        switches: switches.collect(),
        barriers,
        carriers: carriers(sheet),
        machines: machines(sheet),
        links: floor
            .links
            .iter()
            .map(|it| LinkJson {
                from: it.from,
                to: it.to,
                kind: link_kind(it.kind),
            })
            .collect(),
        windows: mission
            .windows
            .iter()
            .map(|&(from, to)| WindowJson {
                from: name(from),
                to: name(to),
            })
            .collect(),
        held: mission
            .held
            .iter()
            .map(|&key| mission.key(key).name.as_str())
            .collect(),
        keys: things(Class::Key),
        monsters: things(Class::Monster),
        hazards: things(Class::Hazard),
        rewards: things(Class::Reward),
        estimates: estimates
            .map(|it| {
                (
                    it.name.as_str(),
                    EstimateJson {
                        value: it.value,
                        min: it.min,
                        max: it.max,
                    },
                )
            })
            .collect(),
    };
    json_line(&document) + "\n"
}
