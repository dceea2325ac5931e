use std::path::Path;

use super::*;
use crate::source::{Source, Warnings};

const ELL: &str = "\
##'##
#k..#
#...####
#..m...'
########
";

fn read(bytes: &[u8]) -> Result<(Drawing, Vec<String>), String> {
    let mut warnings = Warnings::default();
    let source = Source::decoded(Path::new("rooms/ell.txt"), bytes, &mut warnings);
    let drawing = Drawing::read(&source, Turning::Any, &mut warnings);
    let drawing = drawing.map_err(|error| error.to_string())?;
    Ok((drawing, warnings.iter().map(ToString::to_string).collect()))
}

#[test]
fn every_way_of_saving_gives_the_same_room() {
    let (plain, warnings) = read(ELL.as_bytes()).unwrap();
    assert_eq!(
        (&*plain.name, plain.most_doors, plain.walkable_tiles),
        ("ell", 2, 12)
    );
    assert!(warnings.is_empty());
    let wide = |order: fn(u16) -> [u8; 2], mark: &str| {
        let text = format!("{mark}{}", ELL.replace('\n', "\r\n"));
        text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let files = [
        ELL.replace('\n', "\r\n").into_bytes(),
        ELL.replace('\n', "\r").into_bytes(),
        format!("\u{feff}{ELL}").into_bytes(),
        ELL.replace('\n', "      \n").into_bytes(),
        format!("\n  \n{}\n\n", ELL.replace('\n', "\n\n")).into_bytes(),
        format!("   {}", ELL.replace('\n', "\n   ")).into_bytes(),
        ELL.trim_end().as_bytes().to_vec(),
        wide(u16::to_le_bytes, "\u{feff}"),
        wide(u16::to_be_bytes, "\u{feff}"),
        wide(u16::to_le_bytes, ""),
    ];
    for bytes in files {
        assert_eq!(
            read(&bytes).unwrap(),
            (plain.clone(), Vec::new()),
            "{bytes:?}"
        );
    }
}

#[test]
fn a_mistake_has_its_file_line_and_column() {
    let cases = [
        (ELL.replace("#...#", "#\t.#"), ":3:2: a tab"),
        (
            format!("\n\n{}", ELL.replace('m', "é")),
            ":6:4: unknown character `é` (U+00E9)",
        ),
        (ELL.replace('k', "+"), ":2:2: `+` is a lock"),
        (ELL.replacen('\'', "’", 1), ":1:3: this is a curly quote"),
        (
            ELL.replace("#k..#", "#k.."),
            ":2:4: the wall beside this tile has a gap",
        ),
        (
            ELL.replace("m.", "m~"),
            ":4:6: this tile cannot be walked to",
        ),
        (
            ELL.replace('\'', "#"),
            ": this room has no place for a door",
        ),
        ("\n \n".to_owned(), ": this room has no floor"),
        ("#".repeat(251), ":1:251: a room is at most 250 tiles"),
    ];
    for (text, wanted) in cases {
        let error = read(text.as_bytes()).unwrap_err();
        assert!(
            error.starts_with(&format!("rooms/ell.txt{wanted}")),
            "{error}"
        );
    }
}

#[test]
fn a_door_that_leads_nowhere_is_a_warning_and_a_wall() {
    let ring = "'###'####\n#.......#\n#.##'##.#\n#.#   #.#\n#.#####.#\n#.......#\n#########";
    let (drawing, warnings) = read(ring.as_bytes()).unwrap();
    assert_eq!(drawing.poses[0].doors.len(), 1);
    assert!(warnings[0].contains(":1:1: no door can go here, since it has no floor"));
    assert!(warnings[1].contains(":3:5: no door can go here, since it opens on"));
}

#[test]
fn doors_side_by_side_are_one_passage_and_a_doorway_inside_is_floor() {
    let (drawing, _) = read(b"#''#####\n#..'...#\n######'#").unwrap();
    assert_eq!((drawing.poses[0].doors.len(), drawing.most_doors), (3, 2));
    assert_eq!(drawing.walkable_tiles, 6);
}

#[test]
fn turning_gives_each_different_pose_once() {
    let poses = |text: &str, turning| {
        let drawing = Drawing::read(
            &Source::new("a.txt", text),
            turning,
            &mut Warnings::default(),
        );
        drawing.unwrap().poses.len()
    };
    let turnings = [Turning::Any, Turning::Mirror, Turning::Never];
    assert_eq!(turnings.map(|turning| poses(ELL, turning)), [8, 2, 1]);
    assert_eq!(
        turnings.map(|turning| poses("#'#\n#.#\n###", turning)),
        [4, 1, 1]
    );
}
