//! Rhythm groups (Shaker et al. 2016, 3.5): how a floor's danger should rise and fall on the way.

use serde::Deserialize;

/// The most groups in a curve.
const MAX_GROUPS: usize = 20;

/// The rooms, in the order that an explorer comes to them, are dealt evenly into groups.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rhythm {
    /// Each group's part of the floor's danger.
    pub curve: Vec<u8>,
    /// The percentage of the danger that may lie in the wrong group.
    pub within: u8,
}

impl Rhythm {
    pub fn check(&self) -> Result<(), String> {
        if self.curve.len() > MAX_GROUPS || self.curve.iter().all(|&part| part == 0) {
            Err(format!(
                "a `curve` has up to {MAX_GROUPS} numbers, and one at least is above 0"
            ))
        } else if self.within > 100 {
            Err("`within` is a percentage, up to 100".into())
        } else {
            Ok(())
        }
    }

    /// The percentage of the danger that would have to move to another group for the curve to be
    /// met. `dangers` has one for each room, in order.
    pub fn miss(&self, dangers: &[i32]) -> i32 {
        let mut groups = vec![0; self.curve.len()];
        for (place, &danger) in dangers.iter().enumerate() {
            // By the middle of its place, so that a curve and its reverse are treated alike.
            groups[(2 * place + 1) * self.curve.len() / (2 * dangers.len())] += i64::from(danger);
        }
        let total: i64 = groups.iter().sum();
        let parts: i64 = self.curve.iter().map(|&part| i64::from(part)).sum();
        let mut excess = 0;
        for (danger, &part) in groups.into_iter().zip(&self.curve) {
            excess += (danger * parts - total * i64::from(part)).max(0);
        }
        (100 * excess / (total * parts).max(1)) as i32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_miss_is_the_share_of_danger_in_the_wrong_group() {
        let rhythm = Rhythm {
            curve: vec![1, 0, 3],
            within: 0,
        };
        assert_eq!(rhythm.miss(&[0, 10, 0, 0, 25, 5]), 0);
        assert_eq!(rhythm.miss(&[0, 10, 10, 0, 20, 0]), 25);
        assert_eq!(rhythm.miss(&[0, 0, 7, 7, 0, 0]), 100);
        assert_eq!((rhythm.miss(&[0; 6]), rhythm.miss(&[])), (0, 0));
    }
}
