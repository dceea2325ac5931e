//! What was foretold of a floor, of whom, and the way that led to it.

use super::declare::{stored_enum, stored_struct};
use crate::run::pairing::{ReadAs, WriteFrom};
use crate::{forecast, generator, strategy};

stored_struct!(Outlook for forecast::Outlook {
    low: i32, high: i32, deaths_per_mille: u16, habits: Habits, rooms: Vec<RoomOutlook>
});
stored_struct!(RoomOutlook for forecast::RoomOutlook {
    room: u32, harm: i32, health: i32, shield: i32, energy: i32
});
stored_struct!(Habits for forecast::Habits {
    explores: Habit, fights: Habit, dares: Habit, dares_hurt: Habit, fight_cost: Habit,
    draws_off: Habit, group_cost: Habit, stumbles: Habit, cures_at: Habit, floors: u16
});
stored_struct!(Habit for forecast::Habit { per_mille: u16, evidence: u16 });
stored_struct!(Descent for generator::Descent { stairway: Stairway, pitch: u16 });
stored_enum!(Stairway for strategy::Stairway { Main, Steep, Gentle });

impl Default for Descent {
    fn default() -> Self {
        Self {
            stairway: Stairway::Main,
            pitch: 100,
        }
    }
}
