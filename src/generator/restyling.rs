//! The looks that a pack's own tables give to switches and keys.

use std::sync::Arc;

use super::Generator;
use crate::content::faces::Face;
use crate::content::keys::{Hue, nth_colour};
use crate::mission::{KeyKind, Mission};

impl Generator {
    pub(super) fn restyle(&self, mission: &mut Mission) {
        if let Some(faces) = self.content().own_faces() {
            give_faces(mission, faces);
        }
        // A designer's own mission keeps the names of its keys.
        if let Some(colours) = self.content().own_key_colours()
            && self.setup.options.mission.is_none()
        {
            colour_keys(mission, colours);
        }
    }
}

fn give_faces(mission: &mut Mission, faces: &[Arc<Face>]) {
    for switch in &mut mission.switches {
        switch.own_face = Some(Arc::clone(Face::of(faces, &switch.name, switch.states)));
    }
}

/// Names again each key that has a colour in its name.
fn colour_keys(mission: &mut Mission, colours: &[(String, Hue)]) {
    let keys = mission.keys.iter_mut();
    let coloured = keys.filter(|key| !key.kind.is_shared() && key.kind != KeyKind::Ability);
    for (number, key) in coloured.enumerate() {
        let (word, hue) = nth_colour(colours, number);
        key.name = format!("{word} {}", key.kind.noun());
        key.hue = hue;
    }
}
