//! One encounter on paper, round by round. It finds what could hurt the hero, and leaves it to its
//! caller to say how much of that does.

use smallvec::SmallVec;

use super::circumstances::Circumstances;
use super::dice::Dice;
use super::menace::Menace;
use super::peril::{Exposure, Peril};
use super::round::Round;
use super::stand_in::StandIn;
use super::tuning::BlowOdds;
use super::venue::{Encounter, Ground, Venue};
use super::weapons::{Quarry, Technique, best_against};
use crate::content::ids::MonsterId;
use crate::content::{
    FURY_BONUS, LONGEST_FIGHT, MonsterKind, PieceSort, ToolAction, Weapon, blow_damage,
};

/// No more than this many get at the hero, besides the one that is being fought.
const FLANKERS: usize = 2;
/// No more young than this are fought in one encounter.
const MOST_YOUNG: usize = 16;
/// The share of marked blows that the hero strikes under, and does not dodge.
const STANDS_UNDER_A_MARK: f64 = 0.25;
/// As [`Technique::sweep`]. An arc leaps two tiles, so it finds a monster more often.
const DANCERS_SWEEP: f64 = 0.5;
const ARCS_SWEEP: f64 = 2.0;

#[derive(Clone, Copy)]
struct Foe {
    kind: MonsterId,
    health: i32,
    /// It came out of another, and brings forth none of its own.
    is_young: bool,
}

pub struct Skirmish<'a> {
    venue: &'a Venue<'a>,
    odds: BlowOdds,
    encounter: Encounter<'a>,
    /// The next to be fought is last.
    waiting: SmallVec<[Foe; 8]>,
    fought: usize,
    young: usize,
    /// A measure of the work done.
    pub steps: u64,
}

impl<'a> Skirmish<'a> {
    pub fn new(venue: &'a Venue<'a>, encounter: Encounter<'a>) -> Self {
        let foe = |&kind: &MonsterId| Foe {
            kind,
            health: venue.content.monster(kind).health.into(),
            is_young: false,
        };
        Self {
            venue,
            odds: venue.tuning.blows,
            encounter,
            waiting: encounter.monsters.iter().rev().map(foe).collect(),
            fought: 0,
            young: 0,
            steps: 0,
        }
    }

    /// Fights the next monster to its death. `None` when all are dead.
    pub fn next_duel(
        &mut self,
        hero: &mut StandIn,
        dice: &mut Dice,
    ) -> Option<(&'a MonsterKind, Exposure)> {
        if self.fought == 0 {
            self.use_tools(hero, dice);
        }
        // Either of the next two may be the first to come.
        let count = self.waiting.len();
        if count > 1 && dice.chance(0.5) {
            self.waiting.swap(count - 1, count - 2);
        }
        self.hurt_all(std::mem::take(&mut hero.smite));
        let Some(mut foe) = self.waiting.pop() else {
            hero.respite = 0;
            return None;
        };
        let mut exposure = Exposure::default();
        self.lead_over_hazard(&mut foe, dice);
        if foe.health > 0 {
            self.duel(foe, hero, dice, &mut exposure);
        }
        self.bury(foe, hero, dice, &mut exposure);
        self.fought += 1;
        hero.is_off_guard = false;
        Some((self.venue.content.monster(foe.kind), exposure))
    }

    fn duel(&mut self, mut foe: Foe, hero: &mut StandIn, dice: &mut Dice, exposure: &mut Exposure) {
        let whole = self.venue.content.monster(foe.kind);
        let menagerie = self.venue.menagerie(hero.knacks.is_surefooted);
        let opener = menagerie.get(foe.kind, 0);
        let mut distance = if opener.denies_head_start || opener.is_defended {
            0
        } else {
            i32::MAX
        };
        let has_company = !self.waiting.is_empty()
            && dice.chance(self.odds.together + self.odds.noise * hero.knacks.noise);
        for number in 0..LONGEST_FIGHT {
            self.steps += hero.weapons.len() as u64;
            let phase = whole.changes_by(foe.health);
            let (kind, menace) = (whole.in_phase(phase), menagerie.get(foe.kind, phase));

            // The hero picks a weapon. A defence counts as broken, since the means are at hand.
            let quarry = Quarry {
                health: foe.health,
                armour: if hero.knacks.sunders {
                    0
                } else {
                    kind.armour(false)
                },
                distance,
                can_be_knocked: !kind.guardian && !kind.nature().reaches,
            };
            let weapon = best_against(quarry, &hero.weapons, hero.state.energy);
            let technique = Technique::of(weapon.style);
            let slowness = if kind.nature().is_slow { 2 } else { 1 };
            distance = distance.min(technique.head_start * slowness);
            let now = Circumstances {
                is_unhurt: foe.health >= whole.health.into(),
                is_outnumbered: has_company,
                is_afar: distance > 0,
                is_guardian: kind.guardian,
                ..self.circumstances(number, technique, menace, hero, dice)
            };
            let round = Round {
                is_first: number == 0,
                kind,
                menace,
                technique,
                now,
            };

            // The monster may have got its blow in first.
            if round.is_first && hero.respite == 0 {
                self.open(round, hero, exposure);
            }

            // The hero strikes.
            hero.state.spend_energy(weapon.energy.into());
            foe.health -= self.strike(weapon, quarry, now, hero, dice);
            if !now.is_afar {
                exposure.add(Peril::Thorns, menace.recoil.into());
            }
            distance = (distance - 1).max(0);
            if foe.health <= hero.knacks.finishes {
                foe.health = 0;
            }

            // The monsters have their turn.
            if hero.respite > 0 {
                hero.respite -= 1;
            } else {
                foe.health += self.retaliate(round, quarry, foe.health, hero, dice, exposure);
            }
            if foe.health <= 0 {
                return;
            }
        }
    }

