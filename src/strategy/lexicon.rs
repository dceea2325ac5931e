//! The words of a ruleset that mean something to a dungeon.

use std::sync::Arc;

use super::own_words::OwnWords;
use super::wish::{MONSTER_WORDS, OFFER_WORDS, PIECE_WORDS, REWARD_WORDS, Role, Wish};
use crate::content::Content;
use crate::content::faces::Face;
use crate::content::machine::Machine;
use crate::grammar::{Symbol, Vocabulary};
use crate::mission::{Area, AreaKind, KeyKind, Twist, as_word};

#[derive(Clone, Debug)]
pub struct Lexicon {
    /// The ruleset's.
    pub format: u32,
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
    /// The words beside `lock` that ask for a kind of key. Of several, the first here counts.
    pub key_kinds: Vec<(Symbol, KeyKind)>,
    pub tool: Symbol,
    pub barrier: Symbol,
    pub secret: Symbol,
    pub window: Symbol,
    pub tight: Symbol,
    // Since format 2.
    pub handle: Symbol,
    pub switch: Symbol,
    pub open: Symbol,
    pub knot: Symbol,
    pub knot_entrance: Symbol,
    pub knot_goal: Symbol,
    /// The words on a room that give a switch its face.
    pub faces: Vec<(Symbol, Arc<Face>)>,
    /// For a switch that no such word is given to.
    pub first_face: Arc<Face>,
    pub twists: [(Symbol, Twist); Twist::ALL.len()],
    pub machine: Symbol,
    pub wayback: Symbol,
    pub setpiece: Symbol,
    /// For object rules to test.
    pub unavoidable: Symbol,
    /// The words after `machine`, but for `any`.
    pub machines: Vec<(Symbol, Arc<Machine>)>,
    pub template: Symbol,
    pub own: OwnWords,
    /// What each word after `monster`, `hazard` or `reward` asks for, sorted.
    wishes: Vec<((Symbol, Symbol), Wish)>,
}

impl Lexicon {
    /// A ruleset in format 1 may use the later words as marks of its own, so there they mean
    /// nothing.
    pub fn new(vocabulary: &mut Vocabulary, content: &Content, format: u32) -> Self {
        let kinds = AreaKind::ALL.map(|kind| vocabulary.add_label(kind.name()));
        let mut later = |name: &str| match format {
            1 => vocabulary.withhold_attribute(name, "needs `format: 2`"),
            _ => vocabulary.add_attribute(name),
        };
        let [handle, switch, open] = ["handle", "switch", "open"].map(&mut later);
        let knot = later("knot");
        let twists = Twist::ALL.map(|twist| (later(twist.name()), twist));
        let [machine, wayback] = ["machine", "wayback"].map(&mut later);
        let [setpiece, unavoidable] = ["setpiece", "unavoidable"].map(&mut later);
        let template = later("template");
        let faces = content
            .faces()
            .iter()
            .filter_map(|face| Some((later(face.word.as_ref()?), Arc::clone(face))))
            .collect();
        let [knot_entrance, knot_goal] =
            ["entrance", "goal"].map(|word| vocabulary.add_word(knot, word));
        let mut attribute = |name| vocabulary.add_attribute(name);
        let mut lexicon = Self {
            format,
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
            key_kinds: KeyKind::ALL
                .iter()
                .filter_map(|&kind| Some((attribute(kind.lock().model().ruleset_word?), kind)))
                .collect(),
            tool: attribute("tool"),
            barrier: attribute("barrier"),
            secret: attribute("secret"),
            window: attribute("window"),
            tight: attribute("tight"),
            handle,
            switch,
            open,
            knot,
            knot_entrance,
            knot_goal,
            faces,
            first_face: Arc::clone(&content.faces()[0]),
            template,
            own: OwnWords::default(),
            twists,
            machine,
            wayback,
            setpiece,
            unavoidable,
            machines: Vec::new(),
            wishes: Vec::new(),
        };
        if format > 1 {
            vocabulary.add_word(machine, "any");
            for row in content.machines() {
                lexicon.machines.push((
                    vocabulary.add_word(machine, &as_word(&row.name)),
                    Arc::clone(row),
                ));
            }
        }
        let mut words = Vec::new();
        for (word, wish) in MONSTER_WORDS {
            words.push((lexicon.monster, word, wish));
        }
        if format > 1 {
            words.push((lexicon.monster, "boss", Wish::MonsterOf(Role::Boss)));
            for (word, sort) in PIECE_WORDS {
                words.push((setpiece, word, Wish::Piece(sort)));
            }
            for (word, sort) in OFFER_WORDS {
                words.push((lexicon.reward, word, Wish::ItemOf(sort)));
            }
        }
        for (word, wish) in REWARD_WORDS {
            words.push((lexicon.reward, word, wish));
        }
        words.push((lexicon.hazard, "any", Wish::AnyHazard));
        for (id, kind) in content.monsters() {
            words.push((lexicon.monster, &kind.name, Wish::Monster(id)));
        }
        for (id, kind) in content.hazards() {
            words.push((lexicon.hazard, &kind.name, Wish::Hazard(id)));
        }
        // The built-in rules name hazards, and must still load with data that has others.
        let builtin = (format > 1).then(Content::builtin);
        for (_, usual) in builtin.iter().flat_map(|builtin| builtin.hazards()) {
            if content.hazards().all(|(_, kind)| kind.name != usual.name) {
                words.push((lexicon.hazard, &usual.name, Wish::AnyHazard));
            }
        }
        for (id, item) in content.items() {
            words.push((lexicon.reward, &item.name, Wish::Item(id)));
        }
        for (attribute, word, wish) in words {
            let word = vocabulary.add_word(attribute, &as_word(word));
            lexicon.wishes.push(((attribute, word), wish));
        }
        lexicon.wishes.sort_by_key(|&(words, _)| words);
        lexicon
    }

    pub fn label(&self, kind: AreaKind) -> Symbol {
        self.kinds[kind as usize]
    }

    pub fn label_of(&self, area: &Area) -> Symbol {
        self.own.label_of(area).unwrap_or(self.label(area.kind))
    }

    /// Every label that is a room, with the built-in kind that it is built as.
    pub fn kinds(&self) -> impl Iterator<Item = (Symbol, AreaKind)> {
        let own = self.own.kinds().map(|(label, kind)| (label, kind.like));
        self.kinds.into_iter().zip(AreaKind::ALL).chain(own)
    }

    pub fn kind(&self, label: Symbol) -> Option<AreaKind> {
        self.kinds()
            .find(|&(known, _)| known == label)
            .map(|(_, kind)| kind)
    }

    pub fn wish(&self, attribute: Symbol, word: Symbol) -> Option<Wish> {
        // The last of equals counts, so an item called `chest` hides the word for any chest.
        let wanted = (attribute, word);
        let end = self.wishes.partition_point(|&(words, _)| words <= wanted);
        let &(words, wish) = self.wishes[..end].last()?;
        (words == wanted).then_some(wish)
    }

    /// Whether the attribute says something of a passage.
    pub fn is_of_passage(&self, name: Symbol) -> bool {
        [
            self.lock,
            self.tool,
            self.barrier,
            self.secret,
            self.switch,
            self.open,
        ]
        .contains(&name)
            || self.key_kinds.iter().any(|&(word, _)| word == name)
    }
}
