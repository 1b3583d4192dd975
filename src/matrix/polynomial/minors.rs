//! Laplace's expansion row by row, in which each minor that the zeros allow is found once.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::shape::Shape;
use crate::base::{Monitor, Result};
use crate::matrix::Matrix;
use crate::matrix::pattern::is_odd;
use crate::structure::Ring;
use crate::thresholds::matrix::{MINOR_PRODUCTS, TERM_COST};

/// An entry of the new row times a minor of the rows before it.
struct Product {
    column: u8,
    is_negative: bool,
    minor: u32,
}

pub(super) struct Minors {
    order: Vec<usize>,
    /// For each row in that order, the minors that end with it, as sums.
    levels: Vec<Vec<Vec<Product>>>,
}

impl Minors {
    /// The plan for a square matrix, unless it takes more than about `budget` nanoseconds.
    pub(super) fn within(shape: &Shape, mut budget: f64) -> Option<Self> {
        let n = Some(shape.rows).filter(|&n| n <= 128)?;
        let terms = |i: usize, j: usize| shape.entries[i * n + j].len();
        let support =
            |i: usize| (0..n).fold(0u128, |set, j| set | u128::from(terms(i, j) > 0) << j);
        let mut waiting: Vec<_> = (0..n).map(|i| (i, support(i))).collect();
        let (mut plan, mut seen, mut count) =
            (Self { order: Vec::new(), levels: Vec::new() }, 0, 0);
        // The columns of each minor, and a bound on its terms.
        let mut minors = vec![(0u128, 1.0f64)];
        for size in 1..=n {
            // Few new columns keep the minors few; long entries are best met early.
            let key = |&k: &usize| {
                let (i, own) = waiting[k];
                (
                    (own & !seen).count_ones(),
                    core::cmp::Reverse((0..n).map(|j| terms(i, j)).sum::<usize>()),
                )
            };
            let (row, own) = waiting.remove((0..waiting.len()).min_by_key(key)?);
            seen |= own;
            let needed = seen & !waiting.iter().fold(0, |later, (_, own)| later | own);
            let (mut next, most) =
                (BTreeMap::<u128, (Vec<_>, f64)>::new(), shape.minor_degrees(size).count());
            for (&(set, length), minor) in minors.iter().zip(0..) {
                for j in
                    (0..n).filter(|j| (own & !set) >> j & 1 == 1 && needed & !(set | 1 << j) == 0)
                {
                    let (sum, total) = next.entry(set | 1 << j).or_default();
                    sum.push(Product {
                        column: j as u8,
                        is_negative: (set >> j).count_ones() % 2 == 1,
                        minor,
                    });
                    let pairs = terms(row, j) as f64 * length;
                    // Dense products take far less than a step for each pair of terms.
                    budget -= TERM_COST * (20.0 + pairs.min(20.0 * most));
                    (*total, count) = ((*total + pairs).min(most), count + 1);
                }
                (budget > 0.0 && count < MINOR_PRODUCTS).then_some(())?;
            }
            minors = next.iter().map(|(set, (_, length))| (*set, *length)).collect();
            plan.order.push(row);
            plan.levels.push(next.into_values().map(|(sum, _)| sum).collect());
        }
        Some(plan)
    }

    pub(super) fn determinant<R: Ring>(&self, a: &Matrix<R>, monitor: &Monitor) -> Result<R> {
        let mut minors =
            vec![R::from_i64_in(if is_odd(self.order.clone()) { -1 } else { 1 }, &a.context)];
        for (done, (&row, level)) in self.order.iter().zip(&self.levels).enumerate() {
            let mut next = Vec::with_capacity(level.len());
            for products in level {
                monitor.report("expansion by minors", done, Some(a.rows))?;
                let mut sum = R::zero_in(&a.context);
                for product in products {
                    let step = if product.is_negative { R::sub_mul } else { R::add_mul };
                    step(
                        &mut sum,
                        &a[(row, product.column.into())],
                        &minors[product.minor as usize],
                    );
                }
                next.push(sum);
            }
            minors = next;
        }
        Ok(minors.pop().unwrap_or_else(|| R::zero_in(&a.context)))
    }
}
