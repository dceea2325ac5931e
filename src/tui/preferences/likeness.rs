//! The nearest that a lesser terminal can come to a colour or a symbol.

use super::theme::Rgb;

/// The same hue at the opposite lightness. Strong colours are only darkened, so that keys stay easy
/// to tell apart.
pub fn on_paper(Rgb(red, green, blue): Rgb) -> Rgb {
    let most = i32::from(red.max(green).max(blue));
    let least = i32::from(red.min(green).min(blue));
    if most >= 200 && most - least >= 100 {
        let luminance = (3 * u32::from(red) + 6 * u32::from(green) + u32::from(blue)) / 10;
        let darken = |part: u8| (u32::from(part) * 100 / luminance.max(110)) as u8;
        return Rgb(darken(red), darken(green), darken(blue));
    }
    let flip =
        |part: u8| ((i32::from(part) + 255 - most - least) * (600 - (most - least)) / 600) as u8;
    Rgb(flip(red), flip(green), flip(blue))
}

pub fn nearest_of_256(Rgb(red, green, blue): Rgb) -> u8 {
    let parts = [red, green, blue].map(i32::from);
    let steps = parts.map(|part| {
        if part < 48 {
            0
        } else {
            ((part - 35) / 40).max(1)
        }
    });
    let grey = ((parts.iter().sum::<i32>() / 3 - 3) / 10).clamp(0, 23);
    let error = |shown: [i32; 3]| {
        (0..3)
            .map(|part| (shown[part] - parts[part]).pow(2))
            .sum::<i32>()
    };
    let in_cube = error(steps.map(|step| if step == 0 { 0 } else { 55 + 40 * step }));
    (if error([8 + 10 * grey; 3]) < in_cube {
        232 + grey
    } else {
        16 + 36 * steps[0] + 6 * steps[1] + steps[2]
    }) as u8
}

/// By hue rather than by distance, which would turn every dim colour into the background.
pub fn nearest_of_16(colour: Rgb, light: bool) -> u8 {
    let Rgb(red, green, blue) = colour;
    let most = colour.brightness();
    let least = red.min(green).min(blue);
    let strong = |part: u8| u8::from(u32::from(part - least) * 5 > u32::from(most - least) * 2);
    match (most - least < most / 4, most) {
        (_, ..=Rgb::SHADE) => 8,
        (true, _) if light => 0,
        (true, ..225) => 7,
        (true, _) => 15,
        // Orange has no colour of its own, and is nearer to the dark yellow than to the bright.
        (false, _) if strong(green) == 1 && strong(blue) == 0 && red.saturating_sub(green) > 60 => {
            3
        }
        (false, _) => {
            strong(red)
                + 2 * strong(green)
                + 4 * strong(blue)
                + if most > 210 && !light { 8 } else { 0 }
        }
    }
}

pub fn ascii_for(symbol: char) -> char {
    const LIKENESSES: [(&str, char); 18] = [
        ("◊¤Φ¬", '<'),
        ("≋÷", '+'),
        ("♀", '('),
        ("♠♣", '['),
        ("─━╌┄╴╶–—", '-'),
        ("│┃╎┆╵╷", '|'),
        ("█▓▇▆▉▊▋■║", '#'),
        ("▒▅▄▌▀≡═", '='),
        ("░·▁…∙", '.'),
        ("▂▃", '_'),
        ("●•◆★♦", '*'),
        ("○◇◦□", 'o'),
        ("→▶►▸»", '>'),
        ("←◀◄◂«", '<'),
        ("↑▲▴", '^'),
        ("↓▼▾", 'v'),
        ("×✗", 'x'),
        ("≈", '~'),
    ];
    let like = LIKENESSES
        .iter()
        .find(|(symbols, _)| symbols.contains(symbol))
        .map(|&(_, plain)| plain);
    like.unwrap_or(if ('\u{2500}'..='\u{257f}').contains(&symbol) {
        '+'
    } else {
        '?'
    })
}
