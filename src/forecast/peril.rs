//! The ways in which a fight can hurt, and how much of each a fight holds.

use serde::Deserialize;

/// An occasion for damage. `data/forecast.ron` says how much of each lands on the best play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Peril {
    /// The first of a room's monsters strikes before the hero does.
    FirstBlow,
    /// Each of the others does.
    NextBlow,
    /// A monster answers a blow that did not kill it.
    Answer,
    /// It answers though the blow came from afar.
    Closing,
    /// It answers though the blow knocked it back.
    Rebound,
    /// It strikes first though the hero's weapon is the longer.
    Outpaced,
    /// It has the first blow by being fast, by lurking, by pulling, by reach or by shooting.
    Rush,
    Pounce,
    Pull,
    Reach,
    Shot,
    /// A patrol comes upon the hero.
    Patrol,
    /// An alarm brings other monsters into the fight.
    Alarm,
    /// The hero must close in again.
    Chase,
    Thorns,
    /// Heavy blows that are marked, and can be dodged: down a line, up close, and from afar.
    Charge,
    Smash,
    Marked,
    /// Helpers strike while their summoner is sought.
    Brood,
    /// A shooter keeps to its post, and must be walked up to.
    Sniping,
    /// The hero is pushed away, and must close in again.
    Shove,
    /// A monster bursts, or leaves a hazard, as it dies.
    Remains,
    /// Those that wait their turn strike meanwhile.
    Crowd,
    /// The same in a composed fight, which the hero can draw off to a doorway.
    Company,
    /// The same where a machine has put them all around the hero.
    Cornered,
    /// They strike over the one in front.
    Crossfire,
    /// The hero is moved, or got behind, while others wait.
    Outflanked,
    GuardianAnswer,
    GuardianMarked,
    /// The blows taken while breaking a defence.
    Breach,
}

impl Peril {
    pub const COUNT: usize = Peril::Breach as usize + 1;
}

/// The damage that a fight could do, by each peril.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Exposure(pub [f64; Peril::COUNT]);

impl Exposure {
    pub fn add(&mut self, peril: Peril, damage: f64) {
        self.0[peril as usize] += damage;
    }
}
