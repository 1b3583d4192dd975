//! The matrix product for moduli below about 2^23, on signed 16-bit lanes with 32-bit sums.
//!
//! Up to 12 bits a residue is one limb. Up to 16 those on the right are split in two, and beyond that
//! both are, with Karatsuba's three products. Each product of limbs is a plane with a weight.

use alloc::vec;
use alloc::vec::Vec;

use super::ProductShape;
use super::strassen::add_row;
use crate::base::{checkpoint, parallel};
use crate::kernel::cell::Cell;
use crate::kernel::fourier::widths::{Lane, Lane32};
use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::simd::{self, Kernel, Simd, prefetch};
use crate::kernel::{Level, level};
use crate::thresholds::matrix::{BLOCK_ROWS, NARROW_DEPTH, THREADED_PRODUCT};

/// Pairs of terms between two reductions.
const PAIRS: usize = 128;
/// The right factor is packed in panels of this many columns.
const WIDTH: usize = 32;
/// The left factor is packed in groups of this many rows.
const HEIGHT: usize = 8;

/// Two neighbouring terms' limbs, in the halves of each word.
type Run = [u32; PAIRS];

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line([u32; WIDTH]);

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
        let depth =
            inner.div_ceil(inner.div_ceil(NARROW_DEPTH / self.count)).next_multiple_of(2 * PAIRS);
        let (panels, mut right) = (columns.div_ceil(WIDTH), Vec::new());
        for first in (0..inner).step_by(depth) {
            let terms = depth.min(inner - first);
            let (pairs, mut words) = (terms.div_ceil(2), vec![0; 2 * panels * WIDTH]);
            // By panel, plane and pair.
            right.resize(panels * self.count * pairs, Line([0; WIDTH]));
            for pair in 0..pairs {
                for (k, words) in (2 * pair..).zip(words.chunks_exact_mut(panels * WIDTH)) {
                    match k < terms {
                        true => {
                            simd::run(Read(self.n, &b[(first + k) * b_stride..][..columns], words))
                        }
                        false => words.fill(0),
                    }
                }
                simd::run(PackRight(self, &words, &mut right[pair..], pairs));
            }
            let blocks: Vec<_> = c.chunks_mut(BLOCK_ROWS * c_stride).enumerate().collect();
            parallel::map_if(
                rows * terms * columns >= 4 * THREADED_PRODUCT,
                blocks,
                |(index, c)| {
                    checkpoint();
                    let (rows, runs) =
                        (BLOCK_ROWS.min(rows - index * BLOCK_ROWS), pairs.div_ceil(PAIRS));
                    let (groups, mut words) = (rows.div_ceil(HEIGHT), vec![0; 2 * pairs]);
                    // By plane, run and group.
                    let mut left = vec![[[0; PAIRS]; HEIGHT]; self.count * runs * groups];
                    for i in 0..rows {
                        let row = &a[(index * BLOCK_ROWS + i) * a_stride + first..][..terms];
                        simd::run(Read(self.n, row, &mut words));
                        simd::run(PackLeft(
                            self,
                            &words,
                            &mut left[i / HEIGHT..],
                            groups,
                            i % HEIGHT,
                        ));
                    }
                    let mut sums = vec![Line([0; WIDTH]); groups * HEIGHT];
                    for panel in 0..panels {
                        let (start, width) = (panel * WIDTH, WIDTH.min(columns - panel * WIDTH));
                        c.chunks(c_stride).for_each(|row| prefetch(&row[start..][..width]));
                        let right = &right[panel * self.count * pairs..];
                        Panel { limbs: self, left: &left, right, pairs, sums: &mut sums }
                            .multiply();
                        simd::run(Deposit(self.n, &sums[..rows], &mut c[start..], c_stride, width));
                    }
                },
            );
        }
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

/// Copies the residues of cells modulo `n`.
struct Read<'a, C>(u64, &'a [C], &'a mut [u32]);

impl<C: Cell> Kernel for Read<'_, C> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(n, cells, words) = self;
        let whole = cells.len() / S::LANES * S::LANES;
        for (words, cells) in words.chunks_exact_mut(S::LANES).zip(cells.chunks_exact(S::LANES)) {
            s.store_narrowed(words, s.load_cells(cells, n));
        }
        words[whole..]
            .iter_mut()
            .zip(&cells[whole..])
            .for_each(|(word, cell)| *word = cell.get(n) as u32);
    }
}

