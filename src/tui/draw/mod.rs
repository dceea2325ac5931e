//! The pieces that screens are drawn from. They turn state into cells and lines, and take no input.

pub mod camera;
pub mod chart;
pub mod describe;
pub mod glyphs;
pub mod hint;
pub mod key_glyphs;
pub mod log;
pub mod map;
mod panel;
pub mod scene;
pub mod switch_glyphs;
pub mod widgets;
