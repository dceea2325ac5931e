use super::*;

fn with(hazard: &str, picture: &str) -> Game {
    Sketch::new(picture).hazard(hazard).start()
}

#[test]
fn spikes_stay_and_hurt_again() {
    assert_eq!(with("spikes", "@^").keys("lhl").lost(), 6);
}

#[test]
fn an_alarm_plate_wakes_sleepers_out_of_sight() {
    assert!(
        with("alarm plate", "@^#r").keys("l").monsters[0]
            .mind
            .is_hostile()
    );
}

#[test]
fn a_web_holds_for_two_turns_and_is_gone() {
    let mut game = with("web", "@^.");
    assert_eq!(game.keys("lll").hero_at(), (1, 0));
    assert_eq!(game.keys("l").hero_at(), (2, 0));
    assert_eq!(game.view().hazard_at(Pos::new(1, 0)), None);
}

#[test]
fn a_blast_spore_catches_those_beside_it() {
    assert_eq!(with("blast spore", "@^Z").keys("l").wounds(), [4]);
}

#[test]
fn a_leech_rune_drains_energy() {
    assert_eq!(with("leech rune", "@^").keys("l").hero.state.energy, 7);
}

#[test]
fn the_fire_charm_makes_embers_harmless() {
    assert_eq!(
        Sketch::new("@^")
            .hazard("embers")
            .tool(Tool::FireCharm)
            .start()
            .keys("l")
            .lost(),
        0
    );
}
