//! The only place where the world changes. An event that could not have happened is refused.
//!
//! Old runs are replayed through this, so it holds no rule of balance: those are in `rules`.

use super::event::ensure;
use super::{
    Cause, Event, Game, Impossible, LockId, Mind, Monster, Status, Thing, Threat, ThreatKind, Who,
};
use crate::content::ids::HazardId;
use crate::grid::{Dir, Pos};
use crate::mission::KeyId;

type Applied = Result<(), Impossible>;

const NOT_HELD: &str = "the hero uses something that is not held";
/// More marked blows than this would make every turn slow.
const MAX_THREATS: usize = 4096;

impl Game {
    pub(super) fn apply(&mut self, event: &Event) -> Applied {
        // An effect that begins in this turn and lasts `turns` more is over at this time.
        let clock = self.clock;
        let after = |turns: u8| clock + 1 + u32::from(turns);
        match *event {
            Event::At(pos) => {
                ensure(self.is_vacant(pos), "the hero moves where there is no room")?;
                (self.hero.pos, self.hero.moved_at) = (pos, Some(clock));
                self.board.cells[pos].is_trodden = true;
                self.look();
            }
            Event::Opened(id) => self.open(id)?,
            Event::Key(id) => self.take_key(id)?,
            Event::Took(id) | Event::Offered(id) => self.lift(Thing::Item(id))?,
            Event::Chose(offer, id) => {
                let is_offered = self.floor.choices_at(self.hero.pos).contains(&id);
                ensure(is_offered, "the hero chooses something that is not offered")?;
                self.lift(Thing::Item(offer))?;
            }
            Event::Left(id) => {
                ensure(
                    self.hero.state.holds(id) && id != self.hero.wielded,
                    NOT_HELD,
                )?;
                self.put_down(self.hero.pos, Thing::Item(id));
            }
            Event::Favoured(None, _) => {}
            Event::Favoured(Some(id), _) | Event::Spared(id) => {
                ensure(self.hero.state.relics.contains(&id), NOT_HELD)?
            }
            Event::Tracked(kind, pos) => {
                self.add_monster(kind, pos, Mind::Trailing)?.mind_since = clock
            }
            Event::Used(id) => ensure(self.hero.state.pack.contains(&id), NOT_HELD)?,
            Event::Wielded(id) => {
                ensure(self.hero.state.weapons.contains(&id), NOT_HELD)?;
                self.hero.wielded = id;
            }
            Event::Swung(id) => ensure(self.hero.state.weapons.contains(&id), NOT_HELD)?,
            Event::Worked(tool, _) => {
                self.hero.tool_ready_at[tool as usize] =
                    after(self.content.tool_use(tool).map_or(0, |row| row.recharge));
            }
            Event::Hurt(cause, _) | Event::Pierced(cause, _) | Event::Warded(cause) => {
                self.known(cause).map(drop)?
            }
            Event::Robbed(who, amount) => {
                let amount = self.hero.state.treasure.min(amount.into());
                let thief = self.living(who)?;
                thief.loot = thief.loot.saturating_add(amount);
            }
            Event::Became(ref hero) => {
                self.hero.state.clone_from(&hero.state);
                (self.hero.fury, self.hero.ward) = (hero.fury, hero.ward);
            }
            Event::Snared(turns) => self.hero.snared_until = after(turns),
            Event::Flipped(switch, state) => self.flip(switch, state)?,
            Event::Hinted(_) | Event::Struggled | Event::Drained(_) | Event::Overruled(_) => {}
            Event::Mapped => self.map_floor(),
            Event::Go(who, pos) => {
                ensure(
                    self.is_vacant(pos),
                    "a monster moves where there is no room",
                )?;
                self.move_monster(who, pos)?;
            }
            Event::Swapped(who) => {
                self.hero.pos = self.move_monster(who, self.hero.pos)?;
                self.board.cells[self.hero.pos].is_trodden = true;
                self.look();
            }
            Event::Pulled(who) | Event::Called(who) | Event::Threw(who) => {
                self.living(who).map(drop)?
            }
            Event::Mind(who, mind) => {
                let monster = self.living(who)?;
                (monster.mind, monster.mind_since) = (mind, clock);
                if mind.is_hostile() {
                    monster.met_at.get_or_insert(clock);
                }
                if mind == Mind::Lulled {
                    self.interrupt(who);
                }
            }
            Event::Hit(who, damage) => {
                let monster = self.living(who)?;
                monster.health = (monster.health - i32::from(damage)).max(1);
                monster.hit_at = Some(clock);
            }
            Event::Slain(who) => self.slay(who)?,
            Event::Healed(who, health) => {
                let health = self.living(who)?.health + i32::from(health);
                self.monsters[who.index()].health = health.min(self.kind_of(who).health.into());
            }
            Event::Dazed(who, turns) => {
                self.living(who)?.dazed_until = clock + u32::from(turns);
                self.interrupt(who);
            }
            Event::Cracked(who, turns) => self.living(who)?.cracked_until = after(turns),
            Event::Exerted(who, turns) => {
                let monster = self.living(who)?;
                (monster.ready_at, monster.exertions) =
                    (after(turns), monster.exertions.wrapping_add(1));
            }
            Event::Spawned(parent, kind, pos) => {
                ensure(
                    parent.index() < self.monsters.len(),
                    "a monster comes from nowhere",
                )?;
                let bound_to = self.monster(parent).bound_to;
                let young = self.add_monster(kind, pos, Mind::Hunting)?;
                (young.dazed_until, young.bound_to) = (clock + 1, bound_to);
                let parent = &mut self.monsters[parent.index()];
                parent.spawned = parent.spawned.saturating_add(1);
            }
            Event::Changed(who, phase) => {
                let kind = self.living(who)?.kind;
                let phases = self.content.monster(kind).phases.len();
                ensure(
                    (1..=phases).contains(&phase.into()),
                    "a monster enters a phase that it lacks",
                )?;
                let monster = self.living(who)?;
                (monster.phase, monster.cracked_until) = (phase, 0);
            }
            Event::Marked(ref threat) => self.mark(threat, 1)?,
            Event::Loomed(ref threat, turns) => self.mark(threat, turns)?,
            Event::Landed => {
                ensure(
                    !self.threats.is_empty(),
                    "a blow lands that was never marked",
                )?;
                self.threats.remove(0);
            }
            Event::Sprung(id, pos) => {
                ensure(
                    self.board.at(pos).hazard == Some(id),
                    "a hazard springs that is not there",
                )?;
            }
            Event::Cleared(pos) => {
                ensure(
                    self.board.at(pos).hazard.is_some(),
                    "a hazard is cleared that is not there",
                )?;
                self.board.cells[pos].hazard = None;
            }
            Event::Laid(id, pos) => self.lay(id, pos)?,
            Event::Dropped(who, pos) => self.drop_key(who, pos)?,
            Event::Shut(room) => self.shut(room)?,
            Event::Released(room) => self.release(room)?,
            Event::Tripped(room) => self.trip(room)?,
            Event::Woke(room, kind, pos) => self.wake(room, kind, pos)?,
            Event::Covered(id, ref tiles) => self.cover(tiles, Some(id))?,
            Event::Uncovered(ref tiles) => self.cover(tiles, None)?,
            Event::Turned(room) => self.turn_way(room)?,
            Event::Descended => {
                ensure(self.hero.state.health > 0, "a dead hero descends")?;
                self.status = Status::Descended;
            }
            Event::Died(cause) => self.known(cause)?.status = Status::Died(cause),
            Event::Abandoned => self.status = Status::Abandoned,
        }
        Ok(())
    }

