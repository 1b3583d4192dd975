//! The Hermite and Smith forms by Euclid's algorithm on rows and columns.

use alloc::vec::Vec;

use super::record::StepKind::{Combine, Reduce, Scale, Swap};
use super::record::{Steps, Value, formula, note, phrase};
use super::worksheet::Side::{self, Columns, Rows};
use super::worksheet::Worksheet;
use crate::base::{Error, Result};
use crate::matrix::solve::INCONSISTENT;
use crate::matrix::{Hermite, Matrix, Smith, Solutions};
use crate::structure::EuclideanDomain;

/// The first of the places that hold a smallest non-zero entry.
fn smallest<R: EuclideanDomain>(
    a: &Matrix<R>,
    places: &mut dyn Iterator<Item = (usize, usize)>,
) -> Option<(usize, usize)> {
    places.filter(|&place| !a[place].is_zero()).min_by(|&p, &q| a[p].cmp_size(&a[q]))
}

/// Replaces the entries at `place` in these lines by their remainders modulo that in `line`.
/// Returns whether all are then zero.
fn divide<R: EuclideanDomain>(
    sheet: &mut Worksheet<R>,
    side: Side,
    [line, place]: [usize; 2],
    others: core::ops::Range<usize>,
) -> bool {
    let mut is_clear = true;
    for other in others {
        let (q, r) = sheet.at(side, other, place).div_rem(sheet.at(side, line, place));
        sheet.subtract(side, other, &q, line);
        is_clear &= r.is_zero();
    }
    is_clear
}

fn normalize<R: EuclideanDomain>(
    sheet: &mut Worksheet<R>,
    pivot: (usize, usize),
    steps: &mut Steps,
) -> Result<()> {
    let unit = sheet.a[pivot].unit_part().inverse().ok_or(Error::NotInvertible)?;
    sheet.scale(pivot.0, &unit);
    sheet.note(Scale, phrase!("Take the unit out of the pivot: ${;operations}$."), steps)
}

/// The Hermite form: Euclid's algorithm down each column, and then remainders above its pivot.
///
/// ```
/// use ringtower::{prelude::*, textbook::{Steps, hermite_form}};
///
/// let a = Matrix::<Integer>::from([[2, 4], [3, 5]]);
/// assert_eq!(*hermite_form(&a, &mut Steps::new())?.form(), Matrix::from([[1, 1], [0, 2]]));
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn hermite_form<R: EuclideanDomain>(a: &Matrix<R>, steps: &mut Steps) -> Result<Hermite<R>> {
    let start = phrase!(
        "Use only row operations that can be undone in the ring. Euclid's algorithm leaves the gcd \
        of each column as its pivot."
    );
    let (mut sheet, height, mut row) =
        (Worksheet::new(a.clone(), a.column_count(), start, steps)?, a.row_count(), 0);
    for (column, k) in (0..a.column_count()).zip(1usize..) {
        while let Some((found, _)) = smallest(&sheet.a, &mut (row..height).map(|i| (i, column))) {
            sheet.swap(Rows, row, found);
            sheet.note(
                Swap,
                phrase!("Bring the smallest entry of column {k} up: ${;operations}$.", k),
                steps,
            )?;
            normalize(&mut sheet, (row, column), steps)?;
            let (is_clear, pivot) = (
                divide(&mut sheet, Rows, [row, column], row + 1..height),
                sheet.a[(row, column)].clone(),
            );
            sheet.note(
                Reduce,
                phrase!(
                    "Below the pivot ${pivot}$, keep only the remainders: ${;operations}$.",
                    pivot
                ),
                steps,
            )?;
            if is_clear {
                divide(&mut sheet, Rows, [row, column], 0..row);
                sheet.note(
                    Reduce,
                    phrase!(
                        "Reduce the entries above the pivot ${pivot}$: ${;operations}$.",
                        pivot
                    ),
                    steps,
                )?;
                row += 1;
                break;
            }
        }
    }
    let (form, [transform, _]) = (sheet.a, sheet.transforms);
    note!(steps, Combine, transform => Value::matrix(&transform);
        "This is the Hermite form. It is $U*A$, where the same operations make $U = {transform}$ \
        of the identity.");
    Ok(Hermite { form, transform })
}

