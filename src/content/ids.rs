//! Indexes into the content tables. A save carries its own tables, so they keep their meaning.

macro_rules! table_id {
    ($($name:ident),+) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u16);

        impl $name {
            pub fn index(self) -> usize {
                self.0.into()
            }
        }
    )+};
}

table_id!(MonsterId, ItemId, HazardId, HeroId, ChallengeId, ModifierId);
