//! The commands, flags and JSON fields of release 1. Later ones may add more.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::{entries, json, keydelve};

/// The path and type of each value, such as `.floors[].depth number`.
fn add_fields(value: &Value, path: &str, fields: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Object(object) => {
            for (name, value) in object {
                add_fields(value, &format!("{path}.{name}"), fields);
            }
            "object"
        }
        Value::Array(values) => {
            for value in values {
                add_fields(value, &format!("{path}[]"), fields);
            }
            "list"
        }
        Value::String(_) => "text",
        Value::Number(_) => "number",
        Value::Bool(_) => "flag",
        Value::Null => "null",
    };
    fields.insert(format!("{path}:{kind}"));
}

#[test]
fn every_json_field_is_still_there() {
    for (line, then) in entries(include_str!("json.txt")) {
        let mut fields = BTreeSet::new();
        add_fields(&json(line), "", &mut fields);
        for field in then.join(" ").split(' ') {
            assert!(fields.contains(field), "keydelve {line} has no {field}");
        }
    }
}

#[test]
fn every_flag_is_still_offered() {
    for (command, then) in entries(include_str!("flags.txt")) {
        let help = String::from_utf8(keydelve(&format!("{command} --help")).stdout).unwrap();
        let words: Vec<_> = help
            .split(|letter: char| !letter.is_alphanumeric() && letter != '-')
            .collect();
        for flag in then.join(" ").split(' ') {
            assert!(words.contains(&flag), "keydelve {command} has no {flag}");
        }
    }
}

#[test]
fn command_lines_still_succeed() {
    for line in include_str!("lines.txt").lines() {
        let output = keydelve(line);
        assert!(
            output.status.success(),
            "keydelve {line}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}
