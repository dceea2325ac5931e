//! What is known of each save without replaying it again.
//!
//! The saves are the only truth. A summary is believed only if it is whole, this very program wrote
//! it, and the save is as it was then. Any other is made again, so the folder can be thrown away.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::journal::{self, MAX_SAVE_BYTES};
use super::{Record, Run};
use crate::files::{Stamp, write_disposable};
use crate::forecast::Habits;
use crate::source::{SourceError, read_bytes};

const EXTENSION: &str = "summary";

#[derive(Serialize, Deserialize)]
pub struct RunSummary {
    pub record: Record,
    /// With every turn of the run weighed in.
    pub habits: Habits,
    /// A damaged save's summary is never stored.
    #[serde(skip)]
    pub damage: Option<SourceError>,
}

#[derive(Serialize, Deserialize)]
struct StoredSummary {
    /// Another build may score or rank the same run in another way.
    program: Stamp,
    /// Of the save, if that was too old to be changed again without a new one.
    stamp: Option<Stamp>,
    /// Of the save's bytes.
    digest: String,
    summary: RunSummary,
}

/// A folder with a file for each save.
pub struct Summaries {
    folder: PathBuf,
    /// Nothing is stored or believed if the program's own file cannot be found.
    program: Option<Stamp>,
}

impl RunSummary {
    fn of(run: &Run, damage: Option<SourceError>) -> Self {
        Self {
            record: run.record(None),
            habits: run.habits(),
            damage,
        }
    }
}

impl Summaries {
    pub fn new(folder: PathBuf) -> Self {
        let program = std::env::current_exe().ok();
        Self {
            folder,
            program: program.and_then(|path| Stamp::of(&path)),
        }
    }

    pub fn of(&self, save: &Path) -> Result<RunSummary, SourceError> {
        let mut summary = self.recall_or_replay(save)?;
        summary.record.save = Some(save.display().to_string());
        Ok(summary)
    }

    fn recall_or_replay(&self, save: &Path) -> Result<RunSummary, SourceError> {
        // The stamp is taken first, so that a change while the save is read gives another.
        let stamp = Stamp::of(save).filter(Stamp::is_settled);
        let mut stored = self.read(save);
        if let Some(stored) = stored.take_if(|it| stamp.is_some() && it.stamp == stamp) {
            return Ok(stored.summary);
        }

        // A save that was only copied or touched still has the same bytes.
        let bytes = read_bytes(save, MAX_SAVE_BYTES)?;
        let digest = digest_of(&bytes);
        let summary = match stored.filter(|it| it.digest == digest) {
            Some(stored) if stamp.is_none() => return Ok(stored.summary),
            Some(stored) => stored.summary,
            None => {
                let loaded = journal::parse(&save.display().to_string(), &bytes)?;
                RunSummary::of(&loaded.run, loaded.damage)
            }
        };
        Ok(self.store(save, stamp, digest, summary))
    }

    /// Notes a run that has just been saved as `text`, so that it need never be replayed.
    pub fn note(&self, save: &Path, text: &str, run: &Run) {
        let summary = RunSummary::of(run, None);
        self.store(save, None, digest_of(text.as_bytes()), summary);
    }

    /// Throws away the summaries of saves that are gone.
    pub fn keep_only(&self, saves: &[PathBuf]) {
        let wanted: BTreeSet<_> = saves.iter().map(|save| self.path_for(save)).collect();
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            let path = entry.path();
            if path.extension().is_some_and(|end| end == EXTENSION) && !wanted.contains(&path) {
                _ = fs::remove_file(path);
            }
        }
    }

    fn path_for(&self, save: &Path) -> PathBuf {
        let name = save.file_name().unwrap_or_default();
        self.folder.join(name).with_extension(EXTENSION)
    }

    /// The first line is the digest of the rest, which shows up a torn or edited file.
    fn read(&self, save: &Path) -> Option<StoredSummary> {
        let bytes = read_bytes(&self.path_for(save), MAX_SAVE_BYTES).ok()?;
        let (digest, json) = str::from_utf8(&bytes).ok()?.split_once('\n')?;
        if digest != digest_of(json.as_bytes()) {
            return None;
        }
        let stored: StoredSummary = serde_json::from_str(json).ok()?;
        (Some(stored.program) == self.program).then_some(stored)
    }

    /// Gives the summary back. One that cannot be written costs only a replay the next time.
    fn store(
        &self,
        save: &Path,
        stamp: Option<Stamp>,
        digest: String,
        summary: RunSummary,
    ) -> RunSummary {
        let (Some(program), None) = (self.program, &summary.damage) else {
            return summary;
        };
        let stored = StoredSummary {
            program,
            stamp,
            digest,
            summary,
        };
        if let Ok(json) = serde_json::to_string(&stored) {
            let text = format!("{}\n{json}", digest_of(json.as_bytes()));
            _ = write_disposable(&self.path_for(save), text.as_bytes());
        }
        stored.summary
    }
}

fn digest_of(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}
