//! Reading text as people save it, and pointing at the mistakes in it.

mod decode;
mod error;
mod file;
mod format;
mod pack;
mod read;
mod ron_text;
mod suggest;
mod text;
mod warnings;

pub use decode::decode;
pub use error::SourceError;
pub use file::Source;
pub use format::check_not_newer;
pub use pack::Pack;
pub use read::{MAX_FILE_BYTES, read_bytes};
pub use ron_text::ron_options;
pub use suggest::{misspelt, unknown_name};
pub use text::{counted, is_active, is_same_name, json_line, plain, plain_path};
pub use warnings::Warnings;
