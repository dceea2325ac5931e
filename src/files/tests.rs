use std::fs;

use super::*;

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<_> = entries.collect();
    names.sort();
    names
}

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let (path, writer) = (folder.path().join("a.txt"), Writer::default());
    writer.write(&path, b"old", Existing::Refuse).unwrap();
    assert!(matches!(
        writer.write(&path, b"new", Existing::Refuse),
        Err(WriteError::Exists(_))
    ));

    let mut abandoned = writer.begin(&path, Existing::Replace).unwrap();
    abandoned.write_all(&[b'x'; 100_000]).unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"old");
    drop(abandoned);
    assert_eq!(
        (names_in(folder.path()), fs::read(&path).unwrap()),
        (vec!["a.txt".into()], b"old".into())
    );

    writer.write(&path, b"new", Existing::Replace).unwrap();
    assert_eq!(
        (names_in(folder.path()), fs::read(&path).unwrap()),
        (vec!["a.txt".into()], b"new".into())
    );
}

#[test]
fn a_save_is_never_replaced_whatever_its_name_or_encoding() {
    let folder = tempfile::tempdir().unwrap();
    let (path, writer) = (folder.path().join("floor.json"), Writer::default());
    let wide: Vec<u8> = "\u{feff}\r\nSave( format: 9"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for save in [b"Save(format:1,torn".to_vec(), wide] {
        _ = fs::remove_file(&path);
        let begun_earlier = writer.begin(&path, Existing::Replace).unwrap();
        fs::write(&path, &save).unwrap();
        assert!(matches!(
            writer.write(&path, b"new", Existing::Replace),
            Err(WriteError::Save(_))
        ));
        assert!(matches!(begun_earlier.finish(), Err(WriteError::Save(_))));
        assert_eq!(fs::read(&path).unwrap(), save);
    }
}

#[cfg(unix)]
#[test]
fn links_stay_links_and_do_not_hide_an_input() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    symlink("file", &link).unwrap();
    Writer::default()
        .write(&link, b"first", Existing::Replace)
        .unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    Writer::default()
        .write(&link, b"second", Existing::Replace)
        .unwrap();
    assert!(link.is_symlink());
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);

    let refused = Writer::sparing([file.clone()]).write(&link, b"third", Existing::Replace);
    assert!(matches!(refused, Err(WriteError::Input(_))));
    assert_eq!(fs::read(&file).unwrap(), b"second");
}

#[test]
fn a_held_file_can_be_read_but_not_held_twice() {
    let folder = tempfile::tempdir().unwrap();
    let held = Held::create(folder.path(), "a", "ron", "one\n").unwrap();
    assert_eq!(fs::read_to_string(held.path()).unwrap(), "one\n");
    assert!(Held::open(held.path()).is_err_and(|error| is_in_use(&error)));
}

#[cfg(windows)]
#[test]
fn no_other_program_can_change_or_remove_a_held_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut held = Held::create(folder.path(), "a", "ron", "one\n").unwrap();
    let path = held.path().to_owned();
    assert!(fs::remove_file(&path).is_err() && fs::write(&path, "other").is_err());
    assert!(fs::rename(&path, path.with_extension("moved")).is_err());
    assert_eq!(held.sync_to("one\ntwo\n").unwrap(), Mended::Nothing);
    drop(held);
    assert_eq!(fs::read_to_string(&path).unwrap(), "one\ntwo\n");
}
