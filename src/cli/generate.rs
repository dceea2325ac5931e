use std::io::{IsTerminal, StdoutLock, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::batch::Batch;
use super::options::{self, FloorOptions};
use super::{Failure, endings, warn};
use crate::budget::Budget;
use crate::export::{self, Format, Sheet};
use crate::files::{Existing, Output, WriteError, Writer};
use crate::generator::{Descent, GenerateError, Level};
use crate::run::{file_stem, memorable_seed};
use crate::seed::Seed;

#[derive(Args)]
#[command(after_help = "\
Examples:
  keydelve generate --seed \"amber fox\" --depth 4
  keydelve generate --seed test --count 100 --format json > floors.jsonl
  keydelve generate --seed test --players --out floor.dd2vtt
  keydelve generate --mission temple.dot --format tiled --out temple.tmx")]
pub struct GenerateArgs {
    #[command(flatten)]
    batch: Batch,
    /// The floor, from 1
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = options::depth())]
    depth: u32,
    /// Make the floor that the second way down leads to
    #[arg(long)]
    second_way: bool,
    /// What to write [default: as the name given to --out ends, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// For png and vtt: the players' version, with no secrets, traps or keys
    #[arg(long)]
    players: bool,
    /// A file, or a folder for one file a floor. Only text, JSON and DOT hold several floors
    #[arg(long, value_name = "PATH")]
    out: Option<PathBuf>,
    #[command(flatten)]
    floor_options: FloorOptions,
}

struct Exported {
    bytes: Vec<u8>,
    warnings: Vec<String>,
}

impl GenerateArgs {
    pub fn run(mut self) -> Result<(), Failure> {
        let generator = self.floor_options.generator(self.depth)?;
        let stem = file_stem(&Seed::new(
            self.batch
                .seed
                .get_or_insert_with(|| memorable_seed().name().to_owned()),
        ));
        let (depth, is_second_way) = (self.depth, self.second_way);
        let writer = Writer::sparing(self.floor_options.inputs(generator.setup()));
        let (format, mut destination) = self.destination(&writer)?;
        self.check_format(format, &destination)?;
        let whose = if self.players { "-players" } else { "" };
        let way = if is_second_way { "-second-way" } else { "" };
        let make = |seed: &Seed| -> Result<Exported, GenerateError> {
            let mut descent = Descent::default();
            if is_second_way {
                let none = || {
                    GenerateError::Options(format!("there is no second way down to floor {depth}"))
                };
                descent.stairway = generator.second_way(seed, depth).ok_or_else(none)?;
            }
            let level = generator.level_by(seed, depth, descent, &Budget::default())?;
            let sheet = Sheet::new(&level, generator.content());
            Ok(Exported {
                bytes: format.write(&if self.players {
                    sheet.for_players()
                } else {
                    sheet
                }),
                warnings: misses(&level),
            })
        };
        let mut numbers = (1..).map(|number| {
            self.batch
                .count
                .map(|_| format!("-{number}"))
                .unwrap_or_default()
        });
        self.batch.run(make, |made| {
            let made = made?;
            for warning in &made.warnings {
                warn(warning);
            }
            let number = numbers.next().unwrap_or_default();
            destination.write(
                &writer,
                &made.bytes,
                &format!(
                    "{stem}{number}-floor-{depth}{way}{whose}.{}",
                    format.extension()
                ),
            )
        })?;
        let tileset = destination.finish()?;
        if format == Format::Tiled {
            write_tileset(&writer, tileset)
        } else {
            Ok(())
        }
    }

    fn check_format(&self, format: Format, destination: &Destination) -> Result<(), Failure> {
        let is_printed = matches!(destination, Destination::Standard(_));
        if self.players && !format.has_players_version() {
            Err(Failure::new("--players is for the png and vtt formats"))
        } else if format == Format::Png && is_printed && std::io::stdout().is_terminal() {
            Err(Failure::new(
                "a PNG is not printed on a terminal; give --out floor.png",
            ))
        } else if format == Format::Png && is_printed && self.batch.count > Some(1) {
            Err(Failure::new("several PNGs need a folder; give --out DIR/"))
        } else {
            Ok(())
        }
    }

    fn destination(&self, writer: &Writer) -> Result<(Format, Destination<'_>), Failure> {
        let Some(path) = self.out.as_ref().filter(|path| *path != "-") else {
            return Ok((
                self.format.unwrap_or(Format::Text),
                Destination::Standard(std::io::stdout().lock()),
            ));
        };
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Ok((
                self.format
                    .or(Format::of_file(path))
                    .unwrap_or(Format::Text),
                Destination::Folder(path),
            ));
        }
        let format = self
            .format
            .map_or_else(|| endings::floor_format(path), Ok)?;
        if !format.holds_many() && self.batch.count > Some(1) {
            if Format::of_file(path).is_some() {
                warn(format!(
                    "{} is made a folder, since such a file holds one floor",
                    path.display()
                ));
            }
            return Ok((format, Destination::Folder(path)));
        }
        Ok((
            format,
            Destination::File(path, writer.begin(path, Existing::Replace)?),
        ))
    }
}

/// A floor that misses a target is a partial success, and is never passed off as a whole one.
fn misses(level: &Level) -> Vec<String> {
    level
        .missed()
        .map(|missed| {
            format!(
                "{}, floor {}: partial success: {missed}",
                level.seed, level.depth
            )
        })
        .collect()
}

enum Destination<'a> {
    Standard(StdoutLock<'a>),
    File(&'a Path, Output),
    Folder(&'a Path),
}

impl Destination<'_> {
    fn write(
        &mut self,
        writer: &Writer,
        bytes: &[u8],
        name_in_folder: &str,
    ) -> Result<(), Failure> {
        match self {
            Destination::Standard(out) => out.write_all(bytes).and_then(|()| out.flush())?,
            Destination::File(path, output) => {
                output.write_all(bytes).map_err(WriteError::disk(path))?
            }
            Destination::Folder(folder) => {
                std::fs::create_dir_all(&folder).map_err(WriteError::disk(folder))?;
                writer.write(&folder.join(name_in_folder), bytes, Existing::Replace)?;
            }
        }
        Ok(())
    }

    /// Returns where a Tiled map that was written here looks for its pictures.
    fn finish(self) -> Result<Option<PathBuf>, Failure> {
        Ok(match self {
            Destination::Standard(_) => None,
            Destination::File(path, output) => {
                output.finish()?;
                path.is_file()
                    .then(|| path.with_file_name(export::TILESET_FILE))
            }
            Destination::Folder(folder) => Some(folder.join(export::TILESET_FILE)),
        })
    }
}

fn write_tileset(writer: &Writer, path: Option<PathBuf>) -> Result<(), Failure> {
    match path {
        // It may have been repainted.
        Some(path) if path.exists() => {}
        Some(path) => writer.write(&path, &export::tileset(), Existing::Refuse)?,
        None => warn(format!(
            "the map's pictures are in {}, which is written only with --out",
            export::TILESET_FILE
        )),
    }
    Ok(())
}
