use super::{Source, SourceError};

/// Past this many, one more says that the rest are left out.
const MAX_WARNINGS: usize = 20;

/// What files say that their authors may not have meant. None of it stops a file from being used.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Warnings {
    shown: Vec<SourceError>,
    /// The file and message of each, so that a slip that is repeated is reported once.
    said: Vec<(String, String)>,
}

impl Warnings {
    /// Adds a warning at a byte offset into the text, or with `None` about the file as a whole.
    pub fn add(&mut self, source: &Source, offset: Option<usize>, message: impl Into<String>) {
        let saying = (source.name().to_owned(), message.into());
        if self.is_full() || self.said.contains(&saying) {
            return;
        }
        self.shown.push(match offset {
            _ if self.shown.len() == MAX_WARNINGS => source.error("further warnings are left out"),
            Some(offset) => source.error_at(offset, &saying.1),
            None => source.error(&saying.1),
        });
        self.said.push(saying);
    }

    /// Whether it takes no more, so that there is no use in looking for any.
    pub fn is_full(&self) -> bool {
        self.shown.len() > MAX_WARNINGS
    }

    /// In the order found. Each is safe to print, and one with a place shows its line.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &SourceError> {
        self.shown.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_warning_is_given_once_and_the_list_has_an_end() {
        let (source, mut warnings) = (Source::new("a.ron", "text"), Warnings::default());
        for number in 0..200 {
            warnings.add(&source, None, format!("slip {}", number / 2));
        }
        let shown: Vec<_> = warnings.iter().map(ToString::to_string).collect();
        assert_eq!(shown[..2], ["a.ron: slip 0", "a.ron: slip 1"]);
        assert_eq!(
            shown[MAX_WARNINGS..],
            ["a.ron: further warnings are left out"]
        );
    }
}
