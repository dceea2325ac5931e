use std::collections::BTreeMap;

use crate::source::unknown_name;

/// An interned label, attribute name or word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbol(u32);

impl Symbol {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The names that patterns may use, so that a misspelling is an error and not a rule that never
/// fires.
#[derive(Clone, Debug, Default)]
pub struct Vocabulary {
    names: Vec<String>,
    symbols: BTreeMap<String, Symbol>,
    /// A label stands for itself, and a class for its members.
    labels: BTreeMap<String, Vec<Symbol>>,
    /// Each attribute, with the words that it takes. `None` allows any.
    attributes: BTreeMap<String, Option<Vec<Symbol>>>,
    /// Attributes that cannot be used here, each with the reason.
    withheld: BTreeMap<String, &'static str>,
}

impl Vocabulary {
    pub fn intern(&mut self, name: &str) -> Symbol {
        self.symbols.get(name).copied().unwrap_or_else(|| {
            let symbol = Symbol(self.names.len() as u32);
            self.names.push(name.to_owned());
            self.symbols.insert(name.to_owned(), symbol);
            symbol
        })
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    pub fn add_label(&mut self, name: &str) -> Symbol {
        let symbol = self.intern(name);
        self.labels.insert(name.to_owned(), vec![symbol]);
        symbol
    }

    /// A name for any of several labels. A member that repeats is drawn more often.
    pub fn add_class(&mut self, name: &str, members: Vec<Symbol>) {
        self.labels.insert(name.to_owned(), members);
    }

    pub fn add_attribute(&mut self, name: &str) -> Symbol {
        self.attributes.entry(name.to_owned()).or_insert(None);
        self.intern(name)
    }

    /// A symbol that no pattern can name. The name stays free for another attribute, and using it
    /// without one is refused for this reason.
    pub fn withhold_attribute(&mut self, name: &str, reason: &'static str) -> Symbol {
        self.withheld.insert(name.to_owned(), reason);
        self.intern(&format!("withheld {name}"))
    }

    /// Limits an attribute's words to those added in this way.
    pub fn add_word(&mut self, attribute: Symbol, word: &str) -> Symbol {
        let word = self.intern(word);
        if !self.attributes.contains_key(self.name(attribute)) {
            // It is withheld.
            return word;
        }
        let words = self
            .attributes
            .entry(self.name(attribute).to_owned())
            .or_default();
        words.get_or_insert_default().push(word);
        word
    }

    /// Whether this is a label or a class.
    pub fn is_label(&self, name: &str) -> bool {
        self.labels.contains_key(name)
    }

    pub fn is_attribute(&self, name: &str) -> bool {
        self.attributes.contains_key(name)
    }

    pub fn labels(&self, name: &str) -> Result<&[Symbol], String> {
        let unknown = || {
            if self.attributes.contains_key(name) {
                return format!(
                    "`{name}` is an attribute, not a label: write it in braces, as in `a{{{name}}}`"
                );
            }
            unknown_name("label", name, self.labels.keys().map(String::as_str))
        };
        self.labels.get(name).map(Vec::as_slice).ok_or_else(unknown)
    }

    pub(super) fn attribute(&mut self, name: &str) -> Result<Symbol, String> {
        if !self.attributes.contains_key(name) {
            if let Some(reason) = self.withheld.get(name) {
                return Err(format!("`{name}` {reason}"));
            }
            return Err(unknown_name(
                "attribute",
                name,
                self.attributes.keys().map(String::as_str),
            ));
        }
        Ok(self.intern(name))
    }

    pub(super) fn word(&mut self, attribute: Symbol, word: &str) -> Result<Symbol, String> {
        if let Some(Some(words)) = self.attributes.get(self.name(attribute)) {
            let names = words.iter().map(|&word| self.name(word));
            if !names.clone().any(|name| name == word) {
                return Err(unknown_name(self.name(attribute), word, names));
            }
        }
        Ok(self.intern(word))
    }
}
