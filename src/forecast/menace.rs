//! What each trait of a monster means to a fight on paper.

use super::peril::Peril;
use crate::content::ids::MonsterId;
use crate::content::{Content, MonsterKind, Trait};

/// How many rounds pass between the moves of a trait that does not say.
const USUAL_REST: f64 = 4.0;
/// An alarm that carries this far brings about one more monster.
const EARSHOT: f64 = 9.0;

/// One kind of monster in one phase.
#[derive(Clone, Debug, Default)]
pub struct Menace {
    /// Plain blows that may land before the hero's first.
    pub openings: Vec<(Peril, f64)>,
    /// It is upon the hero, or strikes back, before a long weapon can gain anything.
    pub denies_head_start: bool,
    /// The share of rounds in which it marks a blow and strikes no plain one.
    pub marking: f64,
    /// Its heavy blows, each with its damage and the share of rounds in which it is marked.
    pub marks: Vec<(Peril, i32, f64)>,
    /// The share of rounds in which the hero must close in again.
    pub evading: f64,
    /// The same, for having been shoved.
    pub shoving: f64,
    pub recoil: i32,
    pub regrowth: i32,
    pub rage: i32,
    pub drain: i32,
    /// The damage of its burst, and of the hazard that it leaves.
    pub remains: i32,
    /// What it gives back to an ally in a round.
    pub mending: f64,
    pub hunts_in_a_pack: bool,
    pub outflanks: bool,
    /// How readily it joins a fight with another, from 0 to 1.
    pub eagerness: f64,
    pub is_defended: bool,
    /// Of one blow from each that it summons.
    pub helpers_damage: i32,
    pub young: Vec<MonsterId>,
}

impl Menace {
    /// A sure-footed hero is neither pulled nor shoved.
    pub fn of(kind: &MonsterKind, content: &Content, is_surefooted: bool) -> Self {
        let mut menace = Self {
            eagerness: 1.0,
            ..Self::default()
        };
        for rule in kind.traits.iter() {
            if !(is_surefooted && matches!(rule, Trait::Pulls(_) | Trait::Shoves)) {
                menace.add(rule, content);
            }
        }
        if let (Some(range), Some(_)) = (kind.nature().shot_range, kind.nature().leash) {
            menace.openings.retain(|&(peril, _)| peril != Peril::Shot);
            menace.openings.push((Peril::Sniping, range.into()));
        }
        menace.marking = menace.marking.min(0.5);
        menace
    }

    /// No wildcard stands for a trait, so that a new one does not compile until it is here.
    fn add(&mut self, rule: &Trait, content: &Content) {
        match *rule {
            Trait::Fast => self.open_with(Peril::Rush, 1.0),
            Trait::Lurks => self.open_with(Peril::Pounce, 1.0),
            Trait::Pulls(_) => self.open_with(Peril::Pull, 1.0),
            Trait::Reaches => self.open_with(Peril::Reach, 1.0),
            Trait::Shoots(range) => self.open_with(Peril::Shot, range.into()),
            Trait::Patrols => self.openings.push((Peril::Patrol, 1.0)),
            Trait::Calls(reach) => {
                let comers = (f64::from(reach) / EARSHOT).min(3.0);
                self.openings.push((Peril::Alarm, comers));
            }

            Trait::Smashes { damage, every } => {
                self.mark(Peril::Smash, damage, f64::from(every.max(1)))
            }
            Trait::Charges { damage, .. } => self.mark(Peril::Charge, damage, USUAL_REST),
            Trait::Kegs { damage, .. }
            | Trait::Lobs { damage, .. }
            | Trait::Pounds { damage, .. }
            | Trait::Rams { damage, .. }
            | Trait::Storms { damage, .. }
            | Trait::Sweeps { damage, .. } => self.mark(Peril::Marked, damage, USUAL_REST),

            Trait::KeepsDistance => self.evading += 1.0 / USUAL_REST,
            Trait::Shoves => self.shoving += 1.0 / USUAL_REST,
            Trait::Thorns(damage) => self.recoil += i32::from(damage),
            Trait::Regenerates(health) => self.regrowth += i32::from(health),
            Trait::Enrages(extra) => self.rage += i32::from(extra),
            Trait::Drains(energy) => self.drain += i32::from(energy),
            Trait::Defended { .. } | Trait::Shelled { .. } => self.is_defended = true,

            Trait::Explodes(damage) => self.remains += i32::from(damage),
            Trait::Leaves(ref name) => {
                if let Ok(hazard) = content.hazard_named(name) {
                    self.remains += i32::from(content.hazard(hazard).damage);
                }
            }
            Trait::Splits(ref name) => self.breed(name, 2, content),
            Trait::Summons(ref name, count) => {
                let first = self.young.len();
                self.breed(name, count, content);
                for &id in &self.young[first..] {
                    self.helpers_damage += i32::from(content.monster(id).damage);
                }
            }

            Trait::Mends(health) => self.mending += f64::from(health) / 3.0,
            Trait::Pack => self.hunts_in_a_pack = true,
            Trait::Blinks | Trait::Swaps => self.outflanks = true,
            Trait::Slow | Trait::Guards(_) => self.eagerness /= 2.0,
            Trait::Rooted => self.eagerness = 0.0,

            // The fight asks the monster's nature for these, as the game does.
            Trait::Armoured(_) | Trait::Flies | Trait::Pierces | Trait::Shields(_) => {}
            // What is stolen comes back when the thief dies.
            Trait::Steals(_) => {}
        }
    }

    fn open_with(&mut self, peril: Peril, blows: f64) {
        self.openings.push((peril, blows));
        self.denies_head_start = true;
    }

    fn mark(&mut self, peril: Peril, damage: u8, rounds_apart: f64) {
        self.marking += 1.0 / rounds_apart;
        self.marks.push((peril, damage.into(), 1.0 / rounds_apart));
    }

    fn breed(&mut self, name: &str, count: u8, content: &Content) {
        if let Ok(kind) = content.monster_named(name) {
            self.young.extend(std::iter::repeat_n(kind, count.into()));
        }
    }
}

/// The menace of every kind, in each of its phases.
pub struct Menagerie(Vec<Vec<Menace>>);

impl Menagerie {
    pub fn of(content: &Content, is_surefooted: bool) -> Self {
        let of_kind = |(_, kind): (_, &MonsterKind)| {
            let forms = kind.forms();
            forms
                .map(|form| Menace::of(form, content, is_surefooted))
                .collect()
        };
        Self(content.monsters().map(of_kind).collect())
    }

    pub fn get(&self, kind: MonsterId, phase: u8) -> &Menace {
        let forms = &self.0[kind.index()];
        &forms[usize::from(phase).min(forms.len() - 1)]
    }

    /// All that a kind brings forth, in any phase.
    pub fn young(&self, kind: MonsterId) -> impl Iterator<Item = MonsterId> {
        let forms = self.0[kind.index()].iter();
        forms.flat_map(|form| form.young.iter().copied())
    }
}
