//! `replay`: the viewer, and what can be done with a save without a terminal.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use crate::cli::screen::{ScreenOptions, on_screen};
use crate::cli::{Failure, endings};
use crate::files::{Existing, WriteError, Writer};
use crate::run::{Home, Loaded, Run, load};
use crate::source::json_line;
use crate::tui::screens::viewer::Viewer;
use crate::tui::{has_terminal, write_asciicast};

#[derive(Args)]
pub struct ReplayArgs {
    /// A save's path or name
    save: PathBuf,
    /// Decide each turn again under today's rules, and compare
    #[arg(long)]
    verify: bool,
    /// Print the run's record
    #[arg(long)]
    json: bool,
    /// Write the run to a new file as an asciicast, or to standard output with `-`
    #[arg(long, value_name = "FILE", alias = "asciicast")]
    cast: Option<PathBuf>,
    #[command(flatten)]
    screen: ScreenOptions,
}

impl ReplayArgs {
    pub fn run(self, home: Option<PathBuf>) -> Result<(), Failure> {
        let path = Home::locate(home.as_deref())
            .map_or(self.save.clone(), |home| home.find_save(&self.save));
        let Loaded { run, damage, .. } = load(&path)?;
        if !(self.verify || self.json || self.cast.is_some())
            && (damage.is_none() || has_terminal())
        {
            return on_screen(home, &self.screen, |_| {
                Ok(Box::new(
                    Viewer::new(run).saved_in(&path).warning_of(damage),
                ))
            });
        }
        if self.json {
            writeln!(io::stdout(), "{}", json_line(&run.record(Some(&path))))?;
        }
        if let Some(cast) = &self.cast {
            self.export(run.clone(), cast, home)?;
        }
        if let Some(damage) = damage {
            let offer = format!(
                "The first {} turns are sound: `keydelve resume` with this save offers them.",
                run.turns()
            );
            return Err(Failure::new(format!("{damage}\n{offer}")));
        }
        if self.verify {
            run.verify()?;
            let mut out: Box<dyn Write> = if self.json || self.cast.is_some() {
                Box::new(io::stderr())
            } else {
                Box::new(io::stdout())
            };
            writeln!(
                out,
                "verified: all {} turns are decided as they were recorded",
                run.turns()
            )?;
        }
        Ok(())
    }

    fn export(&self, run: Run, path: &Path, home: Option<PathBuf>) -> Result<(), Failure> {
        let context = self.screen.context_for_recording(home)?;
        if path == "-" {
            return Ok(write_asciicast(
                run,
                context,
                BufWriter::new(io::stdout().lock()),
            )?);
        }
        endings::require_cast(path)?;
        let mut output = Writer::default().begin(path, Existing::Refuse)?;
        write_asciicast(run, context, &mut output).map_err(WriteError::disk(path))?;
        Ok(output.finish()?)
    }
}
