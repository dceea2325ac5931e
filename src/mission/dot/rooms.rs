//! What sort of room a node is: its `kind`, `tags` and `template`.

use super::DotReader;
use super::graph::{Attributes, DotGraph, text};
use super::names::{items, unescape};
use crate::mission::{AreaId, AreaKind, is_asked_for};
use crate::source::SourceError;

impl DotReader<'_> {
    /// A built-in kind, one of the ruleset's, or with `like` any name at all.
    pub(super) fn read_kind(&mut self, room: AreaId, node: &Attributes) -> Result<(), SourceError> {
        let Some(value) = node.get("kind") else {
            return Ok(());
        };
        let name = unescape(value.text.trim());
        let mut kinds = Vec::from(AreaKind::ALL.map(|kind| (kind, kind.name())));
        let kind = match node.get("like") {
            Some(like) if AreaKind::named(&name).is_none() => {
                self.choice("kind of room", &like.text, like, kinds)?
            }
            _ => {
                kinds.extend(
                    self.glossary
                        .kinds
                        .iter()
                        .map(|own| (own.like, own.name.as_str())),
                );
                self.choice("kind of room", &value.text, value, kinds)?
            }
        };
        let area = self.mission.area_mut(room);
        area.kind = kind;
        if name != kind.name() {
            area.own_kind = Some(name);
        }
        Ok(())
    }

    /// These two need no `keydelve=1`, since they change no lock.
    pub(super) fn read_tags_and_templates(&mut self, graph: &DotGraph) -> Result<(), SourceError> {
        for (area, node) in self.mission.areas.iter_mut().zip(&graph.nodes) {
            for tag in items(text(&node.attributes, "tags")) {
                if !area.tags.contains(&tag) {
                    area.tags.push(tag);
                }
            }
            let Some(value) = node.attributes.get("template") else {
                continue;
            };
            let wanted = unescape(value.text.trim());
            if !self
                .glossary
                .templates
                .iter()
                .any(|name| is_asked_for(name, &wanted))
            {
                return Err(self
                    .source
                    .error_at(value.offset, self.glossary.no_such_room(&wanted)));
            }
            area.template = Some(wanted);
        }
        Ok(())
    }
}
