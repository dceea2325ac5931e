//! Words of ours that a pattern writes where the game will not read them.

use std::collections::{BTreeMap, BTreeSet};

use super::recipe::Recipe;
use crate::content::{Content, RunPlan};
use crate::generator::ruleset::file::Text;
use crate::generator::ruleset::rules::Remit;
use crate::generator::ruleset::{Origin, Ruleset};
use crate::grammar::{Argument, Bearer, Element, Part, Symbol, Value};
use crate::source::{Source, Warnings};
use crate::strategy::{PlaceInRun, Wish};

struct Proofreader<'a> {
    ruleset: &'a Ruleset,
    content: &'a Content,
    /// One for each floor.
    places: &'a [PlaceInRun],
    /// What some rule looks for. A rule that writes it may only be leaving a note for that one.
    sought: BTreeSet<(Bearer, Symbol)>,
    /// For each attribute and word, the floors whose data cannot supply it.
    lacking: BTreeMap<(Symbol, Symbol), BTreeSet<u32>>,
}

pub fn find(
    ruleset: &Ruleset,
    start: Option<(&Source, &Text)>,
    recipes: &[Recipe],
    content: &Content,
    warnings: &mut Warnings,
) {
    let book = &ruleset.book;
    let rules: Vec<_> = book
        .grammar
        .rules()
        .map(|(id, rule)| (id, rule.elements()))
        .collect();
    let last = ruleset.depths();
    let plan = ruleset.trim(RunPlan::fixed(content));
    let mut places = Vec::new();
    for depth in 1..=last {
        let mut place = PlaceInRun::in_run(&plan, depth, last);
        // Where variants are drawn, each kind of monster is met in some run.
        if book.lexicon.format > 1 {
            place.absent.clear();
        }
        places.push(place);
    }
    let mut reader = Proofreader {
        places: &places,
        ruleset,
        content,
        sought: BTreeSet::new(),
        lacking: BTreeMap::new(),
    };
    for element in rules.iter().flat_map(|(_, elements)| elements) {
        if !matches!(element.part, Part::Replace(_)) {
            reader.sought.extend(
                element
                    .attrs
                    .iter()
                    .map(|&(name, _)| (element.bearer, name)),
            );
        }
    }

    if let (Some((source, text)), Some(Origin::Grammar(axiom))) = (start, &ruleset.origin) {
        let floors: Vec<u32> = (1..=last).collect();
        for element in axiom.elements() {
            if let Some(doubt) = reader.doubt(&element, Remit::Shape, &floors) {
                warnings.add(
                    source,
                    text.offset(source, element.at),
                    format!("in `start`: {doubt}"),
                );
            }
        }
    }
    // The grammar numbers its rules in the order that they are written.
    let mut rules = rules.iter();
    for &Recipe {
        source,
        stages,
        remit,
    } in recipes
    {
        for (file, (id, elements)) in stages.iter().flat_map(|stage| &stage.rules).zip(&mut rules) {
            let in_use = places.iter().filter(|place| book.weight(*id, place) > 0);
            let floors: Vec<u32> = in_use.map(|place| place.depth).collect();
            for element in elements {
                if !warnings.is_full()
                    && let Some(doubt) = reader.doubt(element, remit, &floors)
                {
                    let offset = file.pattern(element.part).offset(source, element.at);
                    warnings.add(
                        source,
                        offset,
                        format!("in rule \"{:.80}\": {doubt}", file.name.0),
                    );
                }
            }
        }
    }
}

