//! What an algorithm for bases must know besides the generators and their order.

use alloc::vec;
use alloc::vec::Vec;

use crate::mpoly::Order;

/// The default is for the whole basis of an ideal.
#[derive(Clone, Copy, Default)]
pub(super) struct Plan {
    /// Whether the last two variables name a component of a free module, as `buchberger` describes.
    pub(super) is_module: bool,
    /// Whether the first variable is an algebraic number, which has no part in degrees.
    pub(super) has_number: bool,
    /// Only the elements whose leading monomials weigh less, by the order's first row, are wanted.
    pub(super) ceiling: Option<u64>,
    /// The seed of the random combinations of rows that F4 may reduce instead of all the rows.
    pub(super) sampling: Option<u64>,
}

impl Plan {
    /// For the elements without the variables that the order's first row weighs.
    pub(super) fn eliminating() -> Self {
        Self { ceiling: Some(1), ..Self::default() }
    }

    /// How many of these variables are the ring's.
    pub(super) fn ring_variables(&self, count: usize) -> usize {
        count - 2 * usize::from(self.is_module)
    }

    pub(super) fn wants(&self, order: &Order, lead: &[u32]) -> bool {
        self.ceiling.is_none_or(|ceiling| order.weight(0, lead) < ceiling)
    }

    /// The degree of each variable, and whether the order compares those degrees first.
    pub(super) fn grading(&self, order: &Order, count: usize) -> (Vec<u32>, bool) {
        let counted = usize::from(self.has_number)..self.ring_variables(count);
        let first = order.rows(count).into_iter().next().unwrap_or_else(|| vec![1; count]);
        if (0..count).all(|v| (first[v] > 0) == counted.contains(&v)) {
            return (first, true);
        }
        ((0..count).map(|v| counted.contains(&v).into()).collect(), false)
    }
}
