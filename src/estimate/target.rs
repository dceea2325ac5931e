use std::fmt;
use std::sync::Arc;

use super::Measure;
use crate::content::Content;
use crate::mission::Mission;

/// From `min` to `max`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub min: i32,
    pub max: i32,
}

impl Span {
    pub fn new(min: i32, max: i32) -> Self {
        Self { min, max }
    }

    /// How far a value is outside: negative below, positive above, and 0 inside.
    pub fn miss(self, value: i32) -> i32 {
        value.saturating_sub(value.min(self.max).max(self.min))
    }

    pub fn middle(self) -> i32 {
        self.min.midpoint(self.max)
    }

    /// Times `numerator / denominator`, rounded outwards.
    pub fn scaled(self, numerator: i32, denominator: i32) -> Self {
        let denominator = i64::from(denominator.max(1));
        let scale = |value: i32, rounding: i64| {
            let scaled = (i64::from(value) * i64::from(numerator) + rounding) / denominator;
            scaled.clamp(0, i32::MAX.into()) as i32
        };
        Self::new(scale(self.min, 0), scale(self.max, denominator - 1))
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.min, self.max)
    }
}

/// An estimator that an embedding program supplies.
pub type CustomGauge = Arc<dyn Fn(&Mission, &Content) -> i32 + Send + Sync>;

#[derive(Clone)]
pub enum Gauge {
    BuiltIn(Measure),
    Custom(String, CustomGauge),
}

#[derive(Clone)]
pub struct Target {
    pub gauge: Gauge,
    pub span: Span,
}

impl Target {
    pub fn measure(&self) -> Option<Measure> {
        match self.gauge {
            Gauge::BuiltIn(measure) => Some(measure),
            Gauge::Custom(..) => None,
        }
    }

    pub fn name(&self) -> &str {
        match &self.gauge {
            Gauge::BuiltIn(measure) => measure.name(),
            Gauge::Custom(name, _) => name,
        }
    }

    pub fn estimate(&self, value: i32) -> Estimate {
        Estimate {
            name: self.name().to_owned(),
            value,
            min: self.span.min,
            max: self.span.max,
        }
    }
}

/// A target, and the value that a floor reached.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Estimate {
    pub name: String,
    pub value: i32,
    pub min: i32,
    pub max: i32,
}

/// "difficulty is 31, and its target is 10..20"
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} is {}, and its target is {}..{}",
            crate::source::plain(&self.name),
            self.value,
            self.min,
            self.max
        )
    }
}

impl Estimate {
    /// How far the value is from its range.
    pub fn miss(&self) -> u32 {
        Span::new(self.min, self.max)
            .miss(self.value)
            .unsigned_abs()
    }

    pub fn is_met(&self) -> bool {
        self.miss() == 0
    }
}
