//! What a row of the benchmark consists of.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

/// One comparison. Its inputs are made only if it runs.
pub struct Row {
    pub name: String,
    /// The ratio that must not be exceeded.
    pub must: f64,
    /// Makes the contenders, ours first.
    pub contenders: Box<dyn Fn() -> Vec<Contender>>,
}

impl Row {
    pub fn new(
        name: impl Into<String>,
        must: f64,
        contenders: impl Fn() -> Vec<Contender> + 'static,
    ) -> Self {
        Self { name: name.into(), must, contenders: Box::new(contenders) }
    }

    /// A row of a further table, named `table/...`, runs only under a filter that names the table.
    pub fn is_picked_by(&self, filters: &[String]) -> bool {
        let table =
            self.name.split_once('/').map(|(table, _)| table).filter(|table| !table.contains(' '));
        let picks = |filter: &String| {
            self.name.contains(filter) && table.is_none_or(|table| filter.starts_with(table))
        };
        filters.iter().any(picks) || filters.is_empty() && table.is_none()
    }
}

/// The outcome of running a contender some number of times.
pub struct Sample {
    /// For all the repetitions together.
    pub seconds: f64,
    /// A digest of the answer, on which all contenders must agree. Needed only when asked for.
    pub answer: u64,
    /// For a peer that runs as a process of its own.
    pub peak_bytes: Option<u64>,
}

pub struct Contender {
    pub name: &'static str,
    /// Operations in one repetition; times are shown for one.
    pub operations: usize,
    /// Takes the repetitions, and whether the answer is wanted.
    pub run: Box<dyn FnMut(usize, bool) -> Sample>,
}

impl Contender {
    /// Times `compute`. `canonical` turns its result, untimed, into a form that all contenders share.
    pub fn new<T, A: Hash>(
        name: &'static str,
        mut compute: impl FnMut() -> T + 'static,
        canonical: impl Fn(T) -> A + 'static,
    ) -> Self {
        Self::self_timed(name, move |repetitions, wants_answer| {
            let start = now();
            (1..repetitions).for_each(|_| drop(black_box(compute())));
            let result = black_box(compute());
            let seconds = now() - start;
            Sample {
                seconds,
                answer: if wants_answer { digest(&canonical(result)) } else { 0 },
                peak_bytes: None,
            }
        })
    }

    pub fn self_timed(
        name: &'static str,
        run: impl FnMut(usize, bool) -> Sample + 'static,
    ) -> Self {
        Self { name, operations: 1, run: Box::new(run) }
    }

    pub fn per(self, operations: usize) -> Self {
        Self { operations, ..self }
    }
}

pub fn digest(answer: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    answer.hash(&mut hasher);
    hasher.finish()
}

/// Processor time, which other load disturbs least; with threads, the wall clock.
pub fn now() -> f64 {
    let clock = if cfg!(feature = "parallel") {
        libc::CLOCK_MONOTONIC
    } else {
        libc::CLOCK_PROCESS_CPUTIME_ID
    };
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a live local.
    unsafe { libc::clock_gettime(clock, &mut time) };
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}
