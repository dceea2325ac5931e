//! The colours that tie keys to locks, and handles to barriers, in every picture.

use crate::mission::{Hue, SwitchId};

const OF_SWITCHES: [u32; 4] = [0xff8ad8, 0x6fe3c4, 0xffd27a, 0xa9b8ff];

/// As `0xRRGGBB`.
pub fn of_hue(hue: Hue) -> u32 {
    match hue {
        Hue::Plain => 0xb08a58,
        Hue::Red => 0xf0524f,
        Hue::Blue => 0x4f8ff7,
        Hue::Green => 0x4cc263,
        Hue::Yellow => 0xf2d43d,
        Hue::Violet => 0xb77bf2,
        Hue::Cyan => 0x3fd4dc,
        Hue::Orange => 0xf7953b,
        Hue::White => 0xffffff,
    }
}

pub fn of_switch(switch: SwitchId) -> u32 {
    OF_SWITCHES[switch.index() % OF_SWITCHES.len()]
}

/// As SVG and HTML write it.
pub fn css(rgb: u32) -> String {
    format!("#{rgb:06x}")
}