    fn living(&mut self, who: Who) -> Result<&mut Monster, Impossible> {
        let monster = self
            .monsters
            .get_mut(who.index())
            .filter(|monster| monster.is_alive());
        monster.ok_or(Impossible("an event names a monster that is not alive"))
    }

    pub(super) fn known(&mut self, cause: Cause) -> Result<&mut Self, Impossible> {
        let known = match cause {
            Cause::Monster(id) => id.index() < self.content.monsters().len(),
            Cause::Hazard(id) => id.index() < self.content.hazards().len(),
        };
        ensure(known, "the hero is hurt by nothing known").map(|()| self)
    }

    fn lift(&mut self, thing: Thing) -> Applied {
        ensure(
            self.things.remove(&(self.hero.pos, thing)),
            "the hero takes something that is not there",
        )
    }

    fn take_key(&mut self, id: KeyId) -> Applied {
        self.lift(Thing::Key(id))?;
        self.hero.keys.push(id);
        if let Some(tool) = self.floor.mission.key(id).tool()
            && !self.hero.tools.contains(&tool)
        {
            self.hero.tools.push(tool);
        }
        Ok(())
    }

    fn open(&mut self, id: LockId) -> Applied {
        let placed = self
            .floor
            .locks
            .get(id.index())
            .ok_or(Impossible("a lock opens that does not exist"))?;
        let lock = self.floor.lock(placed);
        ensure(self.hero.can_open(lock), "a lock opens without its keys")?;
        for spent in lock.spends() {
            if let Some(slot) = self.hero.keys.iter().position(|key| key == spent) {
                self.hero.keys.remove(slot);
            }
        }
        for &pos in &placed.tiles {
            self.board.cells[pos].open(lock.look());
            self.sight.opened(pos, self.sight_range);
        }
        self.look();
        Ok(())
    }

