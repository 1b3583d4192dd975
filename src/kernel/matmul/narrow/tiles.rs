//! The innermost loops on packed limbs, whose sums stay in registers.

// Indices keep these loops free of closures, which might be compiled without the instruction set.
#![allow(clippy::needless_range_loop)]

use super::limbs::{Limbs, Size};
use super::{Column, HEIGHT, Line, RUN, STEP, WIDTH};
use crate::kernel::fourier::widths::{Lane, Lane32};
use crate::kernel::simd::{Kernel, Simd, prefetch};
use crate::thresholds::matrix::BLOCK_ROWS;

/// Sets `sums` to the reduced product of a block of rows and one panel.
pub(super) struct Panel<'a> {
    pub(super) limbs: &'a Limbs,
    pub(super) left: &'a [Column],
    /// The later panels follow it.
    pub(super) right: &'a [Line],
    /// Those of each plane.
    pub(super) steps: usize,
    /// The columns that count.
    pub(super) width: usize,
    pub(super) sums: &'a mut [Line],
}

impl Kernel for Panel<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        match self.limbs.size {
            Size::Byte if S::IFMA => self.tiles::<S, Dots<S, true>, 8>(s),
            Size::Half if S::IFMA => self.tiles::<S, Dots<S, false>, 8>(s),
            Size::Word if S::IFMA => self.tiles::<S, Products<S>, 8>(s),
            Size::Word => self.tiles::<S, Products<S>, 4>(s),
            _ => self.tiles::<S, Dots<S, false>, 4>(s),
        }
    }
}

impl Panel<'_> {
    #[inline(never)]
    pub(super) fn multiply(self) {
        self.limbs.level.run(self);
    }

    #[inline(always)]
    fn tiles<S: Simd, T: Tile<S>, const ROWS: usize>(self, s: S) {
        let Self { limbs, left, right, steps, width, sums } = self;
        let (mut right, planes) = (right.as_chunks::<STEP>().0, limbs.planes());
        sums.fill([0; WIDTH]);
        for (index, plane) in planes.iter().enumerate() {
            let tile = T::new(s, limbs.n, plane.weight);
            for first in (0..steps).step_by(RUN / STEP) {
                let run =
                    right.split_off(..(RUN / STEP).min(steps - first)).expect("the plane is whole");
                // Each group asks for its share of the next run, which is in no near cache.
                let mut next =
                    right[..run.len().min(right.len())].chunks(RUN / STEP * HEIGHT / BLOCK_ROWS);
                for (group, sums) in sums.as_chunks_mut::<HEIGHT>().0.iter_mut().enumerate() {
                    prefetch(next.next().unwrap_or(&[]));
                    let left = &left[(group * planes.len() + index) * steps + first..][..run.len()];
                    for (top, sums) in (0..HEIGHT).step_by(ROWS).zip(sums.chunks_exact_mut(ROWS)) {
                        for column in (0..width.min(WIDTH)).step_by(T::COLUMNS) {
                            tile.add_to::<ROWS>(s, sums, Corner { left, right: run, top, column });
                        }
                    }
                }
            }
        }
    }
}

/// The factors of a run, and where a tile lies in its group and its panel.
#[derive(Clone, Copy)]
struct Corner<'a> {
    left: &'a [Column],
    right: &'a [[Line; STEP]],
    top: usize,
    column: usize,
}

/// Two vectors of sums for each of a few rows.
trait Tile<S: Simd> {
    const COLUMNS: usize;

    fn new(s: S, n: u64, weight: u64) -> Self;
    /// Adds the weighted sums of a run to these rows, modulo `n`.
    fn add_to<const ROWS: usize>(&self, s: S, rows: &mut [Line], corner: Corner);
}

/// A fixed factor modulo `n`.
struct Weight<S: Simd> {
    factor: [S::V; 3],
    n: S::V,
}

impl<S: Simd> Weight<S> {
    #[inline(always)]
    fn new(s: S, w: u64, n: u64) -> Self {
        let quotient = s.splat32(((w << 32) / n) as u32);
        Self { factor: [s.splat32(w as u32), quotient, quotient], n: s.splat32(n as u32) }
    }

