//! A floor's targets: the ruleset's for that depth, as the options change them.

use super::{Difficulty, Generator};
use crate::estimate::{Gauge, Measure, Span, Target};
use crate::mission::AreaKind;
use crate::strategy::ShapeGoal;

/// The rooms that a ruleset with no size target is taken to have, when its other targets are
/// scaled.
const TYPICAL_ROOMS: i32 = 20;

impl Generator {
    /// The most important first.
    pub fn targets(&self, depth: u32) -> Vec<Target> {
        let ruleset = &self.ruleset;
        let options = &self.setup.options;
        let mut spans: Vec<_> = ruleset
            .targets
            .iter()
            .map(|target| (target.measure, ruleset.span(target, depth)))
            .collect();
        let given = options
            .mission
            .as_ref()
            .map(|mission| mission.areas.len() as i32);
        if let Some(rooms) = given.map(|count| Span::new(count, count)).or(options.rooms) {
            let now = rooms.middle();
            let usual = self.usual_rooms(depth);
            spans.retain(|(measure, _)| {
                !measure.is_of_shape() && (given.is_none() || !measure.is_known_last())
            });
            for (measure, span) in &mut spans {
                *span = match measure {
                    // A designer's own floor is to be as hard as its depth, however large it is.
                    Measure::Difficulty if given.is_some() => *span,
                    // A floor that is much smaller than usual has no room for its puzzle.
                    Measure::Flips if 4 * now < 3 * usual => Span::new(0, span.max),
                    Measure::Flips | Measure::Pacing => *span,
                    Measure::Width | Measure::Height => span.scaled((now * usual).isqrt(), usual),
                    // Half of fun is a percentage, which does not grow.
                    Measure::Fun if now > usual => Span::new(span.min, span.scaled(now, usual).max),
                    Measure::Fun => Span::new(span.scaled(now, usual).min, span.max),
                    _ => span.scaled(now, usual),
                };
            }
            spans.insert(0, (Measure::Rooms, rooms));
        }
        let index = spans
            .iter()
            .position(|(measure, _)| *measure == Measure::Difficulty)
            .expect("every ruleset has it");
        match options.difficulty {
            Difficulty::Normal | Difficulty::Adaptive => {}
            Difficulty::Easy => {
                spans[index].1 = spans[index].1.scaled(ruleset.presets.easy.into(), 100)
            }
            Difficulty::Hard => {
                spans[index].1 = spans[index].1.scaled(ruleset.presets.hard.into(), 100)
            }
            Difficulty::Range(span) => {
                spans.remove(index);
                if span.max == 0 {
                    // Monsters and hazards are most of what the other measures count.
                    let counted = spans
                        .iter_mut()
                        .filter(|(it, _)| !it.is_of_shape() && !it.is_known_last());
                    for (_, span) in counted {
                        span.min = 0;
                    }
                }
                spans.insert(0, (Measure::Difficulty, span));
            }
        }
        for &(measure, span) in options.targets.iter().rev() {
            spans.retain(|(other, _)| {
                *other != measure && !(other.is_of_shape() && measure.is_of_shape())
            });
            spans.insert(0, (measure, span));
        }
        let mut targets: Vec<_> = spans
            .into_iter()
            .map(|(measure, span)| Target {
                gauge: Gauge::BuiltIn(measure),
                span,
            })
            .collect();
        targets.sort_by_key(|target| !target.measure().is_some_and(Measure::is_of_shape));
        targets.extend(self.extra_targets.iter().cloned());
        targets
    }

    /// About how many rooms the ruleset itself gives this floor.
    pub(super) fn usual_rooms(&self, depth: u32) -> i32 {
        let ruleset = &self.ruleset;
        let rooms = ruleset
            .targets
            .iter()
            .find(|target| target.measure.is_of_shape())
            .map(|target| {
                let middle = ruleset.span(target, depth).middle();
                let all_kinds: i32 = AreaKind::ALL
                    .into_iter()
                    .map(|kind| ruleset.sizes.of_kind(kind))
                    .sum();
                if target.measure == Measure::Rooms {
                    middle
                } else {
                    middle * AreaKind::ALL.len() as i32 / all_kinds.max(1)
                }
            });
        rooms
            .unwrap_or(TYPICAL_ROOMS)
            .clamp(1, crate::mission::MAX_ROOMS as i32)
    }
}

/// The first target that the shape stage can aim at.
pub(super) fn shape_goal(targets: &[Target]) -> Option<ShapeGoal> {
    targets.iter().find_map(|target| {
        target
            .measure()
            .filter(|measure| measure.is_of_shape())
            .map(|measure| ShapeGoal {
                measure,
                span: target.span,
            })
    })
}
