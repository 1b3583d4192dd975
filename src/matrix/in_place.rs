//! The algorithms that both matrix types share. They work on rows in slices and need no heap.

use core::fmt;

use crate::base::checkpoint;
use crate::structure::specialize::Task;
use crate::structure::{CommutativeRing, ProductShape, Ring};

/// Row `target` to write and another row to read.
pub(super) fn row_pair<T>(
    entries: &mut [T],
    columns: usize,
    target: usize,
    source: usize,
) -> (&mut [T], &mut [T]) {
    let [target, source] = entries
        .get_disjoint_mut([
            target * columns..(target + 1) * columns,
            source * columns..(source + 1) * columns,
        ])
        .expect("the rows differ");
    (target, source)
}

pub(super) fn swap_rows<T>(entries: &mut [T], columns: usize, i: usize, j: usize) {
    if i != j {
        let (a, b) = row_pair(entries, columns, i, j);
        a.swap_with_slice(b);
    }
}

/// What fraction-free elimination found.
pub(super) struct Eliminated<R> {
    pub(super) rank: usize,
    /// The minor on the pivot rows and columns.
    pub(super) pivot: R,
    pub(super) is_odd: bool,
}

impl<R: Ring> Eliminated<R> {
    pub(super) fn determinant(self, size: usize) -> R {
        match self.is_odd {
            _ if self.rank < size => R::zero_in(&self.pivot.context()),
            true => -self.pivot,
            false => self.pivot,
        }
    }
}

/// Which entries of a pivot's column are cleared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Clear {
    Below,
    /// The result is the last pivot times the reduced echelon form.
    All,
}

/// Bareiss's elimination, in which every entry is a minor. The rows of `companion` undergo the same
/// operations. `None` if a quotient is not unique, which cannot happen in a domain.
pub(super) fn eliminate<R: CommutativeRing>(
    entries: &mut [R],
    companion: &mut [R],
    rows: usize,
    clear: Clear,
    context: &R::Context,
) -> Option<Eliminated<R>> {
    let (columns, extra) = (entries.len() / rows.max(1), companion.len() / rows.max(1));
    let mut state = Eliminated { rank: 0, pivot: R::one_in(context), is_odd: false };
    for column in 0..columns {
        let top = state.rank;
        let Some(found) = (top..rows).find(|i| !entries[i * columns + column].is_zero()) else {
            continue;
        };
        swap_rows(entries, columns, top, found);
        swap_rows(companion, extra, top, found);
        state.is_odd ^= found != top;
        let pivot = entries[top * columns + column].clone();
        let inverse = state.pivot.inverse_vartime();
        for i in top + 1..rows {
            checkpoint();
            let factor = -entries[i * columns + column].clone();
            for (part, width, start) in [(&mut *entries, columns, column), (companion, extra, 0)] {
                let (target, source) = row_pair(part, width, i, top);
                let factors = [&pivot, &factor, &state.pivot];
                R::specialize(Step(
                    &mut target[start..],
                    &source[start..],
                    factors,
                    inverse.as_ref(),
                ))?;
            }
        }
        state.pivot = pivot;
        state.rank += 1;
    }
    if clear == Clear::All {
        for row in (0..state.rank.saturating_sub(1)).rev() {
            substitute(entries, companion, [columns, extra], row, &state)?;
        }
    }
    Some(state)
}

/// Clears a row of the echelon form above the later pivots, whose rows are finished. Each entry takes
/// one division, where clearing a column at a time would take one for each pivot.
fn substitute<R: CommutativeRing>(
    entries: &mut [R],
    companion: &mut [R],
    [columns, extra]: [usize; 2],
    row: usize,
    Eliminated { rank, pivot: last, .. }: &Eliminated<R>,
) -> Option<()> {
    checkpoint();
    let (zero, own) = (R::zero_in(&last.context()), row * columns);
    let pivot_of = |entries: &[R], k: usize, from: usize| {
        (from..columns)
            .find(|j| k < *rank && !entries[k * columns + j].is_zero())
            .unwrap_or(columns)
    };
    let first = pivot_of(entries, row, row);
    // The entries above the pivots are the multipliers, and are not scaled.
    let mut column = first;
    for k in row + 1..=*rank {
        let next = pivot_of(entries, k, column + 1);
        R::scale_slice(&mut entries[own + column + 1..own + next], last);
        column = next;
    }
    R::scale_slice(&mut companion[row * extra..][..extra], last);
    column = first;
    for k in row + 1..*rank {
        column = pivot_of(entries, k, column + 1);
        let factor = -core::mem::replace(&mut entries[own + column], zero.clone());
        for (part, width, start) in [(&mut *entries, columns, column + 1), (companion, extra, 0)] {
            let (target, source) = row_pair(part, width, row, k);
            if !factor.is_zero() {
                R::axpy(&mut target[start..], &factor, &source[start..]);
            }
        }
    }
    let pivot = core::mem::replace(&mut entries[own + first], last.clone());
    let inverse = pivot.inverse_vartime();
    divide(&mut entries[own + first + 1..own + columns], &pivot, inverse.as_ref())?;
    divide(&mut companion[row * extra..][..extra], &pivot, inverse.as_ref())
}

/// Exact division by `c`, with its inverse if it has one.
fn divide<R: CommutativeRing>(entries: &mut [R], c: &R, inverse: Option<&R>) -> Option<()> {
    match inverse {
        Some(inverse) if inverse.is_one() => {}
        Some(inverse) => R::scale_slice(entries, inverse),
        None => {
            for entry in entries {
                *entry = entry.checked_div(c)?;
            }
        }
    }
    Some(())
}

