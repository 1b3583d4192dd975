//! The matrix product for moduli below about 2^23, on signed 16-bit lanes with 32-bit sums.
//!
//! Up to 12 bits a residue is one limb. Up to 16 those on the right are split in two, and beyond that
//! both are, with Karatsuba's three products. Each product of limbs is a plane with a weight.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::repeat_n;

use super::ProductShape;
use crate::base::{checkpoint, parallel};
use crate::kernel::cell::{Cell, recast_mut};
use crate::kernel::fourier::widths::{Lane, Lane32};
use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::simd::{self, Kernel, Simd, prefetch};
use crate::kernel::{Level, level, pages};
use crate::thresholds::matrix::{BLOCK_ROWS, NARROW_DEPTH, THREADED_PRODUCT};

/// Pairs of terms between two reductions.
const PAIRS: usize = 128;
/// Pairs in one pass of the innermost loop.
const STEP: usize = 2;
/// The right factor is packed in panels of this many columns.
const WIDTH: usize = 32;
/// The left factor is packed in groups of this many rows.
const HEIGHT: usize = 8;

/// For each row of a group, two neighbouring terms' limbs in the halves of a word.
type Column = [u32; HEIGHT];

/// The same for each column of a panel.
type Line = [u32; WIDTH];

/// The lines from the first cache line on. A vector that straddles two loads at half the speed.
fn aligned(room: &mut [u32]) -> &mut [Line] {
    let start = room.as_ptr().align_offset(64).min(WIDTH);
    room[start..].as_chunks_mut().0
}

/// A limb as multiples of `x` and of `high`, where `x = low + 2^shift * high` is the residue nearest
/// to zero.
#[derive(Clone, Copy)]
struct Limb {
    own: i32,
    high: i32,
}

#[derive(Clone, Copy)]
struct Plane {
    left: Limb,
    right: Limb,
    weight: u64,
}

pub(super) struct Limbs {
    n: u64,
    shift: u32,
    planes: [Plane; 3],
    count: usize,
}

/// The pairs that hold so many terms, in whole steps.
fn pairs_in(terms: usize) -> usize {
    terms.div_ceil(2 * STEP) * STEP
}

impl Limbs {
    /// `None` if the sums could overflow, and where there are no vectors.
    pub(super) fn new(m: &Modulus) -> Option<Self> {
        (m.n > 1 && m.n < 1 << 23 && level() != Level::Portable).then_some(())?;
        let (n, largest) = (m.n as i64, m.n as i64 / 2);
        let shift = largest.ilog2() / 2 + 1;
        let (base, fits) = (1 << shift, |a: i64, b: i64| 2 * PAIRS as i64 * a * b < (1 << 31) - n);
        let [whole, low, high, sum] = [(1, 0), (1, -base), (0, 1), (1, 1 - base)]
            .map(|(own, high)| Limb { own, high: high as i32 });
        let (low_size, high_size) = (base / 2, largest / base + 1);
        let chosen: &[_] = if fits(largest, largest) {
            &[(whole, whole, 1)]
        } else if largest < 1 << 15 {
            &[(whole, low, 1), (whole, high, base)]
        } else {
            fits(low_size + high_size, low_size + high_size).then_some(())?;
            &[(low, low, 1 - base), (high, high, base * base - base), (sum, sum, base)]
        };
        let plane = |k: usize| {
            let (left, right, weight) = chosen[k % chosen.len()];
            Plane { left, right, weight: runtime::decode(m, weight.rem_euclid(n) as u64) }
        };
        Some(Self { n: m.n, shift, planes: core::array::from_fn(plane), count: chosen.len() })
    }

    /// The products of limbs in a term.
    pub(super) fn cost(&self) -> usize {
        self.count
    }

    /// `c += a * b`.
    pub(super) fn add_product<C: Cell>(&self, c: &mut [C], a: &[C], b: &[C], shape: ProductShape) {
        let ProductShape { rows, inner, columns, a_stride, b_stride, c_stride } = shape;
        let c = &mut c[..(rows - 1) * c_stride + columns];
        let depth = inner.div_ceil(inner.div_ceil(NARROW_DEPTH)).next_multiple_of(2 * PAIRS);
        let (panels, most) = (columns.div_ceil(WIDTH), pairs_in(depth.min(inner)));
        let lines = panels * (2 * STEP + self.count * most) + 1;
        let mut room = pages::collect(repeat_n(0, lines * WIDTH));
        // The right factor by panel, plane and pair.
        let (words, right) = aligned(&mut room).split_at_mut(2 * STEP * panels);
        let words = words.as_flattened_mut();
        for first in (0..inner).step_by(depth) {
            let terms = depth.min(inner - first);
            let pairs = pairs_in(terms);
            // The left factor is padded with zeros, so any rows may follow the last one here.
            for start in (0..terms).step_by(2 * STEP) {
                let (cells, rows) =
                    (&b[(first + start) * b_stride..], (terms - start).min(2 * STEP));
                self.read(cells, [rows, columns, b_stride], words, panels * WIDTH);
                simd::run(PackRight(self, words, panels, &mut right[start / 2..], pairs));
            }
            let blocks: Vec<_> = c.chunks_mut(BLOCK_ROWS * c_stride).enumerate().collect();
            let is_long = rows * terms * columns >= 4 * THREADED_PRODUCT;
            parallel::map_if(is_long, blocks, |(index, c)| {
                checkpoint();
                let rows = BLOCK_ROWS.min(rows - index * BLOCK_ROWS);
                let left = self.pack_left(
                    &a[index * BLOCK_ROWS * a_stride + first..],
                    [rows, terms, a_stride],
                );
                let mut room = vec![0; (rows.next_multiple_of(HEIGHT) + 1) * WIDTH];
                let sums = &mut aligned(&mut room)[..rows.next_multiple_of(HEIGHT)];
                for panel in 0..panels {
                    let (start, width) = (panel * WIDTH, WIDTH.min(columns - panel * WIDTH));
                    if is_long {
                        c.chunks(c_stride).for_each(|row| prefetch(&row[start..][..width]));
                    }
                    let right = &right[panel * self.count * pairs..];
                    Panel { limbs: self, left: &left, right, pairs, width, sums }.multiply();
                    simd::run(Deposit(self.n, &sums[..rows], &mut c[start..], c_stride, width));
                }
            });
        }
    }

