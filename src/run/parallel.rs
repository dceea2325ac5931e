//! Sharing a list of like jobs among the cores.

use std::thread;

/// `work` done on each item, in order. No thread is started for fewer than `least_each` items.
pub(super) fn map<T: Sync, R: Send>(
    items: &[T],
    least_each: usize,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let do_all = |share: &[T]| share.iter().map(&work).collect::<Vec<_>>();
    if items.len() < 2 * least_each {
        return do_all(items);
    }
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        let shares = items.chunks(items.len().div_ceil(cores).max(least_each));
        let threads: Vec<_> = shares.map(|share| scope.spawn(|| do_all(share))).collect();
        let joined = threads.into_iter().map(|thread| thread.join());
        joined
            .flat_map(|done| done.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}
