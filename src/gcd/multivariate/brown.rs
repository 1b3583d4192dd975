//! Brown's dense gcd: evaluate on a grid, take the gcds in the main variable, interpolate.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::lanes::{lagrange, transposed};
use super::{Cells, Lanes, prony};
use crate::base::{Rng, checkpoint};
use crate::thresholds::multivariate::SPARSE_POINTS;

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
    inputs: [Dense<K::Cell>; 3],
    degrees: &[u32],
) -> Option<Vec<K::Cell>> {
    if let [main, minor] = *degrees {
        let evaluate = |points: &[K::Cell]| on_grid(k, &inputs, &[points], main);
        // A factor of a sparse product has about the square root of its terms.
        let mut count = 2 * sparse_powers::<K>(&inputs[0]).map_or(minor as usize, usize::isqrt) + 6;
        while SPARSE_POINTS * count <= minor as usize {
            if let Some(gcd) = prony::interpolate(k, rng, [minor as usize, count], &evaluate) {
                return Some(gcd);
            }
            count *= 3;
        }
    }
    let draw = |&degree: &u32| distinct_points(k, rng, degree as usize + 1);
    let grid: Vec<_> = degrees[1..].iter().map(draw).collect::<Option<_>>()?;
    let grid: Vec<_> = grid.iter().map(Vec::as_slice).collect();
    let mut gcd = on_grid(k, &inputs, &grid, degrees[0])?;
    drop(inputs);
    for nodes in grid.into_iter().rev() {
        let columns = gcd.len() / nodes.len();
        gcd = k.matrix_product(&lagrange(k, nodes)?, &transposed(&gcd, nodes.len()), columns);
    }
    Some(gcd)
}

/// The number of powers of the only minor variable that occur, if most do not.
fn sparse_powers<K: Cells>(f: &Dense<K::Cell>) -> Option<usize> {
    let blocks = f.cells.chunks(f.cells.len() / f.sides[0]);
    let count = blocks.filter(|block| !block.iter().all(K::is_zero)).count();
    (2 * count <= f.sides[0]).then_some(count)
}

/// The scaled gcds, if they all have this degree, with the points of the last minor variable innermost.
fn on_grid<K: Cells>(
    k: &K,
    inputs: &[Dense<K::Cell>; 3],
    grid: &[&[K::Cell]],
    degree: u32,
) -> Option<Vec<K::Cell>> {
    checkpoint();
    let [a, b, scale] = inputs.each_ref().map(|Dense { cells, sides }| {
        // Each step takes the outermost index and puts the points innermost.
        grid.iter().zip(sides).fold(Cow::Borrowed(&cells[..]), |cells, (nodes, side)| {
            let powers: Vec<_> = nodes.iter().flat_map(|x| k.powers(x, side - 1)).collect();
            let columns = cells.len() / side;
            transposed(&k.matrix_product(&powers, &cells, columns), columns).into()
        })
    });
    if scale.iter().any(K::is_zero) {
        return None;
    }
    let mut gcd = Lanes { field: k, width: scale.len() }.gcd(&a, &b, degree as usize)?;
    k.scale_rows(&mut gcd, &scale);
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
