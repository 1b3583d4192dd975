//! Hensel lifting in two variables, in many lanes at once. A series is in `y`, the distance of the
//! minor variable from one; its coefficients are polynomials in the main variable.

use alloc::vec;
use alloc::vec::Vec;

use crate::gcd::multivariate::{Cells, Dense, Lanes};

/// The coefficients of a series, from `y^0` up. Each is rows of lanes.
pub(super) type Series<C> = Vec<Vec<C>>;

/// The first `length` coefficients of `f(y + shift)`, where `f` has `side` equal blocks of cells.
pub(super) fn taylor_shift<K: Cells>(
    k: &K,
    f: &[K::Cell],
    side: usize,
    shift: &K::Cell,
    length: usize,
) -> Vec<K::Cell> {
    // Column `e` is `(y + shift)^e`.
    let mut matrix = vec![k.zero(); length * side];
    matrix[0] = k.one();
    for row in 0..length {
        for e in row.max(1)..side {
            let same = k.mul(&matrix[row * side + e - 1], shift);
            matrix[row * side + e] =
                if row == 0 { same } else { k.add(&same, &matrix[(row - 1) * side + e - 1]) };
        }
    }
    k.matrix_product(&matrix, f, f.len() / side)
}

/// A polynomial in two variables as a series of `length` coefficients.
pub(super) fn expand<K: Cells>(k: &K, f: &Dense<K::Cell>, length: usize) -> Series<K::Cell> {
    let (side, block) = (f.sides[0], f.cells.len() / f.sides[0]);
    let shifted = taylor_shift(k, &f.cells, side, &k.one(), length.min(side));
    let mut series: Vec<_> = shifted.chunks(block).map(<[_]>::to_vec).collect();
    series.resize(length, vec![k.zero(); block]);
    series
}

/// Series `(f, g)` with `f * g == a`, given the first coefficient of `f` and, unless that stays as
/// it is, its leading coefficient. `None` unless the start divides `a`, coprime to its cofactor.
pub(super) fn lift<K: Cells>(
    lanes: &Lanes<'_, K>,
    a: &[Vec<K::Cell>],
    start: Vec<K::Cell>,
    lead: Option<&Series<K::Cell>>,
) -> Option<[Series<K::Cell>; 2]> {
    let (k, top) = (lanes.field, start.len() - lanes.width);
    let inverse = k.inverses(&start[top..])?;
    let mut monic = start.clone();
    k.scale_rows(&mut monic, &inverse);
    let reduced = |mut f: Vec<K::Cell>| {
        lanes.divide(&mut f, &monic);
        f
    };
    let quotient = |mut f: Vec<K::Cell>| {
        let mut quotient = lanes.divide(&mut f, &monic);
        k.scale_rows(&mut quotient, &inverse);
        lanes.trim(&mut quotient);
        f.iter().all(K::is_zero).then_some(quotient)
    };
    let (mut f, mut g) = (vec![start], vec![quotient(a[0].clone())?]);
    let bezout = lanes.inverse_mod(&reduced(g[0].clone()), &monic)?;
    let bezout: Vec<_> = bezout.iter().map(|x| k.sub(&k.zero(), x)).collect();
    for order in 1..a.len() {
        let mut error = a[order].clone();
        lanes.sub_products(&mut error, &mut (1..order).map(|i| [&f[i][..], &g[order - i]]));
        if let Some(lead) = lead {
            lanes.sub_product(&mut error[top..], &lead[order], &g[0]);
        }
        let mut next = vec![k.zero(); 2 * top];
        lanes.sub_product(&mut next, &reduced(error.clone()), &bezout);
        let mut next = reduced(next);
        lanes.sub_product(&mut error, &next, &g[0]);
        g.push(quotient(error)?);
        next.extend(lead.into_iter().flat_map(|lead| lead[order].iter().cloned()));
        lanes.trim(&mut next);
        f.push(next);
    }
    Some([f, g])
}
