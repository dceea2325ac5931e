//! Files that are easy to misread, and slips that get a warning.

use super::*;

fn native(statements: &str) -> String {
    format!("graph {{ keydelve=1 start=a exit=c; a -- b; {statements} }}")
}

/// A mission that is read with no warning.
#[track_caller]
fn mission(text: &str) -> Mission {
    let (mission, warnings) = read_as(text, Labels::All).unwrap();
    assert_eq!(warnings, [""; 0], "{text}");
    mission
}

#[test]
fn unmarked_ends_heed_the_arrows() {
    for (statements, ends) in [
        ("a -> b -> c", ["a", "c"]),
        ("c; b -> c; a -> b", ["a", "c"]),
        ("a -> b -> c -> d; a -> d", ["a", "d"]),
        ("b [label=t]; a -> b -> c -> d -> b", ["a", "b"]),
        ("a [label=s]; a -> z; a -> b -> c -> a", ["a", "z"]),
        ("a -> b -> c [dir=back]", ["c", "a"]),
    ] {
        let (mission, _) = read_as(&format!("digraph {{ {statements} }}"), Labels::All).unwrap();
        assert_eq!(
            [mission.start, mission.exit].map(|room| mission.area(room).name.as_str()),
            ends
        );
        assert_eq!(crate::mission::prove(&mission), Ok(()), "{statements}");
    }
}

#[test]
fn an_edge_that_graphviz_takes_for_an_earlier_one_is_that_edge() {
    let key = "c [keys=\"red key\"]";
    for text in [
        format!(
            "strict {}",
            native(&format!("{key} b -- c; c -- b [locks=\"red key\"]"))
        ),
        native(&format!(
            "{key} b -- c [key=1]; c -- b [key=1, locks=\"red key\"]"
        )),
    ] {
        assert_eq!(passages(&mission(&text)), ["a-b", "b-c red door"]);
    }
    assert_eq!(
        passages(&mission(&native("b -- c [key=1]; b -- c [key=2]; b -- c"))).len(),
        4
    );
}

#[test]
fn a_subgraph_that_is_opened_again_keeps_its_nodes_and_defaults() {
    let mission = mission(&native(
        "subgraph s { node [kind=cave] c } b -- subgraph s { d }",
    ));
    assert_eq!(passages(&mission), ["a-b", "b-c", "b-d"]);
    assert_eq!(mission.areas[3].kind, AreaKind::Cave);
}

#[test]
fn what_is_empty_or_not_read_is_no_reason_to_refuse() {
    let plain = mission(&native("b -- c"));
    let long = "x".repeat(5000);
    for more in [
        "b [kind=\"\", keys=\"\", windows=\"\"] palette=\"\"".to_owned(),
        format!("b [label=<{long}>, tooltip=\"{long}\", xlabel=k, dim=2] label=\"{long}\""),
        "subgraph { keydelve=1 start=\"\" }".to_owned(),
        "b -- b; ".repeat(25_000),
    ] {
        assert_eq!(mission(&native(&format!("b -- c; {more}"))), plain);
    }
    mission(
        "graph { keydelve=\"\" start=random a [label=\"s\\l\", keys=\"\"] b [label=t] a -- b [locks=\"\"] }",
    );
    let shape = native(&format!(
        "b -- c [locks=\"{}\", lock=k] b [kind=x]",
        "k;".repeat(5000)
    ));
    assert_eq!(read_as(&shape, Labels::ShapeOnly).unwrap().1, [""; 0]);
}

#[test]
fn an_accent_may_be_one_character_or_two() {
    let text =
        "graph { keydelve=1 start=\"e\u{301}\" exit=c é [keys=clé] é -- c [locks=\"cle\u{301}\"] }";
    assert_eq!(mission(text).keys.len(), 1);
}

#[test]
fn a_key_has_the_colour_in_its_name_and_no_other_key_takes_it() {
    let mission = mission(&native(
        "b -- c; a [keys=\"iron key, green key, gold key, Big Teal key, red lever\"]",
    ));
    let hues: Vec<_> = mission.keys.iter().map(|key| key.hue).collect();
    assert_eq!(
        hues,
        [Hue::Blue, Hue::Green, Hue::Yellow, Hue::Cyan, Hue::Red]
    );
}

