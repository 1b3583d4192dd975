//! Chooses among the products that pack their factors.

use super::narrow::Limbs;
use super::{ProductShape, strassen, wide};
use crate::base::parallel;
use crate::kernel::bit_matrix::BitMatrix;
use crate::kernel::cell::Cell;
use crate::kernel::modulus::Modulus;
use crate::kernel::{Level, level};
use crate::thresholds::matrix::{
    BLOCK_COLUMNS, BLOCK_ROWS, STRASSEN, packed_product_from, product_cost,
};

pub(super) fn repays(m: &Modulus, ProductShape { rows, inner, columns, .. }: ProductShape) -> bool {
    rows >= 3 && inner >= 3 && columns >= 3 && rows * inner * columns >= packed_product_from(m.n)
}

pub(super) fn add_product<C: Cell>(
    m: &Modulus,
    c: &mut [C],
    a: &[C],
    b: &[C],
    shape: ProductShape,
) {
    let ProductShape { rows, inner, columns, a_stride, b_stride, c_stride } = shape;
    if m.n == 2 && inner >= 64 {
        let a = BitMatrix::pack(a, rows, inner, a_stride);
        let product = a.product(&BitMatrix::pack(b, inner, columns, b_stride));
        for (i, row) in c.chunks_mut(c_stride).take(rows).enumerate() {
            let bits = row.iter_mut().zip(product.unpack_row(i));
            bits.for_each(|(c, bit)| *c = C::of(c.get(2) ^ bit, 2));
        }
        return;
    }
    let limbs = Limbs::new(m, inner);
    let cost = limbs.as_ref().map_or(product_cost(m.n), Limbs::cost);
    let slowness = if level() == Level::Avx512 { 1 } else { 2 };
    if rows.min(inner).min(columns) * cost * slowness >= STRASSEN * parallel::threads() {
        return strassen::add_product(m, c, a, b, shape);
    }
    // A single block of rows uses each packed column once, so only a few are packed at a time.
    if rows <= BLOCK_ROWS && columns > BLOCK_COLUMNS {
        for start in (0..columns).step_by(BLOCK_COLUMNS) {
            let columns = BLOCK_COLUMNS.min(columns - start);
            add_product(m, &mut c[start..], a, &b[start..], ProductShape { columns, ..shape });
        }
        return;
    }
    match limbs {
        Some(limbs) => limbs.add_product(c, a, b, shape),
        None => wide::add_product(m, c, a, b, shape),
    }
}
