mod layouts;
mod reading;
mod rooms;
#[cfg(feature = "tiled")]
mod tiled;
mod words;

use std::path::{Path, PathBuf};

use crate::floor::Floor;
use crate::generator::{Generator, Setup};
use crate::mission::dot::{self, Labels};
use crate::seed::Seed;
use crate::source::{Pack, Source, Warnings};

const SHOP: &str = include_str!("../../../../packs/starter/rooms/shop.txt");

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn load(name_or_path: impl AsRef<Path>) -> Generator {
    Generator::new(Setup::load(name_or_path).unwrap()).unwrap()
}

fn setup_of(files: &[(&str, &str)]) -> Result<Setup, String> {
    let files = files.iter().map(|&(name, text)| (name.into(), text.into()));
    let setup = Setup::of_pack(&Pack::in_memory(files), &mut Warnings::default());
    setup.map_err(|error| error.to_string())
}

/// A pack whose ruleset extends `delve` with these fields.
fn pack_with(fields: &str, files: &[(&str, &str)]) -> Result<Generator, String> {
    let ruleset = format!("(format: 2, name: \"mine\", extends: \"delve\",\n{fields})");
    let setup = setup_of(&[&[("ruleset.ron", &*ruleset)], files].concat())?;
    Generator::new(setup).map_err(|error| error.to_string())
}

fn with_mission(generator: Generator, text: &str) -> Result<Generator, String> {
    let mission = dot::read_source(
        &Source::new("a.dot", text),
        generator.content(),
        generator.glossary(),
        1,
        Labels::All,
        &mut Warnings::default(),
    );
    let mission = mission.map_err(|error| error.to_string())?;
    Ok(generator
        .with_options(|options| options.mission = Some(mission))
        .unwrap())
}

fn floors(generator: &Generator, depth: u32, count: u64) -> impl Iterator<Item = Floor> {
    let seeds = (1..=count).map(|number| Seed::new("pack").numbered(number));
    seeds.map(move |seed| generator.level(&seed, depth).unwrap().floor)
}
