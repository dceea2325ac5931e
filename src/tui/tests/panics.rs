//! A panic in a real terminal. The test runs itself again in a pseudo-terminal, with a screen that
//! fails.

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use super::*;
use crate::game::Command;
use crate::run::tests::{Until, played};
use crate::tui::screens::screen::Next;

const HOME: &str = "KEYDELVE_PANIC_TEST_HOME";

/// Plays a turn on each tick, and fails to draw the third.
struct Faulty;

impl Screen for Faulty {
    fn input(&mut self, _: Input, context: &mut Context) -> Next {
        context.session.as_mut().unwrap().play(Command::Wait);
        Next::Stay
    }

    fn draw(&mut self, _: &mut Buffer, context: &Context) {
        assert!(
            context.session.as_ref().unwrap().run().turns() < 3,
            "a fault in drawing"
        );
    }

    fn wakes_in(&self, _: &Context) -> Option<std::time::Duration> {
        Some(std::time::Duration::ZERO)
    }
}

#[test]
fn a_panic_restores_the_terminal_shows_its_message_and_keeps_the_run() {
    if let Some(home) = std::env::var_os(HOME) {
        let mut context = Context::new(
            Home::locate(Some(home.as_ref())).unwrap(),
            Settings::new(FULL_COLOUR),
        );
        play::start(&mut context, played("panic", Until::Turn(0), 0));
        return crate::tui::show(context, Box::new(Faulty), drop).unwrap();
    }
    let home = tempfile::tempdir().unwrap();
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut again = CommandBuilder::new(std::env::current_exe().unwrap());
    again.args(["a_panic_restores_the_terminal", "--nocapture"]);
    again.env(HOME, home.path());
    let mut child = pty.slave.spawn_command(again).unwrap();
    drop(pty.slave);
    let mut output = Vec::new();
    _ = pty
        .master
        .try_clone_reader()
        .unwrap()
        .read_to_end(&mut output);
    assert!(!child.wait().unwrap().success());
    let output = String::from_utf8_lossy(&output);
    assert!(output.find("\x1b[?1049l").unwrap() < output.find("a fault in drawing").unwrap());
    assert!(format!("{:?}", pty.master.get_termios().unwrap().local_flags).contains("ICANON"));
    assert_eq!(
        Home::locate(Some(home.path()))
            .unwrap()
            .latest_unfinished()
            .unwrap()
            .1
            .turns,
        3
    );
}
