//! A run being played: each turn is saved before it is shown.

use std::io;
use std::path::PathBuf;

use crate::autopilot::{Aim, AutoWalk, Halt, monsters_in_sight};
use crate::game::{Command, Event};
use crate::run::{Home, Outcome, Run, RunError, SaveError, SaveFile, WayDown};
use crate::source::plain;
use crate::tui::preferences::theme::Ink;
use crate::tui::words::acquaintance::Acquaintance;
use crate::tui::words::english::capitalised;
use crate::tui::words::kit::underfoot;
use crate::tui::words::narrate::{self, HISTORY, Message};
use crate::tui::words::reasons;
use crate::tui::words::witness::{Memory, aside, witnessed};

pub struct Session {
    run: Run,
    save: SaveFile,
    /// Why the save is behind the run, while it is.
    trouble: Option<String>,
    messages: Vec<Message>,
    /// The last message is a remark, which the next remark replaces.
    remarked: bool,
    met: Acquaintance,
    alarms: usize,
    home: Home,
    /// The morgue file, once it has been written.
    morgue: Option<PathBuf>,
    /// The turn after which exploring stopped short of a long way to a risk. Asked again, it goes.
    balked_at: Option<usize>,
    /// The turn as of which the floors below have been prepared.
    prepared_at: Option<usize>,
    pub walk: Option<AutoWalk>,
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
    pub fn new(run: Run, save: SaveFile, home: Home) -> Self {
        let chapter = run.chapter();
        let memory = Memory::of(&run, run.chapter());
        let messages = narrate::history(&run, chapter, &memory, run.game(), chapter.turns().len());
        let mut session = Self {
            met: Acquaintance::new(&run),
            run,
            save,
            trouble: None,
            messages,
            remarked: false,
            alarms: 0,
            home,
            morgue: None,
            balked_at: None,
            prepared_at: None,
            walk: None,
        };
        session.keep_up();
        session
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    pub fn is_playing(&self) -> bool {
        self.run.outcome() == Outcome::Playing
    }

    /// In how many turns of this session the hero has been struck or a blow has been marked.
    pub fn alarms(&self) -> usize {
        self.alarms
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
        let depth = self.run.chapter().depth();
        let number = self.run.turns() + 1;
        let seen_before = monsters_in_sight(self.run.game().view());
        let turn = match self.run.play(command) {
            Ok(turn) => turn.clone(),
            Err(refusal) => {
                self.refuse(&refusal);
                return false;
            }
        };
        self.remarked = false;
        if self.run.chapter().depth() == depth {
            let events = witnessed(&turn.1, self.run.game().view(), &seen_before);
            if events.iter().any(|event| {
                event.is_attack() || matches!(event, Event::Marked(_) | Event::Loomed(..))
            }) {
                self.alarms += 1;
            }
            let told = narrate::narrate(self.run.game(), &events, number);
            let aside = aside(&events, self.run.game());
            self.messages
                .extend(narrate::with_aside(told, aside.as_deref(), number));
        } else {
            self.tell_of_arrival();
        }
        self.messages.extend(self.met.introductions(&self.run));
        if let (Command::Step(_), Some(text)) = (command, underfoot(self.run.game().view())) {
            self.say(Ink::Accent, text);
        }
        self.keep_up();
        if !self.is_playing() {
            // The player may never get to the last screen. If they do, it tries again and shows any
            // failure.
            _ = self.write_morgue();
        }
        true
    }

    /// The floors that the stairs underfoot lead to. `None`, having said why, if they are refused.
    pub fn ways_down(&mut self) -> Option<Vec<WayDown>> {
        self.run
            .ways_down()
            .map_err(|refusal| self.refuse(&refusal))
            .ok()
    }

    pub fn descend(&mut self, way: WayDown) {
        if let Err(refusal) = self.run.descend(way) {
            return self.refuse(&refusal);
        }
        self.remarked = false;
        self.tell_of_arrival();
        self.messages.extend(self.met.introductions(&self.run));
        self.keep_up();
    }

    fn refuse(&mut self, refusal: &RunError) {
        self.say(Ink::Dim, capitalised(&refusal.to_string()));
    }

    fn tell_of_arrival(&mut self) {
        self.messages
            .extend(narrate::arrival(&self.run, self.run.chapter()));
    }

    pub fn set_off(&mut self, mut aim: Aim) {
        if aim == Aim::Explore && self.balked_at == Some(self.run.turns()) {
            aim = Aim::Venture;
        }
        self.walk = Some(AutoWalk::new(aim, self.run.game().view()));
        self.walk_on();
    }

    /// Takes the next step of the walk, if there is one.
    pub fn walk_on(&mut self) {
        let Some(mut walk) = self.walk.take() else {
            return;
        };
        match self.take_step(&mut walk) {
            Ok(()) => self.walk = Some(walk),
            Err(halt) => {
                if let Halt::OnlyFarRisk(_) = halt {
                    self.balked_at = Some(self.run.turns());
                }
                if let Some(reason) = reasons::of_halt(halt, self.run.game().view()) {
                    self.say(Ink::Text, reason);
                }
            }
        }
    }

    fn take_step(&mut self, walk: &mut AutoWalk) -> Result<(), Halt> {
        let dir = walk.next_step(self.run.game().view())?;
        if !self.play(Command::Step(dir)) {
            // The refusal has been told already.
            return Err(Halt::Finished);
        }
        let last_turn = self.run.chapter().turns().last();
        walk.after_step(
            self.run.game().view(),
            last_turn.map_or(&[], |turn| &turn.1),
        )
    }

    pub fn finish_walk(&mut self) {
        while self.walk.is_some() {
            self.walk_on();
        }
    }

    /// Writes the morgue file of a run that is over, unless that has been done.
    pub fn write_morgue(&mut self) -> io::Result<PathBuf> {
        let path = match self.morgue.take() {
            Some(path) => path,
            None => self.home.write_morgue(&self.run)?,
        };
        Ok(self.morgue.insert(path).clone())
    }

    /// Makes a remark, which is no part of the run.
    pub fn say(&mut self, ink: Ink, text: impl AsRef<str>) {
        let message = Message {
            text: plain(text.as_ref()).into(),
            ink,
            turn: self.run.turns(),
        };
        if std::mem::replace(&mut self.remarked, true) {
            self.messages.pop();
        }
        self.messages.push(message);
    }

    /// Makes a remark that the next one does not replace.
    pub fn announce(&mut self, ink: Ink, text: impl AsRef<str>) {
        self.say(ink, text);
        self.remarked = false;
    }

    pub fn assist(&mut self) {
        self.run.assist();
        self.keep_up();
    }

    /// Saves what is not yet saved, and has the floors below prepared. After a failure to save,
    /// this is how it is tried again.
    pub fn keep_up(&mut self) {
        let trouble = self
            .save
            .keep_up(&self.run)
            .err()
            .map(|error| error.to_string());
        if std::mem::replace(&mut self.trouble, trouble).is_some() && self.trouble.is_none() {
            self.announce(Ink::Good, "Saving works again, and nothing was lost.");
        }
        if let Some(recovery) = self.save.take_recovery() {
            self.announce(Ink::Accent, recovery.to_string());
        }
        if self.messages.len() > 2 * HISTORY {
            self.messages.drain(..HISTORY);
        }
        let known_since = Some(self.run.floors_below_known_since());
        if self.prepared_at < known_since {
            self.prepared_at = known_since;
            self.run.prepare_floors_below();
        }
    }

    fn sync(&mut self) -> Result<(), SaveError> {
        self.save.sync(&self.run)?;
        self.home.note_saved(&self.save, &self.run);
        Ok(())
    }

    /// Syncs the save before the session ends.
    pub fn part(&mut self) -> Parting {
        let Err(cause) = self.sync() else {
            return Parting::Saved {
                path: self.save.path().map(Into::into).unwrap_or_default(),
                outcome: self.run.outcome(),
            };
        };
        let mut rescue = SaveFile::new(std::env::temp_dir());
        match rescue.sync(&self.run).ok().and(rescue.path()) {
            Some(path) => Parting::Rescued {
                path: path.into(),
                cause,
            },
            None => Parting::Unsaved(cause),
        }
    }

    /// Syncs the save so that the session can be closed. False, with the trouble noted, if that
    /// failed.
    pub fn settle(&mut self) -> bool {
        self.trouble = self.sync().err().map(|error| error.to_string());
        self.trouble.is_none()
    }
}
