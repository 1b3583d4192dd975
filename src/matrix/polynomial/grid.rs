//! The points whose coordinates are the exponents that a polynomial may have. Its values there
//! determine it, by Newton's interpolation along each axis in turn.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::checkpoint;
use crate::base::small::Arrange;
use crate::kernel::slices::{self, Operation};
use crate::matrix::blocked::Scalars;
use crate::matrix::words::Words;

/// Total degree past which points are not even counted.
const LONGEST_AXIS: u64 = 1 << 16;

/// The polynomials that are interpolated together, so that vectors are filled.
const SIDE_BY_SIDE: usize = 8;

/// Bounds on the degree in each variable, and on the total degree.
pub(super) struct Degrees {
    pub(super) each: Vec<u64>,
    pub(super) total: u64,
}

impl Degrees {
    /// The number of points.
    pub(super) fn count(&self) -> f64 {
        if self.total > LONGEST_AXIS {
            return f64::INFINITY;
        }
        // The points of each total degree, in the variables so far.
        let mut counts = vec![0.0; self.total as usize + 1];
        counts[0] = 1.0;
        for &degree in self.each.iter().filter(|&&degree| degree > 0) {
            (1..counts.len()).for_each(|k| counts[k] += counts[k - 1]);
            if counts[counts.len() - 1] > 1e15 {
                return f64::INFINITY;
            }
            (degree as usize + 1..counts.len())
                .rev()
                .for_each(|k| counts[k] -= counts[k - degree as usize - 1]);
        }
        counts.iter().sum()
    }

    pub(super) fn points(&self) -> impl Iterator<Item = Vec<u64>> {
        core::iter::successors(Some(vec![0; self.each.len()]), |point: &Vec<u64>| {
            let (mut next, mut sum) = (point.clone(), point.iter().sum::<u64>());
            for (x, &most) in next.iter_mut().zip(&self.each).rev() {
                if *x < most && sum < self.total {
                    *x += 1;
                    return Some(next);
                }
                sum -= core::mem::take(x);
            }
            None
        })
    }
}

pub(super) struct Grid {
    pub(super) points: Vec<Vec<u64>>,
    /// The last axis that has more than one point.
    pub(super) fastest_axis: usize,
    /// For each axis, the numbers of the points on each line of more than one, the longest first.
    lines: Vec<Vec<Vec<u32>>>,
}

impl Grid {
    pub(super) fn new(degrees: &Degrees) -> Self {
        let (points, mut lines) = (degrees.points().collect::<Vec<_>>(), Vec::new());
        for axis in (0..degrees.each.len()).filter(|&axis| degrees.each[axis] > 0) {
            checkpoint();
            let across = |&k: &u32| points[k as usize].split_at(axis);
            let across = |k: &u32| (across(k).0, &across(k).1[1..]);
            let mut order: Vec<_> = (0..points.len() as u32).collect();
            order.sort_by_key(across);
            let runs = order.chunk_by(|_, &next| points[next as usize][axis] > 0);
            let mut own: Vec<_> = runs.filter(|run| run.len() > 1).map(<[_]>::to_vec).collect();
            own.arrange_by_key(|line| core::cmp::Reverse(line.len()));
            lines.push(own);
        }
        let fastest_axis = degrees.each.iter().rposition(|&degree| degree > 0).unwrap_or(0);
        Self { points, fastest_axis, lines }
    }

    /// Turns the values at the points into the coefficients of their monomials, for `width`
    /// polynomials side by side. The prime must exceed every degree.
    pub(super) fn interpolate(&self, field: &Words, values: &mut [u64], width: usize) {
        let longest = self.lines.iter().flatten().map(Vec::len).max().unwrap_or(1) as u64;
        // Those of the factorials.
        let mut reciprocals =
            vec![field.inverse(&(1..longest).fold(1, |x, k| field.product(&x, &k)))];
        (1..longest)
            .rev()
            .for_each(|k| reciprocals.push(field.product(&reciprocals[reciprocals.len() - 1], &k)));
        reciprocals.reverse();
        let (mut block, abreast) = (Vec::new(), SIDE_BY_SIDE.div_ceil(width));
        for is_newton in [false, true] {
            // A shorter line is padded with zeros, which changes none of its own places.
            for lines in self.lines.iter().flat_map(|lines| lines.chunks(abreast)) {
                let stride = lines.len() * width;
                let places = || {
                    lines.iter().enumerate().flat_map(|(j, line)| {
                        (j * width..).step_by(stride).zip(line.iter().map(|&k| k as usize * width))
                    })
                };
                block.clear();
                block.resize(lines[0].len() * stride, 0);
                places().for_each(|(to, from)| {
                    block[to..][..width].copy_from_slice(&values[from..][..width])
                });
                if is_newton {
                    from_newton(field, &mut block, stride);
                } else {
                    differences(field, &mut block, stride);
                    block
                        .chunks_mut(stride)
                        .zip(&reciprocals)
                        .for_each(|(row, c)| field.scale(row, c));
                }
                places().for_each(|(from, to)| {
                    values[to..][..width].copy_from_slice(&block[from..][..width])
                });
            }
        }
    }
}

/// Turns rows of values at 0, 1, ... into their differences at 0.
fn differences(field: &Words, rows: &mut [u64], stride: usize) {
    let mut old = Vec::new();
    for start in (stride..rows.len()).step_by(stride) {
        checkpoint();
        old.clear();
        old.extend_from_slice(&rows[start - stride..rows.len() - stride]);
        slices::elementwise(&field.0, Operation::Sub, &mut rows[start..], &old);
    }
}

/// Turns rows of coefficients of falling powers into those of powers, by Horner's rule with the
/// factors `x - k`.
fn from_newton(field: &Words, rows: &mut [u64], stride: usize) {
    let mut old = Vec::new();
    for k in (1..rows.len() / stride - 1).rev() {
        checkpoint();
        old.clear();
        old.extend_from_slice(&rows[(k + 1) * stride..]);
        field.axpy(&mut rows[k * stride..][..old.len()], &field.negated(&(k as u64)), &old);
    }
}
