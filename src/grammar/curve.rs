/// Values spread evenly over a range, with straight lines between them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Curve {
    values: Vec<u32>,
    peak: Option<u32>,
}

impl Curve {
    pub fn new(values: Vec<u32>) -> Self {
        Self {
            peak: values.iter().copied().max(),
            values,
        }
    }

    /// The value `step` steps along, of `steps` in all. A curve with no values is 100 everywhere.
    pub fn at(&self, step: u32, steps: u32) -> u32 {
        let Some(&last) = self.values.last() else {
            return 100;
        };
        let steps = u64::from(steps.max(1));
        let place = u64::from(step).min(steps) * (self.values.len() as u64 - 1);
        let index = (place / steps) as usize;
        let part = place % steps;
        let low = u64::from(self.values[index]);
        let high = u64::from(self.values.get(index + 1).copied().unwrap_or(last));
        ((low * (steps - part) + high * part + steps / 2) / steps) as u32
    }

    pub fn peak(&self) -> u32 {
        self.peak.unwrap_or(100)
    }
}
