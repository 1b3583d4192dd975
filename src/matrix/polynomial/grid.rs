//! The points whose coordinates are the exponents that a polynomial may have. Its values there
//! determine it, by Newton's interpolation along each axis in turn.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::checkpoint;
use crate::kernel::modulus::runtime;
use crate::matrix::blocked::Scalars;
use crate::matrix::words::Words;

/// Total degree past which points are not even counted.
const LONGEST_AXIS: u64 = 1 << 16;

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
    /// The numbers of the points on each line of more than one, axis after axis.
    lines: Vec<Vec<u32>>,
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
            lines.extend(runs.filter(|run| run.len() > 1).map(<[_]>::to_vec));
        }
        Self { points, lines }
    }

    /// Turns the values at the points into the coefficients of their monomials, for `width`
    /// polynomials side by side. The prime must exceed every degree.
    pub(super) fn interpolate(&self, field: &Words, values: &mut [u64], width: usize) {
        let mut reciprocals = vec![1];
        for k in 1..self.lines.iter().map(Vec::len).max().unwrap_or(0) as u64 {
            reciprocals.push(field.product(&reciprocals[k as usize - 1], &field.inverse(&k)));
        }
        let (mut line, mut old) = (Vec::new(), Vec::new());
        for is_newton in [false, true] {
            for places in &self.lines {
                line.clear();
                places
                    .iter()
                    .for_each(|&k| line.extend_from_slice(&values[k as usize * width..][..width]));
                for step in 1..places.len() {
                    checkpoint();
                    old.clear();
                    if is_newton {
                        // Horner's rule, with the factor `x - k`.
                        let k = places.len() - 1 - step;
                        old.extend_from_slice(&line[(k + 1) * width..]);
                        field.axpy(
                            &mut line[k * width..][..old.len()],
                            &field.negated(&(k as u64)),
                            &old,
                        );
                    } else {
                        old.extend_from_slice(&line[(step - 1) * width..line.len() - width]);
                        field.axpy(&mut line[step * width..], &field.negated(&1), &old);
                    }
                }
                for ((&k, found), reciprocal) in
                    places.iter().zip(line.chunks(width)).zip(&reciprocals)
                {
                    for (value, &x) in values[k as usize * width..].iter_mut().zip(found) {
                        *value = if is_newton { x } else { runtime::mul(&field.0, x, *reciprocal) };
                    }
                }
            }
        }
    }
}
