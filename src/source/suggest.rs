//! Guessing which of our words was meant.

use super::plain;

/// A list of valid words stops once it is this many bytes long.
const LONGEST_LIST: usize = 900;
/// Comparing is quadratic, and nobody types a longer name.
const LONGEST_COMPARED: usize = 64;

/// The letters that must be added, dropped, changed or swapped to turn one into the other. Case is
/// free.
fn slips_between(found: &str, known: &str) -> usize {
    let fold = |text: &str| {
        text.chars()
            .take(LONGEST_COMPARED)
            .collect::<String>()
            .to_lowercase()
    };
    strsim::osa_distance(&fold(found), &fold(known))
}

/// The known word that `found` is a slip of the hand away from. This is strict enough for text that
/// may be anything, such as another program's attributes.
pub fn misspelt<'a>(found: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = found.chars().count();
    let allowed = match length {
        ..=2 => 0,
        3..=9 => 1,
        _ => 2,
    };
    let alike = known
        .into_iter()
        .filter(|word| word.chars().count().abs_diff(length) <= allowed);
    let (slips, word) = alike
        .map(|word| (slips_between(found, word), word))
        .min_by_key(|&(slips, _)| slips)?;
    (slips <= allowed && word != found).then_some(word)
}

/// The known name that is most like `found`, if it is near: a slip in every three letters, or cut
/// short.
fn nearest<'a>(found: &str, known: &[&'a str]) -> Option<&'a str> {
    let (length, start) = (found.chars().count(), found.to_lowercase());
    let is_near = |&(slips, name): &(usize, &str)| {
        slips <= length / 3 || (length >= 3 && name.to_lowercase().starts_with(&start))
    };
    let near = known
        .iter()
        .map(|&name| (slips_between(found, name), name))
        .filter(is_near);
    near.min_by_key(|&(slips, _)| slips).map(|(_, name)| name)
}

/// "unknown KIND `found`", then the name that is near it, or else the valid names.
pub fn unknown_name<'a>(
    kind: &str,
    found: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let hint = match nearest(found, &known) {
        Some(name) => format!("; did you mean `{name}`?"),
        None if known.is_empty() => String::new(),
        None => format!("; choose from {}", list(&known)),
    };
    plain(&format!(
        "unknown {kind} `{found:.LONGEST_COMPARED$}`{hint}"
    ))
    .into_owned()
}

fn list(names: &[&str]) -> String {
    let mut text = String::new();
    for (index, name) in names.iter().enumerate() {
        if text.len() > LONGEST_LIST {
            return format!("{text} and {} more", names.len() - index);
        }
        text += if index == 0 { "" } else { ", " };
        text += name;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    const BEASTS: [&str; 3] = ["rat", "cave bat", "watchman"];

    #[test]
    fn only_a_near_name_is_suggested() {
        for (found, meant) in [
            ("rta", "rat"),
            ("Rat", "rat"),
            ("cave", "cave bat"),
            ("wachmen", "watchman"),
        ] {
            let wanted = format!("unknown monster `{found}`; did you mean `{meant}`?");
            assert_eq!(unknown_name("monster", found, BEASTS), wanted);
        }
        assert_eq!(
            unknown_name("monster", "dragon", BEASTS),
            "unknown monster `dragon`; choose from rat, cave bat, watchman"
        );
    }

    #[test]
    fn a_long_list_says_how_much_is_left_out() {
        let message = unknown_name("room", "x", ["12345678"; 100]);
        assert!(message.ends_with("12345678 and 9 more"), "{message}");
    }

    #[test]
    fn a_word_is_misspelt_only_by_a_slip() {
        let meant = ["rats", "RAT", "rat", "at", "roast"].map(|found| misspelt(found, BEASTS));
        assert_eq!(meant, [Some("rat"), Some("rat"), None, None, None]);
    }
}