impl Proofreader<'_> {
    fn name(&self, symbol: Symbol) -> &str {
        self.ruleset.book.grammar.vocabulary.name(symbol)
    }

    /// `floors` are those that the pattern is used on.
    fn doubt(&mut self, element: &Element, remit: Remit, floors: &[u32]) -> Option<String> {
        if !matches!(element.part, Part::Replace(_)) {
            return self.of_search(element, remit);
        }
        for &(name, argument) in &element.attrs {
            let doubt = self
                .of_place(element, name, remit)
                .or_else(|| self.of_argument(name, argument, floors));
            if doubt.is_some() {
                return doubt;
            }
        }
        self.of_lock(element)
    }

    fn of_search(&self, element: &Element, remit: Remit) -> Option<String> {
        let name = element.bare_name;
        // One or two letters are a name by habit, even where a grammar has such labels.
        if name.len() > 2 && self.ruleset.book.grammar.vocabulary.is_label(name) {
            Some(format!(
                "`{name}` is only a name here, and matches any room; for the label, write `:{name}`"
            ))
        } else if remit == Remit::Objects
            && element.bearer == Bearer::Edge
            && (element.is_directed || !element.attrs.is_empty())
        {
            Some("object rules see every passage as a plain `--`, so this one never matches".into())
        } else {
            None
        }
    }

    /// An attribute on the wrong sort of thing.
    fn of_place(&self, element: &Element, attribute: Symbol, remit: Remit) -> Option<String> {
        let words = &self.ruleset.book.lexicon;
        let name = self.name(attribute);
        let is_twist =
            attribute == words.machine || words.twists.iter().any(|&(word, _)| word == attribute);
        if remit == Remit::Objects
            && (is_twist
                || [
                    words.start,
                    words.exit,
                    words.key,
                    words.handle,
                    words.template,
                ]
                .contains(&attribute))
        {
            return Some(format!(
                "`{name}` does nothing in an object rule; write it in `stages`"
            ));
        }
        let is_placed = self.ruleset.placement.is_some();
        if attribute == words.tight && !is_placed {
            return Some("without `placement`, `=>` is read as a one-way drop".into());
        }
        if attribute == words.wayback && !is_placed {
            return Some("`wayback` does nothing without `placement`".into());
        }
        if self.sought.contains(&(element.bearer, attribute)) {
            return None;
        }
        let is_of_passage = words.is_of_passage(attribute) || attribute == words.window;
        let is_of_room = [
            words.start,
            words.exit,
            words.key,
            words.monster,
            words.hazard,
            words.reward,
            words.setpiece,
            words.handle,
            words.knot,
            words.template,
        ]
        .contains(&attribute);
        match element.bearer {
            Bearer::Edge if is_of_room || is_twist => Some(format!(
                "`{name}` does nothing on a passage; it belongs on a room"
            )),
            Bearer::Edge if is_of_passage && is_placed => Some(format!(
                "with `placement`, `{name}` does nothing on an edge"
            )),
            Bearer::Node if is_of_passage && (!is_placed || remit == Remit::Objects) => Some(
                format!("`{name}` does nothing on a room; it belongs on a passage, in `stages`"),
            ),
            _ => None,
        }
    }

    /// A value that will not give what it seems to ask for.
    fn of_argument(
        &mut self,
        attribute: Symbol,
        argument: Argument,
        floors: &[u32],
    ) -> Option<String> {
        let words = &self.ruleset.book.lexicon;
        let is_stock = [words.monster, words.hazard, words.reward].contains(&attribute);
        match argument {
            Argument::Word(word) if words.own.ability(Value::Word(word)).is_some() => None,
            Argument::Word(word) if attribute == words.key => Some(format!(
                "`{}` only ties this key to its lock, and the game names the key by its kind and a colour; \
                 a letter or a number does the same, and a key with a name of its own is declared in `abilities`",
                self.name(word)
            )),
            Argument::Word(word) => {
                self.of_wish((attribute, word), words.wish(attribute, word)?, floors)
            }
            Argument::Nothing | Argument::Number | Argument::Fresh if is_stock => {
                let name = self.name(attribute);
                Some(format!(
                    "this `{name}` does not say which, so none is placed; write `{name} any`, or a name"
                ))
            }
            _ => None,
        }
    }

    fn of_wish(
        &mut self,
        (attribute, word): (Symbol, Symbol),
        wish: Wish,
        floors: &[u32],
    ) -> Option<String> {
        let content = self.content;
        let places = self.places.iter();
        let lacking = self.lacking.entry((attribute, word));
        let lacking = lacking.or_insert_with(|| {
            places
                .filter(|place| !wish.can_be_met(content, place))
                .map(|place| place.depth)
                .collect()
        });
        let first = *floors.iter().find(|floor| lacking.contains(floor))?;
        let is_never_met = floors.iter().all(|floor| lacking.contains(floor));
        let asked = format!("`{} {}`", self.name(attribute), self.name(word));
        if wish.is_firm() {
            Some(format!(
                "{asked} places nothing on a floor that has no guardian, such as floor {first}; \
                 use a rule with `on: GuardianFloors`, or name the monster"
            ))
        } else if is_never_met && !wish.is_foreign_to(content) {
            Some(format!(
                "the data has no {asked} for any floor that this is used on"
            ))
        } else {
            None
        }
    }

    /// A passage whose words do not add up to one lock.
    fn of_lock(&self, element: &Element) -> Option<String> {
        if element.bearer == Bearer::Node || element.has_more {
            return None;
        }
        let words = &self.ruleset.book.lexicon;
        let has = |wanted: Symbol| element.attrs.iter().any(|&(name, _)| name == wanted);
        let mut kinds = vec![words.tool];
        kinds.extend(words.key_kinds.iter().map(|&(word, _)| word));
        kinds.retain(|&kind| has(kind));
        match kinds[..] {
            _ if has(words.window)
                && (has(words.lock)
                    || has(words.secret)
                    || has(words.barrier)
                    || has(words.switch)) =>
            {
                Some("a `window` is no passage, so nothing on it is locked".into())
            }
            [kind, ..] if !has(words.lock) && !self.sought.contains(&(Bearer::Edge, kind)) => {
                Some(format!(
                    "`{0}` locks nothing alone; write `lock k, {0}`",
                    self.name(kind)
                ))
            }
            [kind, other, ..] => Some(format!(
                "a lock has one kind, so this is `{}` and not `{}`",
                self.name(kind),
                self.name(other)
            )),
            _ => None,
        }
    }
}
