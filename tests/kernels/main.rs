//! Every kernel at every level that this processor has, against scalar arithmetic.

mod binary;
#[path = "../common/mod.rs"]
mod common;
mod integers;
mod words;

use std::sync::Mutex;

use ringtower::kernel::{Level, limit_level};

/// The level belongs to the whole process, so the tests take turns.
fn at_each_level(test: impl Fn()) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock();
    for level in [Level::Portable, Level::Avx2, Level::Avx512] {
        if limit_level(level) == level {
            test();
        }
    }
}
