use crate::mission::{AreaId, Mission};

/// The rooms in the order that they are numbered in, from 1: the nearest to the start first.
pub fn in_order(mission: &Mission) -> Vec<AreaId> {
    let distances = mission.distances(mission.start);
    let mut rooms: Vec<AreaId> = mission.area_ids().collect();
    rooms.sort_by_key(|room| distances[room.index()]);
    rooms
}

/// Each room's number.
pub fn of_rooms(mission: &Mission) -> Vec<usize> {
    let mut numbers = vec![0; mission.areas.len()];
    for (number, room) in (1..).zip(in_order(mission)) {
        numbers[room.index()] = number;
    }
    numbers
}
