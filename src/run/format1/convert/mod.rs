//! Between format 1's types and today's. When one of today's changes, the compiler points here.

mod floor;
mod lines;
mod tables;

/// A stored type that stands for one of today's.
pub trait Stored<Today> {
    fn read(self) -> Today;
    fn write(today: &Today) -> Self;
}

/// Pairs two structs field by field. Where today's field has another name, say `stored as todays`.
macro_rules! same_fields {
    ($stored:ty, $today:ty: $($field:ident $(as $renamed:ident)?),+) => {
        same_fields!(@paired $stored, $today: $(($field $($renamed)? $field))+);
    };
    (@paired $stored:ty, $today:ty: $(($field:ident $todays:ident $($unused:ident)?))+) => {
        impl Stored<$today> for $stored {
            fn read(self) -> $today {
                type Today = $today;
                Today { $($todays: self.$field.read()),+ }
            }

            fn write(today: &$today) -> Self {
                Self { $($field: Stored::write(&today.$todays)),+ }
            }
        }
    };
}

/// Pairs two enums variant by variant. `except` lists those of today's that their caller never
/// writes.
macro_rules! same_variants {
    ($stored:ty, $today:ty: $($name:ident $(($($slot:ident),+))? $({$($field:ident),+})?),+ $(; except $unstored:pat)?) => {
        impl Stored<$today> for $stored {
            fn read(self) -> $today {
                type Today = $today;
                match self {
                    $(Self::$name $(($($slot),+))? $({$($field),+})? =>
                        Today::$name $(($($slot.read()),+))? $({$($field: $field.read()),+})?,)+
                }
            }

            fn write(today: &$today) -> Self {
                type Today = $today;
                match today {
                    $(Today::$name $(($($slot),+))? $({$($field),+})? =>
                        Self::$name $(($(Stored::write($slot)),+))? $({$($field: Stored::write($field)),+})?,)+
                    $($unstored => unreachable!("format 1 leaves this unsaid"),)?
                }
            }
        }
    };
}

/// Pairs a stored value with today's by two functions.
macro_rules! by_functions {
    ($stored:ty, $today:ty: $read:expr, $write:expr) => {
        impl Stored<$today> for $stored {
            fn read(self) -> $today {
                let read: fn(Self) -> $today = $read;
                read(self)
            }

            fn write(today: &$today) -> Self {
                let write: fn(&$today) -> Self = $write;
                write(today)
            }
        }
    };
}

use {by_functions, same_fields, same_variants};

macro_rules! as_it_is {
    ($($plain:ty),+) => {$(by_functions!($plain, $plain: |stored| stored, Clone::clone);)+};
}

as_it_is!(bool, char, u8, u16, u32, usize, i32, String);

impl<T, S: Stored<T>> Stored<Vec<T>> for Vec<S> {
    fn read(self) -> Vec<T> {
        self.into_iter().map(S::read).collect()
    }

    fn write(today: &Vec<T>) -> Self {
        today.iter().map(S::write).collect()
    }
}

impl<T, S: Stored<T>> Stored<Option<T>> for Option<S> {
    fn read(self) -> Option<T> {
        self.map(S::read)
    }

    fn write(today: &Option<T>) -> Self {
        today.as_ref().map(S::write)
    }
}

impl<T, U, A: Stored<T>, B: Stored<U>> Stored<(T, U)> for (A, B) {
    fn read(self) -> (T, U) {
        (self.0.read(), self.1.read())
    }

    fn write(today: &(T, U)) -> Self {
        (A::write(&today.0), B::write(&today.1))
    }
}