    /// Returns what is added to the health of the monster that is being fought.
    fn retaliate(
        &self,
        round: Round,
        quarry: Quarry,
        health: i32,
        hero: &mut StandIn,
        dice: &mut Dice,
        exposure: &mut Exposure,
    ) -> i32 {
        let Round {
            kind,
            now,
            is_first,
            ..
        } = round;
        let is_dazed = is_first
            && !kind.guardian
            && hero.knacks.dazes.iter().any(|&when| now.hold(when, hero));
        let reply = round.reply(quarry);
        // What held for the hero's blow has mostly passed.
        let now = Circumstances {
            is_moving: now.is_moving && (!is_first || hero.knacks.dances),
            is_afar: false,
            is_waiting: false,
            is_surprised: false,
            is_unhurt: false,
            ..now
        };
        let round = Round { now, ..round };
        let mended = if now.is_outnumbered {
            self.flank(round, hero, dice, exposure)
        } else {
            0
        };
        if health <= 0 || is_dazed {
            return 0;
        }
        let is_enraged = health * 2 <= kind.health.into();
        mended + round.answer(reply, is_enraged, hero, dice, exposure)
    }

    /// Draws those that the dice decide.
    fn circumstances(
        &self,
        round: i32,
        technique: Technique,
        menace: &Menace,
        hero: &StandIn,
        dice: &mut Dice,
    ) -> Circumstances {
        let mut now = Circumstances::default();
        let knacks = &hero.knacks;
        if knacks.blows.is_empty() && knacks.hits.is_empty() && knacks.dazes.is_empty() {
            return now;
        }
        if round == 0 && self.fought == 0 {
            let roll = dice.roll();
            now.is_moving = technique.strikes_first || roll < self.odds.after_a_step;
            now.is_waiting = !now.is_moving && roll > 1.0 - self.odds.after_a_wait;
            now.is_surprised = dice.chance(self.odds.surprise - self.odds.noise * knacks.noise);
        } else {
            now.is_moving = technique.keeps_moving || dice.chance(menace.marking + menace.evading);
        }
        if knacks.dances {
            (now.is_moving, now.is_waiting) = (dice.chance(self.odds.dancing), false);
        }
        now.is_heavy = round > 0 && dice.chance(menace.marking * STANDS_UNDER_A_MARK);
        now.is_wading = self.venue.flooded > 0.0 && dice.chance(self.venue.flooded);
        now
    }

    /// What may land before the hero's first blow.
    fn open(&self, round: Round, hero: &StandIn, exposure: &mut Exposure) {
        let Round {
            kind,
            menace,
            technique,
            now,
            ..
        } = round;
        let damage = i32::from(kind.damage);
        if hero.is_off_guard {
            exposure.add(Peril::Pounce, now.felt(damage, hero));
        }
        if now.is_afar {
            exposure.add(Peril::Outpaced, now.felt(damage, hero) * menace.eagerness);
        } else if !(technique.strikes_first || hero.knacks.dances) {
            let peril = if self.fought == 0 {
                Peril::FirstBlow
            } else {
                Peril::NextBlow
            };
            exposure.add(peril, now.felt(damage, hero) * menace.eagerness);
        }
        exposure.add(Peril::Brood, menace.helpers_damage.into());
        for &(peril, blows) in &menace.openings {
            let is_afar = matches!(peril, Peril::Reach | Peril::Shot);
            exposure.add(
                peril,
                blows * Circumstances { is_afar, ..now }.felt(damage, hero),
            );
        }
    }

