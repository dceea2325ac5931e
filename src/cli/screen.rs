//! Opening the screens from a command: the display's options, and the last word on the run.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::{Failure, warn};
use crate::run::{Home, Outcome};
use crate::source::plain_path;
use crate::tui::{self, Colours, Context, Parting, Screen, Settings};

/// These override the settings file.
#[derive(Args, Default)]
#[command(next_help_heading = "Display")]
pub struct ScreenOptions {
    /// How many colours to use [default: as the terminal says]
    #[arg(long, alias = "colors")]
    colours: Option<Colours>,
    /// Draw dark on a light background
    #[arg(long)]
    light: bool,
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// Use the colour-blind palette
    #[arg(long, alias = "color-blind")]
    colour_blind: bool,
}

impl ScreenOptions {
    fn context(&self, home: Option<PathBuf>) -> Result<Context, Failure> {
        let home = Home::locate(home.as_deref())?;
        let mut settings = Settings::load(&home.settings())?;
        for warning in &settings.warnings {
            warn(warning.to_string());
        }
        settings.display.colours = self.colours.unwrap_or(settings.display.colours);
        settings.display.light |= self.light;
        settings.display.ascii |= self.ascii;
        settings.colour_blind |= self.colour_blind;
        Ok(Context::new(home, settings))
    }

    /// A recording is watched elsewhere, so this terminal has no say in it.
    pub fn context_for_recording(&self, home: Option<PathBuf>) -> Result<Context, Failure> {
        let mut context = self.context(home)?;
        let display = &mut context.settings.display;
        display.colours = self.colours.unwrap_or(Colours::True);
        display.ascii = self.ascii;
        display.light = self.light;
        Ok(context)
    }
}

/// Shows a screen, and afterwards says where the run was left.
pub fn on_screen(
    home: Option<PathBuf>,
    options: &ScreenOptions,
    first: impl FnOnce(&mut Context) -> Result<Box<dyn Screen>, Failure>,
) -> Result<(), Failure> {
    let mut context = options.context(home)?;
    if !tui::has_terminal() {
        return Err(Failure::new(
            "this needs a terminal, on both standard input and standard output",
        ));
    }
    let first = first(&mut context)?;
    let mut saved = Ok(());
    tui::show(context, first, |parting| saved = report(parting))?;
    saved
}

fn report(parting: Parting) -> Result<(), Failure> {
    match parting {
        // The terminal may be gone, so a failure to say so is no failure.
        Parting::Saved { path, outcome } => {
            let next = if outcome == Outcome::Playing {
                "; `keydelve resume` continues it"
            } else {
                ""
            };
            _ = writeln!(
                std::io::stderr(),
                "The run is saved in {}{next}.",
                plain_path(&path)
            );
            Ok(())
        }
        Parting::Rescued { path, cause } => Err(Failure::new(format!(
            "{cause}\nThe whole run is in {} instead; move it somewhere safe.",
            plain_path(&path)
        ))),
        Parting::Unsaved(cause) => Err(Failure::new(format!(
            "{cause}\nThe turns since the last good save are lost."
        ))),
    }
}
