//! Saves that were cut short, edited, or made by a stranger.

use super::*;
use crate::seed::Stream;

/// The text with one line changed. Lines count from 1.
fn with_line(text: &str, number: usize, change: impl Fn(&str) -> String) -> String {
    text.lines()
        .zip(1..)
        .map(|(line, at)| if at == number { change(line) } else { line.into() } + "\n")
        .collect()
}

#[test]
fn a_save_cut_at_any_byte_opens_on_its_last_whole_turn() {
    let run = played("torn", Until::Depth(2), 3);
    let text = text_of(&run);
    let (first_floor, second_floor) = (text.find("\n(").unwrap(), text.rfind("\nFloor").unwrap());
    let cuts = (0..40)
        .map(|step| first_floor + 1 + step * 3)
        .chain([second_floor + 1, second_floor + 500]);
    for cut in cuts.chain(text.len() - 60..text.len()) {
        let loaded = read(&text[..cut]).unwrap();
        let whole_turns = text[..=cut]
            .split_inclusive('\n')
            .filter(|line| line.starts_with('(') && line.ends_with('\n'))
            .count();
        // The stairs are not taken until the floor below them is written.
        let stairs_undone = usize::from(cut > second_floor && loaded.run.chapters().len() == 1);
        assert_eq!(
            (loaded.run.turns(), loaded.damage),
            (whole_turns - stairs_undone, None),
            "cut at {cut}"
        );
        assert_eq!(loaded.run.outcome(), Outcome::Playing);
        assert_eq!(loaded.intact, text_of(&loaded.run));
    }
}

#[test]
fn damage_further_in_names_its_line_and_keeps_the_run_before_it() {
    let text = text_of(&played("damaged", Until::Turn(40), 0));
    for damaged in [
        "garbage",
        "(Wait,[At((-5,9000))])",
        "(Wait,[Slain(60000)])",
        "(Wait,[Hurt(Monster(999),1)])",
    ] {
        let loaded = read(&with_line(&text, 23, |_| damaged.into())).unwrap();
        assert!(
            loaded
                .damage
                .unwrap()
                .to_string()
                .contains("line 23 is damaged"),
            "{damaged}"
        );
        assert_eq!(
            loaded.run.game(),
            played("damaged", Until::Turn(20), 0).game()
        );
    }
}

#[test]
fn a_damaged_save_is_left_untouched_and_play_goes_on_in_a_new_one() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (
        folder.path().join("damaged.ron"),
        text_of(&played("damaged", Until::Turn(40), 0)),
    );
    let text = with_line(&text, 23, |line| line.replace('[', "{"));
    fs::write(&path, &text).unwrap();
    let (Loaded { mut run, .. }, mut save) = SaveFile::resume(&path, folder.path().into()).unwrap();
    run.play(Command::Wait).unwrap();
    save.sync(&run).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
    assert_eq!(load(save.path().unwrap()).unwrap().run.turns(), 21);
}

#[test]
fn a_newer_format_is_refused_by_name() {
    let text = text_of(&played("newer", Until::Turn(0), 0)).replacen(
        "format:2,",
        "format:7,novelty:[],",
        1,
    );
    assert!(
        read(&text)
            .err()
            .unwrap()
            .to_string()
            .contains("format 7, which is newer")
    );
    assert!(
        read("hello\n")
            .err()
            .unwrap()
            .to_string()
            .contains("is not a keydelve save")
    );
}

#[test]
fn a_save_that_an_editor_wrote_again_still_resumes() {
    let run = played("编辑 é", Until::Turn(30), 0);
    let text = text_of(&run);
    let wide: Vec<u8> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let forms = [
        text.replace('\n', "\r\n"),
        format!("\u{feff}{text}"),
        text.trim_end().into(),
        format!("{text}\n\n(Ste"),
    ];
    for bytes in forms.map(String::into_bytes).into_iter().chain([wide]) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("edited.ron");
        fs::write(&path, bytes).unwrap();
        let (
            Loaded {
                run: mut resumed, ..
            },
            mut save,
        ) = SaveFile::resume(&path, folder.path().into()).unwrap();
        assert_eq!((resumed.game(), resumed.seed()), (run.game(), run.seed()));
        resumed.play(Command::Wait).unwrap();
        save.sync(&resumed).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), text_of(&resumed));
    }
}

