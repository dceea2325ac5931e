//! Choosing each area's room: the drawing that it asks for, or what a shape rule gives its symbol.
//!
//! This comes before the object rules, which are then held to what each room can take.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::drawing::Drawing;
use super::room_book::RoomBook;
use crate::budget::{Budget, Work};
use crate::grid::Pos;
use crate::mission::{
    Area, AreaId, Capacity, Mission, Onward, RoomSymbols, ShapeRule, Twist, is_asked_for,
};
use crate::seed::Stream;
use crate::source::{counted, plain};
use crate::space::SpaceError;
use crate::space::blueprint::Blueprint;
use crate::space::error::name;

/// A drawn room is not dug, so its only narrows are its two doorsteps.
const GAUNTLET_HAZARDS: usize = 2;
/// What a generated room keeps bare, and what it gives each thing.
const SPARE_TILES: i32 = 10;
const TILES_PER_THING: i32 = 5;
/// A mission with a busier room than this, or more rooms, is laid out freely if none is drawn.
const BUSIEST_ON_A_GRID: usize = 16;
const MOST_ON_A_GRID: usize = 300;

/// What one area is to be.
#[derive(Clone, Debug, Default)]
pub struct Billing {
    /// Empty for a generated room.
    pub poses: Vec<Arc<Blueprint>>,
    /// The walls that the ways on should leave by. Empty for any.
    pub exits: Vec<Onward>,
    /// `None` for a room that grows to fit.
    pub capacity: Option<Capacity>,
}

#[derive(Clone, Debug, Default)]
pub struct Casting {
    /// One for each area.
    pub billings: Vec<Billing>,
    /// The size of a cell with its walls, if the floor is a grid.
    pub pitch: Option<Pos>,
}

/// A rule, and one of the rooms that it allows.
#[derive(Clone, Copy)]
struct Audition<'a> {
    rule: &'a ShapeRule,
    drawing: Option<&'a Drawing>,
}

/// What an area asks of its room.
#[derive(Clone, Copy)]
struct Vacancy<'a> {
    area: &'a Area,
    passages: usize,
    /// With the hero and the stairs.
    things: usize,
}

impl<'a> Vacancy<'a> {
    fn of(mission: &'a Mission, room: AreaId, passages: usize) -> Self {
        let area = mission.area(room);
        let ends = usize::from(room == mission.start) + usize::from(room == mission.exit);
        Self {
            area,
            passages,
            things: area.things() + ends,
        }
    }
}

struct Director<'a> {
    book: &'a RoomBook,
    budget: &'a Budget,
    /// How often each drawing has been used on this floor.
    uses: BTreeMap<&'a str, u32>,
}

impl Casting {
    /// Writes each drawn room's name in its area.
    pub fn choose(
        book: &RoomBook,
        mission: &mut Mission,
        budget: &Budget,
        stream: &mut Stream,
    ) -> Result<Self, SpaceError> {
        let mut casting = Self {
            billings: vec![Billing::default(); mission.areas.len()],
            pitch: book.arrangement.pitch(),
        };
        let asks = mission.areas.iter().any(|area| area.template.is_some());
        if book.rules.is_empty() && casting.pitch.is_none() && !asks {
            return Ok(casting);
        }
        let mut director = Director {
            book,
            budget,
            uses: BTreeMap::new(),
        };
        let neighbours = mission.neighbours();
        for room in mission.area_ids() {
            let passages = neighbours[room.index()].len();
            let billing = &mut casting.billings[room.index()];
            let drawing = if mission.area(room).template.is_some() {
                Some(director.as_asked(mission, room, passages, stream)?)
            } else if let Some(chosen) = director.by_rule(mission, room, passages, stream) {
                billing.exits = chosen.rule.exits.clone().unwrap_or_default();
                chosen.drawing
            } else {
                None
            };
            if let Some(drawing) = drawing {
                *director.uses.entry(&drawing.name).or_default() += 1;
                billing.poses = book.poses_of(drawing).unwrap_or_default();
                billing.capacity = Some(capacity_of(drawing, mission.area(room)));
                mission.area_mut(room).template = Some(drawing.name.clone());
            } else if let Some(pitch) = casting.pitch {
                billing.capacity = Some(capacity_of_cell(pitch).at_least(mission.area(room)));
            }
        }
        if budget.is_spent() {
            return Err(SpaceError::too_intricate(mission));
        }
        let is_unwieldy = neighbours.len() > MOST_ON_A_GRID
            || neighbours.iter().any(|it| it.len() > BUSIEST_ON_A_GRID);
        if is_unwieldy && !casting.has_drawings() {
            casting.pitch = None;
        }
        Ok(casting)
    }

    /// For a map whose rooms have been put down already.
    pub fn as_it_stands(book: &RoomBook, mission: &Mission) -> Self {
        let mut casting = Self::default();
        for area in &mission.areas {
            let drawing = area
                .template
                .as_ref()
                .and_then(|name| book.called(name).next());
            casting.billings.push(Billing {
                capacity: drawing.map(|drawing| capacity_of(drawing, area)),
                ..Billing::default()
            });
        }
        casting
    }

    pub fn has_drawings(&self) -> bool {
        self.billings.iter().any(|it| !it.poses.is_empty())
    }

    /// Whether the floor is grown door by door, and not laid in bricks.
    pub fn is_grown(&self) -> bool {
        self.pitch.is_some() || self.has_drawings()
    }

    pub fn capacities(&self) -> Vec<Option<Capacity>> {
        self.billings.iter().map(|it| it.capacity).collect()
    }
}

