//! What each style of weapon does on the map. Its words are in `content/style.rs`.

use super::Referee;
use crate::content::Style;
use crate::game::Who;
use crate::grid::Dir;

/// The extra damage of being knocked against something.
const CRUSH_DAMAGE: i32 = 2;

/// How far a blow carries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Carry {
    NextTile,
    /// Two tiles in a straight line. A step towards a monster so far off strikes it.
    Thrust,
    Shot(u8),
}

pub(super) struct StyleRule {
    pub carry: Carry,
    /// Who is hit by a blow at the monster on the next tile, in that direction.
    pub targets: fn(&Referee, Who, Dir) -> Vec<Who>,
    /// What follows such a blow.
    pub follow_up: fn(&mut Referee, Who, Dir),
    /// Whether a monster that is in touch after a step is struck as part of it.
    pub hits_in_passing: fn(&Referee, Who, &Footstep) -> bool,
}

/// A step that the hero has just taken.
pub(super) struct Footstep {
    pub dir: Dir,
    pub in_touch_before: Vec<Who>,
}

const PLAIN: StyleRule = StyleRule {
    carry: Carry::NextTile,
    targets: |_, who, _| vec![who],
    follow_up: |_, _, _| {},
    hits_in_passing: |_, _, _| false,
};

pub(super) fn rule_of(style: Style) -> StyleRule {
    match style {
        Style::Plain => PLAIN,
        Style::Reach => StyleRule {
            carry: Carry::Thrust,
            ..PLAIN
        },
        Style::Cleave => StyleRule {
            targets: |referee, _, _| referee.monsters_in_touch(),
            ..PLAIN
        },
        Style::Pierce => StyleRule {
            targets: pierce,
            ..PLAIN
        },
        Style::Knock => StyleRule {
            follow_up: knock,
            ..PLAIN
        },
        Style::Lunge => StyleRule {
            hits_in_passing: is_ahead,
            ..PLAIN
        },
        Style::Vault => StyleRule {
            follow_up: vault,
            ..PLAIN
        },
        Style::Whirl => StyleRule {
            hits_in_passing: |_, who, footstep| footstep.in_touch_before.contains(&who),
            ..PLAIN
        },
        Style::Shoot(range) => StyleRule {
            carry: Carry::Shot(range),
            ..PLAIN
        },
    }
}

fn pierce(referee: &Referee, who: Who, dir: Dir) -> Vec<Who> {
    match referee.two_ahead(dir) {
        Some(behind) => vec![who, behind],
        None => vec![who],
    }
}

fn knock(referee: &mut Referee, who: Who, dir: Dir) {
    if !referee.kind_of(who).guardian && !referee.push_monster(who, dir) {
        referee.hurt_monster(who, CRUSH_DAMAGE);
    }
}

pub(super) fn is_ahead(referee: &Referee, who: Who, footstep: &Footstep) -> bool {
    referee.target_at(referee.hero.pos.step(footstep.dir)) == Some(who)
}

/// Leaps over the tile that was struck, whether or not the monster is still there.
fn vault(referee: &mut Referee, _: Who, dir: Dir) {
    let over = referee.hero.pos.step(dir);
    if referee.board.can_step(over, dir) && referee.is_vacant(over.step(dir)) {
        referee.move_hero(over.step(dir));
    }
}
