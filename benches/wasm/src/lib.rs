//! The generator as a WebAssembly module that imports nothing. `floors.mjs` calls it.

use std::sync::LazyLock;

use keydelve::{Export, Generator};

static DELVE: LazyLock<Generator> = LazyLock::new(|| Generator::load("delve").unwrap());

/// The JSON of a floor of the seed `sample-NUMBER`, as its address and then its length in the
/// two halves of one number. It is never freed.
// A module can export a function only by its plain name, which Rust counts as unsafe.
#[unsafe(no_mangle)]
pub extern "C" fn floor_json(number: u32, depth: u32) -> u64 {
    let floor = DELVE.floor(&format!("sample-{number}"), depth).unwrap();
    let json = floor.export(Export::Json).leak();
    (json.as_ptr() as u64) << 32 | json.len() as u64
}
