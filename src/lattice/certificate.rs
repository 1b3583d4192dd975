//! Rigorous bounds on the Gram-Schmidt data of a basis, from floating point.
//!
//! Any unit lower triangular `V` leaves the orthogonal directions of `B` unchanged. With a `V` that
//! makes the rows of `V * B` nearly orthogonal, those rows are near the true directions: within
//! their rounding errors plus their defect of orthogonality, both of which can be bounded.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::Float;

use super::Lattice;
use super::row::{self, Group, LANES, Row};
use crate::integer::dyadic::scale_float;
use crate::kernel::simd::{self, Kernel, Simd};

pub(super) struct Orthogonal {
    rows: Vec<Row>,
    /// Unit vectors. Each true direction is `length * (direction + e)` with `|e| <= error`, in the
    /// scale of its row.
    directions: Vec<Vec<Group>>,
    lengths: Vec<f64>,
    /// The rows of `V`, for the scaled rows of `B`.
    transform: Vec<Vec<Group>>,
    error: f64,
}

#[inline(always)]
fn length(x: &[Group]) -> f64 {
    Float::sqrt(row::dot(x, x))
}

impl Orthogonal {
    /// `None` if the rows are too near to being dependent.
    pub(super) fn new(lattice: &Lattice) -> Option<Self> {
        let row =
            |entries: &Vec<_>| Row::new(&entries[..lattice.columns].iter().collect::<Vec<_>>());
        simd::run(Orthogonalize(lattice.rows.iter().map(row).collect(), lattice.columns))
    }

    /// Whether the basis is proved to be reduced.
    pub(super) fn is_reduced(&self, lattice: &Lattice, delta: f64) -> bool {
        let slack = 1.0 + 3.0 * self.error;
        self.rows.iter().enumerate().skip(1).all(|(i, row)| {
            let doubt = length(&row.floats) * self.error;
            let gap = |j: usize| row.exponent - self.rows[j].exponent;
            let along = |j: usize| row::dot(&row.floats, &self.directions[j]).abs();
            let mu = |j: usize, along: f64| scale_float(along / self.lengths[j], gap(j));
            let least = mu(i - 1, (along(i - 1) - doubt).max(0.0)) / slack;
            let ratio = mu(i - 1, self.lengths[i]) / slack;
            let is_small = |j: usize| mu(j, along(j) + doubt) * slack <= 0.5;
            least * least + ratio * ratio >= delta * slack
                && ((0..i).all(is_small) || self.has_small_coefficients(lattice, i, slack))
        })
    }

    /// The same for a row so long that its floats say nothing of its coefficients. From its exact inner
    /// products, the doubt about each is a part of the projection up to that direction alone.
    fn has_small_coefficients(&self, lattice: &Lattice, i: usize, slack: f64) -> bool {
        let product = |l: usize| {
            let exact = lattice.dot(i, l);
            let shift = exact.bits().saturating_sub(64);
            ((exact >> shift).to_f64(), shift as i64 - self.rows[l].exponent)
        };
        let products: Vec<_> = (0..i).map(product).collect();
        // The projection's length, in the scale of the latest row.
        let (mut projection, mut scale) = (0.0, 0);
        (0..i).all(|j| {
            let own = self.rows[j].exponent;
            let terms = self.transform[j].as_flattened().iter().zip(&products[..=j]);
            let sum: f64 =
                terms.map(|(weight, &(x, shift))| weight * scale_float(x, shift - own)).sum();
            let along = sum.abs() / self.lengths[j];
            (projection, scale) = (Float::hypot(scale_float(projection, scale - own), along), own);
            (along + projection * self.error) / self.lengths[j] * slack <= 0.5
        })
    }

    /// How many rows come before those whose directions are proved to have a squared length above
    /// `bound`.
    pub(super) fn needed_for(&self, bound: f64) -> usize {
        let may_be_short = |(row, length): (&Row, &f64)| {
            let least = scale_float(length * (1.0 - 2.0 * self.error), row.exponent);
            least * least <= bound
        };
        self.rows.iter().zip(&self.lengths).rposition(may_be_short).map_or(0, |k| k + 1)
    }
}

/// The rows, and the number of columns.
struct Orthogonalize(Vec<Row>, usize);

impl Kernel for Orthogonalize {
    type Output = Option<Orthogonal>;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Option<Orthogonal> {
        let Self(rows, columns) = self;
        // Bounds the relative error of a row's floats and of any one sum below.
        let rounding = (rows.len() + columns + 8) as f64 * f64::EPSILON;
        let sizes: Vec<f64> = rows.iter().map(|row| length(&row.floats)).collect();
        let (mut directions, mut lengths) = (Vec::<Vec<Group>>::new(), Vec::<f64>::new());
        let mut transform = Vec::<Vec<Group>>::new();
        // The squared Frobenius norms of the rounding errors and of the defect of orthogonality.
        let (mut roundings, mut defect) = (0.0, 0.0);
        for (i, row) in rows.iter().enumerate() {
            let mut rest = row.floats.clone();
            rest.resize(columns.div_ceil(LANES), [0.0; LANES]);
            let mut weights = vec![[0.0; LANES]; i / LANES + 1];
            weights[i / LANES][i % LANES] = 1.0;
            for j in 0..i {
                let along = row::dot(&rest, &directions[j]);
                row::subtract(&mut rest, along, &directions[j]);
                row::subtract(&mut weights, along / lengths[j], &transform[j]);
            }
            rest.fill([0.0; LANES]);
            let mut magnitude = 0.0;
            for (j, weight) in weights.as_flattened()[..=i].iter().enumerate() {
                row::subtract(&mut rest, -weight, &rows[j].floats);
                magnitude += weight.abs() * sizes[j];
            }
            let size = length(&rest);
            rest.as_flattened_mut().iter_mut().for_each(|x| *x /= size);
            roundings += Float::powi(rounding * (magnitude / size + 1.0), 2);
            for other in &directions {
                let overlap = row::dot(&rest, other).abs() + rounding;
                defect += 2.0 * overlap * overlap;
            }
            directions.push(rest);
            lengths.push(size);
            transform.push(weights);
        }
        // The Gram matrix of the exact scaled rows of V * B is within `distance` of the identity,
        // so each row's projection on those before it is shorter than `1.01 * distance`.
        let distance = Float::sqrt(defect) + 4.0 * Float::sqrt(roundings) + rounding;
        (distance < 1e-3).then_some(Orthogonal {
            rows,
            directions,
            lengths,
            transform,
            error: 2.0 * distance,
        })
    }
}
