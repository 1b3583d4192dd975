//! Sums of products of signed words that come in runs of neighbouring cells.
//!
//! Each sum is kept twice: exactly modulo 2^64, and roughly as a float. Together they give up to 113
//! bits, from products that every level has in vectors.

use alloc::vec;
use alloc::vec::Vec;

use super::simd::{self, Kernel, Simd};

/// The cells that are summed at once.
const STEP: usize = 8;

/// Terms in descending cells, with zeros between the runs.
#[derive(Default)]
struct Runs {
    /// The highest cell, the position and the length of each run.
    runs: Vec<[usize; 3]>,
    words: Vec<i64>,
    floats: Vec<f64>,
    largest: f64,
}

impl Runs {
    fn set(&mut self, (cells, values): (&[u32], &[i64])) {
        self.runs.clear();
        self.words.clear();
        self.words.extend([0; STEP]);
        let mut start = 0;
        for run in cells.chunk_by(|a, b| *a == b + 1) {
            self.runs.push([run[0] as usize, self.words.len(), run.len()]);
            self.words.extend_from_slice(&values[start..start + run.len()]);
            self.words.extend([0; STEP]);
            start += run.len();
        }
        self.largest = values.iter().map(|value| value.unsigned_abs()).max().unwrap_or(0) as f64;
    }
}

/// The sums of some cells, from the highest down.
#[derive(Default)]
pub(crate) struct RunSums {
    words: Vec<i64>,
    floats: Vec<f64>,
    operands: [Runs; 2],
    /// Bounds on any cell: of the products that the floats lack, of all, and their number.
    bounds: [f64; 3],
}

impl RunSums {
    /// Adds all the products of two lists of terms, whose cells sum to less than `cells`. Declines
    /// if their runs are shorter than `least` products on average, or if precision would run out.
    pub(crate) fn add(
        &mut self,
        cells: usize,
        a: (&[u32], &[i64]),
        b: (&[u32], &[i64]),
        least: usize,
    ) -> bool {
        let runs =
            |cells: &[u32]| 1 + cells.windows(2).filter(|pair| pair[0] != pair[1] + 1).count();
        if a.0.len() * b.0.len() < least * (runs(a.0) * runs(b.0) + least) {
            return false;
        }
        let [left, right] = &mut self.operands;
        left.set(a);
        right.set(b);
        let count = a.0.len().min(b.0.len()) as f64;
        let (size, [lacking, total, terms]) = (count * left.largest * right.largest, self.bounds);
        if (total + size) * (terms + count + 4.0) >= (1u128 << 113) as f64 {
            return false;
        }
        let is_small = lacking + size < (1u64 << 62) as f64;
        self.bounds =
            [if is_small { lacking + size } else { lacking }, total + size, terms + count];
        if self.words.is_empty() {
            (self.words, self.floats) = (vec![0; cells + STEP], vec![0.0; cells + STEP]);
        }
        if is_small {
            simd::run(Convolve::<false>(self))
        } else {
            simd::run(Convolve::<true>(self))
        }
        true
    }

    /// The sums from cell zero up; none if nothing was added.
    pub(crate) fn sums(&self) -> impl Iterator<Item = i128> {
        self.words.iter().zip(&self.floats).rev().skip(STEP).map(|(&word, &float)| {
            let rough = if float == 0.0 { 0 } else { float as i128 };
            rough + i128::from(word.wrapping_sub(rough as i64))
        })
    }
}

struct Convolve<'a, const FLOATS: bool>(&'a mut RunSums);

impl<const FLOATS: bool> Kernel for Convolve<'_, FLOATS> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let RunSums { words, floats, operands, .. } = self.0;
        for runs in operands.iter_mut().filter(|_| FLOATS) {
            runs.floats.resize(runs.words.len(), 0.0);
            for (float, &word) in runs.floats.iter_mut().zip(&runs.words) {
                *float = word as f64;
            }
        }
        let last = words.len() - STEP - 1;
        for &left in &operands[0].runs {
            for &right in &operands[1].runs {
                let (left, right) = ((&operands[0], left), (&operands[1], right));
                let ((a, [a_top, a_start, a_len]), (b, [b_top, b_start, b_len])) =
                    if left.1[2] <= right.1[2] { (left, right) } else { (right, left) };
                for k in (0..a_len + b_len - 1).step_by(STEP) {
                    let place = last - a_top - b_top + k;
                    let (mut exact, mut rough) = ([0i64; STEP], [0.0; STEP]);
                    for i in (k + 1).saturating_sub(b_len)..a_len.min(k + STEP) {
                        let (x, y) = (a.words[a_start + i], &b.words[b_start + k - i..][..STEP]);
                        for lane in 0..STEP {
                            exact[lane] = exact[lane].wrapping_add(x.wrapping_mul(y[lane]));
                        }
                        if FLOATS {
                            let (x, y) =
                                (a.floats[a_start + i], &b.floats[b_start + k - i..][..STEP]);
                            for lane in 0..STEP {
                                rough[lane] += x * y[lane];
                            }
                        }
                    }
                    for (word, part) in words[place..][..STEP].iter_mut().zip(exact) {
                        *word = word.wrapping_add(part);
                    }
                    if FLOATS {
                        for (float, part) in floats[place..][..STEP].iter_mut().zip(rough) {
                            *float += part;
                        }
                    }
                }
            }
        }
    }
}
