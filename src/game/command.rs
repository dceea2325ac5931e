//! What the hero can be told to do, and why it may be refused.

use crate::content::ids::ItemId;
use crate::grid::{Dir, Pos};
use crate::mission::Tool;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// Moves, attacks, opens a lock or takes a link: whichever lies that way.
    Step(Dir),
    Wait,
    /// Attacks the monster on a tile with the wielded weapon, from as far as it reaches.
    Fire(Pos),
    /// Uses a tool on the monster on a tile.
    Tool(Tool, Pos),
    Use(ItemId),
    Wield(ItemId),
    /// Pays at the altar underfoot.
    Offer,
    /// Takes something that lies or is offered underfoot, leaving another thing there if the slots
    /// are full.
    Take(ItemId, Option<ItemId>),
    /// Presses the handle underfoot, which moves its switch to the next state.
    Flip,
    /// Asks for help, at a cost in score.
    Hint(HintKind),
    Descend,
    Abandon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum HintKind {
    /// Says what to think about.
    Nudge,
    /// Says what to do next.
    NextMove,
}

impl Command {
    /// Whether the monsters move afterwards.
    pub fn takes_time(self) -> bool {
        !matches!(self, Command::Wield(_) | Command::Hint(_))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("The run is over.")]
    Over,
    #[error("The {0} is in the way.")]
    Blocked(&'static str),
    #[error("You cannot cut the corner.")]
    Corner,
    #[error("The {lock} needs {needs}.")]
    Locked { lock: String, needs: String },
    #[error("There is no monster there.")]
    NoTarget,
    #[error("That is out of reach.")]
    OutOfReach,
    #[error("That takes {0} energy.")]
    NoEnergy(i32),
    #[error("That is ready again in {}.", crate::source::counted(.0, "turn"))]
    Recharging(u32),
    #[error("You do not have that.")]
    NotHeld,
    #[error("You already wield that.")]
    AlreadyWielded,
    #[error("That would do nothing now.")]
    Pointless,
    #[error("The {barrier} is open only while {opens_when}.")]
    Barred { barrier: String, opens_when: String },
    #[error("The doors stay shut until this room's monsters are dead.")]
    ShutIn,
    #[error("There is no handle here.")]
    NoHandle,
    #[error("Something in the way has jammed it.")]
    Jammed,
    #[error("There is no altar here.")]
    NoAltar,
    #[error("The altar asks for {0} treasure.")]
    TooDear(u32),
    #[error("That is not on offer here.")]
    NotOffered,
    #[error("You already have that.")]
    AlreadyHeld,
    #[error("You must leave something to take that.")]
    NoSlot,
    #[error("You cannot leave that for it.")]
    CannotLeave,
    #[error("There are no stairs here.")]
    NoStairs,
    #[error("The way is shut while the {0} lives.")]
    Guarded(String),
}
