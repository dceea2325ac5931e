//! Summary statistics.

/// The mean and spread of values that are seen one at a time.
#[derive(Clone, Copy, Debug, Default)]
pub struct Moments {
    count: f64,
    mean: f64,
    squares: f64,
}

impl Moments {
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

/// Values counted to three decimals, and to four figures when they are larger than 10.
#[derive(Clone, Debug, Default)]
pub struct Quantiles(std::collections::BTreeMap<u64, u64>);

impl Quantiles {
    pub fn add(&mut self, value: f64) {
        let thousandths = (value * 1000.0).round() as u64;
        let unit = 10u64.pow(thousandths.max(1).ilog10().saturating_sub(3));
        *self.0.entry(thousandths / unit * unit).or_default() += 1;
    }

    /// The smallest value that this percentage of them do not exceed.
    pub fn at(&self, percent: u64) -> f64 {
        let mut left = (self.0.values().sum::<u64>() * percent).div_ceil(100);
        let found = self.0.iter().find(|&(_, &count)| {
            left = left.saturating_sub(count);
            left == 0
        });
        found.map_or(0.0, |(&thousandths, _)| thousandths as f64 / 1000.0)
    }
}

/// The mean of how far each second value is from the first.
pub fn mean_error(pairs: &[(i32, i32)]) -> f64 {
    pairs
        .iter()
        .map(|&(x, y)| f64::from(x.abs_diff(y)))
        .sum::<f64>()
        / pairs.len().max(1) as f64
}

/// The same from the least-squares line, which lets a predictor in another unit be compared.
pub fn fitted_error(pairs: &[(i32, i32)]) -> f64 {
    let count = pairs.len().max(1) as f64;
    let mean = |value: &dyn Fn(f64, f64) -> f64| {
        pairs
            .iter()
            .map(|&(x, y)| value(x.into(), y.into()))
            .sum::<f64>()
            / count
    };
    let mean_x = mean(&|x, _| x);
    let mean_y = mean(&|_, y| y);
    let slope = mean(&|x, y| (x - mean_x) * (y - mean_y))
        / mean(&|x, _| (x - mean_x).powi(2)).max(f64::MIN_POSITIVE);
    mean(&|x, y| (y - mean_y - slope * (x - mean_x)).abs())
}

/// Spearman's rank correlation, with tied values sharing their mean rank. 0 when either side never
/// varies.
pub fn spearman(pairs: &[(i32, i32)]) -> f64 {
    let (xs, ys): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
    let xs = centred_ranks(&xs);
    let ys = centred_ranks(&ys);
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let scale = (dot(&xs, &xs) * dot(&ys, &ys)).sqrt();
    if scale > 0.0 {
        dot(&xs, &ys) / scale
    } else {
        0.0
    }
}

fn centred_ranks(values: &[i32]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_unstable();
    let rank = |value: &i32| {
        sorted.partition_point(|other| other < value)
            + sorted.partition_point(|other| other <= value)
    };
    values
        .iter()
        .map(|value| (rank(value) as f64 - values.len() as f64) / 2.0)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_match_those_worked_by_hand() {
        let mut moments = Moments::default();
        for value in [2.0, 4.0, 9.0] {
            moments.add(value);
        }
        assert_eq!((moments.mean(), moments.deviation()), (5.0, 13f64.sqrt()));
        assert_eq!(spearman(&[(1, 10), (2, 200), (3, 201)]), 1.0);
        let mut quantiles = Quantiles::default();
        for value in [0.25, 7.0, 0.125, 12_345.0] {
            quantiles.add(value);
        }
        assert_eq!(
            [50, 75, 100].map(|percent| quantiles.at(percent)),
            [0.25, 7.0, 12_340.0]
        );
        assert_eq!(
            (
                mean_error(&[(1, 3), (2, 5), (3, 7)]),
                fitted_error(&[(1, 3), (2, 5), (3, 7)])
            ),
            (3.0, 0.0)
        );
        assert_eq!(spearman(&[(1, 3), (2, 2), (3, 1)]), -1.0);
        assert_eq!(
            format!("{:.4}", spearman(&[(1, 1), (2, 1), (3, 2), (4, 3)])),
            "0.9487"
        );
    }
}