    /// Adds the multiples of any words to the first residues.
    #[inline(always)]
    fn add_multiples(&self, s: S, residues: &mut [u32], words: S::V) {
        let product = s.reduce_once32(Lane32::shoup(s, words, self.factor, self.n), self.n);
        s.store(residues, s.reduce_once32(s.add32(s.load(residues), product), self.n));
    }
}

/// Sums of 32 bits, to which each word adds the products of its bytes or of its halves.
struct Dots<S: Simd, const BYTES: bool> {
    /// A multiple of the modulus that makes every sum positive.
    offset: S::V,
    weight: Weight<S>,
}

impl<S: Simd, const BYTES: bool> Tile<S> for Dots<S, BYTES> {
    const COLUMNS: usize = 4 * S::LANES;

    #[inline(always)]
    fn new(s: S, n: u64, weight: u64) -> Self {
        Self { offset: s.splat32(((1 << 31) / n * n) as u32), weight: Weight::new(s, weight, n) }
    }

    #[inline(always)]
    fn add_to<const ROWS: usize>(&self, s: S, rows: &mut [Line], corner: Corner) {
        let (Corner { left, right, top, column }, lanes) = (corner, 2 * S::LANES);
        let mut sums = [[self.offset; 2]; ROWS];
        for (a, lines) in left.iter().zip(right) {
            for k in 0..STEP {
                let (a, line) = (&a[top..top + ROWS], &lines[k][column..column + 2 * lanes]);
                let b = [s.load(line), s.load(&line[lanes..])];
                for r in 0..ROWS {
                    let a = s.splat32(a[r][k]);
                    for v in 0..2 {
                        sums[r][v] = if BYTES {
                            s.add_dot8(sums[r][v], a, b[v])
                        } else {
                            s.add_dot16(sums[r][v], a, b[v])
                        };
                    }
                }
            }
        }
        for r in 0..ROWS {
            for v in 0..2 {
                self.weight.add_multiples(s, &mut rows[r][column + v * lanes..], sums[r][v]);
            }
        }
    }
}

/// Sums of 64 bits for the even and the odd columns, from which a multiple of the modulus is taken
/// before they overflow.
struct Products<S: Simd> {
    ceiling: S::V,
    /// The steps that add no more than that.
    span: usize,
    /// Those of the low and the high half of a sum.
    weights: [Weight<S>; 2],
}

impl<S: Simd> Tile<S> for Products<S> {
    const COLUMNS: usize = 2 * S::LANES;

    #[inline(always)]
    fn new(s: S, n: u64, weight: u64) -> Self {
        let ceiling = (1 << 63) / n * n;
        let span = (ceiling / ((n - 1) * (n - 1)).max(1)).min(RUN as u64) as usize / STEP;
        let weights = [Weight::new(s, weight, n), Weight::new(s, (weight << 32) % n, n)];
        Self { ceiling: s.splat64(ceiling), span, weights }
    }

    #[inline(always)]
    fn add_to<const ROWS: usize>(&self, s: S, rows: &mut [Line], corner: Corner) {
        let Corner { left, right, top, column } = corner;
        let (mut sums, mut room) = ([[s.splat64(0); 2]; ROWS], self.span);
        for (a, lines) in left.iter().zip(right) {
            if room == 0 {
                for r in 0..ROWS {
                    for v in 0..2 {
                        sums[r][v] = s.reduce_once64(sums[r][v], self.ceiling);
                    }
                }
                room = self.span;
            }
            room -= 1;
            for k in 0..STEP {
                let (a, even) = (&a[top..top + ROWS], s.load(&lines[k][column..]));
                let b = [even, s.odd32(even)];
                for r in 0..ROWS {
                    let a = s.splat32(a[r][k]);
                    for v in 0..2 {
                        sums[r][v] = s.add64(sums[r][v], s.mul_halves(a, b[v]));
                    }
                }
            }
        }
        for r in 0..ROWS {
            let ([even, odd], row) = (sums[r], &mut rows[r][column..]);
            self.weights[0].add_multiples(
                s,
                row,
                s.merge_high(s.shl64(even, 32), s.shl64(odd, 32)),
            );
            self.weights[1].add_multiples(s, row, s.merge_high(even, odd));
        }
    }
}
