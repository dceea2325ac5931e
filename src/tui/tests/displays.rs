//! Every screen, at every size and on every kind of terminal.

use ratatui::style::Color;
use unicode_width::UnicodeWidthStr;

use super::comforts::hunted;
use super::switches::{CROSSING, explored};
use super::*;
use crate::run::tests::{Until, played};
use crate::tui::screens::title::Title;
use crate::tui::screens::viewer::Viewer;
use crate::tui::terminal::paint::Painter;

fn every_screen() -> Vec<Harness> {
    let fight = hunted();
    let deep = played("琥珀の狐 🦊", Until::Depth(3), 50);
    let after = |mut screen: Harness, keys: &str| {
        screen.keys(keys);
        screen
    };
    let play = ["", "x", "i", "G", "m", "?", "Q", "QA\r", "D", "M", "C"]
        .map(|keys| after(Harness::playing(fight.clone()), keys));
    let viewer = [">>r", "g12", "?"]
        .map(|keys| after(Harness::new(|_| Box::new(Viewer::new(deep.clone()))), keys));
    let title = ["", "s界界", "s界🦊\rQA\r\rp"]
        .map(|keys| after(Harness::new(|_| Box::new(Title::default())), keys));
    let puzzle = ["Gax", "M\ta", "D"].map(|keys| after(explored(CROSSING), keys));
    play.into_iter()
        .chain(puzzle)
        .chain(viewer)
        .chain(title)
        .collect()
}

#[test]
fn every_screen_draws_from_nothing_to_400_by_200() {
    let sizes = [0, 1, 2, 39, 40, 41, 55, 80, 81]
        .into_iter()
        .flat_map(|width| [0, 1, 11, 12, 13, 17, 24].map(|height| (width, height)));
    let sizes: Vec<_> = sizes.chain([(400, 12), (40, 200), (400, 200)]).collect();
    for mut screen in every_screen() {
        for &(width, height) in &sizes {
            let frame = screen.frame(width, height);
            assert!(
                width * height.min(1) == 0 || frame.content.iter().any(|cell| cell.symbol() != " ")
            );
        }
    }
}

#[test]
fn text_never_vanishes_and_ascii_is_only_ascii() {
    let luminance = |colour| match colour {
        Color::Rgb(red, green, blue) => {
            (3 * i32::from(red) + 6 * i32::from(green) + i32::from(blue)) / 10
        }
        _ => unreachable!("true colour is always RGB"),
    };
    for mut screen in every_screen() {
        for (colours, light) in [Colours::True, Colours::Ansi256, Colours::Ansi16]
            .into_iter()
            .flat_map(|colours| [(colours, false), (colours, true)])
        {
            screen.app.context.settings.display = Display {
                colours,
                light,
                ascii: true,
                east_asian: false,
            };
            let frame = screen.frame(80, 24);
            for cell in frame
                .content
                .iter()
                .filter(|cell| cell.symbol().starts_with(char::is_alphanumeric))
            {
                assert_ne!(cell.fg, cell.bg);
                assert!(
                    colours != Colours::True
                        || (luminance(cell.fg) - luminance(cell.bg)).abs() > 40,
                    "{cell:?}"
                );
            }
            assert!(Painter::default().paint(frame).is_ascii());
        }
    }
}

#[test]
fn an_east_asian_locale_gets_nothing_that_may_be_two_cells_wide_but_keeps_its_own_text() {
    let mut text = String::new();
    for mut screen in every_screen() {
        screen.app.context.settings.display.east_asian = true;
        text += &screen.text();
    }
    assert_eq!(text.width(), text.width_cjk());
    assert!(text.contains('界') && text.contains("###"));
}

#[test]
fn what_is_painted_is_what_was_drawn() {
    let mut painter = Painter::default();
    let mut emulator = vt100::Parser::new(24, 80, 0);
    for mut screen in every_screen() {
        let frame = screen.frame(80, 24);
        emulator.process(painter.paint(frame.clone()).as_bytes());
        assert_eq!(painter.paint(frame.clone()), "");
        for place in frame
            .area
            .positions()
            .filter(|&place| frame[place].symbol() != " ")
        {
            let drawn = &frame[place];
            let shown = emulator.screen().cell(place.y, place.x).unwrap();
            let vt100::Color::Rgb(red, green, blue) = shown.fgcolor() else {
                panic!("no colour at {place}")
            };
            assert_eq!(
                (shown.contents(), Color::Rgb(red, green, blue)),
                (drawn.symbol(), drawn.fg),
                "{place}"
            );
        }
    }
}

#[test]
fn map_glyphs_are_one_cell_wide() {
    let glyphs = include_str!("../draw/glyphs.rs")
        .chars()
        .chain(include_str!("../draw/map.rs").chars());
    assert!(
        glyphs
            .filter(|glyph| !glyph.is_ascii())
            .all(|glyph| glyph.to_string().width() == 1)
    );
}

#[test]
fn both_palettes_give_every_tint_its_own_colour() {
    use crate::content::Tint::*;
    for colour_blind in [false, true] {
        let theme = crate::tui::preferences::theme::Theme::new(colour_blind);
        let tints = [
            White, Grey, Red, Orange, Yellow, Green, Cyan, Blue, Violet, Pink, Brown,
        ];
        let colours = tints.map(|tint| theme.rgb(crate::tui::preferences::theme::Ink::Tint(tint)));
        assert!((1..colours.len()).all(|index| !colours[..index].contains(&colours[index])));
    }
}

#[test]
fn help_loses_no_word_in_a_small_window() {
    let help_at = |width, height| {
        Harness::new(|_| Box::new(crate::tui::screens::help::Help::default()))
            .words_while_scrolling(width, height)
    };
    let whole = help_at(80, 24);
    assert!(whole.contains("stairs down"), "{whole}");
    for (width, height) in [(79, 24), (60, 20), (40, 12)] {
        let small = help_at(width, height);
        let lost = whole
            .split(' ')
            .find(|word| !word.contains('─') && !small.contains(word));
        assert_eq!(lost, None, "at {width}x{height}");
    }
}
