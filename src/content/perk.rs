//! Perks: the rules that a hero, a relic, a challenge or a floor's modifier changes, for better or
//! worse, each with its words.
//!
//! What each does on the map is in `game/rules/perks.rs`.

use serde::{Deserialize, Serialize};

use super::effect::{Effect, Resource};
use crate::source::counted;

/// Spelt as the data files spell it. Numbers of one sort add up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Perk {
    /// Added to the hero's blows.
    Blows(When, i8),
    /// Added to the monsters' blows.
    Hits(When, i8),
    After(Deed, Effect),
    Arcs(u8),
    Bursts(u8),
    CheatsDeath(u8),
    Dances,
    Dazes(When),
    Finishes(u8),
    FreeTools,
    Sunders,
    Surefoot,
    Thorns(u8),
    Throws {
        wall: u8,
        clash: u8,
    },
    /// In percent.
    Healing(i8),
    /// In percent.
    Prices(i8),
    /// In percent.
    Rest(Resource, i8),
    Notice(i8),
    Sight(i8),
    Trail(i8),
    RelicSlots(i8),
    WeaponSlots(i8),
    Hunter {
        every: u8,
        most: u8,
    },
    Volatile(u8),
}

/// How things stand at a blow, whoever strikes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum When {
    Always,
    Moving,
    Standing,
    Waiting,
    Surprised,
    Alert,
    Unhurt,
    Shielded,
    Shieldless,
    Bloodied,
    Alone,
    Outnumbered,
    Afar,
    Heavy,
    Guardian,
    /// Whoever is struck stands in shallow water.
    Wading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Deed {
    Arrival,
    Kill,
    Dodge,
    Key,
    Treasure,
    Use,
    ShieldBreaks,
}

impl When {
    /// What follows "your blows do 1 more", and what follows "you take 1 more".
    fn words(self) -> [&'static str; 2] {
        match self {
            Self::Always => ["", " from monsters"],
            Self::Moving => [" with or just after a step", " in a turn that you step"],
            Self::Standing => [" unless you have just stepped", " unless you step"],
            Self::Waiting => [" just after you wait", " while you wait"],
            Self::Surprised => [" to a surprised foe", " from a surprised foe"],
            Self::Alert => [" to any foe that is not surprised", " from an alert foe"],
            Self::Unhurt => [" to an unhurt foe", " from an unhurt foe"],
            Self::Shielded => [" while you have shield"; 2],
            Self::Shieldless => [" while your shield is empty"; 2],
            Self::Bloodied => [" at half health or less"; 2],
            Self::Alone => [" when only one foe hunts you"; 2],
            Self::Outnumbered => [" when several foes hunt you"; 2],
            Self::Afar => [" from afar"; 2],
            Self::Heavy => [" to a foe that has marked a blow", " from marked blows"],
            Self::Guardian => [" to guardians", " from guardians"],
            Self::Wading => [" to a foe in shallow water", " in shallow water"],
        }
    }
}

impl Deed {
    fn words(self) -> &'static str {
        match self {
            Self::Arrival => "on each new floor",
            Self::Kill => "when a monster dies",
            Self::Dodge => "when a marked blow misses you",
            Self::Key => "when you take a key",
            Self::Treasure => "when you take treasure",
            Self::Use => "when you use something from your pack",
            Self::ShieldBreaks => "when your shield breaks",
        }
    }
}

/// "2 more", or "2 less".
fn by(amount: i8, unit: &str) -> String {
    let way = if amount < 0 { "less" } else { "more" };
    format!("{}{unit} {way}", amount.unsigned_abs())
}

impl Perk {
    pub fn describe(self) -> String {
        let more = |amount| by(amount, "");
        let percent = |amount| by(amount, "%");
        let counted_by = |amount: i8, noun, [up, down]: [&str; 2]| {
            let way = if amount < 0 { down } else { up };
            format!("{} {way}", counted(amount.unsigned_abs(), noun))
        };
        match self {
            Self::Blows(when, n) => format!("your blows do {}{}", more(n), when.words()[0]),
            Self::Hits(when, n) => format!("you take {}{}", more(n), when.words()[1]),
            Self::After(deed, effect) => format!("{}: {}", deed.words(), effect.describe()),
            Self::Arcs(n) => format!("each blow leaps to another hunter within 2 tiles, for {n}"),
            Self::Bursts(n) => format!("a dying monster does {n} to the monsters beside it"),
            Self::CheatsDeath(n) => format!("a fatal blow leaves you {n} health, and breaks this"),
            Self::Dances => "you strike each hunter that you step up to, or round".into(),
            Self::Dazes(when) => format!("your first blow{} costs it a turn", when.words()[0]),
            Self::Finishes(n) => format!("a blow that leaves {n} health or less kills"),
            Self::FreeTools => "tools cost no energy".into(),
            Self::Sunders => "your blows ignore armour and shielding, but not a defence".into(),
            Self::Surefoot => "hazards do nothing to you, and nothing pulls or shoves you".into(),
            Self::Thorns(n) => format!("whatever hits you from the next tile takes {n}"),
            Self::Throws { wall, clash } => {
                let walls = match wall {
                    0 => String::new(),
                    _ => format!(", or a wall for {wall}"),
                };
                format!(
                    "a blow throws its target at what is behind you: \
                     a monster, hazard or pit for {clash} and a lost turn{walls}"
                )
            }
            Self::Healing(n) => format!("items and altars heal {}", percent(n)),
            Self::Prices(n) => format!("altars ask {}", percent(n)),
            Self::Rest(resource, ..=-100) => format!("the stairs restore no {}", resource.name()),
            Self::Rest(resource, n) => {
                format!("the stairs restore {} {}", percent(n), resource.name())
            }
            Self::Notice(n @ ..0) => {
                format!(
                    "you can come {} closer to sleepers",
                    counted(n.unsigned_abs(), "tile")
                )
            }
            Self::Notice(n) => {
                format!("sleepers wake from {} further off", counted(n, "tile"))
            }
            Self::Sight(n) => format!(
                "you see, and are seen, {}",
                counted_by(n, "tile", ["further", "less"])
            ),
            Self::Trail(n) => {
                format!(
                    "hunters lose your trail {}",
                    counted_by(n, "turn", ["later", "sooner"])
                )
            }
            Self::RelicSlots(n) => {
                format!("you can wear {}", counted_by(n, "relic", ["more", "fewer"]))
            }
            Self::WeaponSlots(n) => format!(
                "you can carry {}",
                counted_by(n, "weapon", ["more", "fewer"])
            ),
            Self::Hunter { every, most } => {
                format!("every {every} turns a monster picks up your trail, {most} in all")
            }
            Self::Volatile(n) => format!("monsters burst for {n} all around, a turn after dying"),
        }
    }
}

pub fn describe_all(perks: &[Perk]) -> String {
    let words: Vec<_> = perks.iter().map(|perk| perk.describe()).collect();
    words.join("; ")
}

/// The sum of `$amount` over those of `$perks` that match `$pattern`.
macro_rules! total {
    ($perks:expr, $pattern:pat $(if $guard:expr)? => $amount:expr) => {{
        let mut sum = 0;
        for perk in $perks {
            if let $pattern = perk $(&& $guard)? {
                sum += i32::from($amount);
            }
        }
        sum
    }};
}
pub(crate) use total;
