//! Learning a player's habits from the account of a floor.

use super::account::{Account, Clash, Provenance};
use super::dice::Dice;
use super::habits::{Evidence, Habits, PROMPTED};
use super::peril::Exposure;
use super::skirmish::Skirmish;
use super::stops::Draw;
use super::tuning::Tuning;
use super::venue::{Encounter, Ground, Venue};
use crate::content::perk::Deed;
use crate::mission::Twist;

/// A fight is played so many times on paper, to find what it would have cost the best play.
const RETRIALS: u32 = 6;
/// A floor has about one composed fight, so each is as much evidence as so many rooms.
const A_GROUP: f64 = 5.0;

impl Habits {
    /// What is assumed of a player who has not been seen.
    pub fn of_a_stranger() -> Self {
        Tuning::built_in().stranger
    }

    /// With one more floor weighed in. One that was cut short tells only of its fights and cures.
    pub fn after(mut self, venue: &Venue, account: &Account) -> Self {
        self.learn_costs(venue, account);
        self.learn_cures(account);
        if account.is_cleared {
            self.learn_wandering(venue, account);
        }
        self.floors = self.floors.saturating_add(1);
        self
    }

    fn learn_costs(&mut self, venue: &Venue, account: &Account) {
        let memory = venue.tuning.memory;
        let mut dice = Dice::numbered(0);
        let [mut fights, mut groups, mut grounds] = [Evidence::default(); 3];
        for (&provenance, clash) in account.clashes.iter().filter(|(_, it)| it.is_won) {
            let encounter = encounter_of(venue, provenance, clash);
            let on_paper = venue.damage(&retry(venue, encounter, clash, &mut dice));
            let at_best = on_paper * encounter.factor_at(clash.drawn_off());
            // One fight that goes badly wrong says little of the next.
            let cost = f64::from(clash.damage()).min(memory.worst * (at_best + 2.0));
            if encounter.is_group() {
                groups.add(cost, at_best);
                grounds.add(clash.drawn_off() * A_GROUP, A_GROUP);
            } else {
                fights.add(cost, at_best);
            }
        }
        self.fight_cost.learn(fights, memory.damage);
        groups.chances *= self.fight_cost.share();
        self.group_cost.learn(groups, memory.damage);
        self.draws_off.learn(grounds, memory.rooms);
    }

    /// The journal shows only that the player's level for a cure is above one figure and below
    /// another, so the estimate moves only when it is outside them.
    fn learn_cures(&mut self, account: &Account) {
        let level = self.cures_at.percent();
        let cured = account.cured_at.unwrap_or(0);
        let seen = match account.waited_at {
            Some(waited) if level >= waited => cured.max(PROMPTED.min(waited * 3 / 4)).min(waited),
            Some(waited) if level < cured.min(waited) => cured.min(waited),
            None if level < cured => cured,
            // A supply that was used at once shows that the player is prompt.
            None if cured > PROMPTED => level,
            _ => return,
        };
        // It moves nine tenths of the way.
        let mut evidence = Evidence::default();
        evidence.add(9.0 * f64::from(seen.clamp(0, 100)) / 100.0, 9.0);
        self.cures_at.learn(evidence, 1.0);
    }

    fn learn_wandering(&mut self, venue: &Venue, account: &Account) {
        let memory = venue.tuning.memory;
        let [
            mut rooms,
            mut monsters,
            mut risks,
            mut rash_risks,
            mut hazards,
        ] = [Evidence::default(); 5];
        let notice = venue.stand_in(&account.last_hero).knacks.notice;
        for stop in &venue.stops {
            let (area, is_entered) = (venue.area(stop.room), account.entered[stop.room.index()]);
            if stop.draw == Draw::Optional {
                rooms.add(is_entered.into(), 1.0);
            }
            if !is_entered {
                continue;
            }
            let clash = account.clashes.get(&Provenance::Room(stop.room));
            if venue.dwellers(stop.room).ground == Ground::Open && !area.monsters.is_empty() {
                monsters.add(
                    clash.is_some().into(),
                    venue.chance_of_a_fight(stop.room, notice),
                );
            }
            if let Some(&is_healthy) = account.temptations.get(&stop.room) {
                let is_sprung = account.sprung.contains(&stop.room);
                let risks = if is_healthy {
                    &mut risks
                } else {
                    &mut rash_risks
                };
                risks.add(is_sprung.into(), 1.0);
            }
            if area.machine.is_none() && !area.has(Twist::Gauntlet) {
                let damage = area
                    .hazards
                    .iter()
                    .map(|&id| f64::from(venue.content.hazard(id).damage));
                hazards.add(
                    account.hazard_harm[stop.room.index()].into(),
                    damage.sum::<f64>() * stop.walking(),
                );
            }
        }
        self.explores.learn(rooms, memory.rooms);
        self.fights.learn(monsters, 2.0 * memory.rooms);
        self.dares.learn(risks, memory.rooms / 4.0);
        self.dares_hurt.learn(rash_risks, memory.rooms / 4.0);
        self.stumbles.learn(hazards, memory.damage);
    }
}

pub fn encounter_of<'a>(
    venue: &Venue<'a>,
    provenance: Provenance,
    clash: &'a Clash,
) -> Encounter<'a> {
    let usual = match provenance {
        Provenance::Room(room) => Some(venue.dwellers(room)),
        Provenance::Machine(room) => venue.woken(room),
        Provenance::Hunt(_) => None,
    };
    Encounter {
        monsters: &clash.monsters,
        ..usual.unwrap_or(Encounter::in_the_open(&[]))
    }
}

/// What a fight holds on paper, for the hero as it then stood and with the tricks that it used.
pub fn retry(venue: &Venue, encounter: Encounter, clash: &Clash, dice: &mut Dice) -> Exposure {
    let mut mean = Exposure::default();
    for _ in 0..RETRIALS {
        let mut hero = venue.stand_in(&clash.hero.state);
        hero.fury = clash.hero.fury.into();
        for &item in &clash.tricks {
            hero.work_item(venue.content, item);
        }
        let mut skirmish = Skirmish::new(venue, encounter);
        while let Some((_, exposure)) = skirmish.next_duel(&mut hero, dice) {
            // Some perks go by how hurt the hero is.
            hero.hurt(dice.whole(venue.damage(&exposure) * encounter.factor));
            hero.after(Deed::Kill);
            for (sum, damage) in mean.0.iter_mut().zip(exposure.0) {
                *sum += damage / f64::from(RETRIALS);
            }
        }
    }
    mean
}
