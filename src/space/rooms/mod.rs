//! The inside of a room: a template with random chunks (Shaker et al. 2016, 3.6.1), stretched to
//! fit.

mod catalogue;
mod centrepiece;
mod furnishings;
mod interior;
mod outline;
mod staging;
mod stencil;

use catalogue::{Catalogue, Scenery, Template};
pub use catalogue::{Look, Spread};
pub use centrepiece::Centrepiece;
pub use furnishings::{BUILT_IN_FURNISHINGS, Furnishings};
use interior::{AS_DRAWN, Interior, Materials, doorsteps_within};
use outline::RoomOutline;
use smallvec::SmallVec;
pub use staging::stage;
use stencil::{Feature, Stencil};

use super::site::{Claim, Site};
use crate::floor::{Landmark, Rect, Tile};
use crate::grid::{Grid, Pos};
use crate::mission::{Area, AreaId, AreaKind, Twist};
use crate::seed::Stream;

/// How many templates are tried before a room is left bare.
const TRIES: usize = 5;

/// A size that suits this kind of room.
pub fn usual_size(furnishings: &Furnishings, kind: AreaKind, stream: &mut Stream) -> Pos {
    let sizes = &furnishings.catalogue.sizes[&kind];
    let (width, height) = sizes[stream.index(sizes.len())];
    Pos::new(width, height)
}

/// The things that the hero must be able to walk round.
fn fixed_things(area: &Area) -> usize {
    area.things() - area.monsters.len()
}

/// The open ground that a room's contents need, with space to walk round them and to fight.
pub fn tiles_needed(area: &Area) -> usize {
    let mut tiles = 10 + 4 * fixed_things(area) + 3 * area.monsters.len();
    if let Some(fitted) = &area.machine {
        tiles += 12 + 3 * fitted.monsters.len();
    }
    if area.has(Twist::Gauntlet) {
        tiles += 6 * area.hazards.len();
    }
    tiles
}

/// Draws the rooms of one floor, and avoids using a template twice.
pub struct Decorator<'a> {
    catalogue: &'a Catalogue,
    /// Whether every room must fill its rectangle, as on a grid.
    pub is_uniform: bool,
    look: &'a Look,
    /// The templates that the look has, in the catalogue's order.
    stock: Vec<usize>,
    uses: Vec<u32>,
}

/// One way up of a template, and how likely it is to be drawn.
#[derive(Clone, Copy)]
struct TemplateChoice<'a> {
    index: usize,
    pattern: &'a Stencil,
    weight: u32,
}

/// Turns what is outside the mask to rock, and with a `rim`, the floor beside that to ground cover.
fn cut_to_outline(features: &mut Grid<Feature>, mask: &Grid<bool>, rim: bool) {
    let is_outside = |pos| mask.get(pos) != Some(&true);
    for y in 0..mask.height() {
        for x in 0..mask.width() {
            let pos = Pos::new(x, y);
            if !mask[pos] {
                features[pos] = Feature::Fixed(Tile::Rock);
            } else if rim
                && features[pos] == Feature::Fixed(Tile::Floor)
                && pos.neighbours4().into_iter().any(is_outside)
            {
                features[pos] = Feature::Cover;
            }
        }
    }
}

impl<'a> Decorator<'a> {
    pub fn new(furnishings: &'a Furnishings, look: &'a Look) -> Self {
        let mut stock = Vec::with_capacity(furnishings.catalogue.templates.len());
        for (index, template) in furnishings.catalogue.templates.iter().enumerate() {
            if template.look.is_empty() || template.look == look.name {
                stock.push(index);
            }
        }
        Self {
            stock,
            catalogue: &furnishings.catalogue,
            is_uniform: false,
            look,
            uses: vec![0; furnishings.catalogue.templates.len()],
        }
    }

    /// A great hall, with the centrepiece in the middle of it.
    pub fn draw_landmark(
        &mut self,
        site: &mut Site,
        room: AreaId,
        piece: &Centrepiece,
        rect: Rect,
        stream: &mut Stream,
    ) -> Landmark {
        let size = rect.size();
        let doorsteps = doorsteps_within(site, room, rect);
        let features = piece
            .rows
            .stretched(piece.rows.size(), [stream.chance(50), false]);
        let picture = Interior::of(features, AS_DRAWN, &self.catalogue.chunks, stream);
        let spare = size - piece.rows.size();
        let place = Rect::sized(Pos::new(spare.x / 2, spare.y / 2), piece.rows.size());

        let choices = self.choices(size, |template| template.great);
        let mut hall = Interior::bare(size);
        if let Some(choice) = stream.weighted(choices.iter().map(|choice| choice.weight)) {
            hall = self.furnished(choices[choice], size, stream);
        }
        hall.set_in(&picture, place);
        for &doorstep in &doorsteps {
            hall.dig_in(doorstep);
        }
        if hall.keep_joined(&doorsteps) == 0 {
            hall = Interior::bare(size);
            hall.set_in(&picture, place);
            hall.keep_joined(&doorsteps);
        }
        hall.pave(site, room, rect);

        let mut tiles = Vec::new();
        for pos in place.tiles() {
            if hall.tiles[pos] != Tile::Floor {
                tiles.push(pos + rect.min);
            }
            // Nothing is to be built over the picture but in its places of honour.
            if !hall.spots.contains(&pos) {
                site.claims[pos + rect.min] = Claim::Clear;
            }
        }
        Landmark {
            name: piece.name.clone(),
            sight: piece.sight.clone(),
            room,
            tiles,
        }
    }

