//! Picking things up, and choosing among them.

use super::Referee;
use crate::content::ids::ItemId;
use crate::content::perk::Deed;
use crate::game::{Event, Game, Refusal};

impl Game {
    fn best_free_weapon(&self) -> Option<ItemId> {
        let best = self.hero.state.free_weapon(&self.content);
        best.map(|(id, _)| id)
    }
}

impl Referee<'_> {
    pub(super) fn pick_up(&mut self, id: ItemId) {
        self.gain(Event::Took(id));
    }

    /// A better free weapon goes straight into the hand that held the last one.
    fn gain(&mut self, taking: Event) {
        let wielded_the_best = self.best_free_weapon() == Some(self.hero.wielded);
        let treasure = self.hero.state.treasure;
        self.emit(taking);
        if let Some(best) = self.best_free_weapon()
            && wielded_the_best
            && best != self.hero.wielded
        {
            self.emit(Event::Wielded(best));
        }
        if self.hero.state.treasure > treasure {
            self.after(Deed::Treasure);
        }
    }

    pub(super) fn take(&mut self, id: ItemId, leaving: Option<ItemId>) -> Result<(), Refusal> {
        let choices = self.view().choices_at(self.hero.pos);
        let choices = choices.filter(|choices| choices.items.contains(&id));
        let choices = choices.ok_or(Refusal::NotOffered)?;
        let state = &self.hero.state;
        if state.holds(id) {
            return Err(Refusal::AlreadyHeld);
        }
        if choices.price > state.treasure {
            return Err(Refusal::TooDear(choices.price));
        }
        match leaving {
            None if !state.has_slot_for(&self.content, id) => return Err(Refusal::NoSlot),
            Some(left) if !state.could_leave_for(&self.content, id).contains(&left) => {
                return Err(Refusal::CannotLeave);
            }
            _ => {}
        }
        self.gain(match choices.offer {
            Some(offer) => Event::Chose(offer, id),
            None => Event::Took(id),
        });
        if let Some(left) = leaving {
            if self.hero.wielded == left {
                self.emit(Event::Wielded(id));
            }
            self.emit(Event::Left(left));
        }
        Ok(())
    }
}
