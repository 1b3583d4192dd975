//! Every kernel at every level that this processor has, against scalar arithmetic.

mod binary;
mod bits;
#[path = "../common/mod.rs"]
mod common;
mod integers;
mod transforms;
mod words;

use std::sync::Mutex;

use ringtower::kernel::{Level, limit_level};

/// The level belongs to the whole process, so the tests take turns.
fn at_each_level(test: impl Fn()) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock();
    for level in [Level::Portable, Level::Simd128, Level::Neon, Level::Avx2, Level::Avx512] {
        if limit_level(level) == level {
            test();
        }
    }
}

#[test]
fn the_best_level_is_that_of_the_target() {
    let seen = Mutex::new(Vec::new());
    at_each_level(|| seen.lock().unwrap().push(ringtower::kernel::level()));
    let seen = seen.into_inner().unwrap();
    assert!(seen[0] == Level::Portable && seen.is_sorted());
    assert_eq!(seen.contains(&Level::Neon), cfg!(target_arch = "aarch64"));
    assert_eq!(seen.contains(&Level::Simd128), cfg!(target_feature = "simd128"));
}
