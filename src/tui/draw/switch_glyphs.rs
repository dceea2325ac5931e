//! How switches are told apart, with colour or without.
//!
//! Each state of each switch on a floor has a *sign*: a letter in the state's colour. A barrier has
//! the signs of the states that open it on its *posts*, which are the walls to either side.

use std::collections::BTreeMap;

use ratatui::style::Stylize;
use ratatui::text::Span;

use super::glyphs::Glyph;
use crate::content::faces::Face;
use crate::content::locks::Remains;
use crate::floor::Tile;
use crate::game::View;
use crate::grid::Pos;
use crate::mission::{Barrier, Switch, SwitchId};
use crate::tui::preferences::theme::{Ink, Theme};

/// On the second post of a barrier that opens in more states than it has posts.
const AND_MORE: char = '*';

pub struct SwitchGlyphs<'a> {
    switches: &'a [Switch],
    /// For each state of each switch.
    letters: Vec<Vec<char>>,
}

fn initial(name: &str) -> char {
    name.chars().next().unwrap_or('?').to_ascii_uppercase()
}

impl<'a> SwitchGlyphs<'a> {
    /// A state's letter is its initial, unless an earlier switch has taken that.
    pub fn new(switches: &'a [Switch]) -> Self {
        let is_spare = |&letter: &char| {
            let mut states = Face::all().iter().flat_map(|face| &face.states);
            states.all(|state| initial(&state.name) != letter)
        };
        let mut spare = ('A'..='Z').filter(is_spare).cycle();
        let mut letters: Vec<Vec<char>> = Vec::new();
        for switch in switches {
            let mut own = Vec::new();
            for state in 0..switch.states {
                let mut letter = initial(switch.state_name(state));
                if letters.iter().any(|earlier| earlier.contains(&letter)) {
                    letter = spare.next().unwrap_or(letter);
                }
                own.push(letter);
            }
            letters.push(own);
        }
        Self { switches, letters }
    }

    fn face(&self, switch: SwitchId) -> &'a Face {
        self.switches[switch.index()].face()
    }

    pub fn sign(&self, switch: SwitchId, state: u8) -> Glyph {
        let tint = self.face(switch).states[usize::from(state)].tint;
        let letter = self.letters[switch.index()][usize::from(state)];
        Glyph::plain(letter, Ink::Tint(tint))
    }

    /// A state's name, with its letter if that is not its initial.
    pub fn label(&self, switch: SwitchId, state: u8) -> String {
        let name = self.switches[switch.index()].state_name(state);
        match self.sign(switch, state).symbol(true) {
            letter if letter == initial(name) => name.into(),
            letter => format!("{name} ({letter})"),
        }
    }

    /// "low or mid"
    pub fn open_states(&self, barrier: Barrier) -> String {
        let label = |state| self.label(barrier.switch, state);
        let labels: Vec<_> = barrier.open.states().map(label).collect();
        labels.join(" or ")
    }

    pub fn handle(&self, switch: SwitchId, state: u8) -> Glyph {
        Glyph::of_symbols(self.face(switch).symbol, self.sign(switch, state).ink)
    }

    /// It has the colour of the first state that opens it.
    pub fn barrier(&self, barrier: Barrier, is_open: bool) -> Glyph {
        let face = self.face(barrier.switch);
        let ink = self.signs(barrier).next().map_or(Ink::Dim, |sign| sign.ink);
        match face.ground {
            _ if !is_open => Glyph::of_symbols(face.shut, ink),
            Remains::Bridge => Glyph::plain('=', ink),
            Remains::Doorway | Remains::Rubble => Glyph::plain('\'', ink),
        }
    }

    pub fn signs(&self, barrier: Barrier) -> impl Iterator<Item = Glyph> {
        let states = barrier.open.states();
        states.map(move |state| self.sign(barrier.switch, state))
    }

    /// For a diagram: a barrier's signs, after its own symbol if it is shut.
    pub fn marks(&self, barrier: Barrier, is_open: bool, theme: &Theme) -> Vec<Span<'static>> {
        let mut glyphs: Vec<_> = self.signs(barrier).collect();
        if !is_open {
            glyphs.insert(0, self.barrier(barrier, false));
        }
        let mark = |glyph: &Glyph| theme.span(glyph.ink, glyph.symbol(false)).bold();
        glyphs.iter().map(mark).collect()
    }

    /// The sign on each post of the barriers that have been seen.
    pub fn posts(&self, view: View, tile: impl Fn(Pos) -> Tile) -> BTreeMap<Pos, Glyph> {
        let mut posts = BTreeMap::new();
        for seen in view.barriers() {
            let mut walls = seen.at.neighbours4().to_vec();
            walls.retain(|&pos| tile(pos) == Tile::Wall && !posts.contains_key(&pos));
            // In reading order, as the states are.
            walls.sort_by_key(|pos| (pos.y, pos.x));
            let mut signs: Vec<_> = self.signs(seen.barrier).collect();
            if signs.len() > walls.len()
                && let Some(last) = walls.len().checked_sub(1)
            {
                signs[last] = Glyph::plain(AND_MORE, signs[last].ink);
            }
            posts.extend(walls.into_iter().zip(signs.into_iter().cycle()));
        }
        posts
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;
    use crate::mission::Mission;

    #[test]
    fn every_state_has_a_letter_of_its_own_and_the_usual_ones_are_no_monsters() {
        let mut mission = Mission::default();
        let usual = Face::all().iter().filter(|face| face.word.is_some());
        for face in usual.clone().chain(usual) {
            mission.add_switch(face);
        }
        let glyphs = SwitchGlyphs::new(&mission.switches);
        let mut letters = glyphs.letters.concat();
        assert_eq!(String::from_iter(&letters[..8]), "RALMFCIV");
        let content = Content::builtin();
        let is_taken = |letter| content.monsters().any(|(_, kind)| kind.glyph == letter);
        assert!(!letters[..8].iter().copied().any(is_taken));
        letters.sort_unstable();
        letters.dedup();
        assert_eq!(letters.len(), 16);
        assert_eq!(glyphs.label(SwitchId::new(0), 1), "azure");
        assert_eq!(glyphs.label(SwitchId::new(3), 1), "azure (D)");
    }
}
