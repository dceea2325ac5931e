//! Work on several threads. The one parallel map uses every core, with results in order and memory
//! bounded.

use std::convert::Infallible;
use std::panic::resume_unwind;
use std::sync::Mutex;
use std::sync::mpsc::sync_channel;
use std::time::{Duration, Instant};

/// How many blocks each thread may get ahead by. It evens out slow and quick ones.
const LEAD: usize = 8;
/// Quick work is handed over in blocks that take about this long, since each hand-over wakes a
/// thread.
const BLOCK_TIME: Duration = Duration::from_millis(10);
const MAX_BLOCK: u64 = 16;
const MAX_THREADS: usize = 256;

/// How many threads can work at once.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Does `main` here, and `aside` on another thread meanwhile.
pub fn both<A, B: Send>(main: impl FnOnce() -> A, aside: impl FnOnce() -> B + Send) -> (A, B) {
    std::thread::scope(|scope| {
        let other = scope.spawn(aside);
        (
            main(),
            other.join().unwrap_or_else(|panic| resume_unwind(panic)),
        )
    })
}

/// [`in_order`] for a list whose results are all wanted.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let mut results = Vec::with_capacity(items.len());
    let keep = |result| {
        results.push(result);
        Ok::<(), Infallible>(())
    };
    let Ok(()) = in_order(
        items.len() as u64,
        cores(),
        |index| work(&items[index as usize]),
        keep,
    );
    results
}

/// Calls `work` for each number below `count`, and `sink` with each result in that order, until it
/// fails.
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
    // A thread claims the next numbers, and queues the channel that their results will come by.
    let (queue, blocks) = sync_channel(LEAD * threads);
    let next = Mutex::new(0);
    let claim = |size: u64| {
        let mut next = next.lock().ok().filter(|next| **next < count)?;
        let (numbers, (sender, receiver)) = (*next..count.min(*next + size), sync_channel(1));
        *next = numbers.end;
        // This fails once the sink has, and that ends the thread.
        queue.send(receiver).ok().map(|()| (numbers, sender))
    };
    std::thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                let mut size = 1;
                while let Some((numbers, sender)) = claim(size) {
                    let clock = Instant::now();
                    _ = sender.send(numbers.map(&work).collect::<Vec<_>>());
                    let is_quick = clock.elapsed() < BLOCK_TIME;
                    size = if is_quick { size + 1 } else { size - 1 };
                    size = size.clamp(1, MAX_BLOCK);
                }
            });
        }
        blocks
            .into_iter()
            .map_while(|block| block.recv().ok())
            .flatten()
            .take(count as usize)
            .try_for_each(&mut sink)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic]
    fn a_panic_in_the_work_is_not_lost() {
        map(&[1, 2, 3, 4], |&number| assert_ne!(number, 3));
    }

    #[test]
    fn results_come_in_order_and_stop_with_the_sink() {
        for jobs in [1, 2, 7] {
            let mut seen = Vec::new();
            let sink = |square| (square <= 10_000).then(|| seen.push(square)).ok_or(square);
            assert_eq!(
                in_order(u32::MAX.into(), jobs, |number| number * number, sink),
                Err(10_201)
            );
            assert_eq!(
                seen,
                (0..=100).map(|number| number * number).collect::<Vec<_>>()
            );
            let mut sum = 0;
            let add = |number| {
                sum += number;
                Ok::<(), ()>(())
            };
            assert_eq!(in_order(1001, jobs, |number| number, add), Ok(()));
            assert_eq!(sum, 500_500);
        }
    }
}
