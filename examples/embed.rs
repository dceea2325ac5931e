//! Another game takes a floor from the generator, and draws it in its own way.

fn main() -> Result<(), keydelve::Error> {
    let generator = keydelve::Generator::load("delve")?.with_rooms(12..=14)?;
    let floor = generator.floor("amber fox", 1)?;

    let mut map: Vec<Vec<char>> = floor.rows().map(|row| row.chars().collect()).collect();
    let mut draw = |(x, y): keydelve::Point, glyph| map[y as usize][x as usize] = glyph;
    floor.keys().for_each(|key| draw(key.at, 'k'));
    floor.monsters().for_each(|monster| draw(monster.at, 'M'));
    floor.rewards().for_each(|reward| draw(reward.at, '$'));
    draw(floor.start(), '@');

    map.iter()
        .for_each(|row| println!("{}", String::from_iter(row)));
    for lock in floor.locks() {
        println!(
            "The {} at {:?} needs {:?}.",
            lock.name, lock.tiles[0], lock.needs
        );
    }
    Ok(())
}
