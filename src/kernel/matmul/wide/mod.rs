//! The matrix product on 64-bit lanes: cuts it into blocks that fit the caches, and packs them.

mod tiles;

use alloc::vec;
use alloc::vec::Vec;

use super::ProductShape;
use crate::base::{checkpoint, parallel};
use crate::kernel::cell::{Cell, Layout, read_cells};
use crate::kernel::modulus::Modulus;
use crate::kernel::scratch::Scratch;
use crate::kernel::simd::{Pinned, words_of_mut};
use crate::thresholds::matrix::{BLOCK_DEPTH, BLOCK_ROWS, THREADED_PRODUCT};
use tiles::{Block, ColumnOffsets, HEIGHT, WIDTH};

/// `c += a * b`.
pub(super) fn add_product<C: Cell>(
    m: &Modulus,
    c: &mut [C],
    a: &[C],
    b: &[C],
    shape: ProductShape,
) {
    let ProductShape { rows, inner, columns, a_stride, b_stride, c_stride } = shape;
    let level = Pinned::current();
    let c = &mut c[..(rows - 1) * c_stride + columns];
    let depth = inner.div_ceil(inner.div_ceil(BLOCK_DEPTH)).next_multiple_of(2);
    let mut room = Scratch::of::<u64>(depth * columns.next_multiple_of(WIDTH));
    let packed = room.cells_mut::<u64>();
    for first in (0..inner).step_by(depth) {
        let terms = depth.min(inner - first);
        for k in 0..depth {
            let row = if k < terms { &b[(first + k) * b_stride..][..columns] } else { &[] };
            for (panel, slot) in packed.chunks_exact_mut(depth * WIDTH).enumerate() {
                let slot = &mut slot[k * WIDTH..][..WIDTH];
                match row.get(panel * WIDTH..(panel + 1) * WIDTH) {
                    Some(cells) => read_cells(slot, cells, m.n),
                    None => {
                        slot.fill(0);
                        read_cells(slot, row.get(panel * WIDTH..).unwrap_or(&[]), m.n);
                    }
                }
            }
        }
        let b = &*packed;
        let offsets = level.run(ColumnOffsets { m, b, depth });
        let blocks: Vec<_> = c.chunks_mut(BLOCK_ROWS * c_stride).enumerate().collect();
        parallel::map_if(rows * terms * columns >= THREADED_PRODUCT, blocks, |(index, c)| {
            checkpoint();
            let rows = BLOCK_ROWS.min(rows - index * BLOCK_ROWS);
            let mut left = vec![0; rows.next_multiple_of(HEIGHT) * depth];
            for i in 0..rows {
                let row = &a[(index * BLOCK_ROWS + i) * a_stride + first..][..terms];
                let group = left[i / HEIGHT * HEIGHT * depth..].as_chunks_mut::<HEIGHT>().0;
                group.iter_mut().zip(row).for_each(|(slot, a)| slot[i % HEIGHT] = a.get(m.n));
            }
            let run = |c: &mut [u64], stride: usize| {
                Block { m, a: &left, b, offsets: &offsets, c, stride, rows, depth, columns }
                    .add(level);
            };
            if C::LAYOUT == Layout::Full {
                return run(words_of_mut(c), c_stride);
            }
            let mut sums = vec![0; rows * columns];
            for (sums, row) in sums.chunks_mut(columns).zip(c.chunks(c_stride)) {
                read_cells(sums, &row[..columns], m.n);
            }
            run(&mut sums, columns);
            for (sums, row) in sums.chunks(columns).zip(c.chunks_mut(c_stride)) {
                row.iter_mut().zip(sums).for_each(|(c, &sum)| *c = C::of(sum, m.n));
            }
        });
    }
}
