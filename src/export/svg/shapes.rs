//! The pieces that the picture is drawn with.

use crate::export::colours;
use crate::export::sprites::{SPRITES, Sprite};
use crate::export::xml::escape;
use crate::floor::Tile;
use crate::grid::Pos;
use crate::mission::{Hue, Key, LockKind};

/// A tile's width and height in the picture.
pub const TILE: i32 = 12;
pub const PAPER: &str = "#1b1b22";
pub const INK: &str = "#e8e3d5";

/// Part of the picture, drawn from its own top left.
pub struct SvgPart {
    pub size: Pos,
    pub svg: String,
}

fn colour(hue: Hue) -> String {
    colours::css(colours::of_hue(hue))
}

/// A sprite's ink with its top left at `at`, which names itself under the pointer.
pub fn sprite(name: &str, at: Pos, ink: Option<&str>, title: &str) -> String {
    let number = Sprite::number(name);
    let own = format!("#{:06x}", SPRITES[number].ink);
    let (Pos { x, y }, ink, title) = (at, ink.unwrap_or(&own), escape(title));
    format!(
        "<use href=\"#ink{number}\" x=\"{x}\" y=\"{y}\" fill=\"{ink}\"><title>{title}</title></use>\n"
    )
}

pub fn square(Pos { x, y }: Pos, fill: &str) -> String {
    format!(r#"<rect x="{x}" y="{y}" width="{TILE}" height="{TILE}" fill="{fill}"/>"#)
}

/// Each kind of key has a picture of its own.
pub fn key(at: Pos, key: &Key) -> String {
    square(at, PAPER) + &sprite(key.kind.noun(), at, Some(&colour(key.hue)), &key.name)
}

/// So has each kind of lock, on the colour of its key.
pub fn lock(at: Pos, kind: LockKind, hue: Hue, title: &str) -> String {
    square(at, &colour(hue)) + &sprite(kind.model().look.sprite, at, None, title)
}

pub fn text(Pos { x, y }: Pos, attributes: &str, words: &str) -> String {
    format!(
        "<text x=\"{x}\" y=\"{y}\" {attributes}>{}</text>\n",
        escape(words)
    )
}

/// At most `most` characters.
pub fn shortened(words: &str, most: usize) -> String {
    if words.chars().count() <= most {
        words.into()
    } else {
        words.chars().take(most - 1).chain(['…']).collect()
    }
}

pub fn pattern(tile: Tile) -> String {
    format!("url(#tile{})", Sprite::number(tile.name()))
}

pub fn placed(Pos { x, y }: Pos, svg: &str) -> String {
    format!("<g transform=\"translate({x} {y})\">\n{svg}</g>\n")
}
