//! Rows of the main table on two threads, beside the same code on one.

use std::rc::Rc;

use crate::contest::{Contender, Row, Sample};

const SHARED: [&str; 4] = ["matrix product", "determinant over Z", "gcd in Z[x]", "grevlex basis"];

/// A contender on its way to a pool's only thread.
struct Lent<'a>(&'a mut Contender);

// SAFETY: the lender waits until the contender is back, and nothing else touches what it shares.
unsafe impl Send for Lent<'_> {}

/// Keeps the calling thread on one processor.
fn pin(processor: usize) {
    // SAFETY: zeros are an empty set, and the pointer is to a live local.
    unsafe {
        let mut set = std::mem::zeroed();
        libc::CPU_SET(processor, &mut set);
        libc::sched_setaffinity(0, size_of_val(&set), &set);
    }
}

/// The caller works too, so it gets one processor and the pool the other. Left alone, a virtual
/// machine's scheduler may keep short bursts of both on the same one.
pub fn start() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).start_handler(|_| pin(1));
    pool.build_global().expect("two threads start");
    pin(0);
}

/// The ticks for which a virtual machine's host has withheld its processors.
fn stolen() -> Option<u64> {
    std::fs::read_to_string("/proc/stat").ok()?.split_whitespace().nth(8)?.parse().ok()
}

/// Takes a sample again, a few times at most, if the host withheld a processor during it.
fn undisturbed(mut contender: Contender) -> Contender {
    Contender::self_timed(contender.name, move |repetitions, wants_answer| {
        let mut attempts = 0;
        loop {
            let (before, sample) = (stolen(), (contender.run)(repetitions, wants_answer));
            attempts += 1;
            if stolen() == before || attempts == 8 {
                return sample;
            }
        }
    })
}

pub fn rows(all: Vec<Row>) -> Vec<Row> {
    let is_shared = |row: &Row| SHARED.iter().any(|name| row.name.starts_with(name));
    let single =
        Rc::new(rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("it starts"));
    let row = |row: Row| {
        let single = Rc::clone(&single);
        Row::new(format!("threads/{}", row.name), 1.0 / 1.6, move || {
            let [ours, mut alone] = [(); 2].map(|()| (row.contenders)().swap_remove(0));
            let single = Rc::clone(&single);
            let on_one = move |repetitions, wants_answer| {
                // Shared processors are seldom equally fast, so the one thread tries both.
                let [first, second] = [0, 1].map(|processor| {
                    let lent = Lent(&mut alone);
                    single.install(move || {
                        pin(processor);
                        ({ lent }.0.run)(repetitions, wants_answer)
                    })
                });
                Sample { seconds: (first.seconds + second.seconds) / 2.0, ..first }
            };
            [ours, Contender::self_timed("one thread", on_one)].map(undisturbed).into()
        })
    };
    all.into_iter().filter(is_shared).map(row).collect()
}
