//! Newton's interpolation of many polynomials at once, along one line or on a grid that holds with
//! each exponent vector all those below it. A row has one value of each polynomial.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::pairs;
use crate::base::checkpoint;
use crate::kernel::modulus::Modulus;
use crate::kernel::{slices, word};

fn add_multiple(m: &Modulus, rows: &mut [Vec<u32>], [to, from]: [usize; 2], factor: u64) {
    let [to, from] = rows.get_disjoint_mut([to, from]).expect("the rows differ");
    slices::axpy(m, to, (factor % m.n) as u32, from);
}

/// Turns the values in these rows, at distinct nodes, into coefficients on Newton's basis.
fn divide_differences(m: &Modulus, rows: &mut [Vec<u32>], line: &[usize], nodes: &[u64]) {
    for step in 1..line.len() {
        checkpoint();
        for i in (step..line.len()).rev() {
            add_multiple(m, rows, [line[i], line[i - 1]], m.n - 1);
            let inverse = word::inverse_mod((m.n + nodes[i] - nodes[i - step]) % m.n, m.n);
            slices::scale(m, &mut rows[line[i]], inverse.expect("the nodes differ") as u32);
        }
    }
}

/// Turns coefficients on Newton's basis into those of the powers. Nodes may repeat.
fn multiply_out(m: &Modulus, rows: &mut [Vec<u32>], line: &[usize], nodes: &[u64]) {
    for start in (0..line.len() - 1).rev() {
        checkpoint();
        (start..line.len() - 1)
            .for_each(|i| add_multiple(m, rows, [line[i], line[i + 1]], m.n - nodes[start]));
    }
}

/// Turns values at the first few nodes into coefficients.
pub(super) fn interpolate(m: &Modulus, rows: &mut [Vec<u32>], nodes: &[u64]) {
    let line: Vec<_> = (0..rows.len()).collect();
    divide_differences(m, rows, &line, nodes);
    multiply_out(m, rows, &line, nodes);
}

/// The exponent vectors within bounds on each entry and on their sum.
pub(super) struct Grid {
    pub(super) degrees: Vec<u32>,
    pub(super) total: u32,
    /// In rising lex order.
    pub(super) points: Vec<Vec<u32>>,
}

impl Grid {
    /// `None` past `limit` points.
    pub(super) fn new(degrees: Vec<u32>, total: u32, limit: usize) -> Option<Self> {
        let mut points = vec![Vec::new()];
        for &degree in &degrees {
            let extended = |point: &Vec<u32>| {
                let (room, point) = (total - pairs::degree(point) as u32, point.clone());
                (0..=degree.min(room)).map(move |e| [&point[..], &[e]].concat())
            };
            points = points.iter().flat_map(extended).take(limit + 1).collect();
            (points.len() <= limit).then_some(())?;
        }
        Some(Self { degrees, total, points })
    }

    pub(super) fn size(&self) -> usize {
        self.points.len()
    }

    /// The numbers of the points on each line along an axis.
    fn lines(&self, axis: usize) -> impl Iterator<Item = Vec<usize>> {
        let mut lines = BTreeMap::<_, Vec<usize>>::new();
        for (index, point) in self.points.iter().enumerate() {
            lines.entry((&point[..axis], &point[axis + 1..])).or_default().push(index);
        }
        lines.into_values()
    }

    /// Turns the values at `origin` plus each point into coefficients.
    pub(super) fn interpolate(&self, m: &Modulus, rows: &mut [Vec<u32>], origin: &[u64]) {
        for step in [divide_differences, multiply_out] {
            for (axis, start) in origin.iter().enumerate() {
                let nodes: Vec<_> =
                    (0..=self.total).map(|i| (start + u64::from(i)) % m.n).collect();
                self.lines(axis).for_each(|line| step(m, rows, &line, &nodes));
            }
        }
    }

    /// Turns coefficients of the powers of `x - origin` into those of `x`.
    pub(super) fn shift(&self, m: &Modulus, rows: &mut [Vec<u32>], origin: &[u64]) {
        for (axis, &start) in origin.iter().enumerate() {
            let nodes = vec![start; self.total as usize];
            self.lines(axis).for_each(|line| multiply_out(m, rows, &line, &nodes));
        }
    }
}
