//! Gauss-Jordan elimination, and cofactors.

use alloc::vec;
use alloc::vec::Vec;

use super::record::StepKind::{Reduce, Scale, Swap};
use super::record::{Board, Steps, Value, formula, note, phrase};
use super::worksheet::{Side::Rows, Worksheet};
use crate::base::{Error, Limits, Result};
use crate::matrix::solve::INCONSISTENT;
use crate::matrix::{Matrix, Solutions};
use crate::structure::{CommutativeRing, Field};

/// Each cofactor is a determinant of its own.
const COFACTOR_ROWS: u64 = 12;

/// Brings a non-zero entry of the column to the row, from below it. Returns where it came from.
fn find_pivot<F: Field>(
    sheet: &mut Worksheet<F>,
    row: usize,
    column: usize,
    steps: &mut Steps,
) -> Result<Option<usize>> {
    let found = (row..sheet.count(Rows)).find(|&i| !sheet.a[(i, column)].is_zero());
    sheet.swap(Rows, row, found.unwrap_or(row));
    let sentence = phrase!(
        "The pivot of column {k} must not be zero, so swap: ${;operations}$.",
        k = column + 1
    );
    sheet.note(Swap, sentence, steps)?;
    Ok(found)
}

/// Reduces the first `columns` columns, and returns those that have a pivot.
fn eliminate<F: Field>(
    sheet: &mut Worksheet<F>,
    columns: usize,
    steps: &mut Steps,
) -> Result<Vec<usize>> {
    let mut pivots = Vec::new();
    for column in 0..columns {
        let (row, k) = (pivots.len(), column + 1);
        if find_pivot(sheet, row, column, steps)?.is_none() {
            continue;
        }
        let inverse = sheet.a[(row, column)].inverse().ok_or(Error::NotInvertible)?;
        sheet.scale(row, &inverse);
        sheet.note(
            Scale,
            phrase!("Make the pivot of column {k} one: ${;operations}$.", k),
            steps,
        )?;
        for other in (0..sheet.count(Rows)).filter(|&other| other != row) {
            sheet.subtract(Rows, other, &sheet.a[(other, column)].clone(), row);
        }
        sheet.note(Reduce, phrase!("Clear the rest of column {k}: ${;operations}$.", k), steps)?;
        pivots.push(column);
    }
    Ok(pivots)
}

/// The reduced row echelon form.
///
/// ```
/// use ringtower::{prelude::*, textbook::{Steps, row_reduce}};
///
/// let (a, mut steps) = (Matrix::<Rational>::from([[1, 2], [3, 6]]), Steps::new());
/// assert_eq!(row_reduce(&a, &mut steps)?, Matrix::from([[1, 2], [0, 0]]));
/// assert!(steps.to_string().contains("R2 -> R2 - 3*R1"));
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn row_reduce<F: Field>(a: &Matrix<F>, steps: &mut Steps) -> Result<Matrix<F>> {
    let start = phrase!("Work from left to right, with operations that keep the span of the rows.");
    let mut sheet = Worksheet::new(a.clone(), a.column_count(), start, steps)?;
    let rank = eliminate(&mut sheet, a.column_count(), steps)?.len();
    steps.add(phrase!("This is the reduced echelon form, of rank {rank}.", rank));
    Ok(sheet.a)
}

fn size<R: CommutativeRing>(a: &Matrix<R>) -> Result<usize> {
    Some(a.row_count())
        .filter(|&n| n == a.column_count())
        .ok_or(Error::Shape("the matrix is not square"))
}

/// The inverse, by reducing the matrix with an identity beside it.
///
/// ```
/// use ringtower::{prelude::*, textbook::{Steps, inverse_by_elimination}};
///
/// let a = Matrix::<Rational>::from([[2, 1], [1, 1]]);
/// assert_eq!(inverse_by_elimination(&a, &mut Steps::new())?, Matrix::from([[1, -1], [-1, 2]]));
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn inverse_by_elimination<F: Field>(a: &Matrix<F>, steps: &mut Steps) -> Result<Matrix<F>> {
    let n = size(a)?;
    let start = phrase!(
        "Put an identity beside the matrix. The operations that reduce the matrix turn it into the \
        inverse."
    );
    let mut sheet =
        Worksheet::new(a.beside(&Matrix::identity(n, a.entry_context()))?, n, start, steps)?;
    if eliminate(&mut sheet, n, steps)?.len() < n {
        steps.add(phrase!("The left half has a row of zeros, so there is no inverse."));
        return Err(Error::Singular);
    }
    steps.add(phrase!("The left half is the identity, so the right half is the inverse."));
    Ok(sheet.a.block(0..n, n..2 * n))
}

