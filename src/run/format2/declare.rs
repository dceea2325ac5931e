//! Declaring a stored type and its pairing with today's, in one place.

/// A struct with the same fields as today's. Where today's field has another name, say
/// `stored as todays`. After a `;` come today's fields that are not stored, with their values.
macro_rules! stored_struct {
    ($name:ident for $today:ty {
        $($(#[$meta:meta])* $field:ident $(as $renamed:ident)?: $kind:ty),+ $(; $($rest:tt)+)?
    }) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(deny_unknown_fields)]
        pub struct $name {
            $($(#[$meta])* pub $field: $kind,)+
        }

        stored_struct!(@paired $name, $today: $(($field $($renamed)? $field))+ {$($($rest)+)?});
    };
    (@paired $name:ident, $today:ty:
        $(($field:ident $todays:ident $($unused:ident)?))+ {$($rest:tt)*}) => {
        impl ReadAs<$today> for $name {
            fn read(self) -> $today {
                type Today = $today;
                Today { $($todays: self.$field.read(),)+ $($rest)* }
            }
        }

        impl WriteFrom<$today> for $name {
            fn write(today: &$today) -> Self {
                Self { $($field: WriteFrom::write(&today.$todays)),+ }
            }
        }
    };
}

/// An enum with the same variants as today's. After a `;` come one variant that its caller pairs
/// by itself, and the variants of today's that are never written here.
macro_rules! stored_enum {
    ($(#[$meta:meta])* $name:ident for $today:ty {
        $($variant:ident $(($($slot:ident: $kind:ty),+))? $({$($field:ident: $field_kind:ty),+})?),+
        $(; $own:ident($own_kind:ty) for $unpaired:pat)?
    }) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(deny_unknown_fields)]
        $(#[$meta])*
        pub enum $name {
            $($variant $(($($kind),+))? $({$($field: $field_kind),+})?,)+
            $($own($own_kind),)?
        }

        impl ReadAs<$today> for $name {
            fn read(self) -> $today {
                type Today = $today;
                match self {
                    $(Self::$variant $(($($slot),+))? $({$($field),+})? =>
                        Today::$variant $(($($slot.read()),+))? $({$($field: $field.read()),+})?,)+
                    $(Self::$own(_) => unreachable!("its caller reads this"),)?
                }
            }
        }

        impl WriteFrom<$today> for $name {
            fn write(today: &$today) -> Self {
                type Today = $today;
                match today {
                    $(Today::$variant $(($($slot),+))? $({$($field),+})? =>
                        Self::$variant $(($(WriteFrom::write($slot)),+))?
                            $({$($field: WriteFrom::write($field)),+})?,)+
                    $($unpaired => unreachable!("its caller writes this, or leaves it out"),)?
                }
            }
        }
    };
}

pub(super) use {stored_enum, stored_struct};
