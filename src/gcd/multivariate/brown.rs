//! Brown's dense gcd: evaluate on a grid, take the gcds in the main variable, interpolate.

use alloc::vec::Vec;

use super::lanes::{lagrange, transposed};
use super::{Cells, Lanes};
use crate::base::{Rng, checkpoint};

/// Dense polynomials, one in each lane. The outer indices are the powers of the minor variables;
/// then come the power of the main variable, and the lane.
pub(crate) struct Dense<C> {
    pub(crate) cells: Vec<C>,
    /// The number of powers of each minor variable.
    pub(crate) sides: Vec<usize>,
}

/// The gcd of `a` and `b` with the leading coefficient `scale`, given its degrees, the main one
/// first. `None` after an unlucky choice of points.
pub(super) fn gcd<K: Cells>(
    k: &K,
    rng: &mut Rng,
    mut inputs: [Dense<K::Cell>; 3],
    degrees: &[u32],
) -> Option<Vec<K::Cell>> {
    checkpoint();
    let mut bases = Vec::new();
    for (axis, &degree) in degrees[1..].iter().enumerate() {
        let draw = |_| {
            let nodes: Vec<_> = (0..=degree).map(|_| k.random(rng)).collect();
            Some((lagrange(k, &nodes)?, nodes))
        };
        let (basis, nodes) = (0..4).find_map(draw)?;
        // Each step takes the outermost index and puts the points innermost.
        for Dense { cells, sides } in &mut inputs {
            let powers: Vec<_> = nodes.iter().flat_map(|x| k.powers(x, sides[axis] - 1)).collect();
            let columns = cells.len() / sides[axis];
            *cells = transposed(&k.matrix_product(&powers, cells, columns), columns);
        }
        bases.push((basis, nodes.len()));
    }
    let [a, b, scale] = inputs.map(|input| input.cells);
    if scale.iter().any(K::is_zero) {
        return None;
    }
    let mut gcd = Lanes { field: k, width: scale.len() }.gcd(&a, &b, degrees[0] as usize)?;
    k.scale_rows(&mut gcd, &scale);
    for (basis, points) in bases.into_iter().rev() {
        gcd = k.matrix_product(&basis, &transposed(&gcd, points), gcd.len() / points);
    }
    Some(gcd)
}
