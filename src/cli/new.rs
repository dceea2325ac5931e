//! The command that starts a pack.

use std::path::{Path, PathBuf};

use clap::Args;

use super::{Failure, print};
use crate::content::is_name;
use crate::files::{Existing, Writer};
use crate::generator::{
    DATA_FOLDER, DEFAULT_RULESET, ROOMS_FOLDER, RULESET_FILE, built_in, built_in_tables,
};
use crate::source::plain_path;

macro_rules! starter {
    ($($file:literal),+) => {
        [$(($file, include_str!(concat!("../../packs/starter/", $file)))),+]
    };
}

const STARTER: [(&str, &str); 4] = starter![
    "README.md",
    "ruleset.ron",
    "rooms/shop.txt",
    "rooms/cloister.txt"
];

#[derive(Args)]
#[command(after_help = "\
Examples:
  keydelve new my-dungeon
  keydelve new my-delve --built-in")]
pub struct NewArgs {
    /// A folder that is empty, or not there yet
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Write the whole built-in game, with every data table, in place of a small pack
    #[arg(long)]
    built_in: bool,
}

impl NewArgs {
    pub fn run(self) -> Result<(), Failure> {
        let shown = plain_path(&self.folder);
        let is_empty = self
            .folder
            .read_dir()
            .is_ok_and(|mut it| it.next().is_none());
        if self.folder.as_os_str().is_empty() || (self.folder.exists() && !is_empty) {
            return Err(Failure::new(format!(
                "`{shown}` is not a new or empty folder, so nothing was written"
            )));
        }
        let make = |folder: &Path| {
            std::fs::create_dir_all(folder).map_err(|cause| {
                Failure::new(format!("{}: cannot be made: {cause}", plain_path(folder)))
            })
        };
        make(&self.folder.join(ROOMS_FOLDER))?;
        for (file, text) in self.files() {
            let path = self.folder.join(file);
            make(path.parent().unwrap_or(&self.folder))?;
            let written = Writer::default().write(&path, text.as_bytes(), Existing::Refuse);
            written.map_err(|error| Failure::new(error.to_string()))?;
        }

        // A bare name that is also a built-in ruleset's would mean that.
        let mut name = if built_in(&shown).is_some() {
            format!("./{shown}")
        } else {
            shown.clone()
        };
        if name.contains(' ') {
            name = format!("\"{name}\"");
        }
        print(format!(
            "Wrote a pack in {shown}. Begin with its {RULESET_FILE}, and try:\n  \
             keydelve generate --ruleset {name}\n  \
             keydelve lab {name}\n  \
             keydelve play --ruleset {name}\n  \
             keydelve check {name}\n"
        ))
    }

    fn files(&self) -> Vec<(PathBuf, String)> {
        let mut files = Vec::new();
        if self.built_in {
            files.extend(
                built_in(DEFAULT_RULESET).map(|it| (RULESET_FILE.into(), it.text().to_owned())),
            );
            for (name, text) in built_in_tables() {
                files.push((Path::new(DATA_FOLDER).join(name), text.to_owned()));
            }
            return files;
        }
        let name = self.folder.file_name().and_then(|name| name.to_str());
        let name = name.filter(|name| is_name(name)).unwrap_or("mine");
        for (file, text) in STARTER {
            let text = text.replace("name: \"starter\"", &format!("name: {name:?}"));
            files.push((file.into(), text));
        }
        files
    }
}
