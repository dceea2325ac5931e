//! What a file's name says is in it. No command writes one format under another's name unless it is
//! told to.

use std::path::Path;

use super::Failure;
use crate::export::Format;
use crate::source::plain_path;

/// Formats that people may hope for. An ending that is neither ours nor one of these says nothing.
const OTHERS: &str = "jpg jpeg gif webp bmp tif tiff pdf ps eps svgz mp4 webm xml graphml gml csv tsv \
                      xlsx yaml yml toml ron tmj tsx ldtk zip gz";

enum Ending {
    Ours(Format),
    Other,
    Unknown,
}

fn ending(path: &Path) -> Ending {
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    match Format::of_file(path) {
        Some(format) => Ending::Ours(format),
        None if OTHERS.split(' ').any(|other| other == extension) => Ending::Other,
        None => Ending::Unknown,
    }
}

/// The format of a floor that is written to this file, when no flag chooses one.
pub fn floor_format(path: &Path) -> Result<Format, Failure> {
    match ending(path) {
        Ending::Ours(format) => Ok(format),
        Ending::Unknown => Ok(Format::Text),
        Ending::Other => Err(Failure::new(format!(
            "{}: floors are not written in that format; end the name in {}",
            plain_path(path),
            Format::ENDINGS
        ))),
    }
}

/// Refuses a name that says anything but SVG.
pub fn require_svg(path: &Path) -> Result<(), Failure> {
    match ending(path) {
        Ending::Ours(Format::Svg) | Ending::Unknown => Ok(()),
        _ => Err(Failure::new(format!(
            "{}: plots are drawn in SVG; end the name in .svg",
            plain_path(path)
        ))),
    }
}

/// An asciicast is JSON, one value a line.
pub fn require_cast(path: &Path) -> Result<(), Failure> {
    match ending(path) {
        Ending::Ours(Format::Json | Format::Text) | Ending::Unknown => Ok(()),
        _ => Err(Failure::new(format!(
            "{}: a recording is an asciicast; end the name in .cast",
            plain_path(path)
        ))),
    }
}
