//! Each terminal's spellings, whole and split at every byte.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;

use super::*;
use crate::seed::{Seed, cases};
use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::session::Input;
use crate::tui::terminal::input::tokeniser::{EscContext, InputToken, Tokeniser};

const KEYS: [(&str, &[&str]); 5] = [
    (
        "xterm",
        &[
            "\x1b[A Up",
            "\x1b[D Left",
            "\x1bOB Down",
            "\x1b[1;2C Shift-Right",
            "\x1b[1;5A Ctrl-Up",
            "\x1b[H Home",
            "\x1bOF End",
            "\x1b[E Centre",
            "\x1bOE Centre",
            "\x1b[Z Shift-Tab",
            "\x1b[5~ PageUp",
            "\x1b[6;2~ Shift-PageDown",
            "\x1bOP F1",
            "\x1b[1;2S Shift-F4",
            "\x1bO2Q Shift-F2",
            "\x1b[24~ F12",
            "\x1b[27;5;112~ Ctrl-p",
            "\n Ctrl-j",
            "\x7f Backspace",
            "ж ж",
            "🦊 🦊",
        ],
    ),
    (
        "tmux",
        &[
            "\x1b[1~ Home",
            "\x1b[4~ End",
            "\x1b[3~ Delete",
            "\x1bOM Enter",
            "\x1bOt 4",
            "\x1b[112;5u Ctrl-p",
            "\x1b[9;2u Shift-Tab",
        ],
    ),
    (
        "rxvt",
        &[
            "\x1b[7~ Home",
            "\x1b[8$ Shift-End",
            "\x1b[5^ Ctrl-PageUp",
            "\x1b[7@ Ctrl-Shift-Home",
            "\x1b[d Shift-Left",
            "\x1b[b Shift-Down",
            "\x1bOa Ctrl-Up",
            "\x1bOu 5",
            "\x1bOn .",
            "\x1b[11~ F1",
        ],
    ),
    (
        "the Linux console",
        &[
            "\x1b[[A F1",
            "\x1b[[D F4",
            "\x1b[G Centre",
            "\x1b[1~ Home",
            "\x1b[34~ F20",
        ],
    ),
    ("eight-bit controls", &["\u{9b}D Left", "\u{8f}B Down"]),
];

const NOISE: [&[u8]; 19] = [
    b"\x1b[12;40R",
    b"\x1b[?62;4;22c",
    b"\x1b[>41;379;0c",
    b"\x1b[0n",
    b"\x1b[8;24;80t",
    b"\x1b[?2004;1$y",
    b"\x1b[4;2$y",
    b"\x1b[?1u",
    b"\x1b]11;rgb:1b1b/2b2b/3434\x07",
    b"\x1b]lhjkl\x1b\\",
    b"\x1bP>|XTerm(379)\x1b\\",
    b"\x1bP1$r0m\x1b\\",
    b"\x1b_Gi=1;OK\x1b\\",
    // The end of a paste that never began, Alt-Left, a release, motion, and a release in the old
    // encoding.
    b"\x1b[201~",
    b"\x1b[1;3D",
    b"\x1b[<0;10;5m",
    b"\x1b[<35;10;5M",
    b"\x1b[M#hl",
    b"\xff\xfe",
];

/// The tokens of some reads, with a gap before each and a long one after.
fn tokens(reads: &[&[u8]], gap: Duration) -> Vec<InputToken> {
    let mut tokeniser = Tokeniser::default();
    let mut now = Instant::now();
    let mut tokens = Vec::new();
    for read in reads {
        now += gap;
        tokens.extend(tokeniser.feed(read, now));
    }
    tokens.extend(tokeniser.feed(&[], now + Duration::from_secs(60)));
    tokens
}

fn plain(key: impl Into<Keystroke>) -> InputToken {
    InputToken::Key(key.into(), EscContext::Plain)
}

