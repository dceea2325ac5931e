//! The folders that hold a player's saves, their summaries, morgue files and settings.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::save_file::{SaveFile, file_stem};
use super::summaries::Summaries;
use super::{Outcome, Record, Run, journal, morgue};
use crate::files::write_numbered;
use crate::forecast::Habits;
use crate::parallel;
use crate::seed::Seed;
use crate::source::SourceError;

/// A new run must not wait for a long row of practice runs to be read.
const SAVES_TRIED_FOR_HABITS: usize = 12;

#[derive(Clone, Debug)]
pub struct Home {
    data: PathBuf,
    config: PathBuf,
}

#[derive(Debug, thiserror::Error)]
#[error(
    "this system names no folder for a user's files; choose one with --home DIR or KEYDELVE_HOME"
)]
pub struct NoHome;

impl Home {
    /// The chosen folder, or else the platform's own.
    pub fn locate(chosen: Option<&Path>) -> Result<Self, NoHome> {
        if let Some(folder) = chosen.filter(|folder| !folder.as_os_str().is_empty()) {
            let folder = std::path::absolute(folder).unwrap_or_else(|_| folder.into());
            return Ok(Self {
                data: folder.clone(),
                config: folder,
            });
        }
        let folders = directories::ProjectDirs::from("", "", "keydelve").ok_or(NoHome)?;
        Ok(Self {
            data: folders.data_dir().into(),
            config: folders.config_dir().into(),
        })
    }

    pub fn saves(&self) -> PathBuf {
        self.data.join("saves")
    }

    fn summaries(&self) -> Summaries {
        Summaries::new(self.data.join("summaries"))
    }

    /// Spares the next listing, and the next run's start, a replay of a run that has been saved.
    pub fn note_saved(&self, save: &SaveFile, run: &Run) {
        if let Some(path) = save.path()
            && path.parent() == Some(&self.saves())
        {
            self.summaries().note(path, save.text(), run);
        }
    }

    pub fn settings(&self) -> PathBuf {
        self.config.join("settings.ron")
    }

    /// A save named by its path, or by its name among the player's own.
    pub fn find_save(&self, name: &Path) -> PathBuf {
        let by_seed = format!("{}.ron", file_stem(&Seed::new(&name.to_string_lossy())));
        let own = [
            name.into(),
            name.with_added_extension("ron"),
            by_seed.into(),
        ]
        .map(|file: PathBuf| self.saves().join(file));
        own.into_iter()
            .find(|path| !is_path(name) && path.is_file())
            .unwrap_or_else(|| name.into())
    }

    /// As [`Self::find_save`], but a seed stands for its latest unfinished run, if it has one.
    pub fn find_save_to_resume(&self, name: &Path) -> PathBuf {
        if is_path(name) || self.saves().join(name).is_file() {
            return self.find_save(name);
        }
        let seed = Seed::new(&name.to_string_lossy());
        // A save may have been renamed, so its name says nothing of its seed.
        let mut unfinished = self.unfinished();
        let of_seed = unfinished
            .find(|(_, record)| record.seed == seed || file_stem(&record.seed) == seed.name());
        of_seed.map_or_else(|| self.find_save(name), |(path, _)| path)
    }

    fn save_paths(&self) -> Vec<PathBuf> {
        saves_in(&self.saves()).unwrap_or_default()
    }

    /// The unfinished run that was played last.
    pub fn latest_unfinished(&self) -> Option<(PathBuf, Record)> {
        self.unfinished().next()
    }

    /// The one played last first. Each is read only when it is asked for.
    fn unfinished(&self) -> impl Iterator<Item = (PathBuf, Record)> {
        let open = self
            .save_paths()
            .into_iter()
            .filter(|path| !tail(path).is_ok_and(|tail| journal::says_ended(&tail)));
        let summaries = self.summaries();
        let records =
            open.filter_map(move |path| Some((path.clone(), summaries.of(&path).ok()?.record)));
        records.filter(|(_, record)| record.outcome == Outcome::Playing)
    }

    /// What the player's earlier runs say of them. Each run begins from the one before, so the
    /// latest that is no practice holds all of it.
    pub fn habits(&self) -> Habits {
        let summaries = self.summaries();
        for path in self.save_paths().iter().take(SAVES_TRIED_FOR_HABITS) {
            if let Ok(summary) = summaries.of(path)
                && !summary.record.practice
            {
                return summary.habits;
            }
        }
        Habits::of_a_stranger()
    }

    /// The record of every run, the one played last at the end, and what is wrong with any save.
    pub fn records(&self) -> (Vec<Record>, Vec<SourceError>) {
        let (paths, summaries) = (self.save_paths(), self.summaries());
        summaries.keep_only(&paths);
        let read = |path: &PathBuf| match summaries.of(path) {
            Ok(summary) => (Some(summary.record), summary.damage),
            Err(fault) => (None, Some(fault)),
        };
        let (records, faults): (Vec<_>, Vec<_>) =
            parallel::map(&paths, read).into_iter().rev().unzip();
        (
            records.into_iter().flatten().collect(),
            faults.into_iter().flatten().collect(),
        )
    }

    /// Writes the story of a finished run under a new name.
    pub fn write_morgue(&self, run: &Run) -> io::Result<PathBuf> {
        write_numbered(
            &self.data.join("morgue"),
            &file_stem(run.seed()),
            "txt",
            morgue(run).as_bytes(),
        )
    }
}

/// Every save in a folder, the one played last first.
pub fn saves_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut saves = Vec::new();
    for entry in fs::read_dir(folder)?.flatten() {
        let path = entry.path();
        if path.extension().is_some_and(|end| end == "ron")
            && let Ok(about) = path.metadata()
            && about.is_file()
        {
            saves.push((Reverse(about.modified().ok()), path));
        }
    }
    saves.sort_unstable();
    Ok(saves.into_iter().map(|(_, path)| path).collect())
}

/// A folder that happens to have a seed's name is no save.
fn is_path(name: &Path) -> bool {
    name.exists() && !name.is_dir()
}

fn tail(path: &Path) -> io::Result<Vec<u8>> {
    let (mut file, mut bytes) = (File::open(path)?, Vec::new());
    file.seek(SeekFrom::End(-32))?;
    file.read_to_end(&mut bytes).map(|_| bytes)
}
