//! Holds the source to the table of modules in docs/architecture.md.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

fn rows() -> BTreeMap<&'static str, u32> {
    let cells = include_str!("../../docs/architecture.md")
        .lines()
        .map(|line| line.split('|').collect::<Vec<_>>());
    let rows = cells.filter_map(|cells| Some((cells.get(1)?.trim().parse().ok()?, *cells.get(2)?)));
    rows.flat_map(|(row, names)| {
        names
            .split('`')
            .skip(1)
            .step_by(2)
            .map(move |name| (name, row))
    })
    .collect()
}

/// Tests are left out: they may build what they need with any module.
fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| {
        !path
            .file_name()
            .unwrap()
            .to_string_lossy()
            .starts_with("test")
    });
    let paths = paths.flat_map(|path| {
        if path.is_dir() {
            sources(&path)
        } else {
            vec![path]
        }
    });
    paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .collect()
}

#[test]
fn each_module_imports_only_from_the_rows_below() {
    let (rows, root) = (rows(), Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    assert_eq!(
        rows.len(),
        fs::read_dir(&root)
            .unwrap()
            .filter(|it| it.as_ref().unwrap().path().is_dir())
            .count()
    );
    for (module, row) in &rows {
        for path in sources(&root.join(module)) {
            let text = fs::read_to_string(&path).unwrap().replace('\r', "");
            for rest in text
                .split("#[cfg(test)]\nmod tests {")
                .next()
                .unwrap()
                .split("crate::")
                .skip(1)
            {
                let used = rest
                    .split(|letter: char| !letter.is_alphanumeric())
                    .next()
                    .unwrap();
                assert!(used == *module || rows[used] < *row, "{path:?} uses {used}");
            }
        }
    }
}
