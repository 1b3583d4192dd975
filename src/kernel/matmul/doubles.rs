//! The product of matrices of short integers, which is exact in doubles as long as its sums fit them.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::{checkpoint, parallel};
use crate::kernel::simd::{self, Kernel, Simd};
use crate::thresholds::matrix::{BLOCK_ROWS, THREADED_PRODUCT};

/// The rows and the columns of a tile, whose sums stay in registers.
const HEIGHT: usize = 4;
const WIDTH: usize = 8;

/// Hands over each row of the product after its number. No factor is empty.
pub(crate) fn in_doubles(
    a: &[f64],
    b: &[f64],
    inner: usize,
    deposit: &mut dyn FnMut(usize, &[f64]),
) {
    let columns = b.len() / inner;
    let mut panels = vec![[0.0; WIDTH]; columns.div_ceil(WIDTH) * inner];
    for (k, row) in b.chunks(columns).enumerate() {
        for (panel, part) in panels.chunks_mut(inner).zip(row.chunks(WIDTH)) {
            panel[k][..part.len()].copy_from_slice(part);
        }
    }
    let blocks = a.chunks(BLOCK_ROWS * inner).collect();
    let sums = parallel::map_if(a.len() * columns >= 4 * THREADED_PRODUCT, blocks, |rows| {
        checkpoint();
        simd::run(Block { rows, panels: &panels, inner })
    });
    let rows = sums.iter().flat_map(|block| block.chunks(columns.div_ceil(WIDTH)));
    rows.take(a.len() / inner)
        .enumerate()
        .for_each(|(i, row)| deposit(i, &row.as_flattened()[..columns]));
}

struct Block<'a> {
    rows: &'a [f64],
    panels: &'a [[f64; WIDTH]],
    inner: usize,
}

impl Kernel for Block<'_> {
    type Output = Vec<[f64; WIDTH]>;

    // Indices keep these loops free of closures, which might be compiled without the instruction set.
    #[allow(clippy::needless_range_loop)]
    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Self::Output {
        let Self { rows, panels, inner } = self;
        let (count, height) = (panels.len() / inner, (rows.len() / inner).next_multiple_of(HEIGHT));
        let mut groups = vec![[0.0; HEIGHT]; height / HEIGHT * inner];
        for (i, row) in rows.chunks(inner).enumerate() {
            for (slot, &x) in groups[i / HEIGHT * inner..].iter_mut().zip(row) {
                slot[i % HEIGHT] = x;
            }
        }
        let mut sums = vec![[0.0; WIDTH]; height * count];
        for (j, panel) in panels.chunks(inner).enumerate() {
            for (i, group) in groups.chunks(inner).enumerate() {
                let mut tile = [[0.0; WIDTH]; HEIGHT];
                for (a, b) in group.iter().zip(panel) {
                    for r in 0..HEIGHT {
                        for lane in 0..WIDTH {
                            tile[r][lane] += a[r] * b[lane];
                        }
                    }
                }
                for r in 0..HEIGHT {
                    sums[(i * HEIGHT + r) * count + j] = tile[r];
                }
            }
        }
        sums
    }
}
