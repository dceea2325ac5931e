//! Rulesets and missions mean what they meant. The floor that a seed gives may change, so tiles are not compared.

use serde_json::Value;

use crate::{entries, json};

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// A room by its kind and the keys in it. Colours are drawn by the generator, so `is_named` leaves them out.
fn room(floor: &Value, id: &Value, is_named: bool) -> String {
    let room = list(&floor["rooms"])
        .iter()
        .find(|room| room["id"] == *id)
        .unwrap();
    let keys = list(&floor["keys"])
        .iter()
        .filter(|key| list(&room["tiles"]).contains(&key["at"]));
    let mut keys: Vec<_> = keys.map(|key| text(&key["name"])).collect();
    keys.sort_unstable();
    if is_named {
        format!(
            "{} ({}: {})",
            text(id),
            text(&room["kind"]),
            keys.join(", ")
        )
    } else {
        format!("{} ({} keys)", text(&room["kind"]), keys.len())
    }
}

/// Each passage with its rooms and locks, in an order that does not depend on the layout.
fn passages(floor: &Value, is_named: bool) -> Vec<String> {
    let mut lines = Vec::new();
    for passage in list(&floor["passages"]) {
        let mut ends = ["from", "to"].map(|end| room(floor, &passage[end], is_named));
        let one_way = passage["one_way"] == true;
        if !one_way {
            ends.sort();
        }
        let mut line = ends.join(if one_way { " -> " } else { " -- " });
        for id in list(&passage["locks"]) {
            let lock = list(&floor["locks"])
                .iter()
                .find(|lock| lock["id"] == *id)
                .unwrap();
            let verb = if lock["consumes"] == true {
                "spends"
            } else {
                "needs"
            };
            let needs = if is_named {
                lock["needs"].to_string()
            } else {
                list(&lock["needs"]).len().to_string()
            };
            line += &format!("; {} {verb} {needs}", text(&lock["kind"]));
        }
        lines.push(line);
    }
    lines.sort();
    lines
}

fn things(floor: &Value) -> Vec<String> {
    let mut names = Vec::new();
    for field in ["monsters", "hazards", "rewards"] {
        names.extend(
            list(&floor[field])
                .iter()
                .map(|thing| text(&thing["name"]).to_owned()),
        );
    }
    names.sort();
    names
}

fn targets(floor: &Value) -> String {
    let estimates = floor["estimates"].as_object().unwrap();
    let ranges = estimates
        .iter()
        .map(|(name, it)| format!("{name} {}..{}", it["min"], it["max"]));
    format!(
        "{}: {}",
        text(&floor["ruleset"]),
        ranges.collect::<Vec<_>>().join(", ")
    )
}

/// What the file that these options name comes to.
fn meaning(options: &str) -> Vec<String> {
    let floor = json(&format!("generate --seed frozen --format json {options}"));
    if options.contains("--mission") {
        return [
            vec![format!("held {}", floor["held"])],
            passages(&floor, true),
        ]
        .concat();
    }
    if options.contains("every-lock") {
        return [
            vec![targets(&floor), things(&floor).join(", ")],
            passages(&floor, false),
        ]
        .concat();
    }
    vec![targets(&floor)]
}

#[test]
fn rulesets_and_missions_mean_what_they_meant() {
    for (options, then) in entries(include_str!("files.txt")) {
        assert_eq!(meaning(options), then, "{options}");
    }
}

#[test]
fn missions_get_the_verdicts_that_they_got() {
    for (name, can_strand) in [
        ("every-lock", false),
        ("labels", false),
        ("written", false),
        ("strands", true),
    ] {
        let verdict = json(&format!("check missions/{name}.dot --json"));
        assert_eq!(
            (&verdict["finishable"], &verdict["can_strand"]),
            (&true.into(), &can_strand.into()),
            "{name}"
        );
    }
}
