//! Drawing the grammar's own graphs: a step of a derivation, or one side of a rule.

use std::collections::BTreeMap;

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};

use crate::grammar::{Picture, PictureNode};
use crate::source::plain;
use crate::space::Sketch;
use crate::tui::preferences::theme::{Ink, Theme};
use crate::tui::screens::overlay::diagram::{
    Diagram, DrawnEdge, DrawnNode, Stroke, bricks_in, key_letter,
};

/// A rule's new nodes need no names, and then go by their labels.
fn title(node: &PictureNode) -> &str {
    if node.name.is_empty() {
        &node.label
    } else {
        &node.name
    }
}

fn ids(picture: &Picture) -> Vec<usize> {
    picture.nodes.iter().map(|node| node.id).collect()
}

fn ends(picture: &Picture) -> Vec<(usize, usize)> {
    picture
        .edges
        .iter()
        .map(|edge| (edge.from, edge.to))
        .collect()
}

/// A picture and its layout.
pub struct Figure {
    picture: Picture,
    pub diagram: Diagram,
}

impl Figure {
    /// Nodes that `like` has too stay near where they are there, as far as fitting the `pane`
    /// allows.
    pub fn new(picture: Picture, like: Option<&Figure>, pane: Size) -> Self {
        let mut places = BTreeMap::new();
        if let Some(like) = like {
            places.extend(
                like.ids()
                    .into_iter()
                    .zip(0..)
                    .map(|(id, node)| (id, like.diagram.sketch.guide(node))),
            );
        }
        let guide: Vec<_> = picture
            .nodes
            .iter()
            .map(|node| places.get(&node.id).copied())
            .collect();
        let sketch = match like
            .filter(|like| like.ids() == ids(&picture) && ends(&like.picture) == ends(&picture))
        {
            Some(same) => same.diagram.sketch.clone(),
            None => Sketch::new(&guide, &ends(&picture), bricks_in(pane)),
        };
        Self {
            diagram: Diagram::new(sketch),
            picture,
        }
    }

    pub fn ids(&self) -> Vec<usize> {
        ids(&self.picture)
    }

    /// The letter for an attribute such as `key k`, if it is the one named. Each token has its own.
    fn letter(attribute: &str, wanted: &str) -> Option<char> {
        let token = attribute.strip_prefix(wanted)?.strip_prefix(' ')?;
        let number = token
            .strip_prefix('k')
            .and_then(|number| number.parse().ok());
        number
            .map(key_letter)
            .or(token.chars().next().filter(char::is_ascii_alphabetic))
    }

    /// The nodes with the `lit` ids stand out, in this ink.
    pub fn draw(&mut self, frame: &mut Buffer, area: Rect, lit: &[usize], ink: Ink, theme: &Theme) {
        let Picture { nodes, edges } = &self.picture;
        let mark = |letter: char| theme.span(Ink::Accent, letter).bold();
        let node = |node: &PictureNode| {
            let is_lit = lit.contains(&node.id);
            let has = |name| node.attrs.iter().any(|attribute| attribute == name);
            let [open, close] = if is_lit { ['(', ')'] } else { ['[', ']'] };
            DrawnNode {
                name: plain(title(node)).into_owned(),
                brackets: [
                    if has("start") { '<' } else { open },
                    if has("exit") { '>' } else { close },
                ],
                marks: node
                    .attrs
                    .iter()
                    .filter_map(|it| Self::letter(it, "key"))
                    .map(mark)
                    .collect(),
                style: if is_lit {
                    theme.style(ink).patch(theme.selected())
                } else {
                    theme.style(Ink::Text)
                },
            }
        };
        let edges = edges.iter().map(|edge| {
            let heavy = [edge.from, edge.to]
                .iter()
                .all(|&end| lit.contains(&nodes[end].id));
            let locks = edge.attrs.iter().filter_map(|it| Self::letter(it, "lock"));
            let mut marks: Vec<_> = locks
                .map(|letter| mark(letter.to_ascii_uppercase()))
                .collect();
            let mut stroke = if heavy { Stroke::Heavy } else { Stroke::Light };
            if edge.attrs.iter().any(|attribute| attribute == "tight") {
                // A short edge is all arrowhead, so the stroke alone would not show.
                stroke = Stroke::Double;
                marks.push(mark('='));
            }
            let style = theme.style(if heavy { ink } else { Ink::Dim });
            DrawnEdge {
                ends: [edge.from, edge.to],
                stroke,
                directed: edge.directed,
                marks,
                style,
                loose_end: None,
            }
        });
        let focus = nodes.iter().position(|node| lit.contains(&node.id));
        self.diagram.draw(
            frame,
            area,
            &nodes.iter().map(node).collect::<Vec<_>>(),
            &edges.collect::<Vec<_>>(),
            focus,
        );
    }

    /// What the drawing has no space for: the labels and attributes of these nodes, and of the
    /// edges among them.
    pub fn caption(&self, ids: &[usize], theme: &Theme) -> Line<'static> {
        let Picture { nodes, edges } = &self.picture;
        let entry = |name: String, rest: String| {
            [
                theme.span(Ink::Text, plain(&name)),
                theme.span(Ink::Dim, plain(&rest) + "  "),
            ]
        };
        let mut spans: Vec<Span> = Vec::new();
        for node in nodes.iter().filter(|node| {
            ids.contains(&node.id) && !(node.label.is_empty() && node.attrs.is_empty())
        }) {
            let label = if node.label.is_empty() {
                String::new()
            } else {
                format!(":{}", node.label)
            };
            let attributes = if node.attrs.is_empty() {
                String::new()
            } else {
                format!("{{{}}}", node.attrs.join(","))
            };
            spans.extend(entry(node.name.clone(), label + &attributes));
        }
        for edge in edges.iter().filter(|edge| !edge.attrs.is_empty()) {
            let [from, to] = [edge.from, edge.to].map(|end| &nodes[end]);
            if ids.contains(&from.id) && ids.contains(&to.id) {
                let name = format!(
                    "{}{}{}",
                    title(from),
                    if edge.directed { '→' } else { '─' },
                    title(to)
                );
                spans.extend(entry(name, format!("[{}]", edge.attrs.join(","))));
            }
        }
        spans.into()
    }
}