    /// The columns by group, plane and pair.
    fn pack_left<C: Cell>(&self, a: &[C], [rows, terms, stride]: [usize; 3]) -> Vec<Column> {
        let pairs = pairs_in(terms);
        let mut left = vec![[0; HEIGHT]; rows.div_ceil(HEIGHT) * self.count * pairs];
        let mut room = vec![0; 3 * HEIGHT * pairs];
        let (packed, words) = room.split_at_mut(HEIGHT * pairs);
        for (group, first) in left.chunks_mut(self.count * pairs).zip((0..).step_by(HEIGHT)) {
            self.read(
                &a[first * stride..],
                [HEIGHT.min(rows - first), terms, stride],
                words,
                2 * pairs,
            );
            simd::run(PackLeft(self, words, packed, group));
        }
        left
    }

    /// Copies the residues of so many rows and columns with this stride, to rows `pitch` apart.
    fn read<C: Cell>(&self, cells: &[C], frame: [usize; 3], words: &mut [u32], pitch: usize) {
        simd::run(Read(self.n, cells, frame, words, pitch));
    }

    /// Two residues' limbs in one word.
    #[inline(always)]
    fn pair(&self, limb: Limb, first: u32, second: u32) -> u32 {
        self.limb(limb, first) & 0xffff | self.limb(limb, second) << 16
    }

    #[inline(always)]
    fn limb(&self, Limb { own, high }: Limb, residue: u32) -> u32 {
        let (n, residue) = (self.n as i32, residue as i32);
        let x = if residue > n / 2 { residue - n } else { residue };
        (own * x + high * ((x + (1 << (self.shift - 1))) >> self.shift)) as u32
    }
}

/// The modulus, and the arguments of [`Limbs::read`].
struct Read<'a, C>(u64, &'a [C], [usize; 3], &'a mut [u32], usize);

impl<C: Cell> Kernel for Read<'_, C> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(n, cells, [rows, columns, stride], words, pitch) = self;
        let lanes = 2 * S::LANES;
        for i in 0..rows {
            let (words, cells) =
                (&mut words[i * pitch..][..columns], &cells[i * stride..][..columns]);
            if columns < lanes {
                words.iter_mut().zip(cells).for_each(|(word, cell)| *word = cell.get(n) as u32);
                continue;
            }
            for (words, cells) in words.chunks_exact_mut(lanes).zip(cells.chunks_exact(lanes)) {
                s.store(words, s.load_short_cells(cells, n));
            }
            // The last vector overlaps the one before.
            s.store(
                &mut words[columns - lanes..],
                s.load_short_cells(&cells[columns - lanes..], n),
            );
        }
    }
}

/// Packs pairs of rows of so many panels, into planes of so many lines.
struct PackRight<'a>(&'a Limbs, &'a [u32], usize, &'a mut [Line], usize);

impl Kernel for PackRight<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self(limbs, words, panels, lines, stride) = self;
        let words = words.as_chunks::<WIDTH>().0;
        for panel in 0..panels {
            for (pair, rows) in words.chunks_exact(2 * panels).enumerate() {
                let (upper, lower) = (rows[panel], rows[panels + panel]);
                for (k, plane) in limbs.planes[..limbs.count].iter().enumerate() {
                    let mut line = [0; WIDTH];
                    for j in 0..WIDTH {
                        line[j] = limbs.pair(plane.right, upper[j], lower[j]);
                    }
                    lines[(panel * limbs.count + k) * stride + pair] = line;
                }
            }
        }
    }
}

/// Packs the rows of a group, with room for half as many words.
struct PackLeft<'a>(&'a Limbs, &'a [u32], &'a mut [u32], &'a mut [Column]);

