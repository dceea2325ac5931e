//! What is known of a player, in a few figures that can be put into words.

use serde::{Deserialize, Serialize};

const MOST_SHARE: f64 = 10.0;
/// One who keeps a cure is first taken to wait for this percentage of health, where the hint line
/// speaks up.
pub(super) const PROMPTED: i32 = 33;

/// A share, and how much play it rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Habit {
    pub per_mille: u16,
    /// In rooms, monsters or points of damage, according to the habit.
    pub evidence: u16,
}

/// What one floor shows of a habit.
#[derive(Clone, Copy, Default)]
pub(super) struct Evidence {
    pub seen: f64,
    pub chances: f64,
}

impl Evidence {
    pub fn add(&mut self, seen: f64, chances: f64) {
        self.seen += seen;
        self.chances += chances;
    }
}

impl Habit {
    pub fn percent(self) -> i32 {
        (i32::from(self.per_mille) + 5) / 10
    }

    pub fn share(self) -> f64 {
        f64::from(self.per_mille) / 1000.0
    }

    /// What came before counts for at most `memory`, so a player who changes is followed.
    pub(super) fn learn(&mut self, Evidence { seen, chances }: Evidence, memory: f64) {
        if chances <= 0.0 {
            return;
        }
        let before = f64::from(self.evidence).min(memory);
        let share = (self.share() * before + seen) / (before + chances);
        self.per_mille = (share.min(MOST_SHARE) * 1000.0).round() as u16;
        self.evidence = (before + chances).round() as u16;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Habits {
    /// Of the rooms that the way out does not need, those that are entered.
    pub explores: Habit,
    /// Of the monsters that one who only walks through their rooms would wake, those that are
    /// fought.
    pub fights: Habit,
    /// Of the trapped prizes that are met in good health, those that are taken.
    pub dares: Habit,
    /// The same, of those that are met when hurt.
    pub dares_hurt: Habit,
    /// What a fight costs, beside the best play.
    pub fight_cost: Habit,
    /// Of the composed fights, those that are drawn out of their room.
    pub draws_off: Habit,
    /// What a composed fight costs on the same ground, beside the player's other fights.
    pub group_cost: Habit,
    /// Of the hazards that could be walked round, the damage that is taken.
    pub stumbles: Habit,
    /// The share of health at or below which a cure is taken.
    pub cures_at: Habit,
    /// How many floors all this was learnt from.
    pub floors: u16,
}

impl Habits {
    /// Whether each is within what learning can give. They may come from a stranger's save.
    pub fn are_possible(&self) -> bool {
        let all = [
            self.explores,
            self.fights,
            self.dares,
            self.dares_hurt,
            self.fight_cost,
            self.draws_off,
            self.group_cost,
            self.stumbles,
            self.cures_at,
        ];
        all.iter().all(|habit| habit.share() <= MOST_SHARE)
    }
}
