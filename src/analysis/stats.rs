//! Summary statistics.

/// The mean and spread of values that are seen one at a time.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spread {
    count: f64,
    mean: f64,
    squares: f64,
}

impl Spread {
    pub fn add(&mut self, value: f64) {
        self.count += 1.0;
        let before = value - self.mean;
        self.mean += before / self.count;
        self.squares += before * (value - self.mean);
    }

    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// Of a sample.
    pub fn deviation(&self) -> f64 {
        (self.squares / (self.count - 1.0).max(1.0)).sqrt()
    }
}

/// Spearman's rank correlation, with tied values sharing their mean rank. 0 when either side never varies.
pub fn spearman(pairs: &[(i32, i32)]) -> f64 {
    let (xs, ys): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
    let (xs, ys) = (centred_ranks(&xs), centred_ranks(&ys));
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let scale = (dot(&xs, &xs) * dot(&ys, &ys)).sqrt();
    if scale > 0.0 { dot(&xs, &ys) / scale } else { 0.0 }
}

fn centred_ranks(values: &[i32]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_unstable();
    let rank = |value: &i32| {
        sorted.partition_point(|other| other < value) + sorted.partition_point(|other| other <= value)
    };
    values.iter().map(|value| (rank(value) as f64 - values.len() as f64) / 2.0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_match_those_worked_by_hand() {
        let mut spread = Spread::default();
        [2.0, 4.0, 9.0].into_iter().for_each(|value| spread.add(value));
        assert_eq!((spread.mean(), spread.deviation()), (5.0, 13f64.sqrt()));
        assert_eq!(spearman(&[(1, 10), (2, 200), (3, 201)]), 1.0);
        assert_eq!(spearman(&[(1, 3), (2, 2), (3, 1)]), -1.0);
        assert_eq!(format!("{:.4}", spearman(&[(1, 1), (2, 1), (3, 2), (4, 3)])), "0.9487");
    }
}
