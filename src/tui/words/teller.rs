//! The sentence for one event.

use super::english::{capitalised, one};
use crate::content::{Benefit, Effect, HazardRule, ItemKind, Trait, ids::ItemId, ids::MonsterId};
use crate::game::{Cause, Event, Game, LockId, Mind, ThreatKind, Who};
use crate::mission::KeyId;
use crate::source::counted;
use crate::tui::preferences::theme::Ink;

pub struct Teller<'a> {
    pub game: &'a Game,
}

impl Teller<'_> {
    /// `before` and `after` are the turn's other events. Some events are not worth a sentence.
    pub fn tell(&self, event: &Event, before: &[Event], after: &[Event]) -> Option<(Ink, String)> {
        let content = self.game.content();
        let name = |who: Who| &self.game.kind_of(who).name;
        let item = |id: ItemId| content.item(id);
        let about = |id: ItemId| self.game.hero().state.describe(content, id);
        Some(match *event {
            Event::Opened(id) => (Ink::Good, self.opened(id)),
            Event::Key(id) => (Ink::Accent, self.took_key(id)),
            Event::Flipped(switch, state) => {
                let switch = self.game.floor().mission.switch(switch);
                let words = switch
                    .face()
                    .flipped
                    .replace("{state}", switch.state_name(state));
                (Ink::Accent, words.replace("{switch}", &switch.name))
            }
            Event::Took(id) => (Ink::Good, self.took(id)),
            Event::Used(id) => (
                Ink::Good,
                format!("You use the {}: {}.", item(id).name, about(id)),
            ),
            Event::Offered(id) => (Ink::Good, format!("The altar answers: {}.", about(id))),
            Event::Chose(_, id) => (Ink::Good, self.took(id)),
            Event::Left(id) => (Ink::Text, format!("You leave the {}.", item(id).name)),
            Event::Favoured(relic, effect) => (Ink::Good, self.favoured(relic, effect)),
            Event::Spared(id) => (
                Ink::Accent,
                format!("The {} breaks, and you live!", item(id).name),
            ),
            Event::Threw(who) => (Ink::Text, format!("You throw the {}!", name(who))),
            Event::Tracked(kind, _) => {
                let hunter = capitalised(&one(&content.monster(kind).name));
                (Ink::Bad, format!("{hunter} has picked up your trail!"))
            }
            Event::Wielded(id) if before.iter().any(|it| is_taking(it, id)) => {
                (Ink::Text, "You wield it.".into())
            }
            Event::Wielded(id) => (
                Ink::Text,
                format!("You wield the {}: {}.", item(id).name, about(id)),
            ),
            Event::Worked(tool, _) => (Ink::Text, format!("You use the {}.", tool.name())),
            Event::Hurt(Cause::Hazard(id), damage) => (
                Ink::Bad,
                format!("You take {damage} from the {}.", content.hazard(id).name),
            ),
            Event::Hurt(Cause::Monster(id), damage) if self.is_thorns(id, damage, before) => (
                Ink::Bad,
                format!(
                    "The {}'s thorns prick you for {damage}.",
                    content.monster(id).name
                ),
            ),
            Event::Hurt(Cause::Monster(id), damage) if self.is_burst(id, damage, before) => (
                Ink::Bad,
                format!(
                    "The {}'s burst hits you for {damage}.",
                    content.monster(id).name
                ),
            ),
            Event::Hurt(cause, damage) => (
                Ink::Bad,
                format!("The {} hits you for {damage}.", cause.name(content)),
            ),
            Event::Pierced(cause, damage) => (
                Ink::Bad,
                format!(
                    "The {} hits through your shield for {damage}.",
                    cause.name(content)
                ),
            ),
            Event::Warded(cause) => (
                Ink::Good,
                format!("Your ward blocks the {}.", cause.name(content)),
            ),
            Event::Drained(energy) => (Ink::Bad, format!("You lose {energy} energy.")),
            Event::Robbed(who, amount) => (
                Ink::Bad,
                format!("The {} steals {amount} treasure!", name(who)),
            ),
            Event::Snared(_) => (Ink::Bad, "You are caught!".into()),
            Event::Struggled => (Ink::Text, "You struggle to get free.".into()),
            Event::Swapped(who) => (
                Ink::Bad,
                format!("The {} trades places with you!", name(who)),
            ),
            Event::Pulled(who) => (Ink::Bad, format!("The {} drags you in!", name(who))),
            Event::Called(who) => (Ink::Bad, format!("The {} raises the alarm!", name(who))),
            Event::Mind(who, Mind::Hunting)
                if self.game.kind_of(who).nature().lurks && is_ambush(after) =>
            {
                (Ink::Bad, format!("It is {}!", one(name(who))))
            }
            Event::Mind(who, Mind::Hunting)
                if !before
                    .iter()
                    .any(|event| matches!(*event, Event::Hit(hit, _) if hit == who)) =>
            {
                (Ink::Dim, format!("The {} sees you.", name(who)))
            }
            Event::Hit(who, _) if after.first() == Some(&Event::Slain(who)) => return None,
            Event::Hit(who, damage) if matches!(before.last(), Some(Event::Swung(_))) => (
                Ink::Text,
                format!("You hit the {} for {damage}.", name(who)),
            ),
            Event::Hit(who, damage) => (Ink::Text, format!("The {} takes {damage}.", name(who))),
            Event::Slain(who) if matches!(before, [.., Event::Swung(_), Event::Hit(..)]) => {
                (Ink::Good, format!("You kill the {}.", name(who)))
            }
            Event::Slain(who) => (Ink::Good, format!("The {} dies.", name(who))),
            Event::Healed(who, health) => (Ink::Dim, format!("The {} heals {health}.", name(who))),
            Event::Changed(who, phase) => (Ink::Accent, self.game.phase_told(who, phase).into()),
            Event::Cracked(who, 0) => (Ink::Good, format!("The {}'s defence is gone!", name(who))),
            Event::Cracked(who, turns) => (
                Ink::Good,
                format!(
                    "The {}'s defence is broken for {}!",
                    name(who),
                    counted(turns, "turn")
                ),
            ),
            Event::Spawned(_, kind, _) => (
                Ink::Bad,
                format!(
                    "{} appears.",
                    capitalised(&one(&content.monster(kind).name))
                ),
            ),
            Event::Marked(ref threat) | Event::Loomed(ref threat, _) => {
                let dead = if threat.kind == ThreatKind::Burst {
                    "dead "
                } else {
                    ""
                };
                let deed = match threat.kind {
                    ThreatKind::Charge => "is about to charge",
                    ThreatKind::Smash => "rears up to smash",
                    ThreatKind::Lob => "takes aim",
                    ThreatKind::Burst => "is about to burst",
                    ThreatKind::Ram => "is about to ram",
                    ThreatKind::Keg => "throws a lit keg",
                    ThreatKind::Storm => "gathers a storm: take cover",
                    ThreatKind::Beams => "lights its beams",
                    ThreatKind::Pistons => "raises its pistons",
                };
                (
                    Ink::Accent,
                    format!("The {dead}{} {deed}!", name(threat.by)),
                )
            }
            Event::Sprung(id, _) if matches!(content.hazard(id).rule, HazardRule::Alarm(_)) => {
                (Ink::Bad, "An alarm rings!".into())
            }
            Event::Sprung(id, _) if content.hazard(id).is_worked() => (
                Ink::Good,
                format!("You tread on the {}.", content.hazard(id).name),
            ),
            Event::Laid(id, _) => (
                Ink::Dim,
                format!("It leaves {} behind.", one(&content.hazard(id).name)),
            ),
            Event::Dropped(who, _) => (Ink::Accent, format!("The {} drops a key.", name(who))),
            Event::Shut(_) => (Ink::Bad, "The doors slam shut!".into()),
            Event::Released(_) => (Ink::Good, "The doors open again.".into()),
            Event::Tripped(room) => (Ink::Bad, self.game.machine_in(room)?.sprung.clone()),
            Event::Died(cause) => (
                Ink::Bad,
                format!("You are killed by the {}.", cause.name(content)),
            ),
            _ => return None,
        })
    }

    /// Whether this damage from a kind of monster is the answer to the hero's own blow.
    fn is_thorns(&self, kind: MonsterId, damage: u16, before: &[Event]) -> bool {
        let kind = self.game.content().monster(kind);
        let last_deed = before.iter().rfind(|event| {
            matches!(
                event,
                Event::Hit(..) | Event::Hurt(..) | Event::Warded(_) | Event::Go(..) | Event::Landed
            )
        });
        u8::try_from(damage).is_ok_and(|damage| kind.has(&Trait::Thorns(damage)))
            && before.iter().any(|event| matches!(event, Event::Swung(_)))
            && matches!(last_deed, Some(&Event::Hit(who, _)) if self.game.kind_of(who) == kind)
    }

    fn is_burst(&self, kind: MonsterId, damage: u16, before: &[Event]) -> bool {
        let kind = self.game.content().monster(kind);
        u8::try_from(damage).is_ok_and(|damage| kind.has(&Trait::Explodes(damage)))
            && before.contains(&Event::Landed)
    }

    fn favoured(&self, relic: Option<ItemId>, effect: Effect) -> String {
        let relic = relic.map(|id| &self.game.content().item(id).name);
        let amount = effect.amount();
        match (relic, effect.benefit()) {
            (None, Benefit::Restores(it)) => format!("You regain {amount} {}.", it.name()),
            (None, _) => format!("{}.", capitalised(&effect.describe())),
            (Some(relic), _) => format!("The {relic} answers: {}.", effect.describe()),
        }
    }

    fn opened(&self, id: LockId) -> String {
        let lock = self.game.lock(id);
        let name = self.game.floor().mission.lock_name(lock);
        lock.kind.model().opened.replace("{lock}", &name)
    }

    fn took_key(&self, id: KeyId) -> String {
        let key = self.game.floor().mission.key(id);
        let words = key.kind.model().taken.replace("{lock}", key.lock_noun());
        // The name is a designer's own text, so nothing is replaced after it has gone in.
        match words.split_once("{a key}") {
            Some((before, after)) => format!("{before}{}{after}", one(&key.name)),
            None => words.replace("{key}", &key.name),
        }
    }

    fn took(&self, id: ItemId) -> String {
        let content = self.game.content();
        let item = content.item(id);
        if matches!(item.kind, ItemKind::Chest(_)) {
            let inside: Vec<_> = content
                .contents(id)
                .map(|id| content.item(id).name.as_str())
                .collect();
            return format!("The {} holds: {}.", item.name, inside.join(", "));
        }
        let verb = if matches!(item.kind, ItemKind::Instant(_)) {
            "use"
        } else {
            "take"
        };
        format!(
            "You {verb} the {}: {}.",
            item.name,
            self.game.hero().state.describe(content, id)
        )
    }
}

fn is_taking(event: &Event, item: ItemId) -> bool {
    matches!(*event, Event::Took(id) | Event::Chose(_, id) if id == item)
}

fn is_ambush(after: &[Event]) -> bool {
    after.first().is_some_and(Event::is_attack)
}
