use std::any::Any;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use crate::source::plain;

/// Why a command stopped.
#[derive(Debug)]
pub enum Failure {
    /// A refused input or a failed check.
    Refused(String),
    /// Whoever was reading the output has had enough, as `head` does.
    ClosedPipe,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Refused(message.into())
    }

    pub(super) fn report(self) -> ExitCode {
        let Self::Refused(message) = self else {
            return ExitCode::SUCCESS;
        };
        say("error", &message);
        ExitCode::FAILURE
    }
}

impl<E: std::error::Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        let any: &dyn Any = &error;
        let cause = any
            .downcast_ref()
            .or_else(|| error.source()?.downcast_ref());
        let kind = cause.map(std::io::Error::kind);
        match kind.or_else(|| {
            any.downcast_ref()
                .and_then(serde_json::Error::io_error_kind)
        }) {
            Some(ErrorKind::BrokenPipe) => Self::ClosedPipe,
            _ => Self::new(error.to_string()),
        }
    }
}

pub fn warn(message: impl std::fmt::Display) {
    say("warning", &message.to_string());
}

fn say(kind: &str, message: &str) {
    let lines: Vec<_> = message.split('\n').map(plain).collect();
    // If standard error is closed too, there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "{kind}: {}", lines.join("\n"));
}
