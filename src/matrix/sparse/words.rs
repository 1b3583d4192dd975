//! Sparse linear algebra modulo a word prime. Elimination leaves a core, which is made dense unless
//! it is so large that Wiedemann's method, on a lighter elimination, should be tried first.

use alloc::vec;
use alloc::vec::Vec;

use super::elimination::{Elimination, Row, Then, kernel_of_form};
use super::{transposed, wiedemann};
use crate::kernel::bit_matrix::BitMatrix;
use crate::matrix::blocked::Scalars;
use crate::matrix::words::Words;
use crate::thresholds::matrix::{DENSE_GAIN_BITS, DENSE_GAIN_WORDS, WIEDEMANN, WIEDEMANN_PRIME};

pub(super) fn eliminate(field: &Words, rows: &[Row<u64>], columns: usize) -> Elimination<u64> {
    let gain = if field.0.n == 2 { DENSE_GAIN_BITS } else { DENSE_GAIN_WORDS };
    Elimination::new(field, rows.to_vec(), columns, Then::Dense(gain))
}

/// The elimination that suits Wiedemann's method, if `found` leaves too much.
fn lighter(field: &Words, rows: &[Row<u64>], found: &Elimination<u64>) -> Option<Elimination<u64>> {
    let is_large = found.core.len().min(found.core_columns.len()) >= WIEDEMANN;
    (is_large && field.0.n >= WIEDEMANN_PRIME)
        .then(|| Elimination::new(field, rows.to_vec(), found.columns, Then::Products))
}

fn core_bits(found: &Elimination<u64>) -> BitMatrix {
    let rows = found.core.iter().enumerate();
    let ones = rows.flat_map(|(i, row)| row.iter().map(move |(j, _)| (i, *j as usize)));
    BitMatrix::from_ones(found.core.len(), found.core_columns.len(), ones)
}

pub(super) fn rank(field: &Words, rows: &[Row<u64>], columns: usize) -> usize {
    let found = eliminate(field, rows, columns);
    if let Some(light) = lighter(field, rows, &found) {
        let (height, width) = (light.core.len(), light.core_columns.len());
        let tall = if height < width { &transposed(&light.core, width) } else { &light.core };
        if let Some(kernel) = wiedemann::kernel(field, tall, height.min(width)) {
            return light.pivots.len() + height.min(width) - kernel.len();
        }
    }
    let pivots = match field.0.n {
        2 => core_bits(&found).eliminate(false),
        _ => field.pivots(found.dense_core(field), found.core.len(), found.core_columns.len()),
    };
    found.pivots.len() + pivots.len()
}

pub(super) fn determinant(field: &Words, rows: &[Row<u64>]) -> u64 {
    if field.0.n == 2 {
        return (rank(field, rows, rows.len()) == rows.len()).into();
    }
    let found = eliminate(field, rows, rows.len());
    let Some(factor) = found.determinant_factor(field) else { return 0 };
    let by_products = lighter(field, rows, &found).and_then(|light| {
        Some(field.product(
            &light.determinant_factor(field)?,
            &wiedemann::determinant(field, &light.core)?,
        ))
    });
    by_products.unwrap_or_else(|| {
        field.product(&factor, &field.determinant(found.dense_core(field), found.core.len()))
    })
}

/// The basis of the kernel in reduced echelon form, and its pivots.
pub(super) fn kernel(field: &Words, rows: &[Row<u64>], columns: usize) -> (Vec<u64>, Vec<usize>) {
    let found = eliminate(field, rows, columns);
    let by_products = lighter(field, rows, &found).and_then(|light| {
        Some(light.kernel(field, wiedemann::kernel(field, &light.core, light.core_columns.len())?))
    });
    let basis = by_products.unwrap_or_else(|| {
        if field.0.n != 2 {
            return found.kernel(field, found.core_kernel(field));
        }
        let mut bits = core_bits(&found);
        let pivots = bits.eliminate(true);
        let entry = |i: usize, j: usize| bits.get(i, j).into();
        found.kernel(field, kernel_of_form(field, entry, &pivots, found.core_columns.len()))
    });
    field.reduced(basis.concat(), basis.len(), columns)
}

/// The characteristic polynomial is, as a rule, the minimal one times what the kernel adds to the
/// power of `x`. The degrees show whether it is.
pub(super) fn characteristic(field: &Words, rows: &[Row<u64>]) -> Vec<u64> {
    let (n, mut nullity) = (rows.len(), None);
    for minimal in wiedemann::minimal_polynomials(field, rows) {
        let missing = n + 1 - minimal.len();
        if missing == 0
            || minimal[0] == 0
                && missing + 1 == *nullity.get_or_insert_with(|| n - rank(field, rows, n))
        {
            return [vec![0; missing], minimal].concat();
        }
    }
    let mut dense = vec![0; n * n];
    for (i, row) in rows.iter().enumerate() {
        row.iter().for_each(|&(j, x)| dense[i * n + j as usize] = x);
    }
    field.characteristic(dense, n)
}