/// Checks bytes whole, split at each point and one by one, on a quick link and a slow one. An `x`
/// comes after them, to show that they take nothing of what follows.
#[track_caller]
fn check_every_split(bytes: &[u8], meant: Option<InputToken>, what: &str) {
    let mut splits: Vec<Vec<&[u8]>> = (0..bytes.len())
        .map(|at| vec![&bytes[..at], &bytes[at..]])
        .collect();
    splits.push(bytes.chunks(1).collect());
    for mut reads in splits {
        let starts_with_esc_alone = reads[0] == b"\x1b";
        reads.push(b"x");
        for gap in [Duration::from_millis(5), Duration::from_millis(700)] {
            let mut wanted: Vec<InputToken> = meant.iter().cloned().chain([plain('x')]).collect();
            if starts_with_esc_alone && gap.as_millis() > 100 {
                if let Some(InputToken::Key(key, _)) = meant {
                    wanted[0] = InputToken::Key(key, EscContext::MistakenEsc);
                }
                wanted.insert(0, plain(KeyCode::Esc));
            }
            assert_eq!(
                tokens(&reads, gap),
                wanted,
                "{what}: {reads:?}, {gap:?} apart"
            );
        }
    }
}

#[test]
fn no_part_of_a_key_becomes_a_letter() {
    for (terminal, spellings) in KEYS {
        for (bytes, name) in spellings
            .iter()
            .filter_map(|spelling| spelling.split_once(' '))
        {
            check_every_split(
                bytes.as_bytes(),
                Some(plain(Keystroke::parse(name).unwrap())),
                terminal,
            );
        }
    }
}

#[test]
fn esc_and_tab_are_shift_tab_only_on_the_linux_console() {
    let read_on = |term| Tokeniser::new(Dialect::named(term)).feed(b"\x1b\t", Instant::now());
    assert_eq!(
        read_on("linux"),
        [plain(Keystroke::parse("Shift-Tab").unwrap())]
    );
    assert_eq!(
        read_on("tmux-256color"),
        [
            plain(KeyCode::Esc),
            InputToken::Key(KeyCode::Tab.into(), EscContext::WithEsc)
        ]
    );
}

#[test]
fn replies_and_stray_bytes_are_nothing() {
    for bytes in NOISE {
        check_every_split(bytes, None, "noise");
    }
    let long_reply = [b"\x1b]52;c;", &[b'l'; 20_000][..], b"\x1b\\x"].concat();
    assert_eq!(tokens(&[&long_reply], Duration::ZERO), [plain('x')]);
}

#[test]
fn the_mouse_is_read_in_every_encoding() {
    let click = |x, y| Input::Click(Position::new(x, y));
    let reports: [(&[u8], Input); 8] = [
        (b"\x1b[<0;72;11M", click(71, 10)),
        (b"\x1b[32;72;11M", click(71, 10)),
        (b"\x1b[M h+", click(71, 10)),
        (b"\x1b[M \xe8l", click(199, 75)),
        (b"\x1b[M \xc3\xa8l", click(199, 75)),
        (b"\x1b[<2;1;1M", Input::RightClick(Position::ORIGIN)),
        (b"\x1b[<65;9;9M", Input::Scroll(1)),
        (b"\x1b[M`hl", Input::Scroll(-1)),
    ];
    for (bytes, input) in reports {
        check_every_split(bytes, Some(InputToken::Mouse(input)), "a mouse");
    }
    check_every_split(b"\x1b[I", Some(InputToken::FocusGained), "the focus");
    check_every_split(b"\x1b[O", Some(InputToken::FocusLost), "the focus");
}

#[test]
fn a_marked_paste_is_one_piece_of_text() {
    let text = "hello, QA\r\x1b[D\x1b[201 é\x03";
    check_every_split(
        format!("\x1b[200~{text}\x1b[201~").as_bytes(),
        Some(InputToken::Paste(text.into())),
        "a paste",
    );
}