    /// The templates of this look that suit a room and fit it. Each use makes one rarer, but the
    /// look's own less so.
    fn choices(
        &self,
        size: Pos,
        suits: impl Fn(&Template) -> bool,
    ) -> SmallVec<[TemplateChoice<'a>; 32]> {
        let mut choices = SmallVec::new();
        for &index in &self.stock {
            let template = &self.catalogue.templates[index];
            if !suits(template) {
                continue;
            }
            let weight = if template.look.is_empty() {
                (template.weight * 64) >> (2 * self.uses[index].min(3))
            } else {
                (template.weight * 256) >> self.uses[index].min(4)
            };
            for pattern in template.patterns.iter().filter(|it| it.fits(size)) {
                choices.push(TemplateChoice {
                    index,
                    pattern,
                    weight,
                });
            }
        }
        choices
    }

    /// A template at a size, cut to its outline.
    fn furnished(&self, choice: TemplateChoice, size: Pos, stream: &mut Stream) -> Interior {
        let template = &self.catalogue.templates[choice.index];
        let mirrored = [stream.chance(50), stream.chance(50)];
        let mut features = choice.pattern.stretched(size, mirrored);
        if template.outline != RoomOutline::Box || template.rim {
            let mask = template.outline.mask(size, stream);
            cut_to_outline(&mut features, &mask, template.rim);
        }
        let mut pick = |tiles: &[Scenery]| stream.pick(tiles).map_or(Tile::Floor, |tile| tile.0);
        let materials = Materials {
            pit: pick(&self.look.pits),
            cover: pick(&self.look.covers),
            ornament: pick(&self.look.ornaments),
        };
        Interior::of(features, materials, &self.catalogue.chunks, stream)
    }

    /// Fills `rect` with a room whose doorsteps are all joined, and which has space for the area's
    /// contents.
    pub fn draw(
        &mut self,
        site: &mut Site,
        room: AreaId,
        area: &Area,
        rect: Rect,
        stream: &mut Stream,
    ) {
        let size = rect.size();
        let doorsteps = doorsteps_within(site, room, rect);
        let mut choices = self.choices(size, |template| template.kinds.contains(&area.kind));
        for attempt in 0..TRIES {
            let Some(drawn) = stream.weighted(choices.iter().map(|choice| choice.weight)) else {
                break;
            };
            let choice = choices.swap_remove(drawn);
            let mut interior = self.furnished(choice, size, stream);
            // Early tries hold out for a template that the doorways do little harm to. An outline
            // is not harmed by a short porch.
            let harm: usize = doorsteps
                .iter()
                .map(|&doorstep| interior.dig_in(doorstep))
                .sum();
            let per_door = match self.catalogue.templates[choice.index].outline {
                RoomOutline::Box => 1,
                _ => 2,
            };
            if harm <= per_door * doorsteps.len() + 2 * attempt
                && interior.keep_joined(&doorsteps) >= tiles_needed(area)
                && interior.open_squares() >= 2 + 3 * fixed_things(area)
                && (!self.is_uniform || interior.reaches_every_wall())
            {
                self.uses[choice.index] += 1;
                interior.pave(site, room, rect);
                return;
            }
        }
        site.pave_bare(room, rect);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::seed::Seed;

    #[test]
    fn every_kind_has_sizes_and_several_templates() {
        assert!(Furnishings::builtin().catalogue.templates.len() >= 25);
        for kind in AreaKind::ALL {
            for &(width, height) in &Furnishings::builtin().catalogue.sizes[&kind] {
                let size = Pos::new(width, height);
                let suited = Furnishings::builtin()
                    .catalogue
                    .templates
                    .iter()
                    .filter(|template| template.kinds.contains(&kind) && template.look.is_empty());
                let fitting =
                    suited.filter(|template| template.patterns.iter().any(|it| it.fits(size)));
                assert!(fitting.count() >= 2, "{kind:?} at {size}");
            }
        }
    }

    #[test]
    fn every_look_has_templates_and_a_great_hall_of_its_own() {
        for look in &Furnishings::builtin().looks {
            let templates = Furnishings::builtin().catalogue.templates.iter();
            let own: Vec<_> = templates.filter(|it| it.look == look.name).collect();
            assert!(
                own.len() >= 4 && own.iter().any(|it| it.great),
                "{}",
                look.name
            );
        }
        let is_known = |name: &str| {
            name.is_empty()
                || Furnishings::builtin()
                    .looks
                    .iter()
                    .any(|it| it.name == name)
        };
        assert!(
            Furnishings::builtin()
                .catalogue
                .templates
                .iter()
                .all(|it| is_known(&it.look))
        );
    }

    #[test]
    fn every_template_stretches_to_the_size_that_it_claims_and_is_mostly_joined() {
        let mut split = Vec::new();
        let mut stream = Seed::new("templates").stream("test", 0);
        for (index, template) in Furnishings::builtin()
            .catalogue
            .templates
            .iter()
            .enumerate()
        {
            for depth in [1, 4, 7] {
                let pattern = &template.patterns[0];
                let sizes = Rect::sized(pattern.size(), Pos::new(6, 4)).tiles();
                for size in sizes.filter(|&size| pattern.fits(size)) {
                    let choice = TemplateChoice {
                        index,
                        pattern,
                        weight: 1,
                    };
                    let mut interior = Decorator::new(
                        Furnishings::builtin(),
                        Furnishings::builtin().look(None, depth),
                    )
                    .furnished(choice, size, &mut stream);
                    let open: Vec<_> = interior
                        .tiles
                        .positions()
                        .filter(|&pos| interior.tiles[pos].is_walkable())
                        .collect();
                    let joined = interior.keep_joined(&[open[open.len() / 2]]);
                    if joined * 10 < open.len() * 8 {
                        split.push(format!("template {index} at {size}"));
                    }
                }
            }
        }
        assert!(split.is_empty(), "{split:?}");
    }
}
