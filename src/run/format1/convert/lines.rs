use std::sync::Arc;

use super::{same_fields, same_variants};
use crate::estimate;
use crate::game::{self};
use crate::generator;
use crate::run;
use crate::run::format1::text::ledger::{Condition, Posting, Start};
use crate::run::format1::text::lines::*;
use crate::run::pairing::ReadAs;
use crate::source;
use crate::strategy;

same_fields!(Options, generator::Options:
    difficulty, rooms, targets, mission, strategy, loops_possible, recalculate_path, goal_directed,
    exits, skip_repair);
same_variants!(Difficulty, generator::Difficulty: Easy, Normal, Hard, Range(span));
same_fields!(Span, estimate::Span: min, max);
same_variants!(Measure, estimate::Measure:
    Rooms, RoomSize, Size, ConnectedSize, PrimaryPathSize, Danger, ConnectedDanger,
    PrimaryPathDanger, Interest, PrimaryPathInterest, Difficulty, Fun, Width, Height);
same_variants!(Strategy, strategy::StrategyKind:
    Random, LevelStrategy1, LevelStrategy2, LevelStrategy3);
same_variants!(Exits, strategy::Exits: Balanced, Few, Many);

same_fields!(Arrival, game::Arrival: hero, wielded, tools);
same_fields!(Start, game::Start: hero, wielded, tools, monsters);
same_fields!(Posting, game::Posting: health, mind, holds_exit);
same_fields!(Condition, game::Condition: state, fury, ward);

same_variants!(Command, game::Command:
    Step(dir), Wait, Fire(pos), Tool(tool, pos), Use(item), Wield(item), Offer, Descend, Abandon);
same_variants!(Event, game::Event:
    At(pos), Opened(lock), Key(key), Took(item), Used(item), Offered(item), Wielded(item),
    Swung(item), Worked(tool, energy), Hurt(cause, damage), Pierced(cause, damage), Warded(cause),
    Drained(energy), Robbed(who, amount), Snared(turns), Struggled, Mapped, Go(who, pos),
    Swapped(who), Pulled(who), Mind(who, mind), Called(who), Hit(who, damage), Slain(who),
    Healed(who, health), Dazed(who, turns), Cracked(who, turns), Exerted(who, turns),
    Spawned(who, kind, pos), Marked(threat), Landed, Sprung(hazard, pos), Laid(hazard, pos),
    Descended, Died(cause), Abandoned);
same_variants!(Cause, game::Cause: Monster(kind), Hazard(kind));
same_variants!(Mind, game::Mind: Asleep, Lulled, Lurking, Idle, Hunting, Trailing);
same_fields!(Threat, game::Threat: by, kind, damage, tiles);
same_variants!(ThreatKind, game::ThreatKind: Charge, Smash, Lob, Burst);
same_variants!(Outcome, run::Outcome: Playing, Won, Died, Abandoned, Stalled, Cleared);

impl ReadAs<generator::Setup> for Setup {
    fn read(self) -> generator::Setup {
        generator::Setup {
            sources: self
                .sources
                .into_iter()
                .map(|file| source::Source::new(file.name, &file.text))
                .collect(),
            content: Arc::new(self.content.read()),
            assets: generator::Assets::default(),
            options: self.options.read(),
        }
    }
}
