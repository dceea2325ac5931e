//! The words of a ruleset that mean something to a dungeon.

use super::wish::{MONSTER_WORDS, REWARD_WORDS, Wish};
use crate::content::Content;
use crate::grammar::{Symbol, Vocabulary};
use crate::mission::AreaKind;

#[derive(Clone, Debug)]
pub struct Lexicon {
    /// In the order of [`AreaKind::ALL`].
    kinds: [Symbol; AreaKind::ALL.len()],
    // On a room.
    pub start: Symbol,
    pub exit: Symbol,
    pub key: Symbol,
    pub monster: Symbol,
    pub hazard: Symbol,
    pub reward: Symbol,
    // On a room, for object rules to test.
    pub route: Symbol,
    pub prize: Symbol,
    pub guarded: Symbol,
    // On a passage.
    pub lock: Symbol,
    pub small: Symbol,
    pub seal: Symbol,
    pub lever: Symbol,
    pub boss: Symbol,
    pub shortcut: Symbol,
    pub tool: Symbol,
    pub barrier: Symbol,
    pub secret: Symbol,
    pub window: Symbol,
    pub tight: Symbol,
    /// What each word after `monster`, `hazard` or `reward` asks for, sorted.
    wishes: Vec<((Symbol, Symbol), Wish)>,
}

impl Lexicon {
    pub fn new(vocabulary: &mut Vocabulary, content: &Content) -> Self {
        let kinds = AreaKind::ALL.map(|kind| vocabulary.add_label(kind.name()));
        let mut attribute = |name| vocabulary.add_attribute(name);
        let mut lexicon = Self {
            kinds,
            start: attribute("start"),
            exit: attribute("exit"),
            key: attribute("key"),
            monster: attribute("monster"),
            hazard: attribute("hazard"),
            reward: attribute("reward"),
            route: attribute("route"),
            prize: attribute("prize"),
            guarded: attribute("guarded"),
            lock: attribute("lock"),
            small: attribute("small"),
            seal: attribute("seal"),
            lever: attribute("lever"),
            boss: attribute("boss"),
            shortcut: attribute("shortcut"),
            tool: attribute("tool"),
            barrier: attribute("barrier"),
            secret: attribute("secret"),
            window: attribute("window"),
            tight: attribute("tight"),
            wishes: Vec::new(),
        };
        let monster = lexicon.monster;
        let hazard = lexicon.hazard;
        let reward = lexicon.reward;
        let words = (MONSTER_WORDS
            .into_iter()
            .map(|(word, wish)| (monster, word, wish)))
        .chain(
            REWARD_WORDS
                .into_iter()
                .map(|(word, wish)| (reward, word, wish)),
        )
        .chain([(hazard, "any", Wish::AnyHazard)])
        .chain(
            content
                .monsters()
                .map(|(id, kind)| (monster, kind.name.as_str(), Wish::Monster(id))),
        )
        .chain(
            content
                .hazards()
                .map(|(id, kind)| (hazard, kind.name.as_str(), Wish::Hazard(id))),
        )
        .chain(
            content
                .items()
                .map(|(id, item)| (reward, item.name.as_str(), Wish::Item(id))),
        );
        for (attribute, word, wish) in words {
            let word = vocabulary.add_word(attribute, &word.to_lowercase().replace(' ', "-"));
            lexicon.wishes.push(((attribute, word), wish));
        }
        lexicon.wishes.sort_by_key(|&(words, _)| words);
        lexicon
    }

    pub fn label(&self, kind: AreaKind) -> Symbol {
        self.kinds[kind as usize]
    }

    pub fn kind(&self, label: Symbol) -> Option<AreaKind> {
        self.kinds
            .iter()
            .position(|&kind| kind == label)
            .map(|index| AreaKind::ALL[index])
    }

    pub fn wish(&self, attribute: Symbol, word: Symbol) -> Option<Wish> {
        let found = self
            .wishes
            .binary_search_by_key(&(attribute, word), |&(words, _)| words);
        found.ok().map(|index| self.wishes[index].1)
    }

    /// Whether the attribute says something of a passage.
    pub fn is_of_passage(&self, name: Symbol) -> bool {
        let Self {
            lock,
            small,
            seal,
            lever,
            boss,
            shortcut,
            tool,
            barrier,
            secret,
            ..
        } = *self;
        [
            lock, small, seal, lever, boss, shortcut, tool, barrier, secret,
        ]
        .contains(&name)
    }
}