/// All solutions of `a * x = b`, by reducing the augmented matrix.
///
/// ```
/// use ringtower::{prelude::*, textbook::{Steps, solve_by_elimination}};
///
/// let (a, b) = (Matrix::<Rational>::from([[1, 1], [1, -1]]), [3.into(), 1.into()]);
/// assert_eq!(solve_by_elimination(&a, &b, &mut Steps::new())?.particular(), [2.into(), 1.into()]);
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn solve_by_elimination<F: Field>(
    a: &Matrix<F>,
    b: &[F],
    steps: &mut Steps,
) -> Result<Solutions<F>> {
    let (n, context) = (a.column_count(), a.entry_context());
    let start =
        phrase!("Write the system as an augmented matrix. Row operations keep its solutions.");
    let mut sheet = Worksheet::new(a.beside(&a.right_side(b)?)?, n, start, steps)?;
    let pivots = eliminate(&mut sheet, n, steps)?;
    let form = sheet.a;
    if let Some(i) = (pivots.len()..b.len()).find(|&i| !form[(i, n)].is_zero()) {
        steps.add(phrase!(
            "Row {i} says $0 = {c}$, so there is no solution.",
            i = i + 1,
            c = form[(i, n)]
        ));
        return Err(INCONSISTENT);
    }
    let (free, unknown): (Vec<_>, _) =
        ((0..n).filter(|j| !pivots.contains(j)).collect(), |j: usize| formula!("x_{k}", k = j + 1));
    let mut particular = vec![F::zero_in(context); n];
    let mut kernel = Matrix::from_fn(free.len(), n, context, |k, j| {
        F::from_u64_in(u64::from(free[k] == j), context)
    });
    let mut equations = Vec::new();
    for (i, &pivot) in pivots.iter().enumerate() {
        particular[pivot] = form[(i, n)].clone();
        let mut terms = Vec::from_iter((!form[(i, n)].is_zero()).then(|| Value::of(&form[(i, n)])));
        for (k, &j) in free.iter().enumerate().filter(|(_, j)| !form[(i, **j)].is_zero()) {
            kernel[(k, pivot)] = -form[(i, j)].clone();
            terms.push(formula!("{.c}{x}", c = kernel[(k, pivot)], x => unknown(j)));
        }
        equations
            .push(formula!("{x} = {&terms}", x => unknown(pivot), terms => Value::several(terms)));
    }
    let template = match (free.is_empty(), pivots.is_empty()) {
        (true, _) => "Each unknown has a pivot, so read off the only solution: ${;equations}$.",
        (_, true) => "No equation is left, so every unknown is free.",
        _ => {
            "Without a pivot, and so free: ${,free}$. The rows give ${;equations}$. \
            Set the free unknowns to zero for one solution; their coefficients span the kernel."
        }
    };
    note!(steps, Combine, particular => Value::list(&particular), kernel => Value::matrix(&kernel);
        template,
        equations => Value::several(equations),
            free => Value::several(free.iter().map(|&j| unknown(j))));
    Ok(Solutions { particular, kernel })
}