fn capacity_of(drawing: &Drawing, area: &Area) -> Capacity {
    let mut capacity = drawing.capacity;
    if area.has(Twist::Gauntlet) {
        capacity.hazards = GAUNTLET_HAZARDS;
    }
    capacity.at_least(area)
}

fn capacity_of_cell(pitch: Pos) -> Capacity {
    let inner = pitch - Pos::new(2, 2);
    let things = (inner.x * inner.y - SPARE_TILES) / TILES_PER_THING;
    // A set piece may be turned, and has a walk at each end.
    Capacity::of_things(things as usize, (inner.x - 2).min(inner.y))
}

impl<'a> Director<'a> {
    /// Why a drawing cannot be this area, if it cannot.
    fn objection(&self, drawing: &Drawing, vacancy: &Vacancy) -> Option<String> {
        let Vacancy {
            area,
            passages,
            things,
        } = *vacancy;
        self.budget.spend(Work::Visit, 8);
        if let Err(cause) = self.book.poses_of(drawing) {
            Some(cause)
        } else if passages > drawing.most_doors {
            Some(format!(
                "it has space for {}, and that room has {}",
                counted(drawing.most_doors, "door"),
                counted(passages, "passage")
            ))
        } else if things > drawing.walkable_tiles {
            Some(format!(
                "it has {} of floor, and that room holds {}",
                counted(drawing.walkable_tiles, "tile"),
                counted(things, "thing")
            ))
        } else if area.set_piece.is_some() || area.machine.is_some() {
            Some("a set piece or a machine would change its ground".into())
        } else if area.has(Twist::Gauntlet) && area.hazards.len() > GAUNTLET_HAZARDS {
            Some(format!(
                "a gauntlet of more than {GAUNTLET_HAZARDS} hazards would dig it up"
            ))
        } else {
            None
        }
    }

    /// Each use on a floor makes a drawing rarer.
    fn freshness(&self, drawing: &Drawing) -> u32 {
        let uses = self.uses.get(drawing.name.as_str()).copied().unwrap_or(0);
        64 >> (2 * uses.min(3))
    }

    fn as_asked(
        &self,
        mission: &Mission,
        room: AreaId,
        passages: usize,
        stream: &mut Stream,
    ) -> Result<&'a Drawing, SpaceError> {
        let area = mission.area(room);
        let vacancy = Vacancy::of(mission, room, passages);
        let wanted = area.template.as_deref().unwrap_or_default();
        let mut refusal = (wanted, "the pack has no such room".to_owned());
        let mut fit: Vec<&Drawing> = Vec::new();
        self.budget.spend(Work::Visit, 8 * self.book.drawings.len());
        for drawing in &self.book.drawings {
            if !is_asked_for(&drawing.name, wanted) {
                continue;
            }
            match self.objection(drawing, &vacancy) {
                Some(cause) => refusal = (&drawing.name, cause),
                None => fit.push(drawing),
            }
        }
        match stream.weighted(fit.iter().map(|it| self.freshness(it))) {
            Some(index) => Ok(fit[index]),
            None => Err(SpaceError::CannotServe {
                drawing: plain(refusal.0).into_owned(),
                room: name(mission, room),
                cause: refusal.1,
            }),
        }
    }

    /// `None` if no rule can serve, and the room is generated as in any other ruleset.
    fn by_rule(
        &self,
        mission: &Mission,
        room: AreaId,
        passages: usize,
        stream: &mut Stream,
    ) -> Option<Audition<'a>> {
        let area = mission.area(room);
        let vacancy = Vacancy::of(mission, room, passages);
        let ways_on = passages - usize::from(room != mission.start && passages > 0);
        self.budget.spend(Work::Visit, self.book.rules.len());
        for rules in RoomSymbols::of(mission, room).rules(&self.book.rules) {
            let mut auditions = Vec::new();
            for rule in rules {
                let Some(wanted) = &rule.room else {
                    auditions.push(Audition {
                        rule,
                        drawing: None,
                    });
                    continue;
                };
                if !self
                    .budget
                    .affords(Work::Visit, 8 * self.book.drawings.len())
                {
                    return None;
                }
                for drawing in self.book.called(wanted) {
                    if self.objection(drawing, &vacancy).is_none() {
                        auditions.push(Audition {
                            rule,
                            drawing: Some(drawing),
                        });
                    }
                }
            }
            let Some(best) = auditions.iter().map(|it| it.misfit(area, ways_on)).min() else {
                continue;
            };
            auditions.retain(|it| it.misfit(area, ways_on) == best);
            let chosen = stream.weighted(auditions.iter().map(|it| self.weight(it, &auditions)));
            return chosen.map(|index| auditions[index]);
        }
        None
    }

    /// A rule's weight is shared among its rooms.
    fn weight(&self, audition: &Audition, all: &[Audition]) -> u32 {
        self.budget.spend(Work::Glance, all.len());
        let rivals = all.iter().filter(|it| std::ptr::eq(it.rule, audition.rule));
        let freshness = audition.drawing.map_or(64, |it| self.freshness(it));
        (u32::from(audition.rule.weight) * freshness * 16).div_ceil(rivals.count() as u32)
    }
}

impl Audition<'_> {
    /// The lower the better. A room with too few marks, or a rule with other exits than the area
    /// needs, serves only if no other does: a spare exit is walled up, and a missing one is opened.
    fn misfit(&self, area: &Area, ways_on: usize) -> (bool, u8) {
        let is_cramped = self.drawing.is_some_and(|it| !it.capacity.holds(area));
        let exits = self.rule.exits.as_ref().map_or(ways_on, Vec::len);
        let of_exits = match exits.cmp(&ways_on) {
            Ordering::Equal => 0,
            Ordering::Greater => 1,
            Ordering::Less => 2,
        };
        (is_cramped, of_exits)
    }
}
