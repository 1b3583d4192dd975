//! Prints one side's time for each row: name, library and nanoseconds, with tabs between. `run` joins
//! the sides. An argument keeps only the rows whose names contain it.

#[cfg(feature = "others")]
mod others;
#[cfg(feature = "ours")]
mod ours;
#[cfg(feature = "plonky3")]
mod plonky3;

use std::hint::black_box;

const COLUMNS: usize = 32;
const ROWS: usize = 1 << 14;
const SLICE: usize = 1024;
const P50: u64 = 1_125_899_906_826_241;

/// The same words on both sides.
fn words() -> impl Iterator<Item = u64> {
    (1..).map(|i: u64| {
        let x = i.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb).rotate_left(32)
    })
}

fn processor_time() -> f64 {
    let mut now = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a live value.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut now) };
    now.tv_sec as f64 * 1e9 + now.tv_nsec as f64
}

/// The least time over batches of about a millisecond. With `TRACED` set, one call between the marks
/// of the QEMU plugin instead, which counts its instructions.
fn row<T>(name: &str, library: &str, mut state: T, mut work: impl FnMut(&mut T)) {
    if !name.contains(&std::env::args().nth(1).unwrap_or_default()) {
        return;
    }
    let mut batch = |count: u32| {
        let start = processor_time();
        (0..count).for_each(|_| work(black_box(&mut state)));
        (processor_time() - start) / f64::from(count)
    };
    let first = batch(1).min(batch(1));
    if std::env::var_os("TRACED").is_some() {
        // SAFETY: an empty write reads nothing.
        let mark = || unsafe { libc::write(1, std::ptr::null(), 0) };
        mark();
        work(black_box(&mut state));
        mark();
        return println!("\t{name}\t{library}");
    }
    let count = (1e6 / first).max(1.0) as u32;
    let batches = (6e7 / first / f64::from(count)).clamp(2.0, 60.0) as u32;
    println!("{name}\t{library}\t{}", (0..batches).map(|_| batch(count)).fold(f64::MAX, f64::min));
}

fn main() {
    #[cfg(feature = "ours")]
    ours::rows();
    #[cfg(feature = "plonky3")]
    plonky3::rows();
    #[cfg(feature = "others")]
    others::rows();
}
