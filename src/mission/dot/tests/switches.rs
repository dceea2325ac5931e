use super::*;

pub(super) fn read_native(statements: &str) -> Result<(Mission, Vec<String>), String> {
    let source = Source::new(
        "a.dot",
        &format!("graph {{ keydelve=1 start=a exit=b; {statements} }}"),
    );
    read(&source, &Content::builtin(), 1, Labels::All).map_err(|error| error.to_string())
}

#[test]
fn switches_read_back_as_they_are_written() {
    let (mission, warnings) = read_native(
        r#"states="x=y=3" a [switches="x=y, crystal, crystal"] a -- b [barriers=" x=y = 2|0 ; crystal=1;"]"#,
    ).unwrap();
    let opens_when = mission.passages[0]
        .barriers
        .iter()
        .map(|&barrier| mission.opens_when(barrier));
    assert!(opens_when.eq(["the x=y is 0 or 2", "the crystal is azure"]));
    assert_eq!((mission.areas[0].handles.len(), warnings.len()), (3, 0));
    let text = write(&mission, &Content::builtin(), &[]);
    let (again, _) = read(
        &Source::new("b.dot", &text),
        &Content::builtin(),
        1,
        Labels::All,
    )
    .unwrap();
    assert_eq!(again, mission);
}

#[test]
fn a_mistake_about_a_switch_is_named() {
    let cases = [
        (
            r#"a -- b [barriers="sluice=2"]"#,
            "`sluice` has no state `2`: its states are 0 to 1",
        ),
        (r#"a -- b [barriers="sluice="]"#, "`sluice` has no state ``"),
        (
            r#"a -- b [barriers="sluice"]"#,
            "should be like `sluice=0|2`",
        ),
        (
            r#"a -- b [barriers="sluice=0, crystal=1"]"#,
            "with `;` before the next",
        ),
        (
            r#"a -- b [barriers="sluice=0", locks="red key"]"#,
            "never both",
        ),
        (r#"states="sluice=9" a -- b"#, "from 2 to 8"),
        (
            r#"states="sluice=3; sluice=2" a -- b"#,
            "given its states twice",
        ),
        (
            r#"a [switches=sluice] a -- b [barriers="sluise=1"]"#,
            "stays in state 0; did you mean `sluice`?",
        ),
        (r#"a [switch=sluice] a -- b"#, "did you mean `switches`?"),
    ];
    for (statements, cause) in cases {
        let said =
            read_native(statements).map_or_else(|error| error, |(_, warnings)| warnings.concat());
        assert!(said.contains(cause), "{statements}: {said}");
    }
}