/// `target = (a * target + b * source) / c` for `[a, b, c]`, with the inverse of `c` if it has one.
struct Step<'a, R>(&'a mut [R], &'a [R], [&'a R; 3], Option<&'a R>);

impl<R: CommutativeRing> Task<R> for Step<'_, R> {
    type Output = Option<()>;

    fn general(self) -> Option<()> {
        let Self(target, source, [a, b, c], inverse) = self;
        R::scale_slice(target, a);
        if !b.is_zero() {
            R::axpy(target, b, source);
        }
        divide(target, c, inverse)
    }

    #[cfg(feature = "polynomials")]
    fn integers(self, same: crate::structure::specialize::Same<R>) -> Option<()> {
        use crate::integer::Integer;
        let word = |x: &R| same.view::<_, Integer>(x).to_i64();
        let Self(target, source, factors @ [a, b, c], inverse) = self;
        let (Some(a), Some(b), Some(c)) = (word(a), word(b), word(c)) else {
            return Self(target, source, factors, inverse).general();
        };
        let in_words = |y: &R, x: &R| {
            let sum = (i128::from(a) * i128::from(word(y)?))
                .checked_add(i128::from(b) * i128::from(word(x)?))?;
            let short = i64::try_from(sum).ok().and_then(|sum| sum.checked_div(c));
            short.map(i128::from).or_else(|| sum.checked_div(c.into()))
        };
        for (y, x) in target.chunks_mut(1).zip(source.chunks(1)) {
            match in_words(&y[0], &x[0]) {
                Some(minor) => y[0] = same.back(Integer::from(minor)),
                None => Step(y, x, factors, inverse).general()?,
            }
        }
        Some(())
    }
}

/// Berkowitz's division-free algorithm. Writes the characteristic polynomial without its leading
/// one, from the constant term up. The output and each scratch slice are as long as a row.
pub(super) fn berkowitz<R: CommutativeRing>(
    entries: &[R],
    coefficients: &mut [R],
    [mut vector, mut next, toeplitz]: [&mut [R]; 3],
    context: &R::Context,
) {
    let n = coefficients.len();
    // While the leading block grows, `coefficients[i]` belongs to the power i + 1 below the top.
    for k in 0..n {
        let row = |i: usize| &entries[i * n..][..k];
        (0..k).for_each(|i| vector[i].clone_from(&entries[i * n + k]));
        toeplitz[0] = -entries[k * n + k].clone();
        for (power, slot) in toeplitz.iter_mut().enumerate().take(k + 1).skip(1) {
            checkpoint();
            *slot = -R::dot(row(k), &vector[..k], context);
            if power < k {
                (0..k).for_each(|i| next[i] = R::dot(row(i), &vector[..k], context));
                core::mem::swap(&mut vector, &mut next);
            }
        }
        coefficients[k] = R::zero_in(context);
        for i in (0..=k).rev() {
            let (higher, rest) = coefficients.split_at_mut(i);
            rest[0] += &toeplitz[i];
            higher.iter().zip(toeplitz[..i].iter().rev()).for_each(|(c, t)| rest[0].add_mul(c, t));
        }
    }
    coefficients.reverse();
}

/// The determinant, from what [`berkowitz`] wrote.
pub(super) fn determinant_from<R: Ring>(coefficients: &[R], context: &R::Context) -> R {
    let constant = coefficients.first().cloned().unwrap_or_else(|| R::one_in(context));
    if coefficients.len() % 2 == 1 { -constant } else { constant }
}

/// Writes the adjugate by the Cayley-Hamilton theorem, from what [`berkowitz`] wrote.
pub(super) fn adjugate<R: CommutativeRing>(
    entries: &[R],
    coefficients: &[R],
    [output, scratch]: [&mut [R]; 2],
    context: &R::Context,
) {
    let (n, zero, one) = (coefficients.len(), R::zero_in(context), R::one_in(context));
    output.fill(zero.clone());
    for c in (1..=n).rev().map(|i| coefficients.get(i).unwrap_or(&one)) {
        scratch.fill(zero.clone());
        R::add_matrix_product(scratch, entries, output, ProductShape::new(n, n, n));
        scratch.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal += c);
        output.swap_with_slice(scratch);
    }
    if n % 2 == 0 {
        R::scale_slice(output, &-one);
    }
}

pub(super) fn trace<R: Ring>(entries: &[R], size: usize, context: &R::Context) -> R {
    entries.iter().step_by(size + 1).fold(R::zero_in(context), |sum, entry| sum + entry)
}

/// Writes `[a, b]`.
pub(super) fn write_list<T>(
    f: &mut fmt::Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut fmt::Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    f.write_str("[")?;
    for (index, item) in items.into_iter().enumerate() {
        f.write_str(if index > 0 { ", " } else { "" })?;
        write(f, item)?;
    }
    f.write_str("]")
}

/// Writes `[[a, b], [c, d]]`.
pub(super) fn write_rows<'a, R: Ring>(
    f: &mut fmt::Formatter<'_>,
    rows: impl Iterator<Item = &'a [R]>,
) -> fmt::Result {
    write_list(f, rows, |f, row| write_list(f, row, |f, entry| write!(f, "{entry}")))
}