/// Packs two rows, one after the other, into lines that lie this far apart.
struct PackRight<'a>(&'a Limbs, &'a [u32], &'a mut [Line], usize);

impl Kernel for PackRight<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self(limbs, words, lines, stride) = self;
        let (upper, lower) = words.split_at(words.len() / 2);
        let panels = upper.as_chunks::<WIDTH>().0.iter().zip(lower.as_chunks::<WIDTH>().0);
        for (panel, (&upper, &lower)) in panels.enumerate() {
            for (k, plane) in limbs.planes[..limbs.count].iter().enumerate() {
                let mut line = [0; WIDTH];
                for j in 0..WIDTH {
                    line[j] = limbs.pair(plane.right, upper[j], lower[j]);
                }
                lines[(panel * limbs.count + k) * stride] = Line(line);
            }
        }
    }
}

/// Packs a row into groups that lie this far apart, at this place in each.
struct PackLeft<'a>(&'a Limbs, &'a [u32], &'a mut [[Run; HEIGHT]], usize, usize);

impl Kernel for PackLeft<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self(limbs, words, groups, stride, row) = self;
        let mut groups = groups.iter_mut().step_by(stride);
        for plane in &limbs.planes[..limbs.count] {
            for (pairs, group) in words.as_chunks::<2>().0.chunks(PAIRS).zip(&mut groups) {
                for (slot, &[first, second]) in group[row].iter_mut().zip(pairs) {
                    *slot = limbs.pair(plane.left, first, second);
                }
            }
        }
    }
}

/// Sets `sums` to the reduced product of a block of rows and one panel.
struct Panel<'a> {
    limbs: &'a Limbs,
    left: &'a [[Run; HEIGHT]],
    /// The later panels follow it.
    right: &'a [Line],
    /// The lines of each plane.
    pairs: usize,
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
        let (Self { limbs, left, mut right, pairs, sums }, lanes) = (self, 2 * S::LANES);
        // A multiple of the modulus that makes every sum positive.
        let (n, offset) =
            (s.splat32(limbs.n as u32), s.splat32(((1 << 31) / limbs.n * limbs.n) as u32));
        let mut blocks = left.chunks_exact(sums.len() / HEIGHT);
        sums.fill(Line([0; WIDTH]));
        for plane in &limbs.planes[..limbs.count] {
            let weight = factor(s, plane.weight, limbs.n);
            for (first, block) in (0..pairs).step_by(PAIRS).zip(&mut blocks) {
                let run = right.split_off(..PAIRS.min(pairs - first)).expect("the plane is whole");
                // Each tile asks for its share of the next run, which is in no near cache.
                let mut next = right[..PAIRS.min(right.len())].chunks(PAIRS * ROWS / BLOCK_ROWS);
                for (left, sums) in block
                    .as_flattened()
                    .as_chunks::<ROWS>()
                    .0
                    .iter()
                    .zip(sums.as_chunks_mut::<ROWS>().0)
                {
                    prefetch(next.next().unwrap_or(&[]));
                    for column in (0..WIDTH).step_by(2 * lanes) {
                        let mut tile = [[offset; 2]; ROWS];
                        for k in 0..run.len().min(PAIRS) {
                            let line = &run[k].0[column..column + 2 * lanes];
                            let b = [s.load(line), s.load(&line[lanes..])];
                            for r in 0..ROWS {
                                let a = s.splat32(left[r][k]);
                                for v in 0..2 {
                                    tile[r][v] = s.add_dot16(tile[r][v], a, b[v]);
                                }
                            }
                        }
                        for r in 0..ROWS {
                            for v in 0..2 {
                                let sum = &mut sums[r].0[column + v * lanes..];
                                s.store(
                                    sum,
                                    s.add32(s.load(sum), Lane32::shoup(s, tile[r][v], weight, n)),
                                );
                            }
                        }
                    }
                }
            }
        }
        let one = factor(s, 1, limbs.n);
        for line in sums {
            for sum in line.0.chunks_exact_mut(lanes) {
                s.store(sum, s.reduce_once32(Lane32::shoup(s, s.load(sum), one, n), n));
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
        for (line, row) in lines.iter().zip(c.chunks_mut(stride)) {
            add_row(s, n, &mut row[..width], &line.0, false);
        }
    }
}