/// Changes a few numbers, names or bytes, mostly in ways that still parse.
pub fn mutated(text: &str, stream: &mut Stream) -> Vec<u8> {
    const NUMBERS: [&str; 14] = [
        "0",
        "0",
        "1",
        "1",
        "2",
        "3",
        "7",
        "12",
        "40",
        "255",
        "-1",
        "32767",
        "65535",
        "2147483647",
    ];
    let mut lines: Vec<Vec<u8>> = text.lines().map(|line| line.as_bytes().to_vec()).collect();
    // The longer a line, the more there is in it to get wrong.
    let longest = lines.iter().map(Vec::len).max().unwrap();
    let long: Vec<usize> = (0..lines.len())
        .filter(|&index| lines[index].len() > (longest / 2).min(1000))
        .collect();
    for _ in 0..=stream.below(3) {
        let index = if stream.chance(60) {
            long[stream.index(long.len())]
        } else {
            stream.index(lines.len())
        };
        let (other, at) = (
            lines[stream.index(lines.len())].clone(),
            stream.index(lines[index].len().max(1)),
        );
        let line = &mut lines[index];
        let next = |wanted: fn(&u8) -> bool, from: usize| {
            line.iter()
                .skip(from)
                .position(wanted)
                .map_or(line.len(), |found| from + found)
        };
        let digits = Some(next(u8::is_ascii_digit, at))
            .filter(|&found| found < line.len())
            .unwrap_or(next(u8::is_ascii_digit, 0));
        let quote = next(|&byte| byte == b'"', at);
        let (digits, quote) = (
            digits..next(|byte| !byte.is_ascii_digit(), digits),
            (quote + 1).min(line.len()),
        );
        match stream.below(10) {
            0 => *line = other,
            1 => line.insert(at.min(line.len()), stream.below(256) as u8),
            2 => drop(line.splice(quote..quote, "\\u{1b}]0;界\\u{7}".bytes())),
            _ => drop(line.splice(digits, NUMBERS[stream.index(NUMBERS.len())].bytes())),
        }
    }
    lines.join(&b'\n')
}

#[test]
fn no_mutated_save_crashes_reading_verifying_or_playing_on() {
    check_mutants_of(&text_of(&played("mutated", Until::Depth(2), 40)));
}

#[test]
fn no_mutated_save_of_release_1_crashes_either() {
    let whole = include_str!("../../../saves/won.ron");
    let (third_floor, _) = whole.match_indices("\nFloor").nth(2).unwrap();
    check_mutants_of(&whole[..third_floor - 2000]);
}

fn check_mutants_of(text: &str) {
    let mut opened = 0;
    for case in 0..cases(150) {
        let mut stream = Seed::new("mutated saves").stream("case", case);
        let Ok(Loaded { mut run, .. }) = journal::parse("test", &mutated(text, &mut stream)) else {
            continue;
        };
        opened += 1;
        let words = morgue(&run)
            + &run
                .verify()
                .err()
                .map(|divergence| divergence.to_string())
                .unwrap_or_default();
        assert!(!words.contains(['\x1b', '\x07']), "case {case}");
        (0..30).for_each(|_| _ = run.play(Command::Step(Dir::ALL[stream.index(8)])));
        // Format 1 allows some tables that no data file could give, and that are not written again.
        match Written::default().rest_of(&run) {
            Ok((again, _)) => {
                assert_eq!(read(&again).unwrap().run.game(), run.game(), "case {case}")
            }
            Err(_) => assert!(text.starts_with("Save(format:1,"), "case {case}"),
        }
    }
    assert!(
        opened > 30,
        "too few mutations parse to test anything behind the parser"
    );
}
