//! Pins what named seeds give. A change here changes players' shared seeds, so it is made only on
//! purpose: `INSTA_UPDATE=always cargo test --test program catalogue`.

use sha2::{Digest, Sha256};

use super::Desk;

fn entry(generator: &keydelve::Generator, ruleset: &str, seed: &str, depth: u32) -> String {
    let floor = generator.floor(seed, depth).unwrap();
    let digest: String = Sha256::digest(floor.to_json())[..8]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect();
    let (rooms, locks, monsters) = (
        floor.rooms().count(),
        floor.locks().count(),
        floor.monsters().count(),
    );
    format!(
        "{digest} {ruleset} {seed:?} floor {depth}: {rooms} rooms, {locks} locks, {monsters} monsters\n"
    )
}

#[test]
fn named_seeds_give_the_floors_in_the_catalogue() {
    let delve = keydelve::Generator::load("delve").unwrap();
    let mut catalogue: String = (1..=10)
        .map(|depth| entry(&delve, "delve", "amber fox", depth))
        .collect();
    catalogue
        .extend(["迷宮", "🦊", "../a/b", "=1+1", ""].map(|seed| entry(&delve, "delve", seed, 2)));
    for line in Desk::new().output("rulesets").lines().skip(1) {
        let name = line.split(' ').next().unwrap();
        catalogue += &entry(
            &keydelve::Generator::load(name).unwrap(),
            name,
            "amber fox",
            5,
        );
    }
    insta::assert_snapshot!(catalogue);
}
