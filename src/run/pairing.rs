//! Between a format's stored types and today's, so that today's can change without changing what a
//! save means. The tables and the types in format2/words.rs are the exception: they are stored as
//! data files spell them.

use crate::content::ids::{ChallengeId, HazardId, HeroId, ItemId, ModifierId, MonsterId};
use crate::game::{LockId, Who};
use crate::grid::Pos;
use crate::mission::{AreaId, KeyId, PassageId, StateSet, SwitchId};
use crate::seed::Seed;

/// A stored value that stands for one of today's.
pub trait ReadAs<Today> {
    fn read(self) -> Today;
}

/// A stored value of the format that is written.
pub trait WriteFrom<Today> {
    fn write(today: &Today) -> Self;
}

/// Pairs a stored value with today's by two functions.
macro_rules! by_functions {
    ($stored:ty, $today:ty: $read:expr, $write:expr) => {
        impl ReadAs<$today> for $stored {
            fn read(self) -> $today {
                let read: fn(Self) -> $today = $read;
                read(self)
            }
        }

        impl WriteFrom<$today> for $stored {
            fn write(today: &$today) -> Self {
                let write: fn(&$today) -> Self = $write;
                write(today)
            }
        }
    };
}
pub(super) use by_functions;

macro_rules! as_it_is {
    ($($plain:ty),+) => {$(by_functions!($plain, $plain: |stored| stored, Clone::clone);)+};
}

as_it_is!(bool, char, u8, u16, u32, usize, i32, String);

by_functions!(u16, MonsterId: MonsterId, |id| id.0);
by_functions!(u16, ItemId: ItemId, |id| id.0);
by_functions!(u16, HazardId: HazardId, |id| id.0);
by_functions!(u16, HeroId: HeroId, |id| id.0);
by_functions!(u16, ChallengeId: ChallengeId, |id| id.0);
by_functions!(u16, ModifierId: ModifierId, |id| id.0);
by_functions!(u16, Who: Who, |who| who.0);
by_functions!(u16, LockId: LockId, |id| id.0);
by_functions!(u32, AreaId: |id| AreaId::new(id as usize), |id| id.index() as u32);
by_functions!(u32, PassageId: |id| PassageId::new(id as usize), |id| id.index() as u32);
by_functions!(u32, KeyId: |id| KeyId::new(id as usize), |id| id.index() as u32);
by_functions!(u32, SwitchId: |id| SwitchId::new(id as usize), |id| id.index() as u32);
// With a state past the limit, the set is read as empty: its barrier never opens.
by_functions!(Vec<u8>, StateSet:
    |states| StateSet::of(states).unwrap_or_default(), |set| set.states().collect());
by_functions!(String, Seed: |name| Seed::new(&name), |seed| seed.name().to_owned());
// Narrow, so that no file can make the arithmetic on positions overflow.
by_functions!((i16, i16), Pos:
    |(x, y)| Pos::new(x.into(), y.into()), |pos| (pos.x as i16, pos.y as i16));

impl<T, S: ReadAs<T>> ReadAs<Vec<T>> for Vec<S> {
    fn read(self) -> Vec<T> {
        self.into_iter().map(S::read).collect()
    }
}

impl<T, S: WriteFrom<T>> WriteFrom<Vec<T>> for Vec<S> {
    fn write(today: &Vec<T>) -> Self {
        today.iter().map(S::write).collect()
    }
}

impl<T, S: ReadAs<T>> ReadAs<Option<T>> for Option<S> {
    fn read(self) -> Option<T> {
        self.map(S::read)
    }
}

impl<T, S: WriteFrom<T>> WriteFrom<Option<T>> for Option<S> {
    fn write(today: &Option<T>) -> Self {
        today.as_ref().map(S::write)
    }
}

impl<T, U, A: ReadAs<T>, B: ReadAs<U>> ReadAs<(T, U)> for (A, B) {
    fn read(self) -> (T, U) {
        (self.0.read(), self.1.read())
    }
}

impl<T, U, A: WriteFrom<T>, B: WriteFrom<U>> WriteFrom<(T, U)> for (A, B) {
    fn write(today: &(T, U)) -> Self {
        (A::write(&today.0), B::write(&today.1))
    }
}