    fn map_floor(&mut self) {
        for pos in self.board.cells.positions() {
            self.sight.remember(pos);
        }
    }

    /// Returns where the monster was.
    fn move_monster(&mut self, who: Who, to: Pos) -> Result<Pos, Impossible> {
        self.living(who)?;
        ensure(
            self.is_within_bounds(who, to),
            "a monster leaves the room that it keeps to",
        )?;
        let monster = &mut self.monsters[who.index()];
        let from = std::mem::replace(&mut monster.pos, to);
        monster.heading = Dir::towards(from, to).unwrap_or(monster.heading);
        self.board.cells[from].monster = None;
        self.board.cells[to].monster = Some(who);
        self.interrupt(who);
        Ok(from)
    }

    fn slay(&mut self, who: Who) -> Applied {
        let monster = self.living(who)?;
        monster.health = 0;
        let pos = monster.pos;
        self.board.cells[pos].monster = None;
        self.interrupt(who);
        Ok(())
    }

    /// Calls off the blow that a monster has marked.
    fn interrupt(&mut self, who: Who) {
        self.threats
            .retain(|(_, threat)| threat.by != who || threat.kind.is_loose());
    }

    fn mark(&mut self, threat: &Threat, turns: u8) -> Applied {
        let possible = threat.by.index() < self.monsters.len()
            && (threat.kind == ThreatKind::Burst || self.monster(threat.by).is_alive())
            && threat.tiles.iter().all(|&pos| self.board.is_open(pos))
            && self.threats.len() < MAX_THREATS;
        ensure(possible, "a blow is marked by nobody, or nowhere")?;
        let due = self.clock + u32::from(turns);
        let place = self.threats.partition_point(|&(other, _)| other <= due);
        self.threats.insert(place, (due, threat.clone()));
        Ok(())
    }

    fn lay(&mut self, id: HazardId, pos: Pos) -> Applied {
        ensure(self.board.is_open(pos), "a hazard is laid off the ground")?;
        self.known(Cause::Hazard(id))?.board.cells[pos].hazard = Some(id);
        Ok(())
    }
}
