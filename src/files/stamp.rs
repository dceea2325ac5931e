//! Telling that a file has changed, without reading it.

use std::path::Path;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

use super::platform;

/// The coarsest clock that a file system keeps, which is FAT's.
const TICK: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp {
    pub(super) length: u64,
    modified: SystemTime,
    /// Where the platform has one, a time that no program can set back.
    changed: Option<(i64, i64)>,
}

impl Stamp {
    pub fn of(path: &Path) -> Option<Self> {
        let about = path.metadata().ok()?;
        Some(Self {
            length: about.len(),
            modified: about.modified().ok()?,
            changed: platform::status_time(&about),
        })
    }

    /// Whether any later change must give another stamp. One within the same tick might not.
    pub fn is_settled(&self) -> bool {
        self.modified.elapsed().is_ok_and(|age| age > TICK)
    }
}