/// The Smith form: a smallest entry goes to the corner, until it divides all the others.
///
/// ```
/// use ringtower::{prelude::*, textbook::{Steps, smith_form}};
///
/// let a = Matrix::<Integer>::from([[4, 0], [0, 6]]);
/// assert_eq!(*smith_form(&a, &mut Steps::new())?.form(), Matrix::from([[2, 0], [0, 12]]));
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn smith_form<R: EuclideanDomain>(a: &Matrix<R>, steps: &mut Steps) -> Result<Smith<R>> {
    let start = phrase!(
        "Use row and column operations that can be undone in the ring, until each diagonal entry \
        divides the next."
    );
    let (height, width, mut k) = (a.row_count(), a.column_count(), 0);
    let mut sheet = Worksheet::new(a.clone(), width, start, steps)?;
    let corner = |k: usize| (k..height).flat_map(move |i| (k..width).map(move |j| (i, j)));
    while let Some((i, j)) = smallest(&sheet.a, &mut corner(k)) {
        sheet.swap(Rows, k, i);
        sheet.swap(Columns, k, j);
        sheet.note(
            Swap,
            phrase!("Bring the smallest entry to the corner: ${;operations}$."),
            steps,
        )?;
        normalize(&mut sheet, (k, k), steps)?;
        let pivot = sheet.a[(k, k)].clone();
        let is_clear = [(Rows, height), (Columns, width)]
            .map(|(side, count)| divide(&mut sheet, side, [k, k], k + 1..count));
        sheet.note(
            Reduce,
            phrase!(
                "Below and beside the pivot ${pivot}$, keep only the remainders: ${;operations}$.",
                pivot
            ),
            steps,
        )?;
        if is_clear != [true; 2] {
            continue;
        }
        let Some((i, j)) = corner(k + 1).find(|&place| !pivot.divides(&sheet.a[place])) else {
            k += 1;
            continue;
        };
        let entry = sheet.a[(i, j)].clone();
        sheet.subtract(Rows, k, &pivot.int_like(-1), i);
        divide(&mut sheet, Columns, [k, k], j..j + 1);
        let sentence = phrase!(
            "The pivot ${pivot}$ does not divide ${entry}$, so bring that into its row, and \
            divide: ${;operations}$.",
            pivot,
            entry
        );
        sheet.note(Combine, sentence, steps)?;
    }
    let (form, [left, right]) = (sheet.a, sheet.transforms);
    note!(steps, Combine, left => Value::matrix(&left), right => Value::matrix(&right);
        "This is the Smith form. It is $U*A*V$, where the row operations give $U = {left}$ and the \
        column operations $V = {right}$.");
    Ok(Smith { form, left, right })
}

/// All solutions of `a * x = b` in the ring. The Smith form separates the unknowns.
pub(crate) fn solve_by_smith_form<R: EuclideanDomain>(
    a: &Matrix<R>,
    b: &[R],
    steps: &mut Steps,
) -> Result<Solutions<R>> {
    _ = a.right_side(b)?;
    let (smith, n) = (smith_form(a, steps)?, a.column_count());
    let (c, factors, zero) =
        (smith.left.apply(b)?, smith.invariant_factors(), R::zero_in(a.entry_context()));
    let diagonal = |i: usize| factors.get(i).unwrap_or(&zero);
    let equations =
        (0..c.len()).map(|i| formula!("{.d}y_{k} = {c}", d = *diagonal(i), k = i + 1, c = c[i]));
    note!(steps, Substitute, right => Value::list(&c);
        "Put $x = V*y$ and multiply by $U$. The system becomes ${;equations}$.",
        equations => Value::several(equations));
    let divided =
        |i: usize| if c[i].is_zero() { Some(zero.clone()) } else { c[i].checked_div(diagonal(i)) };
    let Some(mut y) = (0..c.len()).map(divided).collect::<Option<Vec<_>>>() else {
        steps.add(phrase!("One of these has no solution in the ring."));
        return Err(INCONSISTENT);
    };
    y.resize(n, zero.clone());
    let rank = factors.iter().filter(|d| !d.is_zero()).count();
    let (particular, kernel) =
        (smith.right.apply(&y)?, smith.right.block(0..n, rank..n).transpose());
    note!(steps, Combine, particular => Value::list(&particular), kernel => Value::matrix(&kernel);
        "So $y = {y}$, and $x = V*y = {particular}$. The columns of $V$ after the first {rank} \
        span the kernel.", y => Value::list(&y), rank);
    Ok(Solutions { particular, kernel })
}
