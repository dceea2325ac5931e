//! From format 1's types to today's. When one of today's changes, the compiler points here.

mod floor;
mod lines;
mod tables;

/// Reads a struct field by field. Where today's field has another name, say `stored as todays`.
/// After a `;` come the fields that format 1 lacks, with the values that keep an old run as it was.
macro_rules! same_fields {
    ($stored:ty, $today:ty: $($field:ident $(as $renamed:ident)?),+ $(; $($new:tt)+)?) => {
        same_fields!(@paired $stored, $today: $(($field $($renamed)? $field))+ {$($($new)+)?});
    };
    (@paired $stored:ty, $today:ty:
        $(($field:ident $todays:ident $($unused:ident)?))+ {$($new:tt)*}) => {
        impl ReadAs<$today> for $stored {
            fn read(self) -> $today {
                type Today = $today;
                Today { $($todays: self.$field.read(),)+ $($new)* }
            }
        }
    };
}

/// Reads an enum variant by variant. Today's may have more.
macro_rules! same_variants {
    ($stored:ty, $today:ty: $($name:ident $(($($slot:ident),+))? $({$($field:ident),+})?),+) => {
        impl ReadAs<$today> for $stored {
            fn read(self) -> $today {
                type Today = $today;
                match self {
                    $(Self::$name $(($($slot),+))? $({$($field),+})? =>
                        Today::$name $(($($slot.read()),+))? $({$($field: $field.read()),+})?,)+
                }
            }
        }
    };
}

use {same_fields, same_variants};
