use super::switches::read_native;
use super::*;

#[test]
fn twists_read_back_as_they_are_written() {
    let (mission, warnings) = read_native(
        r#"a -- b a [twists="lockdown, carrier, carrier", keys="red key", monsters=rat, machine=statues, rewards=coins]
           a -- c [locks="red key"]"#,
    ).unwrap();
    let area = &mission.areas[0];
    assert_eq!(
        (
            area.twists.len(),
            area.machine.as_ref().unwrap().monsters.len(),
            warnings.len()
        ),
        (2, 2, 0)
    );
    let text = Source::new("b.dot", &write(&mission, &Content::builtin(), &[]));
    assert_eq!(
        read(&text, &Content::builtin(), 1, Labels::All).unwrap().0,
        mission
    );
}

#[test]
fn a_twist_that_cannot_be_honoured_is_refused_with_the_reason() {
    let slab = "c [machine=slab, rewards=coins]";
    for (statements, reason) in [
        ("a [twists=lockdwn]", "did you mean `lockdown`"),
        ("a [machine=statue]", "did you mean `statues`"),
        ("a [twists=carrier, keys=lever]", "a lever or a bolt cannot"),
        ("a [twists=gauntlet, hazards=spikes]", "two passages"),
        ("a -- c; a [twists=gauntlet]", "needs a hazard"),
        ("a [twists=showcase, rewards=coins]", "one lock"),
        ("a -- c [locks=key] c [twists=showcase]", "a reward to show"),
        ("a [machine=gong]", "needs a reward"),
        (&format!("a -- c {slab}"), "exactly two passages"),
        (&format!("a -- c -- d {slab}"), "another way"),
        (
            &format!("a -- c -- d; d -- a [dir=forward] {slab}"),
            "another way",
        ),
        // Each would be fair alone, since the other is the way round.
        (
            &format!("a -- c -- d -- f -- a {slab} f [machine=slab, rewards=coins]"),
            "another way",
        ),
    ] {
        let error = read_native(&format!("a -- b; {statements}")).unwrap_err();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn a_lockdown_with_no_monster_is_doubted() {
    let (_, warnings) = read_native("a -- b; a [twists=lockdown]").unwrap();
    assert!(
        warnings[0].contains("unless room `a` has a monster"),
        "{warnings:?}"
    );
}

#[test]
fn a_machine_is_refused_where_the_data_lacks_its_parts() {
    let source = Source::new(
        "a.dot",
        "graph { keydelve=1 a -- b; a [machine=statues, rewards=coins] }",
    );
    let error = read(&source, &Content::for_test(), 1, Labels::All).unwrap_err();
    assert!(error.to_string().contains("living statue"), "{error}");
}

#[test]
fn every_attribute_that_is_read_has_a_limit() {
    let long = "x".repeat(5000);
    for name in [
        "kind", "like", "tags", "template", "twists", "machine", "setpiece",
    ] {
        let error = read_native(&format!("a -- b; a [{name}={long}]")).unwrap_err();
        assert!(error.contains("is longer than 4096 bytes"), "{name}");
    }
}

#[test]
fn a_machines_name_is_unescaped_as_any_other_is() {
    let error = read_native(r#"a -- b; a [machine="rats &#38; bats"]"#).unwrap_err();
    assert!(error.contains("`rats & bats`"), "{error}");
}