impl Kernel for PackLeft<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self(limbs, words, packed, columns) = self;
        let pairs = packed.len() / HEIGHT;
        for (plane, columns) in limbs.planes.iter().zip(columns.chunks_exact_mut(pairs)) {
            for (half, &word) in recast_mut::<u32, u16>(packed).iter_mut().zip(words) {
                *half = limbs.limb(plane.left, word) as u16;
            }
            for row in 0..HEIGHT {
                let words = &packed[row * pairs..];
                columns.iter_mut().zip(words).for_each(|(column, &word)| column[row] = word);
            }
        }
    }
}

/// Sets `sums` to the reduced product of a block of rows and one panel.
struct Panel<'a> {
    limbs: &'a Limbs,
    left: &'a [Column],
    /// The later panels follow it.
    right: &'a [Line],
    /// The lines of each plane.
    pairs: usize,
    /// The columns that count.
    width: usize,
    sums: &'a mut [Line],
}

impl Kernel for Panel<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        if S::IFMA { self.tiles::<S, 8>(s) } else { self.tiles::<S, 4>(s) }
    }
}

// Indices keep these loops free of closures, which might be compiled without the instruction set.
#[allow(clippy::needless_range_loop)]
impl Panel<'_> {
    #[inline(never)]
    fn multiply(self) {
        simd::run(self);
    }

    #[inline(always)]
    fn tiles<S: Simd, const ROWS: usize>(self, s: S) {
        let (Self { limbs, left, mut right, pairs, width, sums }, lanes) = (self, 2 * S::LANES);
        // A multiple of the modulus that makes every sum positive.
        let (n, offset) =
            (s.splat32(limbs.n as u32), s.splat32(((1 << 31) / limbs.n * limbs.n) as u32));
        sums.fill([0; WIDTH]);
        for (index, plane) in limbs.planes[..limbs.count].iter().enumerate() {
            let weight = factor(s, plane.weight, limbs.n);
            for first in (0..pairs).step_by(PAIRS) {
                let run = right.split_off(..PAIRS.min(pairs - first)).expect("the plane is whole");
                // Each tile asks for its share of the next run, which is in no near cache.
                let mut next = right[..PAIRS.min(right.len())].chunks(PAIRS * HEIGHT / BLOCK_ROWS);
                for (group, sums) in sums.as_chunks_mut::<HEIGHT>().0.iter_mut().enumerate() {
                    prefetch(next.next().unwrap_or(&[]));
                    let left = &left[(group * limbs.count + index) * pairs + first..][..run.len()];
                    for (top, sums) in (0..HEIGHT).step_by(ROWS).zip(sums.chunks_exact_mut(ROWS)) {
                        for column in (0..width.min(WIDTH)).step_by(2 * lanes) {
                            let mut tile = [[offset; 2]; ROWS];
                            for (columns, lines) in
                                left.as_chunks::<STEP>().0.iter().zip(run.as_chunks::<STEP>().0)
                            {
                                for k in 0..STEP {
                                    let (a, line) = (
                                        &columns[k][top..top + ROWS],
                                        &lines[k][column..column + 2 * lanes],
                                    );
                                    let b = [s.load(line), s.load(&line[lanes..])];
                                    for r in 0..ROWS {
                                        let a = s.splat32(a[r]);
                                        for v in 0..2 {
                                            tile[r][v] = s.add_dot16(tile[r][v], a, b[v]);
                                        }
                                    }
                                }
                            }
                            for r in 0..ROWS {
                                for v in 0..2 {
                                    let sum = &mut sums[r][column + v * lanes..];
                                    let part = Lane32::shoup(s, tile[r][v], weight, n);
                                    let total = s.add32(s.load(sum), s.reduce_once32(part, n));
                                    s.store(sum, s.reduce_once32(total, n));
                                }
                            }
                        }
                    }
                }
            }
        }
    }
}

/// A fixed factor of Shoup's product.
#[inline(always)]
fn factor<S: Simd>(s: S, w: u64, n: u64) -> [S::V; 3] {
    let quotient = s.splat32(((w << 32) / n) as u32);
    [s.splat32(w as u32), quotient, quotient]
}

/// Adds lines modulo `n` to rows of cells with this stride and this width.
struct Deposit<'a, C>(u64, &'a [Line], &'a mut [C], usize, usize);

impl<C: Cell> Kernel for Deposit<'_, C> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(n, lines, c, stride, width) = self;
        let (lanes, modulus) = (2 * S::LANES, s.splat32(n as u32));
        for (line, row) in lines.iter().zip(c.chunks_mut(stride)) {
            let mut cells = row[..width].chunks_exact_mut(lanes);
            for (cells, words) in cells.by_ref().zip(line.chunks_exact(lanes)) {
                let sum = s.add32(s.load_short_cells(cells, n), s.load(words));
                s.store_short_cells(cells, s.reduce_once32(sum, modulus), n);
            }
            for (cell, &word) in
                cells.into_remainder().iter_mut().zip(&line[width / lanes * lanes..])
            {
                let sum = cell.get(n) + u64::from(word);
                *cell = C::of(sum.min(sum.wrapping_sub(n)), n);
            }
        }
    }
}
