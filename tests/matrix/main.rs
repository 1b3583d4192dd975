//! Matrices, modules and lattices, against definitions and identities.

#[path = "../common/mod.rs"]
mod common;
mod fields;
mod integers;
mod lattices;
mod modules;
mod polynomials;
mod products;
mod recombination;
mod shapes;
mod sparse;

use common::Random;
use ringtower::prelude::*;

fn matrix<R: CommutativeRing<Context = ()>>(text: &str) -> Matrix<R> {
    text.parse().unwrap()
}

fn integers(random: &mut Random, rows: usize, columns: usize, bits: usize) -> Matrix<Integer> {
    Matrix::from_fn(rows, columns, &(), |_, _| random.integer(bits))
}

fn naive_product<R: Ring>(a: &Matrix<R>, b: &Matrix<R>) -> Matrix<R> {
    let context = a.entry_context();
    Matrix::from_fn(a.row_count(), b.column_count(), context, |i, j| {
        (0..a.column_count())
            .fold(R::zero_in(context), |sum, k| sum + a[(i, k)].clone() * &b[(k, j)])
    })
}

/// Laplace's expansion along the first row.
fn naive_determinant<R: Ring>(a: &Matrix<R>) -> R {
    let (n, context) = (a.row_count(), a.entry_context());
    (0..n).rev().fold(R::from_u64_in((n == 0).into(), context), |sum, j| {
        let columns: Vec<_> = (0..n).filter(|&k| k != j).collect();
        let minor = a.submatrix(&(1..n).collect::<Vec<_>>(), &columns).unwrap();
        naive_determinant(&minor) * &a[(0, j)] - sum
    })
}

/// The reduced echelon form as it is taught.
fn naive_echelon<F: Field>(a: &Matrix<F>) -> Matrix<F> {
    let (mut rows, mut top): (Vec<Vec<F>>, _) = (a.rows().map(<[F]>::to_vec).collect(), 0);
    for j in 0..a.column_count() {
        let Some(found) = (top..rows.len()).find(|&i| !rows[i][j].is_zero()) else { continue };
        rows.swap(top, found);
        let inverse = rows[top][j].inverse().unwrap();
        let pivot: Vec<F> = rows[top].iter().map(|x| x.mul_ref(&inverse)).collect();
        for row in &mut rows {
            let factor = row[j].clone();
            row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= factor.mul_ref(y));
        }
        rows[top] = pivot;
        top += 1;
    }
    Matrix::new_in(a.row_count(), a.column_count(), rows.concat(), a.entry_context()).unwrap()
}
