//! All that differs between platforms in handling files.

use std::fs::{File, OpenOptions};
use std::io;
use std::path::Path;

/// Opens a file so that no other keydelve can hold it, while any program can still read it.
#[cfg(not(windows))]
pub fn hold(options: &mut OpenOptions, path: &Path) -> io::Result<File> {
    let file = options.read(true).write(true).open(path)?;
    match file.try_lock() {
        Err(std::fs::TryLockError::WouldBlock) => Err(io::ErrorKind::ResourceBusy.into()),
        // A file system without locks still saves.
        _ => Ok(file),
    }
}

/// A lock would shut out readers too, so the file is shared for reading and renaming only.
#[cfg(windows)]
pub fn hold(options: &mut OpenOptions, path: &Path) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;

    const SHARE_READ: u32 = 1;
    const SHARE_DELETE: u32 = 4;
    const SHARING_VIOLATION: i32 = 32;
    match options.read(true).write(true).share_mode(SHARE_READ | SHARE_DELETE).open(path) {
        Err(error) if error.raw_os_error() == Some(SHARING_VIOLATION) => {
            Err(io::ErrorKind::ResourceBusy.into())
        }
        opened => opened,
    }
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
        || path.metadata().is_ok_and(|about| !about.is_file() && !about.is_dir())
}
