//! A ruleset's own kinds, tags, abilities and drawn rooms, as its rules spell them.

use crate::grammar::{Attr, Attrs, Symbol, Value, Vocabulary};
use crate::mission::{self, Ability, Area, Glossary, Mission, OwnKind, as_word};

/// Each list of symbols is in the order of the glossary's.
#[derive(Clone, Debug, Default)]
pub struct OwnWords {
    pub glossary: Glossary,
    kinds: Vec<Symbol>,
    tags: Vec<Symbol>,
    /// An ability's name and its lock's. Either ties the two together.
    abilities: Vec<[Symbol; 2]>,
    /// Each word after `template`, with the drawn rooms that it asks for.
    templates: Vec<(Symbol, String)>,
}

impl OwnWords {
    pub fn new(vocabulary: &mut Vocabulary, template: Symbol, glossary: Glossary) -> Self {
        let mut own = Self::default();
        for kind in &glossary.kinds {
            own.kinds.push(vocabulary.add_label(&kind.name));
        }
        for tag in &glossary.tags {
            own.tags.push(vocabulary.add_attribute(tag));
        }
        for Ability { name, lock, .. } in &glossary.abilities {
            own.abilities
                .push([name, lock].map(|name| vocabulary.intern(&as_word(name))));
        }
        for name in &glossary.templates {
            own.templates
                .push((vocabulary.add_word(template, &as_word(name)), name.clone()));
        }
        own.templates
            .push((vocabulary.add_word(template, mission::ANY), "*".into()));
        own.glossary = glossary;
        own
    }

    pub fn kinds(&self) -> impl Iterator<Item = (Symbol, &OwnKind)> {
        self.kinds.iter().copied().zip(&self.glossary.kinds)
    }

    pub fn kind(&self, label: Symbol) -> Option<&OwnKind> {
        self.kinds()
            .find(|&(own, _)| own == label)
            .map(|(_, kind)| kind)
    }

    pub fn label_of(&self, area: &Area) -> Option<Symbol> {
        let name = area.own_kind.as_ref()?;
        self.kinds()
            .find(|(_, kind)| kind.name == *name)
            .map(|(label, _)| label)
    }

    /// The tags among a node's attributes.
    pub fn tags<'a>(&'a self, attrs: &[Attr]) -> Vec<&'a str> {
        let mut tags = Vec::new();
        for (&word, tag) in self.tags.iter().zip(&self.glossary.tags) {
            if attrs.iter().any(|attr| attr.name == word) {
                tags.push(tag.as_str());
            }
        }
        tags
    }

    /// Makes an area's tags what its node says. Those that rules cannot name stay.
    pub fn retag(&self, area: &mut Area, attrs: &[Attr]) {
        let tags = self.tags(attrs);
        area.tags
            .retain(|tag| tags.contains(&tag.as_str()) || !self.glossary.tags.contains(tag));
        for tag in tags {
            if area.tags.iter().all(|known| known != tag) {
                area.tags.push(tag.to_owned());
            }
        }
    }

    pub fn ability(&self, value: Value) -> Option<&Ability> {
        let Value::Word(word) = value else {
            return None;
        };
        let index = self
            .abilities
            .iter()
            .position(|words| words.contains(&word))?;
        Some(&self.glossary.abilities[index])
    }

    pub fn template(&self, value: Value) -> Option<&str> {
        let found = self
            .templates
            .iter()
            .find(|(word, _)| value == Value::Word(*word));
        found.map(|(_, wanted)| wanted.as_str())
    }

    /// Adds what object rules know an area by: its tags, its drawn room as `template NAME`, and its
    /// abilities as `key NAME`.
    pub fn describe(
        &self,
        area: &Area,
        mission: &Mission,
        [key, template]: [Symbol; 2],
        attrs: &mut Attrs,
    ) {
        let mut add = |name, value| {
            if !attrs.contains(&Attr { name, value }) {
                attrs.push(Attr { name, value });
            }
        };
        for (&word, tag) in self.tags.iter().zip(&self.glossary.tags) {
            if area.tags.contains(tag) {
                add(word, Value::Flag);
            }
        }
        for (word, name) in &self.templates {
            if area.template.as_ref() == Some(name) {
                add(template, Value::Word(*word));
            }
        }
        for (words, ability) in self.abilities.iter().zip(&self.glossary.abilities) {
            if area
                .keys
                .iter()
                .any(|&id| mission.key(id).name == ability.name)
            {
                add(key, Value::Word(words[0]));
            }
        }
    }
}
