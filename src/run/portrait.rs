//! A player's habits, as the log gives them.

use serde::{Deserialize, Serialize};

use crate::forecast::Habits;
use crate::source::counted;

/// Habits that rest on fewer floors than this are still mostly what is assumed of anybody.
const ACQUAINTED: u16 = 3;

/// In percent. [`Habits`] says what each is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HabitsRecord {
    pub explores: i32,
    pub fights: i32,
    pub dares: i32,
    pub dares_hurt: i32,
    pub fight_cost: i32,
    pub draws_off: i32,
    pub group_cost: i32,
    pub stumbles: i32,
    pub cures_at: i32,
    /// How many floors they were learnt from.
    pub floors: u16,
}

impl From<Habits> for HabitsRecord {
    fn from(habits: Habits) -> Self {
        Self {
            explores: habits.explores.percent(),
            fights: habits.fights.percent().min(100),
            dares: habits.dares.percent(),
            dares_hurt: habits.dares_hurt.percent(),
            fight_cost: habits.fight_cost.percent(),
            draws_off: habits.draws_off.percent(),
            group_cost: habits.group_cost.percent(),
            stumbles: habits.stumbles.percent(),
            cures_at: habits.cures_at.percent(),
            floors: habits.floors,
        }
    }
}

impl HabitsRecord {
    fn in_words(self) -> [(&'static str, i32); 9] {
        [
            ("of side rooms are explored", self.explores),
            ("of the monsters in your way are fought", self.fights),
            ("of groups are drawn out of their room", self.draws_off),
            ("of trapped prizes are taken in good health", self.dares),
            ("of trapped prizes are taken when hurt", self.dares_hurt),
            ("of hazards are stepped on needlessly", self.stumbles),
            ("of the best play's damage is taken", self.fight_cost),
            (
                "of that is taken from groups, like for like",
                self.group_cost,
            ),
            ("of your health is left when you take a cure", self.cures_at),
        ]
    }
}

/// A table of the habits as they were, and as they are now.
pub fn portrait(then: HabitsRecord, now: HabitsRecord) -> Vec<String> {
    let floors = counted(now.floors, "floor");
    let mut lines = vec![match then.floors {
        0 => format!("How you play: at a guess, and after {floors}"),
        earlier => format!("How you play: after {earlier}, and after {floors}"),
    }];
    for ((words, then), (_, now)) in then.in_words().into_iter().zip(now.in_words()) {
        lines.push(format!("{then:>4}% {now:>4}%  {words}"));
    }
    lines
}

/// The same for a series of floors in the order that they were played: from when the player was
/// first known, to the last. Empty if nothing has been learnt.
pub fn change_of_habits(series: impl IntoIterator<Item = HabitsRecord>) -> Vec<String> {
    let series: Vec<_> = series.into_iter().collect();
    let Some((&now, earlier)) = series.split_last().filter(|(now, _)| now.floors > 0) else {
        return Vec::new();
    };
    let first_known = earlier.iter().find(|habits| habits.floors >= ACQUAINTED);
    portrait(*first_known.unwrap_or(&series[0]), now)
}
