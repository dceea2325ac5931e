//! The files of a pack, in a folder or in memory. Nothing outside it can be read through this.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use super::error::SourceError;
use super::file::Source;
use super::read::{MAX_FILE_BYTES, read_bytes};
use super::warnings::Warnings;

#[derive(Clone, Debug)]
pub struct Pack {
    /// What messages put before the names of its files.
    name: PathBuf,
    holding: Holding,
}

#[derive(Clone, Debug)]
enum Holding {
    /// With links followed.
    Folder(PathBuf),
    Memory(BTreeMap<PathBuf, Vec<u8>>),
}

impl Pack {
    pub fn open(folder: &Path) -> Result<Self, SourceError> {
        let root = folder.canonicalize().map_err(|cause| {
            let name = folder.display().to_string();
            SourceError::whole(&name, format!("cannot be read: {cause}"))
        })?;
        Ok(Self {
            name: folder.to_owned(),
            holding: Holding::Folder(root),
        })
    }

    /// Each file has its path within the pack, such as `rooms/shop.txt`.
    pub fn in_memory(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> Self {
        let mut held = BTreeMap::new();
        for (path, bytes) in files {
            let path = PathBuf::from(path.replace('\\', "/"));
            held.insert(within(&path).unwrap_or(path), bytes);
        }
        Self {
            name: PathBuf::new(),
            holding: Holding::Memory(held),
        }
    }

    /// What a file of the pack is called in messages.
    pub fn path_of(&self, file: &Path) -> PathBuf {
        self.name.join(file)
    }

    pub fn error(&self, file: &Path, message: impl Into<String>) -> SourceError {
        let path = self.path_of(file).display().to_string();
        SourceError::whole(if path.is_empty() { "the pack" } else { &path }, message)
    }

    /// `None` if there is no such file.
    pub fn bytes(&self, file: &Path) -> Result<Option<Vec<u8>>, SourceError> {
        let outside = || {
            self.error(
                file,
                "is outside the pack, and a pack reads only its own folder",
            )
        };
        let inner = within(file).ok_or_else(outside)?;
        match &self.holding {
            Holding::Memory(files) => match files.get(&inner) {
                Some(bytes) if bytes.len() as u64 > MAX_FILE_BYTES => Err(self.error(
                    file,
                    format!("is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20),
                )),
                found => Ok(found.cloned()),
            },
            Holding::Folder(root) => {
                let path = self.path_of(&inner);
                if path.symlink_metadata().is_err() {
                    return Ok(None);
                }
                let real = path
                    .canonicalize()
                    .map_err(|cause| self.error(file, format!("cannot be read: {cause}")))?;
                if !real.starts_with(root) {
                    return Err(outside());
                } else if !real.is_file() {
                    return Err(self.error(file, "is not a file"));
                }
                read_bytes(&path, MAX_FILE_BYTES).map(Some)
            }
        }
    }

    pub fn source(
        &self,
        file: &Path,
        warnings: &mut Warnings,
    ) -> Result<Option<Source>, SourceError> {
        let bytes = self.bytes(file)?;
        Ok(bytes.map(|bytes| Source::decoded(&self.path_of(file), &bytes, warnings)))
    }

    /// The files and folders in one of its folders, in order, but for the hidden ones.
    pub fn list(&self, folder: &Path) -> Result<Vec<PathBuf>, SourceError> {
        let mut names = Vec::new();
        match &self.holding {
            Holding::Memory(files) => {
                let below = files
                    .keys()
                    .filter_map(|path| path.strip_prefix(folder).ok());
                names.extend(below.filter_map(|rest| Some(rest.iter().next()?.to_owned())));
            }
            Holding::Folder(root) => {
                let Ok(real) = root.join(folder).canonicalize() else {
                    return Ok(Vec::new());
                };
                if !real.starts_with(root) {
                    return Err(self.error(
                        folder,
                        "is outside the pack, and a pack reads only its own folder",
                    ));
                }
                let entries = real
                    .read_dir()
                    .map_err(|cause| self.error(folder, format!("cannot be read: {cause}")))?;
                names.extend(entries.flatten().map(|entry| entry.file_name()));
            }
        }
        names.sort();
        names.dedup();
        names.retain(|name| !name.to_string_lossy().starts_with('.'));
        Ok(names.into_iter().map(|name| folder.join(name)).collect())
    }
}

/// The path with its `.` and `..` worked out, unless it leads out of the folder that it starts in.
fn within(path: &Path) -> Option<PathBuf> {
    let mut inner = PathBuf::new();
    for part in path.components() {
        match part {
            Component::Normal(name) => inner.push(name),
            Component::CurDir => {}
            Component::ParentDir if inner.pop() => {}
            _ => return None,
        }
    }
    Some(inner)
}
