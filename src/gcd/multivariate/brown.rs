//! Brown's dense gcd: evaluate on a grid, take the gcds in the main variable, interpolate.

use alloc::vec::Vec;

use super::lanes::{lagrange, transposed};
use super::{Cells, Lanes};
use crate::base::{Rng, checkpoint};

/// The draws in which a point must differ from the earlier ones.
const DRAWS: usize = 16;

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
        let nodes = distinct_points(k, rng, degree as usize + 1)?;
        let basis = lagrange(k, &nodes)?;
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

/// `None` if the field seems to have too few.
fn distinct_points<K: Cells>(k: &K, rng: &mut Rng, count: usize) -> Option<Vec<K::Cell>> {
    let mut points = Vec::with_capacity(count);
    for _ in 0..count {
        let fresh = (0..DRAWS).map(|_| k.random(rng)).find(|x| !points.contains(x))?;
        points.push(fresh);
    }
    Some(points)
}
