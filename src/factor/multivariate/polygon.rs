//! The upper side of the Newton polygon of a polynomial `a` in two variables. It bounds the degrees in
//! `y` of its factors, and of `a * f' / f` for each factor `f`.

use alloc::vec::Vec;

pub(super) struct Polygon {
    /// The greatest whole height at each power of the main variable.
    heights: Vec<usize>,
}

impl Polygon {
    /// From the degree in `y` of each coefficient in the main variable.
    pub(super) fn new(degrees: &[usize]) -> Self {
        // The height at `i` of the line between two points, times their distance.
        let between = |left: usize, i: usize, right: usize| {
            degrees[left] * (right - i) + degrees[right] * (i - left)
        };
        let mut corners: Vec<usize> = Vec::new();
        for right in 0..degrees.len() {
            while let [.., left, last] = corners[..]
                && degrees[last] * (right - left) <= between(left, last, right)
            {
                corners.pop();
            }
            corners.push(right);
        }
        let mut heights = degrees.to_vec();
        for &[left, right] in corners.array_windows() {
            (left..right).for_each(|i| heights[i] = between(left, i, right) / (right - left));
        }
        Self { heights }
    }

    /// A bound for a factor of this degree in the main variable, times its cofactor's leading coefficient.
    pub(super) fn factor_degree(&self, main: usize) -> usize {
        self.heights.iter().rev().take(main + 1).copied().max().unwrap_or(0)
    }

    /// The powers of the main variable at which `a * f' / f` has no term of this order in `y`.
    pub(super) fn gaps(&self, order: usize) -> impl Iterator<Item = usize> {
        (0..self.heights.len() - 1).filter(move |power| self.heights[power + 1] < order)
    }
}
