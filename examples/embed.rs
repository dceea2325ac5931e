//! Another game takes a floor from the generator, and draws it in its own way.

fn main() -> Result<(), keydelve::Error> {
    let generator = keydelve::Generator::load("delve")?.with_rooms(12..=14)?;
    let floor = generator.floor("amber fox", 1)?;

    let mut map: Vec<Vec<char>> = floor.rows().map(|row| row.chars().collect()).collect();
    let mut draw = |(x, y): keydelve::Point, glyph| map[y as usize][x as usize] = glyph;
    for key in floor.keys() {
        draw(key.at, 'k');
    }
    for monster in floor.monsters() {
        draw(monster.at, 'M');
    }
    for reward in floor.rewards() {
        draw(reward.at, '$');
    }
    draw(floor.start(), '@');

    for row in map {
        println!("{}", String::from_iter(row));
    }
    for lock in floor.locks() {
        println!(
            "The {} at {:?} needs {:?}.",
            lock.name, lock.tiles[0], lock.needs
        );
    }
    Ok(())
}
