//! The map screen of a run in play.

use std::path::Path;
use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::atlas::Atlas;
use super::choices;
use super::cursor::{Cursor, Purpose};
use super::end::End;
use super::help::Help;
use super::history::MessageHistory;
use super::menu::Menu;
use super::overlay;
use super::popups;
use super::screen::{Next, Reads, Screen};
use super::stairs;
use crate::autopilot::{Aim, next_blow};
use crate::game::{Command, Refusal, View};
use crate::grid::Pos;
use crate::mission::Tool;
use crate::run::{Outcome, Run, SaveError, SaveFile};

use crate::tui::draw::camera::Camera;
use crate::tui::draw::hint::hint;
use crate::tui::draw::scene::Scene;
use crate::tui::draw::widgets::draw_lines;
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::Ink;
use crate::tui::session::{Context, Input, Session};
use crate::tui::words::reasons;

const STEP_TIME: Duration = Duration::from_millis(10);
const RETRY_TIME: Duration = Duration::from_secs(2);

#[derive(Default)]
struct Play {
    camera: Camera,
    /// Where the hero was last drawn.
    hero_cell: Option<Position>,
}

/// Begins playing a run, in a new save.
pub fn start(context: &mut Context, run: Run) -> Box<dyn Screen> {
    let save = SaveFile::new(context.home.saves());
    open(context, run, save)
}

/// Goes on with a saved run. A damaged one is offered up to the damage.
pub fn resume(context: &mut Context, path: &Path) -> Result<Box<dyn Screen>, SaveError> {
    let (loaded, save) = SaveFile::resume(path, context.home.saves())?;
    let run = loaded.run;
    let theme = &context.theme;
    if run.outcome() != Outcome::Playing {
        return Ok(Box::new(End::new(run, None)));
    }
    let Some(damage) = loaded.damage else {
        return Ok(open(context, run, save));
    };

    let mut offer = Menu::notice("This save is damaged", &damage.headline(), theme);
    offer.paragraph("The file will be left as it is.", theme);
    let label = format!(
        "Play on from turn {}, on floor {}, in a new save",
        run.turns(),
        run.chapter().depth()
    );
    offer.lettered(Some('y'), theme.span(Ink::Text, label), |context| {
        Next::Replace(open(context, run, save))
    });
    offer.lettered(Some('n'), theme.span(Ink::Text, "Leave it"), |_| Next::Pop);
    Ok(Box::new(offer))
}

fn open(context: &mut Context, run: Run, save: SaveFile) -> Box<dyn Screen> {
    let mut session = Session::new(run, save, context.home.clone());
    // They were printed too, but the game's screen hides that until it ends.
    for warning in &context.settings.warnings {
        session.announce(Ink::Bad, warning.headline());
    }
    context.session = Some(session);
    Box::new(Play::default())
}

