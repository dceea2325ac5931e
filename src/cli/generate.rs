use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::batch::Batch;
use super::options::{self, Recipe};
use super::{Failure, warn};
use crate::export::{self, Format, Sheet};
use crate::generator::{GenerateError, Level};
use crate::run::{file_stem, memorable_seed};
use crate::seed::Seed;

#[derive(Args)]
#[command(after_help = "\
Examples:
  keydelve generate --seed \"amber fox\" --depth 4
  keydelve generate --seed test --count 100 --format json > floors.jsonl
  keydelve generate --mission temple.dot --format tiled --out temple.tmx")]
pub struct Generate {
    #[command(flatten)]
    batch: Batch,
    /// The floor, from 1
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = options::depth())]
    depth: u32,
    /// What to write [default: as the name given to --out ends, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// A file, or a folder for one file a floor. Several SVG or Tiled floors need a folder
    #[arg(long, value_name = "PATH")]
    out: Option<PathBuf>,
    #[command(flatten)]
    recipe: Recipe,
}

struct Made {
    text: String,
    warnings: Vec<String>,
}

impl Generate {
    pub fn run(mut self) -> Result<(), Failure> {
        let generator = self.recipe.generator(self.depth)?;
        let stem =
            file_stem(&Seed::new(self.batch.seed.get_or_insert_with(|| memorable_seed().name().to_owned())));
        let format = self.format.or(self.out.as_deref().and_then(Format::of_file)).unwrap_or(Format::Text);
        let depth = self.depth;
        let needs_files = matches!(format, Format::Svg | Format::Tiled) && self.batch.count > Some(1);
        let mut output = match &self.out {
            Some(path) if needs_files || path.is_dir() || path.to_string_lossy().ends_with('/') => {
                Output::Folder(path)
            }
            Some(path) => Output::File(path, None),
            None => Output::Standard(BufWriter::new(std::io::stdout().lock())),
        };
        let make = |seed: &Seed| -> Result<Made, GenerateError> {
            let level = generator.level(seed, depth)?;
            let text = format.write(&Sheet::new(&level, generator.content()));
            Ok(Made { text, warnings: misses(&level) })
        };
        let mut numbers =
            (1..).map(|number| self.batch.count.map(|_| format!("-{number}")).unwrap_or_default());
        self.batch.run(make, |made| {
            let made = made?;
            made.warnings.iter().for_each(warn);
            let number = numbers.next().unwrap_or_default();
            output.write(&made.text, &format!("{stem}{number}-floor-{depth}.{}", format.extension()))
        })?;
        output.finish(format)
    }
}

/// A floor that misses a target is a partial success, and is never passed off as a whole one.
pub fn misses(level: &Level) -> Vec<String> {
    level
        .missed()
        .map(|missed| format!("{}, floor {}: partial success: {missed}", level.seed, level.depth))
        .collect()
}

enum Output<'a> {
    Standard(BufWriter<std::io::StdoutLock<'a>>),
    /// Opened only when there is a floor to write, so that a failure leaves an old file as it was.
    File(&'a Path, Option<BufWriter<File>>),
    Folder(&'a Path),
}

impl Output<'_> {
    fn write(&mut self, text: &str, name_in_folder: &str) -> Result<(), Failure> {
        match self {
            Output::Standard(out) => Ok(out.write_all(text.as_bytes()).and_then(|()| out.flush())?),
            Output::File(path, file) => {
                let file = match file {
                    Some(file) => file,
                    None => file.insert(BufWriter::new(File::create(&path).map_err(Failure::writing(path))?)),
                };
                file.write_all(text.as_bytes()).map_err(Failure::writing(path))
            }
            Output::Folder(folder) => {
                let path = folder.join(name_in_folder);
                fs::create_dir_all(&folder)
                    .and_then(|()| fs::write(&path, text))
                    .map_err(Failure::writing(&path))
            }
        }
    }

    fn finish(self, format: Format) -> Result<(), Failure> {
        let tileset = match self {
            Output::Standard(_) => None,
            Output::File(path, file) => {
                file.into_iter().try_for_each(|mut file| file.flush()).map_err(Failure::writing(path))?;
                path.is_file().then(|| path.with_file_name(export::TILESET_FILE))
            }
            Output::Folder(folder) => Some(folder.join(export::TILESET_FILE)),
        };
        match tileset {
            _ if format != Format::Tiled => {}
            Some(path) => fs::write(&path, export::tileset()).map_err(Failure::writing(&path))?,
            None => warn(format!(
                "the map's pictures are in {}, which is written only with --out",
                export::TILESET_FILE
            )),
        }
        Ok(())
    }
}