    /// Returns the damage to the monster that is being fought. Others may be hurt too.
    fn strike(
        &mut self,
        weapon: Weapon,
        quarry: Quarry,
        now: Circumstances,
        hero: &mut StandIn,
        dice: &mut Dice,
    ) -> i32 {
        let mut rating = i32::from(weapon.rating) + now.sum(&hero.knacks.blows, hero);
        if hero.fury > 0 {
            hero.fury -= 1;
            rating += FURY_BONUS;
        }
        let knacks = &hero.knacks;
        let mut damage = blow_damage(rating, quarry.armour);
        if knacks.wall_throw + knacks.clash_throw > 0 && !now.is_afar {
            if dice.chance(self.odds.clash) {
                damage += knacks.clash_throw;
            } else if dice.chance(self.odds.wall) {
                damage += knacks.wall_throw;
            }
        }
        if !now.is_outnumbered {
            return damage;
        }
        let content = self.venue.content;
        let shelters =
            |foe: &Foe| foe.health > 0 && content.monster(foe.kind).nature().shelter.is_some();
        if !knacks.sunders && self.flankers().any(shelters) && dice.chance(self.odds.sheltered) {
            damage = (damage + 1) / 2;
        }
        let mut sweep = Technique::of(weapon.style).sweep;
        if knacks.dances {
            sweep = sweep.max(DANCERS_SWEEP);
        }
        if let Some(next) = self.waiting.last_mut() {
            if dice.chance(sweep * self.odds.splash) {
                next.health -= damage;
            }
            if dice.chance(ARCS_SWEEP * self.odds.splash) {
                next.health -= knacks.arcs;
            }
        }
        damage
    }

    fn flankers(&self) -> impl Iterator<Item = &Foe> {
        self.waiting.iter().rev().take(FLANKERS)
    }

    /// The turn of those that wait. Returns the health that they give the one that is being fought.
    fn flank(&self, round: Round, hero: &StandIn, dice: &mut Dice, exposure: &mut Exposure) -> i32 {
        let (front, now) = (round.menace, round.now);
        let menagerie = self.venue.menagerie(hero.knacks.is_surefooted);
        let pressing = match self.encounter.ground {
            Ground::Open
            | Ground::ShutIn
            | Ground::Piece(PieceSort::Sleepers | PieceSort::Lair) => Peril::Crowd,
            Ground::Piece(PieceSort::Fight) => Peril::Company,
            Ground::Surrounded => Peril::Cornered,
        };
        let mut mended = 0.0;
        for foe in self.flankers().filter(|foe| foe.health > 0) {
            let (kind, menace) = (
                self.venue.content.monster(foe.kind),
                menagerie.get(foe.kind, 0),
            );
            let nature = kind.nature();
            let pack = i32::from(menace.hunts_in_a_pack) + i32::from(front.hunts_in_a_pack);
            let is_afar = nature.reaches || nature.shot_range.is_some();
            let blow = Circumstances { is_afar, ..now }.felt(i32::from(kind.damage) + pack, hero);
            if is_afar {
                exposure.add(Peril::Crossfire, blow);
            } else {
                exposure.add(pressing, blow * menace.eagerness);
            }
            if front.outflanks {
                exposure.add(Peril::Outflanked, blow);
            }
            for &(peril, damage, share) in &menace.marks {
                exposure.add(peril, f64::from(damage) * share);
            }
            mended += menace.mending;
        }
        if mended > 0.0 { dice.whole(mended) } else { 0 }
    }

    /// What follows a monster's death.
    fn bury(&mut self, foe: Foe, hero: &StandIn, dice: &mut Dice, exposure: &mut Exposure) {
        let menagerie = self.venue.menagerie(hero.knacks.is_surefooted);
        let remains = menagerie
            .get(foe.kind, u8::MAX)
            .remains
            .max(hero.knacks.volatile);
        exposure.add(Peril::Remains, remains.into());
        if let Some(next) = self.waiting.last_mut()
            && dice.chance(self.odds.splash)
        {
            next.health -= remains + hero.knacks.bursts;
        }
        if foe.is_young {
            return;
        }
        for kind in menagerie.young(foe.kind).take(MOST_YOUNG - self.young) {
            self.young += 1;
            self.waiting.push(Foe {
                kind,
                health: self.venue.content.monster(kind).health.into(),
                is_young: true,
            });
        }
    }

    fn lead_over_hazard(&self, foe: &mut Foe, dice: &mut Dice) {
        let content = self.venue.content;
        if let Some(hazard) = dice.pick(self.encounter.hazards)
            && !content.monster(foe.kind).nature().flies
            && dice.chance(self.odds.hazard)
        {
            foe.health -= i32::from(content.hazard(hazard).damage);
        }
    }

    /// A tool is worth its energy on a crowd, and is worth using on anything if it is free.
    fn use_tools(&mut self, hero: &mut StandIn, dice: &mut Dice) {
        let is_free = hero.knacks.has_free_tools;
        if !is_free && (self.waiting.len() <= FLANKERS || !dice.chance(self.odds.tool)) {
            return;
        }
        for usage in self
            .venue
            .tools
            .iter()
            .filter_map(|&tool| self.venue.content.tool_use(tool))
        {
            let price = if is_free { 0 } else { usage.energy.into() };
            if price > hero.state.energy {
                continue;
            }
            match usage.action {
                ToolAction::Blast | ToolAction::Flare => self.hurt_all(usage.damage.into()),
                ToolAction::Hook if is_free => hero.respite += 1,
                ToolAction::Hook => continue,
            }
            hero.state.spend_energy(price);
            return;
        }
    }

    fn hurt_all(&mut self, damage: i32) {
        if damage > 0 {
            for foe in self.waiting.iter_mut().rev().take(FLANKERS + 1) {
                foe.health -= damage;
            }
        }
    }
}
