//! Choosing the set pieces of a floor.

use super::job::Job;
use crate::budget::Work;
use crate::content::ids::MonsterId;
use crate::content::{FittedPiece, PieceSort};
use crate::estimate::{Measure, Target, fight_within};

/// No group is drawn that alone would cost more than this percentage of a floor's difficulty.
const DEAREST_GROUP: i32 = 75;

/// The pieces that suit a floor, the most wanted first.
pub struct Repertoire(Vec<FittedPiece>);

impl Repertoire {
    /// Each floor is dealt a piece of each sort, and none comes twice until all have come once. The
    /// earlier floors' deals are played again from the seed, so no floor depends on another being
    /// made.
    pub fn new(job: &Job, targets: &[Target]) -> Self {
        let content = job.content;
        let kinds = content.monsters().len() + content.hazards().len();
        let mut deck = Vec::new();
        if job.book.lexicon.format > 1 && !job.peaceful {
            for piece in content.set_pieces() {
                let names = piece.monsters.len() + piece.hazards.len();
                if job
                    .budget
                    .affords(Work::Glance, names * kinds + job.place.depth as usize)
                {
                    deck.extend(FittedPiece::new(piece, content));
                }
            }
        }
        deck.retain(|it| {
            it.monsters
                .iter()
                .all(|(_, id)| !job.place.absent.contains(id))
        });
        job.seed.stream("set pieces", 0).shuffle(&mut deck);
        for depth in 1..job.place.depth {
            for sort in [PieceSort::Fight, PieceSort::Sleepers] {
                let suits =
                    |it: &FittedPiece| it.piece.sort == sort && it.piece.floors.contains(depth);
                if let Some(dealt) = deck.iter().position(suits) {
                    deck[dealt..].rotate_left(1);
                }
            }
        }
        deck.retain(|fitted| match fitted.piece.sort {
            PieceSort::Lair => is_the_guardians(fitted, job),
            PieceSort::Fight | PieceSort::Sleepers => {
                fitted.piece.floors.contains(job.place.depth) && is_affordable(fitted, job, targets)
            }
        });
        Self(deck)
    }

    pub fn piece(&self, number: u16) -> &FittedPiece {
        &self.0[usize::from(number)]
    }

    /// The number of the first piece of a sort that is not `used`, and whose kinds are all known.
    pub fn draw(
        &self,
        sort: PieceSort,
        is_used: impl Fn(&FittedPiece) -> bool,
        is_known: impl Fn(MonsterId) -> bool,
    ) -> Option<usize> {
        let suits = |it: &FittedPiece| {
            it.piece.sort == sort && it.monsters.iter().all(|&(_, id)| is_known(id))
        };
        let fresh = self.0.iter().position(|it| suits(it) && !is_used(it));
        fresh.or_else(|| self.0.iter().position(suits))
    }
}

/// A guardian without phases, as in older data, has no use for the lair of its namesake.
fn is_the_guardians(lair: &FittedPiece, job: &Job) -> bool {
    job.place.guardian.is_some_and(|guardian| {
        !job.content.monster(guardian).phases.is_empty()
            && lair.monsters.iter().any(|&(_, id)| id == guardian)
    })
}

/// The climb cannot take a piece out again, so it must leave the target within reach.
fn is_affordable(fitted: &FittedPiece, job: &Job, targets: &[Target]) -> bool {
    let mut cost = 0;
    for &(_, id) in &fitted.monsters {
        cost += i64::from(fight_within(job.reference, job.content, id, job.budget).damage);
    }
    let strain = cost * 100 / i64::from(job.reference.vitality());
    let mut difficulties = targets
        .iter()
        .filter(|it| it.measure() == Some(Measure::Difficulty));
    difficulties.all(|target| strain * 100 <= i64::from(target.span.max) * i64::from(DEAREST_GROUP))
}
