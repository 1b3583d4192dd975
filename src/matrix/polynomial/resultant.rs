//! Resultants of polynomials whose coefficients are polynomials: from values at points if they, or
//! their remainders, are dense in few variables, and as Bézout's determinant if the variables are many.

use alloc::vec::Vec;

use super::grid::Degrees;
use super::shape::Shape;
use super::values;
use crate::base::Monitor;
use crate::kernel::euclid;
use crate::matrix::Matrix;
use crate::matrix::words::Words;
use crate::poly::{Poly, Subresultants};
use crate::structure::specialize::Expandable;
use crate::structure::{CommutativeRing, IntegralDomain, Ring};
use crate::thresholds::matrix::{
    BEZOUT_DEGREE, BEZOUT_VARIABLES, GRID_POINTS, RESULTANT_BY_SHAPE, TERM_COST,
};

/// The resultant for `deg a >= deg b`; `None` where subresultants suit it better.
pub(crate) fn resultant<R: Expandable + IntegralDomain>(a: &Poly<R>, b: &Poly<R>) -> Option<R> {
    let (m, n) = (a.deg(), b.deg());
    (n >= RESULTANT_BY_SHAPE).then_some(())?;
    let both = Matrix::from_fn(2, m + 1, &a.context(), |i, k| [a, b][i].coefficient(k));
    let shape = both.shape()?;
    let degrees = bounds(&shape, n);
    let (terms, points) = (shape.term_count() as f64, degrees.count());
    let has_grid = shape.has_coefficients && points <= GRID_POINTS;
    let bits =
        || shape.row_norm_bits().zip([n, m]).map(|(bits, rows)| bits * rows as f64).sum::<f64>();
    // The bounds may be far too high for sparse operands.
    if !has_grid || points > 2.0 * terms * terms {
        let variables = degrees.each.iter().filter(|&&degree| degree > 0).count();
        if m <= BEZOUT_DEGREE && variables >= BEZOUT_VARIABLES {
            return bezout_matrix(a, b).determinant().ok();
        }
        has_grid.then_some(())?;
        let each = 200.0 + (m * n) as f64 + degrees.total as f64;
        if let Some(found) =
            while_sparse(a, b, values::images(&shape, &degrees, bits()) * points * each)
        {
            return Some(found);
        }
    }
    let function = |field: &Words, words: &mut [u64], values: &mut Vec<u64>| {
        let (a, b) = words.split_at_mut(m + 1);
        values.push(euclid::resultant(&field.0, a, &mut b[..=n]));
    };
    let mut found =
        values::interpolate(&shape, &degrees, (1, bits() + 1.0), &function, &Monitor::new())
            .ok()?;
    Some(both.assembled(found.pop()?, &(shape.scales[0].power(n) * shape.scales[1].power(m))))
}

/// By subresultants, unless their terms foretell more than so many nanoseconds.
fn while_sparse<R: Expandable + IntegralDomain>(
    a: &Poly<R>,
    b: &Poly<R>,
    mut budget: f64,
) -> Option<R> {
    let mut sequence = Subresultants::new(a, b);
    for remainder in &mut sequence {
        let counts =
            remainder.coefficients().iter().map(|c| c.expanded().map_or(1, |terms| terms.len()));
        let (sum, most) = counts.fold((0, 0), |(sum, most), count| (sum + count, count.max(most)));
        // The next step has a few products by the leading coefficient, or by its square, for each place.
        budget -=
            if remainder.deg() > 0 { 10.0 * TERM_COST * sum as f64 * most as f64 } else { 0.0 };
        (budget > 0.0).then_some(())?;
    }
    Some(sequence.resultant())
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
