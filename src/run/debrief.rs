//! A floor's forecast in words, before it is played and after.

use super::Chapter;
use crate::content::Content;
use crate::forecast::{Surprise, surprises};
use crate::mission::AreaKind;
use crate::source::plain;

/// A room that differs by less than this much health and shield is not worth naming.
const WORTH_NAMING: i32 = 4;

/// "8%", or "under 1%"
pub fn risk_in_words(risk: f64) -> String {
    match (risk * 100.0).round() {
        ..1.0 => "under 1%".into(),
        100.0.. => "over 99%".into(),
        percent => format!("{percent}%"),
    }
}

impl Chapter {
    /// What is said on arrival. `None` for a floor that was foretold by one number alone.
    pub fn foretold(&self) -> Option<String> {
        let outlook = self.outlook()?;
        if outlook.high == 0 && outlook.deaths_per_mille == 0 {
            return Some("This floor should cost you nothing.".into());
        }
        let lost = i64::from(self.forecast()) * i64::from(self.level().reference.vitality()) / 100;
        Some(format!(
            "Expect to lose about {lost} health and shield (forecast {}, likely {} to {}). Chance of dying: {}.",
            self.forecast(),
            outlook.low,
            outlook.high,
            risk_in_words(outlook.risk()),
        ))
    }

    /// How its turns so far compare with the forecast, and where the difference came from.
    pub fn explained(&self, content: &Content, is_cleared: bool) -> Option<String> {
        let outlook = self.outlook()?;
        if outlook.high == 0 && self.actual() == 0 {
            return None;
        }
        let (actual, forecast) = (self.actual(), self.forecast());
        let rooms = surprises(&self.level().floor, outlook, &self.account(content));
        let dearest = rooms.last().filter(|it| it.excess() >= WORTH_NAMING);
        if !is_cleared {
            let risk = format!(
                "The chance of dying was put at {}.",
                risk_in_words(outlook.risk())
            );
            return Some(match dearest {
                Some(room) => format!("{risk} {}", self.blame(room, content)),
                None => risk,
            });
        }
        let how = if actual > outlook.high {
            "over"
        } else if actual < outlook.low {
            "under"
        } else {
            "within"
        };
        let verdict = format!(
            "Floor {} cost {actual}, {how} its forecast of {} to {}.",
            self.depth(),
            outlook.low,
            outlook.high
        );
        let cheapest = rooms.first().filter(|it| it.excess() <= -WORTH_NAMING);
        let to_blame = if actual >= forecast {
            dearest
        } else {
            cheapest
        };
        Some(match to_blame {
            Some(room) => format!("{verdict} {}", self.blame(room, content)),
            None => verdict,
        })
    }

    /// "The hall with the boar took 9 health and shield, where 3 was forecast."
    fn blame(&self, surprise: &Surprise, content: &Content) -> String {
        let area = self.level().floor.mission.area(surprise.room);
        let culprit = surprise.culprit.map(|id| content.monster(id));
        let room = match area.kind {
            AreaKind::Stairs | AreaKind::Puzzle if area.own_kind.is_none() => "room",
            _ => area.kind_name(),
        };
        if let (0, Some(kind)) = (surprise.took, culprit) {
            let spared = format!(
                "You were spared the {} health and shield forecast for the {}.",
                surprise.foreseen, kind.name
            );
            return plain(&spared).into_owned();
        }
        let who = match (culprit, &area.set_piece) {
            (Some(kind), _) if kind.guardian => format!("The {}", kind.name),
            (Some(_), Some(fitted)) => format!("The {}", fitted.piece.name),
            (Some(kind), None) => format!("The {room} with the {}", kind.name),
            (None, _) => format!("The hazards of one {room}"),
        };
        let Surprise { took, foreseen, .. } = surprise;
        plain(&format!(
            "{who} took {took} health and shield, where {foreseen} was forecast."
        ))
        .into_owned()
    }
}