#[test]
fn a_word_that_is_nearly_ours_or_out_of_place_gets_a_warning() {
    let corpus = |more: &str| format!("graph {{ a [label=s] c [label=t] a -- c; {more} }}");
    for (text, wanted) in [
        (
            native("b -- c [lock=\"red key\"]"),
            "m.dot:1:57: `lock` is ignored; did you mean `locks`?",
        ),
        (native("b -- c [key=\"red key\"]"), "did you mean `locks`?"),
        (
            native("b -- c [needs=\"red key\"]"),
            "did you mean `locks`?",
        ),
        (native("b -- c [one_way=true]"), "did you mean `dir`?"),
        (native("b -- c [label=k]"), "a label locks nothing"),
        (
            native("b -- c [label=\"red key\"]"),
            "a label locks nothing",
        ),
        (
            native("b -- c; b [key=\"red key\"]"),
            "did you mean `keys`?",
        ),
        (native("b -- c; b [items=bread]"), "did you mean `rewards`?"),
        (
            native("b -- c; b [locks=\"red key\"]"),
            "`locks` is ignored on a node; it belongs on an edge",
        ),
        (
            native("b -- c [keys=\"red key\"]"),
            "`keys` is ignored on an edge; it belongs on a node",
        ),
        (
            native("b -- c; { exit=b }"),
            "`exit` is ignored on a subgraph; it belongs on the graph",
        ),
        (native("b -- c; {a b} [kind=cave]"), "is given to no node"),
        (
            native("b -- c; b [Kind=cave]"),
            "`Kind` is taken for `kind`",
        ),
        (native("b -- c [dir=foward]"), "did you mean `forward`?"),
        (
            native("b -- c [locks=secert]"),
            "lies in no room; did you mean `secret`?",
        ),
        (
            native("b -- c [locks=\"Red key\"] a [keys=\"red key\"]"),
            "did you mean `red key`?",
        ),
        (
            native("b -- c; a [keys=\"small keys\"]"),
            "is read as a coloured key; did you mean `small key`?",
        ),
        (
            native("b -- c; a [keys=\"red levr\"]"),
            "did you mean `lever`?",
        ),
        (
            native("b -- c; a [keys=\"red key; blue key\"]"),
            "has `,` between its keys",
        ),
        (native("b -- c; b -- b [locks=k]"), "is no passage"),
        (native("b -- c -- 1a"), "Graphviz splits it in two"),
        (native("b -- c -- é -- \"e\u{301}\""), "is two rooms"),
        (native("b -- c") + " graph { x }", "only the first graph"),
        (
            format!("strict {}", native("b -- c; b -- c [key=1, dir=back]")),
            "under another `key`",
        ),
        (corpus("keydelv=1"), "did you mean `keydelve`?"),
        (corpus("start=c"), "`start` is ignored without `keydelve=1`"),
        (corpus("a -- c [lable=k]"), "did you mean `label`?"),
        (
            corpus(&format!("a -- c [label=\"{}\"]", "k,".repeat(3000))),
            "more than 4096 bytes is ignored",
        ),
    ] {
        let (_, warnings) = read_as(&text, Labels::All).unwrap();
        assert!(
            warnings.len() == 1 && warnings[0].contains(wanted),
            "{text:.200}: {warnings:#?}"
        );
    }
}

#[test]
fn an_encoding_is_taken_from_the_charset_or_else_named_in_a_warning() {
    let read = |charset: &str| {
        let (file, mut warnings) = (tempfile::NamedTempFile::new().unwrap(), Warnings::default());
        let text = format!(
            "graph {{ charset=\"{charset}\" \"Вход\" [label=s] b [label=t] \"Вход\" -- b }}"
        );
        std::fs::write(&file, encoding_rs::WINDOWS_1251.encode(&text).0).unwrap();
        let mission = read_file(
            file.path(),
            &Content::builtin(),
            &Default::default(),
            1,
            Labels::All,
            &mut warnings,
        )
        .unwrap();
        (
            mission.areas[0].name.clone(),
            warnings.iter().map(ToString::to_string).collect::<String>(),
        )
    };
    assert_eq!(read("windows-1251"), ("Вход".into(), String::new()));
    assert_eq!(read("Latin-1"), ("Âõîä".into(), String::new()));
    assert!(read("").1.contains("it is read as Windows-1252"));
}
