//! Working on every core, with results in order and memory bounded.

use std::sync::mpsc::sync_channel;

/// How many results a thread may get ahead by. It evens out slow and quick ones.
const LEAD: usize = 32;
const MAX_THREADS: usize = 256;

/// Calls `work` for each number below `count`, and `sink` with each result in that order, until it fails.
pub fn in_order<T: Send, E>(
    count: u64,
    jobs: usize,
    work: impl Fn(u64) -> T + Sync,
    mut sink: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let threads = (jobs.min(MAX_THREADS) as u64).min(count) as usize;
    if threads <= 1 {
        return (0..count).map(work).try_for_each(sink);
    }
    std::thread::scope(|scope| {
        let start = |first: usize| {
            let ((sender, receiver), work) = (sync_channel(LEAD), &work);
            // A send fails once the sink has, and that ends the thread.
            scope.spawn(move || {
                (first as u64..count).step_by(threads).try_for_each(|index| sender.send(work(index))).is_ok()
            });
            receiver
        };
        let receivers: Vec<_> = (0..threads).map(start).collect();
        receivers
            .iter()
            .cycle()
            .take(count as usize)
            .map_while(|receiver| receiver.recv().ok())
            .try_for_each(&mut sink)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_order_and_stop_with_the_sink() {
        for jobs in [1, 2, 7] {
            let mut seen = Vec::new();
            let sink = |square| (square <= 10_000).then(|| seen.push(square)).ok_or(square);
            assert_eq!(in_order(u32::MAX.into(), jobs, |number| number * number, sink), Err(10_201));
            assert_eq!(seen, (0..=100).map(|number| number * number).collect::<Vec<_>>());
        }
    }
}
