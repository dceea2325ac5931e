//! What can happen. An event that costs or gives the hero something is followed by
//! [`Event::Became`].

use super::{Command, Condition, HintKind, LockId, Mind, Who};
use crate::content::Effect;
use crate::content::ids::{HazardId, ItemId, MonsterId};
use crate::grid::Pos;
use crate::mission::{AreaId, KeyId, SwitchId, Tool};

/// A command, and all that came of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn(pub Command, pub Vec<Event>);

impl Turn {
    /// A run keeps thousands of turns, most of one event, and room to grow would treble their
    /// memory.
    pub fn compact(self) -> Self {
        Self(self.0, self.1.as_slice().to_vec())
    }

    /// The events that a witness would tell of.
    pub fn story(&self) -> impl Iterator<Item = &Event> {
        self.1.iter().filter(|event| event.is_story())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// The hero is now here.
    At(Pos),
    /// A lock opened, spending its keys if it is of that sort.
    Opened(LockId),
    Key(KeyId),
    Took(ItemId),
    Used(ItemId),
    Offered(ItemId),
    /// The offer underfoot gave this item, and is gone.
    Chose(ItemId, ItemId),
    /// The hero put a weapon or a relic down.
    Left(ItemId),
    /// A perk had an effect. The item is the relic that has the perk, if it is a relic's.
    Favoured(Option<ItemId>, Effect),
    /// A relic broke, and the hero lives.
    Spared(ItemId),
    Wielded(ItemId),
    /// The hero struck with a weapon, and paid for the blow.
    Swung(ItemId),
    /// The hero used a tool, for this much energy.
    Worked(Tool, u8),
    Hurt(Cause, u16),
    /// Damage that passed the shield.
    Pierced(Cause, u16),
    Warded(Cause),
    Drained(u8),
    Robbed(Who, u8),
    /// The hero cannot walk for this many turns.
    Snared(u8),
    /// The hero strained against a snare, and the turn was lost.
    Struggled,
    Mapped,
    /// The switch whose handle is underfoot is now in this state.
    Flipped(SwitchId, u8),
    Hinted(HintKind),

    /// A monster is now here.
    Go(Who, Pos),
    /// A monster and the hero changed places.
    Swapped(Who),
    /// A monster is dragging the hero towards it.
    Pulled(Who),
    /// The hero threw a monster at something.
    Threw(Who),
    /// A monster came onto the floor, on the hero's trail.
    Tracked(MonsterId, Pos),
    Mind(Who, Mind),
    /// A monster raised the alarm.
    Called(Who),
    /// A monster took damage. If that killed it, `Slain` follows.
    Hit(Who, u16),
    Slain(Who),
    Healed(Who, u8),
    /// A monster loses this many turns.
    Dazed(Who, u8),
    /// A monster's shell is broken for this many turns.
    Cracked(Who, u8),
    /// A monster used a special move, and has none for this many turns.
    Exerted(Who, u8),
    /// A monster brought forth another, by splitting or summoning.
    Spawned(Who, MonsterId, Pos),
    /// A monster entered this phase, which has a defence of its own.
    Changed(Who, u8),
    Marked(Threat),
    /// A blow was marked that lands after this many of the hero's moves.
    Loomed(Threat, u8),
    /// The soonest marked blow came down.
    Landed,
    Sprung(HazardId, Pos),
    Laid(HazardId, Pos),

    /// The key that a monster carried now lies here.
    Dropped(Who, Pos),
    /// A room's doors shut, with the hero inside.
    Shut(AreaId),
    /// They opened again.
    Released(AreaId),
    /// A room's machine sprang. What it does follows.
    Tripped(AreaId),
    /// A room's machine brought forth a monster.
    Woke(AreaId, MonsterId, Pos),
    /// A machine laid a hazard on these tiles.
    Covered(HazardId, Vec<Pos>),
    /// It is gone from these.
    Uncovered(Vec<Pos>),
    /// A room's way in shut for good, and its other door opened.
    Turned(AreaId),

    Descended,
    Died(Cause),
    Abandoned,

    /// What the event before did to the hero. The rules work it out, so that applying it takes no
    /// arithmetic.
    Became(Box<Condition>),
    /// The hazard that has just sprung here is gone.
    Cleared(Pos),
    /// The rules asked for something that cannot happen, and it was left out. That is a fault in
    /// them.
    Overruled(Impossible),
}

impl Event {
    /// Whether something has struck at the hero, whatever came of it.
    pub fn is_attack(&self) -> bool {
        matches!(
            self,
            Event::Hurt(..) | Event::Pierced(..) | Event::Warded(_)
        )
    }

    /// False for those that only keep the books.
    pub fn is_story(&self) -> bool {
        !matches!(
            self,
            Event::Became(_) | Event::Cleared(_) | Event::Overruled(_)
        )
    }
}

/// What hurt the hero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    Monster(MonsterId),
    Hazard(HazardId),
}

impl Cause {
    pub fn name(self, content: &crate::content::Content) -> &str {
        match self {
            Cause::Monster(id) => &content.monster(id).name,
            Cause::Hazard(id) => &content.hazard(id).name,
        }
    }
}

/// A heavy blow, shown on the map for a turn or more before it lands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Threat {
    pub by: Who,
    pub kind: ThreatKind,
    pub damage: u8,
    pub tiles: Vec<Pos>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ThreatKind {
    /// Its owner runs along the tiles.
    Charge,
    Smash,
    Lob,
    Burst,
    /// A charge that runs on past the hero's tile.
    Ram,
    Keg,
    Storm,
    Beams,
    Pistons,
}

impl ThreatKind {
    /// Whether it lands whatever becomes of its owner, who need not wait for it.
    pub fn is_loose(self) -> bool {
        matches!(self, Self::Burst | Self::Keg)
    }
}

/// Why a stored floor or event cannot be true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Impossible(pub &'static str);

pub(super) fn ensure(holds: bool, otherwise: &'static str) -> Result<(), Impossible> {
    if holds {
        Ok(())
    } else {
        Err(Impossible(otherwise))
    }
}
