//! A run being played: each turn is saved before it is shown.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::narrate::{self, Message};
use super::theme::Ink;
use super::walk::Walk;
use crate::content::ids::MonsterId;
use crate::game::Command;
use crate::run::{Outcome, Run, SaveError, SaveFile};
use crate::source::plain;

/// How many messages are kept.
const HISTORY: usize = 400;

pub struct Session {
    run: Run,
    save: SaveFile,
    /// Why the save is behind the run, while it is.
    trouble: Option<String>,
    messages: Vec<Message>,
    /// The last message is a remark, which the next remark replaces.
    remarked: bool,
    /// The kinds of monster whose rules have been told.
    met: BTreeSet<MonsterId>,
    pub walk: Option<Walk>,
}

/// Where a run was left.
pub enum Parting {
    Saved {
        path: PathBuf,
        outcome: Outcome,
    },
    /// The usual place could not be written, so it went to the temporary folder.
    Rescued {
        path: PathBuf,
        cause: SaveError,
    },
    Unsaved(SaveError),
}

impl Session {
    pub fn new(run: Run, save: SaveFile) -> Self {
        let messages = narrate::history(&run, run.stage(), run.game(), run.stage().turns().len(), HISTORY);
        let mut session =
            Self { run, save, trouble: None, messages, remarked: false, met: BTreeSet::new(), walk: None };
        session.keep_up();
        session
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    pub fn trouble(&self) -> Option<&str> {
        self.trouble.as_deref()
    }

    /// Whether [`Self::keep_up`] has work to do as soon as the screen has been drawn.
    pub fn owes_sync(&self) -> bool {
        self.save.owes_sync()
    }

    /// Plays a turn, or says why not.
    pub fn play(&mut self, command: Command) -> bool {
        let (depth, number) = (self.run.stage().depth(), self.run.turns() + 1);
        let turn = match self.run.play(command) {
            Ok(turn) => turn.clone(),
            Err(refusal) => {
                self.say(Ink::Dim, narrate::capitalised(&refusal.to_string()));
                return false;
            }
        };
        self.remarked = false;
        if self.run.stage().depth() == depth {
            self.messages.extend(narrate::narrate(self.run.game(), &turn, number));
        } else {
            self.messages.extend(narrate::arrival(&self.run, self.run.stage()));
        }
        self.introduce_monsters();
        self.keep_up();
        true
    }

    /// Tells the rule of each kind of monster when it first matters, so that none has to be learnt by dying.
    fn introduce_monsters(&mut self) {
        let (view, turn) = (self.run.game().view(), self.run.turns());
        for monster in view.monsters() {
            if view.is_exposed(monster.pos) && self.met.insert(monster.kind) {
                let kind = view.kind(monster);
                let text = format!(
                    "{}: {}",
                    narrate::capitalised(&kind.name),
                    narrate::uncapitalised(&kind.describe())
                );
                self.messages.extend((!kind.traits.is_empty()).then_some(Message {
                    text,
                    ink: Ink::Tint(kind.tint),
                    turn,
                }));
            }
        }
    }

    /// Makes a remark, which is no part of the run.
    pub fn say(&mut self, ink: Ink, text: impl AsRef<str>) {
        let message = Message { text: plain(text.as_ref()).into(), ink, turn: self.run.turns() };
        if std::mem::replace(&mut self.remarked, true) {
            self.messages.pop();
        }
        self.messages.push(message);
    }

    pub fn assist(&mut self) {
        self.run.assist();
        self.keep_up();
    }

    /// Saves what is not yet saved. After a failure, this is how it is tried again.
    pub fn keep_up(&mut self) {
        let trouble = self.save.keep_up(&self.run).err().map(|error| error.to_string());
        if std::mem::replace(&mut self.trouble, trouble).is_some() && self.trouble.is_none() {
            self.say(Ink::Good, "Saving works again, and nothing was lost.");
            self.remarked = false;
        }
        if self.messages.len() > 2 * HISTORY {
            self.messages.drain(..HISTORY);
        }
    }

    /// Syncs the save before the session ends.
    pub fn part(&mut self) -> Parting {
        let Err(cause) = self.save.sync(&self.run) else {
            return Parting::Saved {
                path: self.save.path().map(Into::into).unwrap_or_default(),
                outcome: self.run.outcome(),
            };
        };
        let mut rescue = SaveFile::new(std::env::temp_dir());
        match rescue.sync(&self.run).ok().and(rescue.path()) {
            Some(path) => Parting::Rescued { path: path.into(), cause },
            None => Parting::Unsaved(cause),
        }
    }

    /// Syncs the save so that the session can be closed. False, with the trouble noted, if that failed.
    pub fn settle(&mut self) -> bool {
        self.trouble = self.save.sync(&self.run).err().map(|error| error.to_string());
        self.trouble.is_none()
    }
}
