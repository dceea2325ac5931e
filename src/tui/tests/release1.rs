//! A settings file of release 1 means what it meant then.

use crate::grid::Dir;
use crate::tui::preferences::display::{Colours, Display};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::preferences::settings::Settings;

#[test]
fn release_1_settings_keep_their_meaning() {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/release1/settings/every-field.ron"
    );
    let settings = Settings::load(path.as_ref()).unwrap();
    let Display {
        colours,
        light,
        ascii,
        ..
    } = settings.display;
    assert_eq!((colours, light, ascii), (Colours::Ansi16, true, true));
    assert_eq!((settings.colour_blind, settings.mouse), (true, false));
    let bound = [
        ("Up", Action::Move(Dir::SE)),
        ("Down", Action::Run(Dir::NW)),
        ("Left", Action::Wait),
        ("Right", Action::Explore),
        ("Home", Action::Fight),
        ("End", Action::Travel),
        ("PageUp", Action::Examine),
        ("PageDown", Action::Fire),
        ("Centre", Action::Tool),
        ("Tab", Action::Weapon),
        ("Enter", Action::Inventory),
        ("Space", Action::Offer),
        ("Backspace", Action::Descend),
        ("Insert", Action::Messages),
        ("Delete", Action::Help),
        ("Shift-Up", Action::Overlay),
        ("Ctrl-s", Action::SaveAndQuit),
        ("é", Action::Leave),
        ("h", Action::Move(Dir::W)),
    ];
    for (name, action) in bound {
        assert_eq!(
            settings.keys.action(Keystroke::parse(name).unwrap()),
            Some(action),
            "{name}"
        );
    }
    assert_eq!(settings.keys.action('S'.into()), Some(Action::Nothing));
}