impl Screen for Play {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        let action = context.action(input);
        let Some(session) = &mut context.session else {
            return Next::Pop;
        };
        let was_over = session.run().outcome() != Outcome::Playing;
        session.keep_up();
        match input {
            Input::Tick => session.walk_on(),
            _ if input.is(KeyCode::Esc) && session.walk.take().is_some() => {
                session.say(Ink::Dim, "You stop.")
            }
            // A key typed ahead means the same however fast the walk is shown.
            _ => session.finish_walk(),
        }
        let confirms = [KeyCode::Enter, KeyCode::Esc, KeyCode::Char(' ')]
            .iter()
            .any(|&key| input.is(key));
        match (session.run().outcome(), input, action) {
            (Outcome::Playing, Input::Click(cell), _) => {
                if let Some(pos) = self.camera.tile_at(cell) {
                    let view = session.run().game().view();
                    if pos == view.hero().pos && view.exit() == Some(pos) {
                        return stairs::descend(context);
                    }
                    click(session, pos);
                }
            }
            (Outcome::Playing, Input::RightClick(cell), _) => {
                return self
                    .camera
                    .tile_at(cell)
                    .map_or(Next::Stay, |pos| self.open_cursor(Purpose::Examine, pos));
            }
            (Outcome::Playing, Input::Key(_), None | Some(Action::Nothing)) if !confirms => {
                return Next::Unbound;
            }
            (Outcome::Playing, _, Some(action))
            | (_, _, Some(action @ (Action::Messages | Action::Overlay))) => {
                return self.act(action, context);
            }
            (Outcome::Playing, ..) => {}
            // Death waits to be acknowledged, so that a key held down cannot hurry past it.
            (Outcome::Died, ..)
                if !(was_over && (confirms || matches!(input, Input::Click(_)))) => {}
            _ => return finish(context),
        }
        Next::Stay
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let Some(session) = &context.session else {
            return;
        };
        let scene = Scene::live(session.run());
        let footer = scene.draw(frame, &mut self.camera, scene.game.hero().pos, context);
        self.hero_cell = self.camera.cell_of(scene.game.hero().pos);
        scene.draw_messages(frame, footer.messages, session.messages(), context);
        draw_lines(
            frame,
            footer.hint,
            [hint(session, context, footer.hint.width)],
        );
    }

    fn reads(&self) -> Reads {
        Reads::Map
    }

    fn cursor(&self) -> Option<Position> {
        self.hero_cell
    }

    fn wakes_in(&self, context: &Context) -> Option<Duration> {
        match &context.session {
            Some(session) if session.walk.is_some() => Some(STEP_TIME),
            Some(session) if session.trouble().is_some() => Some(RETRY_TIME),
            Some(session) if session.owes_sync() => Some(Duration::ZERO),
            Some(session)
                if matches!(session.run().outcome(), Outcome::Playing | Outcome::Died) =>
            {
                None
            }
            _ => Some(Duration::ZERO),
        }
    }
}

impl Play {
    fn act(&self, action: Action, context: &mut Context) -> Next {
        if let Some(next) = context
            .session
            .as_ref()
            .and_then(|session| self.look(action, session.run().game().view(), context))
        {
            return next;
        }
        let Some(session) = &mut context.session else {
            return Next::Pop;
        };
        let view = session.run().game().view();
        let hero = view.hero();
        match action {
            Action::Move(dir) => _ = session.play(Command::Step(dir)),
            Action::Wait => _ = session.play(Command::Wait),
            Action::Offer if view.handle_at(hero.pos).is_some() => _ = session.play(Command::Flip),
            Action::Offer
                if view.altar_underfoot().is_none() && view.handles().next().is_some() =>
            {
                session.say(
                    Ink::Dim,
                    "Stand on a handle, an altar or an offer to use it.",
                )
            }
            Action::Offer => _ = session.play(Command::Offer),
            Action::Run(dir) => session.set_off(Aim::Run(dir)),
            Action::Explore => session.set_off(Aim::Explore),
            Action::Fight => match next_blow(view) {
                Ok(command) => _ = session.play(command),
                Err(reason) => session.say(Ink::Dim, reasons::of_no_blow(reason)),
            },
            Action::Descend => match view.exit() {
                Some(exit) if exit == hero.pos => return stairs::descend(context),
                Some(exit) => session.set_off(Aim::Travel(exit)),
                None => session.say(Ink::Dim, "You have not found the way down yet."),
            },
            Action::Weapon => {
                let mut weapons = hero
                    .state
                    .weapons
                    .iter()
                    .cycle()
                    .skip_while(|&&id| id != hero.wielded);
                match weapons.nth(1).filter(|&&id| id != hero.wielded) {
                    Some(&next) => _ = session.play(Command::Wield(next)),
                    None => session.say(Ink::Dim, "You have no other weapon."),
                }
            }
            Action::Fire => session.say(Ink::Dim, "Nothing is within your weapon's reach."),
            Action::Tool => session.say(Ink::Dim, why_no_tool(view)),
            Action::Overlay => {
                session.assist();
                return Next::Push(overlay::open(&Scene::live(session.run())));
            }
            _ => {}
        }
        Next::Stay
    }

