//! Format 1 exactly as release 1 wrote it, and what it meant then.
//!
//! This folder is frozen. It uses nothing else of the project, so no change elsewhere can alter an
//! old run.

mod check;
pub mod floor;
pub mod ledger;
pub mod lines;
pub mod tables;

/// Why a line that parses cannot be true.
pub type Fault = &'static str;

fn ensure(holds: bool, otherwise: Fault) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(otherwise) }
}
