//! The lines after the first: a floor, a turn and a note. docs/saves.md says what each number is.

use serde::{Deserialize, Serialize};

use super::declare::{stored_enum, stored_struct};
use super::forecast::{Descent, Outlook};
use super::level::{Dir, Hero, Level, Pos};
use super::words::{Effect, Tool};
use crate::game::{self, Condition};
use crate::run::pairing::{ReadAs, WriteFrom};
use crate::run::{chapter, outcome};

stored_struct!(Floor for chapter::Opening {
    designed: i32, forecast: i32,
    #[serde(default, skip_serializing_if = "Option::is_none")] outlook: Option<Outlook>,
    #[serde(default)] descent: Descent,
    arrival: Arrival, start: Start, level: Level
});
stored_struct!(Arrival for game::Arrival { hero: Hero, wielded: Option<u16>, tools: Vec<Tool> });
stored_struct!(Start for game::Start {
    hero: Hero, wielded: u16, tools: Vec<Tool>, monsters: Vec<Posting>
});
stored_struct!(Posting for game::Posting {
    health: i32,
    mind: Mind,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")] holds_exit: bool
});

pub type Turn = (Command, Vec<Event>);

stored_enum!(Command for game::Command {
    Step(dir: Dir), Wait, Fire(at: Pos), Tool(tool: Tool, at: Pos), Use(item: u16),
    Wield(item: u16), Offer, Flip, Hint(kind: HintKind), Descend, Abandon,
    Take(item: u16, leaving: Option<u16>)
});
stored_enum!(HintKind for game::HintKind { Nudge, NextMove });
stored_enum!(Event for game::Event {
    At(pos: Pos), Opened(lock: u16), Key(key: u32), Took(item: u16), Used(item: u16),
    Offered(item: u16), Wielded(item: u16), Swung(item: u16), Worked(tool: Tool, energy: u8),
    Hurt(cause: Cause, damage: u16), Pierced(cause: Cause, damage: u16), Warded(cause: Cause),
    Drained(energy: u8), Robbed(who: u16, amount: u8), Snared(turns: u8), Struggled, Mapped,
    Go(who: u16, pos: Pos), Swapped(who: u16), Pulled(who: u16), Mind(who: u16, mind: Mind),
    Called(who: u16), Hit(who: u16, damage: u16), Slain(who: u16), Healed(who: u16, health: u8),
    Dazed(who: u16, turns: u8), Cracked(who: u16, turns: u8), Exerted(who: u16, turns: u8),
    Spawned(who: u16, kind: u16, pos: Pos), Marked(threat: Threat), Landed,
    Sprung(hazard: u16, pos: Pos), Cleared(pos: Pos), Laid(hazard: u16, pos: Pos),
    Flipped(switch: u32, state: u8), Hinted(kind: HintKind),
    Dropped(who: u16, pos: Pos), Shut(room: u32), Released(room: u32), Tripped(room: u32),
    Woke(room: u32, kind: u16, pos: Pos), Covered(hazard: u16, tiles: Vec<Pos>),
    Uncovered(tiles: Vec<Pos>), Turned(room: u32),
    Chose(offer: u16, item: u16), Left(item: u16), Favoured(relic: Option<u16>, effect: Effect),
    Spared(relic: u16), Threw(who: u16),
    Changed(who: u16, phase: u8), Loomed(threat: Threat, turns: u8), Tracked(kind: u16, pos: Pos),
    Descended, Died(cause: Cause), Abandoned;
    Became(Box<Changes>) for game::Event::Became(_) | game::Event::Overruled(_)
});
stored_enum!(Cause for game::Cause { Monster(kind: u16), Hazard(kind: u16) });
stored_enum!(Mind for game::Mind { Asleep, Lulled, Lurking, Idle, Hunting, Trailing, Dozing });
stored_struct!(Threat for game::Threat { by: u16, kind: ThreatKind, damage: u8, tiles: Vec<Pos> });
stored_enum!(ThreatKind for game::ThreatKind { Charge, Smash, Lob, Burst, Ram, Keg, Storm, Beams, Pistons });

#[derive(Serialize, Deserialize)]
pub enum Note {
    Assisted,
    Ended(Outcome),
}

stored_enum!(#[serde(rename_all = "lowercase")] Outcome for outcome::Outcome {
    Playing, Won, Died, Abandoned, Stalled, Cleared
});

/// Declares `Changes`, given the stored name and type of each part of the hero, and where it is.
macro_rules! changes {
    ($($field:ident: $kind:ty = $($part:ident).+),+) => {
        /// The new values of those parts of the hero that an event has changed.
        #[derive(Clone, Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub struct Changes {
            $(#[serde(default, skip_serializing_if = "Option::is_none")] $field: Option<$kind>,)+
        }

        impl Changes {
            pub fn between(before: &Condition, after: &Condition) -> Self {
                Self {
                    $($field: (before.$($part).+ != after.$($part).+)
                        .then(|| WriteFrom::write(&after.$($part).+)),)+
                }
            }

            pub fn make(self, hero: &mut Condition) {
                $(if let Some(value) = self.$field {
                    hero.$($part).+ = value.read();
                })+
            }
        }
    };
}

changes! {
    health: i32 = state.health, max_health: i32 = state.max_health,
    shield: i32 = state.shield, max_shield: i32 = state.max_shield,
    energy: i32 = state.energy, max_energy: i32 = state.max_energy,
    weapons: Vec<u16> = state.weapons, pack: Vec<u16> = state.pack, treasure: u32 = state.treasure,
    relics: Vec<u16> = state.relics, fury: u8 = fury, ward: u8 = ward
}
