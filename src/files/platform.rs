//! All that differs between platforms in handling files.

use std::fs::Metadata;
use std::io;
use std::path::Path;

pub use system::{create_unplaced, hold, hold_placed};

#[cfg(not(windows))]
mod system {
    use std::fs::{File, TryLockError};
    use std::io;
    use std::path::Path;

    /// Opens a file so that no other keydelve can hold it, while any program can still read it.
    pub fn hold(path: &Path) -> io::Result<File> {
        lock(File::options().read(true).write(true).open(path)?)
    }

    /// Makes a file that is held, and can be renamed.
    pub fn create_unplaced(path: &Path) -> io::Result<File> {
        lock(File::create_new(path)?)
    }

    /// Goes on holding a file that has been given its name.
    pub fn hold_placed(unplaced: File, _path: &Path) -> io::Result<File> {
        Ok(unplaced)
    }

    fn lock(file: File) -> io::Result<File> {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => Err(io::ErrorKind::ResourceBusy.into()),
            // A file system without locks still saves.
            _ => Ok(file),
        }
    }
}

/// A lock would shut out readers too, so a file is held by what it is shared for.
#[cfg(windows)]
mod system {
    use std::fs::File;
    use std::io;
    use std::os::windows::fs::OpenOptionsExt;
    use std::path::Path;

    const SHARE_READ: u32 = 1;
    /// Renaming needs it too.
    const SHARE_DELETE: u32 = 4;
    const SHARING_VIOLATION: i32 = 32;

    /// No other program may delete it, since a deleted file can seem to be there until it is
    /// closed.
    pub fn hold(path: &Path) -> io::Result<File> {
        match File::options()
            .read(true)
            .write(true)
            .share_mode(SHARE_READ)
            .open(path)
        {
            Err(error) if error.raw_os_error() == Some(SHARING_VIOLATION) => {
                Err(io::ErrorKind::ResourceBusy.into())
            }
            opened => opened,
        }
    }

    pub fn create_unplaced(path: &Path) -> io::Result<File> {
        File::options()
            .write(true)
            .create_new(true)
            .share_mode(SHARE_READ | SHARE_DELETE)
            .open(path)
    }

    pub fn hold_placed(unplaced: File, path: &Path) -> io::Result<File> {
        drop(unplaced);
        hold(path)
    }
}

/// When anything about a file last changed, in seconds and nanoseconds.
#[cfg(unix)]
pub fn status_time(about: &Metadata) -> Option<(i64, i64)> {
    use std::os::unix::fs::MetadataExt;
    Some((about.ctime(), about.ctime_nsec()))
}

#[cfg(not(unix))]
pub fn status_time(_: &Metadata) -> Option<(i64, i64)> {
    None
}

/// Whether a file could not be held because another process holds it.
pub fn is_in_use(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::ResourceBusy
}

/// Whether the path is a pipe, a device, or a name for a stream that this process has open.
pub fn is_stream(path: &Path) -> bool {
    let streams: &[&str] = if cfg!(windows) {
        &["NUL", "nul", "CON", "con"]
    } else {
        &["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"]
    };
    streams.iter().any(|stream| path.starts_with(stream))
        || path
            .metadata()
            .is_ok_and(|about| !about.is_file() && !about.is_dir())
}
