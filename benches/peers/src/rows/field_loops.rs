// Included by both sides of the comparison.

/// Elements in a slice; two such fit the first-level cache.
const SLICE: u64 = 1024;

/// Each product waits for the one before it, and neither factor is constant.
#[inline(always)]
fn chain<F: Copy + std::ops::Mul<Output = F>>(x: F, y: F, steps: u64) -> F {
    let (mut x, mut y) = black_box((x, y));
    for _ in 0..steps {
        (x, y) = (x * y, x);
    }
    x
}