    /// The screen that an action opens, if it opens one now.
    fn look(&self, action: Action, view: View, context: &Context) -> Option<Next> {
        let aim = |purpose: Purpose| purpose.targets(view).first().map(|&pos| (purpose, pos));
        Some(match action {
            Action::Examine => self.open_cursor(
                Purpose::Examine,
                aim(Purpose::Examine).map_or(view.hero().pos, |(_, pos)| pos),
            ),
            Action::Fire => {
                aim(Purpose::Fire).map(|(purpose, pos)| self.open_cursor(purpose, pos))?
            }
            Action::Tool => match usable_tools(view)[..] {
                [] => return None,
                [(tool, pos)] => self.open_cursor(Purpose::Tool(tool), pos),
                ref several => Next::push(popups::tools(several, view, self.camera, context)),
            },
            Action::Offer => {
                let choices = view.choices_at(view.hero().pos)?;
                Next::push(choices::offer(&choices, view, context))
            }
            Action::Inventory => Next::push(popups::inventory(view, context)),
            Action::Travel => Next::push(popups::places(view, context)),
            Action::Map => Next::push(Atlas::new(context.session.as_ref()?.run().game())),
            Action::Hint => Next::push(popups::hints(context.session.as_ref()?.run(), context)),
            Action::Leave => Next::push(popups::leave(context)),
            Action::Messages => Next::push(MessageHistory::default()),
            Action::Help => Next::push(Help::default()),
            _ => return None,
        })
    }

    fn open_cursor(&self, purpose: Purpose, at: Pos) -> Next {
        Next::push(Cursor::new(purpose, at, self.camera))
    }
}

/// Each tool that has a target, and its best one. Breaking a defence is free, so the tool for that
/// comes first.
fn usable_tools(view: View) -> Vec<(Tool, Pos)> {
    let aimed = |&tool: &Tool| Some((tool, *Purpose::Tool(tool).targets(view).first()?));
    let mut usable: Vec<_> = view.hero().tools.iter().filter_map(aimed).collect();
    usable.sort_by_key(|&(tool, pos)| view.tool_cost(tool, pos).ok());
    usable
}

/// A click attacks what the weapon reaches, steps to a tile next door, and travels to any other.
fn click(session: &mut Session, pos: Pos) {
    let view = session.run().game().view();
    let here = view.hero().pos;
    match crate::grid::Dir::towards(here, pos) {
        None => _ = session.play(Command::Wait),
        Some(dir) if here.step(dir) == pos => _ = session.play(Command::Step(dir)),
        _ if view.monster_at(pos).is_some() && view.weapon_reaches(pos) => {
            _ = session.play(Command::Fire(pos))
        }
        _ => session.set_off(Aim::Travel(pos)),
    }
}

fn why_no_tool(view: View) -> String {
    let target = view
        .monsters()
        .first()
        .map_or(view.hero().pos, |monster| monster.pos);
    match view
        .hero()
        .tools
        .last()
        .and_then(|&tool| view.tool_cost(tool, target).err())
    {
        None => "You have no tool yet.".into(),
        Some(Refusal::NoTarget) => {
            "There is nothing to use a tool on. Step into what it opens to get past.".into()
        }

        Some(refusal) => refusal.to_string(),
    }
}

/// Closes the session of a run that is over. One that cannot be saved stays, so that quitting can
/// rescue it.
fn finish(context: &mut Context) -> Next {
    let Some(session) = &mut context.session else {
        return Next::Pop;
    };
    let run = session.run().clone();
    let morgue = session.write_morgue();
    context.session.take_if(|session| session.settle());
    Next::replace(End::new(run, Some(morgue)))
}
