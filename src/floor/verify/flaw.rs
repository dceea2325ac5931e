use crate::grid::Pos;

/// How a floor's tiles differ from its mission, or why the mission is unfair. Names are safe to
/// print.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Flaw {
    #[error("the floor refers to a room, key or lock that its mission does not have")]
    Malformed,
    #[error("room `{room}` claims the tile at {at}, which is not open ground of its own")]
    StrayTile { room: String, at: Pos },
    #[error("room `{0}` is empty, or part of it is walled off")]
    WalledOff(String),
    #[error("rooms `{0}` and `{1}` run into each other")]
    Merged(String, String),
    #[error("the passage at {at} touches {rooms} rooms, and not two")]
    LooseEnd { at: Pos, rooms: usize },
    #[error("the passage at {0} has a part that cannot be entered, or cannot be left")]
    Trap(Pos),
    #[error(
        "the link from {0} does not lead from open ground, over a ledge or through a tunnel, to open ground"
    )]
    BadLink(Pos),
    #[error("the lock or barrier at {0} is not one of its passage's, in its order")]
    StrayLock(Pos),
    #[error("the lock or barrier at {0} can be walked round")]
    Gap(Pos),
    #[error("the tiles join `{0}` to `{1}` in a way that the mission does not")]
    ExtraPassage(String, String),
    #[error("the mission's passage from `{0}` to `{1}` is not on the map")]
    MissingPassage(String, String),
    #[error("the mission's window between `{0}` and `{1}` is not on the map")]
    MissingWindow(String, String),
    #[error("the {0} on the map are not in the rooms where the mission has them")]
    Misplaced(&'static str),
    #[error("two things share the tile at {0}")]
    Shared(Pos),
    #[error("{0}")]
    UnfitTwist(String),
    #[error("room `{0}` does not honour its twist: {1}")]
    BrokenTwist(String, &'static str),
}
