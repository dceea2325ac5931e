//! A pack's `rooms` folder, as the text of each room.

use std::path::Path;

use crate::content::is_name;
use crate::mission::as_word;
use crate::source::{MAX_FILE_BYTES, Pack, Source, SourceError, Warnings};

pub const ROOMS_FOLDER: &str = "rooms";
const MAX_ROOMS_IN_PACK: usize = 1000;
/// What Tiled keeps beside its maps, and what a room's picture might be exported as.
const COMPANIONS: [&str; 8] = [
    "tsx",
    "tx",
    "png",
    "jpg",
    "gif",
    "md",
    "tiled-project",
    "tiled-session",
];

/// A room that was made in Tiled becomes text too, which is what a save holds.
pub fn read_rooms(pack: &Pack, warnings: &mut Warnings) -> Result<Vec<Source>, SourceError> {
    let mut rooms = Vec::new();
    let mut names: Vec<String> = Vec::new();
    let mut bytes = 0;
    for file in pack.list(Path::new(ROOMS_FOLDER))? {
        let ending = file
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        let room = match ending.as_str() {
            "txt" => pack.source(&file, warnings)?,
            "tmx" => Some(read_tiled(pack, &file)?),
            // An editor's backup.
            _ if ending.ends_with('~') || COMPANIONS.contains(&ending.as_str()) => None,
            _ => {
                let path = pack.path_of(&file).display().to_string();
                let message = "is not read: a room is a file in `rooms` that ends in .txt or .tmx";
                warnings.add(&Source::new(path, ""), None, message);
                None
            }
        };
        let Some(room) = room else { continue };
        let name = file.file_stem().unwrap_or_default().to_string_lossy();
        bytes += room.text().len() as u64;
        if !is_name(&name) || name.contains(['*', '\\']) {
            return Err(room.error("a room's name is short and plain, with no `*` or `\\`"));
        } else if names.contains(&as_word(&name)) {
            return Err(room.error(format!("another room is already called `{name}`")));
        } else if rooms.len() == MAX_ROOMS_IN_PACK || bytes > MAX_FILE_BYTES {
            return Err(room.error(format!(
                "is one too many: a pack has at most {MAX_ROOMS_IN_PACK} rooms, of {} MiB in all",
                MAX_FILE_BYTES >> 20
            )));
        }
        names.push(as_word(&name));
        rooms.push(room);
    }
    Ok(rooms)
}

#[cfg(feature = "tiled")]
use super::tiled_room::read as read_tiled;

#[cfg(not(feature = "tiled"))]
fn read_tiled(pack: &Pack, file: &Path) -> Result<Source, SourceError> {
    Err(pack.error(
        file,
        "is a Tiled map, and keydelve was built without its `tiled` feature",
    ))
}