/// The determinant as the product of the pivots.
pub(crate) fn determinant_by_elimination<F: Field>(a: &Matrix<F>, steps: &mut Steps) -> Result<F> {
    let (n, context) = (size(a)?, a.entry_context());
    let start = phrase!(
        "Make the matrix triangular. Subtracting a multiple of a row keeps the determinant, and a \
        swap changes its sign."
    );
    let (mut sheet, mut sign) = (Worksheet::new(a.clone(), n, start, steps)?, F::one_in(context));
    for k in 0..n {
        let Some(found) = find_pivot(&mut sheet, k, k, steps)? else {
            steps.add(phrase!("Column {k} has no pivot, so the determinant is zero.", k = k + 1));
            return Ok(F::zero_in(context));
        };
        sign = if found == k { sign } else { -sign };
        for i in k + 1..n {
            sheet.subtract(Rows, i, &(sheet.a[(i, k)].clone() / &sheet.a[(k, k)]), k);
        }
        sheet.note(
            Reduce,
            phrase!("Clear column {k} below its pivot: ${;operations}$.", k = k + 1),
            steps,
        )?;
    }
    let factors: Vec<F> = [sign]
        .into_iter()
        .filter(|sign| !sign.is_one() || n == 0)
        .chain((0..n).map(|k| sheet.a[(k, k)].clone()))
        .collect();
    let determinant = F::product_in(&factors, context);
    note!(steps, Combine, determinant;
        "Multiply the diagonal, with the sign of the swaps: ${*factors} = {determinant}$.",
        factors => Value::list(&factors));
    Ok(determinant)
}

fn minor<R: CommutativeRing>(a: &Matrix<R>, i: usize, j: usize) -> Result<Matrix<R>> {
    let without = |k: usize| (0..a.row_count()).filter(|&own| own != k).collect::<Vec<_>>();
    a.submatrix(&without(i), &without(j))
}

fn cofactor<R: CommutativeRing>(a: &Matrix<R>, i: usize, j: usize, steps: &Steps) -> Result<R> {
    let minor = minor(a, i, j)?.determinant_with(steps.monitor())?;
    Ok(if (i + j) % 2 == 1 { -minor } else { minor })
}

/// The determinant by Laplace's expansion along the row with the most zeros.
pub(crate) fn determinant_by_cofactors<R: CommutativeRing>(
    a: &Matrix<R>,
    steps: &mut Steps,
) -> Result<R> {
    let (n, context) = (size(a)?, a.entry_context());
    Limits::require("the number of rows", n as u64, COFACTOR_ROWS)?;
    let Some(i) = (0..n).min_by_key(|&i| a.row(i).iter().filter(|entry| !entry.is_zero()).count())
    else {
        return Ok(R::one_in(context));
    };
    let (mut determinant, mut terms) = (R::zero_in(context), Vec::new());
    for (j, entry) in a.row(i).iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
        let cofactor = cofactor(a, i, j, steps)?;
        let template = match (i + j) % 2 {
            0 => "Without row {i} and column {j}, the cofactor is $det {minor} = {cofactor}$.",
            _ => "Without row {i} and column {j}, the cofactor is $-det {minor} = {cofactor}$.",
        };
        note!(steps, Split, cofactor;
            template, i = i + 1, j = j + 1, minor => Value::matrix(&minor(a, i, j)?));
        terms.push(formula!("{(entry)}*{(cofactor)}", entry = *entry, cofactor));
        determinant.add_mul(entry, &cofactor);
    }
    note!(steps, Combine, determinant;
        "Expand along row {i}, each entry times its cofactor: ${&terms} = {determinant}$.",
        i = i + 1, terms => Value::several(terms));
    Ok(determinant)
}

/// The inverse as the adjugate over the determinant, in any commutative ring.
pub(crate) fn inverse_by_cofactors<R: CommutativeRing>(
    a: &Matrix<R>,
    steps: &mut Steps,
) -> Result<Matrix<R>> {
    let (determinant, n) = (determinant_by_cofactors(a, steps)?, a.row_count());
    let Some(scale) = determinant.inverse() else {
        steps.add(phrase!("That is no unit, so there is no inverse."));
        return Err(if determinant.is_zero() { Error::Singular } else { Error::NotInvertible });
    };
    let entries = (0..n * n).map(|k| cofactor(a, k % n, k / n, steps)).collect::<Result<_>>()?;
    let adjugate = Matrix::new_in(n, n, entries, a.entry_context())?;
    note!(steps, Build, adjugate => Value::matrix(&adjugate);
        "The adjugate is the transposed matrix of all the cofactors.");
    steps.show(Board::matrix(&adjugate, n));
    let inverse = adjugate.map(a.entry_context(), |entry| entry.mul_ref(&scale));
    note!(steps, Scale, inverse => Value::matrix(&inverse);
        "Multiply it by ${scale}$, the inverse of the determinant.", scale);
    steps.show(Board::matrix(&inverse, n));
    Ok(inverse)
}