#[test]
fn esc_and_a_key_are_both_read_however_they_are_joined() {
    let wanted = [plain(KeyCode::Esc), plain(KeyCode::Left)];
    assert_eq!(tokens(&[b"\x1b\x1b[D"], Duration::ZERO), wanted);
    assert_eq!(
        tokens(&[b"\x1b", b"\x1b[D"], Duration::from_secs(1)),
        wanted
    );
    assert_eq!(
        tokens(&[b"\x1b\x1b"], Duration::ZERO),
        [plain(KeyCode::Esc), plain(KeyCode::Esc)]
    );
    for letter in ['l', '[', ']', 'O'] {
        let apart = tokens(&[b"\x1b", &[letter as u8]], Duration::from_secs(1));
        assert_eq!(apart, [plain(KeyCode::Esc), plain(letter)]);
    }
    // However late it comes, the rest of a key is known by coming in one piece.
    let much_later = |reads: &[&[u8]]| tokens(reads, Duration::from_secs(9));
    assert_eq!(
        much_later(&[b"\x1b", b"[D"])[1..],
        [InputToken::Key(
            KeyCode::Left.into(),
            EscContext::MistakenEsc
        )]
    );
    let mut tokeniser = Tokeniser::default();
    let now = Instant::now();
    tokeniser.feed(b"\x1b", now);
    assert_eq!(
        tokeniser.feed(b"O", now + Duration::from_secs(9)),
        [plain(KeyCode::Esc), plain('O')]
    );
}

#[test]
fn a_sequence_that_never_ends_does_not_take_the_keyboard() {
    for start in [b"\x1b[1;".as_slice(), b"\x1bO", b"\x1b]11;rgb", b"\xd0"] {
        assert_eq!(
            tokens(&[start, b"\x03"], Duration::ZERO),
            [plain(Keystroke::ctrl('c'))]
        );
    }
    let after_a_stall = tokens(&[b"\x1b[200~lost", b"x"], Duration::from_secs(5));
    assert_eq!(
        after_a_stall,
        [InputToken::Paste("lost".into()), plain('x')]
    );
}

#[test]
fn random_bytes_mean_the_same_however_a_quick_link_splits_them() {
    let alphabet = b"\x1b\x1b\x1b[[OM]P<;;0129~$uAD\\\x07\x9b\xc3\xa8";
    for case in 0..cases(500) {
        let mut stream = Seed::new("bytes").stream("case", case);
        let bytes: Vec<u8> = (0..40)
            .map(|_| alphabet[stream.index(alphabet.len())])
            .collect();
        let pieces: Vec<_> = bytes.chunks(1 + stream.index(5)).collect();
        assert_eq!(
            tokens(&pieces, Duration::from_millis(1)),
            tokens(&[&bytes], Duration::ZERO),
            "{bytes:?}"
        );
    }
}

#[test]
fn the_windows_consoles_events_come_through_as_they_were() {
    let read = |event: Event| {
        tokens(
            &[console::spell(&event).unwrap_or_default().as_bytes()],
            Duration::ZERO,
        )
    };
    let none = KeyModifiers::NONE;
    let shift = KeyModifiers::SHIFT;
    let ctrl = KeyModifiers::CONTROL;
    let alt = KeyModifiers::ALT;
    let keys = [
        (KeyCode::Char('G'), shift, "G"),
        (KeyCode::Char('>'), ctrl | alt, ">"),
        (KeyCode::Char('s'), ctrl, "Ctrl-s"),
        (KeyCode::BackTab, shift, "Shift-Tab"),
        (KeyCode::Left, none, "Left"),
        (KeyCode::PageUp, shift, "Shift-PageUp"),
        (KeyCode::Home, ctrl, "Ctrl-Home"),
        (KeyCode::F(3), none, "F3"),
        (KeyCode::Enter, none, "Enter"),
    ];
    for (code, modifiers, name) in keys {
        assert_eq!(
            read(Event::Key(KeyEvent::new(code, modifiers))),
            [plain(Keystroke::parse(name).unwrap())]
        );
    }
    assert_eq!(read(Event::Key(KeyCode::Esc.into())), [plain(KeyCode::Esc)]);
    assert_eq!(read(Event::Key(KeyEvent::new(KeyCode::Char('l'), alt))), []);
    assert_eq!(
        read(Event::Key(KeyEvent::new_with_kind(
            KeyCode::Char('l'),
            none,
            KeyEventKind::Release
        ))),
        []
    );
    let click = MouseEvent {
        kind: MouseEventKind::Down(MouseButton::Left),
        column: 3,
        row: 0,
        modifiers: none,
    };
    assert_eq!(
        read(Event::Mouse(click)),
        [InputToken::Mouse(Input::Click(Position::new(3, 0)))]
    );
}
