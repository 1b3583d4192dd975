//! Resultants of polynomials whose coefficients are polynomials: from values at points if they are
//! dense in few variables, and as Bézout's determinant if the variables are many.

use alloc::vec;
use alloc::vec::Vec;

use super::grid::Degrees;
use super::shape::Shape;
use super::values;
use crate::base::Monitor;
use crate::kernel::matmul::sum_of_products;
use crate::kernel::modulus::runtime;
use crate::matrix::Matrix;
use crate::matrix::blocked::Scalars;
use crate::matrix::words::Words;
use crate::poly::Poly;
use crate::structure::specialize::Expandable;
use crate::structure::{CommutativeRing, Ring};
use crate::thresholds::kernel::VECTOR_SLICE;
use crate::thresholds::matrix::{BEZOUT_DEGREE, BEZOUT_VARIABLES, GRID_POINTS, RESULTANT_BY_SHAPE};

/// The resultant for `deg a >= deg b`; `None` where subresultants suit it better.
pub(crate) fn resultant<R: Expandable + CommutativeRing>(a: &Poly<R>, b: &Poly<R>) -> Option<R> {
    let (m, n) = (a.deg(), b.deg());
    (n >= RESULTANT_BY_SHAPE).then_some(())?;
    let both = Matrix::from_fn(2, m + 1, &a.context(), |i, k| [a, b][i].coefficient(k));
    let shape = both.shape()?;
    let degrees = bounds(&shape, n);
    let terms = shape.term_count() as f64;
    // The bounds are far too high for sparse operands.
    if shape.has_coefficients && degrees.count() <= GRID_POINTS.min(2.0 * terms * terms) {
        let bits =
            shape.row_norm_bits().zip([n, m]).map(|(bits, rows)| bits * rows as f64).sum::<f64>();
        let function = |field: &Words, mut words: Vec<u64>| {
            let (a, b) = words.split_at_mut(m + 1);
            vec![of_words(field, a, &mut b[..=n])]
        };
        let mut found =
            values::interpolate(&shape, &degrees, (1, bits + 1.0), &function, &Monitor::new())
                .ok()?;
        return Some(
            both.assembled(found.pop()?, &(shape.scales[0].power(n) * shape.scales[1].power(m))),
        );
    }
    let variables = degrees.each.iter().filter(|&&degree| degree > 0).count();
    (m <= BEZOUT_DEGREE && variables >= BEZOUT_VARIABLES)
        .then(|| bezout_matrix(a, b).determinant().ok())?
}

/// The degrees of the resultant of the two rows, the second of degree `n`. Giving the main variable
/// a weight `w` adds `w m n` to each, and the best weight gives the best bound.
fn bounds(shape: &Shape, n: usize) -> Degrees {
    let m = shape.columns - 1;
    let bound = |degree: &dyn Fn(&[u32]) -> i128| {
        let highest =
            |terms: &Vec<(usize, _)>| terms.iter().map(|(k, _)| degree(&shape.monomials[*k])).max();
        let degrees: Vec<_> = shape.entries.iter().map(highest).collect();
        let weighted = |w: i128| {
            let top = |row: &[Option<i128>]| {
                row.iter().zip(0..).filter_map(|(d, i)| Some((*d)? + w * i)).max()
            };
            let rows = degrees.chunks(m + 1).zip([n, m]);
            rows.map(|(row, count)| top(row).unwrap_or(0) * count as i128).sum::<i128>()
                - w * (m * n) as i128
        };
        (-1..=3).map(weighted).min().unwrap_or(0).clamp(0, u64::MAX.into()) as u64
    };
    let total = bound(&|exponents| exponents.iter().map(|&e| i128::from(e)).sum());
    let each =
        (0..shape.monomials[0].len()).map(|k| bound(&|exponents| exponents[k].into()).min(total));
    Degrees { each: each.collect(), total }
}

/// Sylvester's determinant of these coefficients, of which the leading ones may vanish. Short
/// remainder sequences would spend their time on inverses, so this one has a single division.
fn of_words<'a>(field: &Words, mut a: &'a mut [u64], mut b: &'a mut [u64]) -> u64 {
    let (mut top, mut bottom, mut is_odd) = (1, 1, false);
    // A step by a divisor of degree `n` owes its lead `n - 1` times, once for each later degree.
    let (mut leads, mut degree) = (1, usize::MAX);
    loop {
        if a.len() < b.len() {
            is_odd ^= (a.len() - 1) * (b.len() - 1) % 2 == 1;
            core::mem::swap(&mut a, &mut b);
        }
        let (m, n) = (a.len() - 1, b.len() - 1);
        if (1..degree).contains(&n) {
            (bottom, degree) = (field.product(&bottom, &leads), n);
        }
        if n == 0 {
            let power = runtime::pow(&field.0, b[0], m as u64);
            let value = field.product(&field.product(&top, &power), &field.inverse(&bottom));
            return if is_odd { field.negated(&value) } else { value };
        }
        if b[n] == 0 {
            (top, b) = (field.product(&top, &a[m]), &mut b[..n]);
            continue;
        }
        let factor = field.negated(&a[m]);
        a = &mut a[..m];
        if n < 2 * VECTOR_SLICE {
            let (low, high) = a.split_at_mut(m - n);
            field.scale(low, &b[n]);
            for (x, &y) in high.iter_mut().zip(&*b) {
                *x = sum_of_products(&field.0, [(*x, b[n]), (y, factor)].into_iter());
            }
        } else {
            field.scale(a, &b[n]);
            field.axpy(&mut a[m - n..], &factor, &b[..n]);
        }
        (leads, is_odd) = (field.product(&leads, &b[n]), is_odd ^ (n % 2 == 1));
    }
}

/// The multiplication by `b` modulo `a`, on a basis whose leading coefficients make the resultant its
/// determinant: low powers of `x`, then their next times the leading parts of `a`.
fn bezout_matrix<R: CommutativeRing>(a: &Poly<R>, b: &Poly<R>) -> Matrix<R> {
    let (m, gap) = (a.deg(), a.deg() - b.deg());
    let mut rows: Vec<_> = (0..gap).map(|k| b.shifted_up(k)).collect();
    let (raised, mut row) = (b.shifted_up(gap), Poly::zero_in(&a.context()));
    for k in (gap + 1..=m).rev() {
        row = row.shifted_up(1) + raised.clone().scale(&a.coefficient(k))
            - a.clone().scale(&raised.coefficient(k));
        rows.push(row.clone());
    }
    Matrix::from_fn(m, m, &a.context(), |i, j| rows[i].coefficient(j))
}
