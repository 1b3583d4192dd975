//! The innermost loops of the matrix product on 64-bit lanes, whose sums stay in registers.
//!
//! Most moduli use Winograd's pairing, `a0*b0 + a1*b1 = (a0 + b1)*(a1 + b0) - a0*a1 - b0*b1`, which
//! halves the products and leaves the additions to ports that would be idle.

use alloc::vec::Vec;

use crate::kernel::accumulate::{self, Accumulating, Accumulator, Finisher};
use crate::kernel::lanes::sub_mod;
use crate::kernel::matmul::sum_of_products;
use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::simd::{Kernel, MAX_LANES, Pinned, Simd};

/// The left factor is packed in groups of this many rows, column after column.
pub(super) const HEIGHT: usize = 8;
/// The right factor is packed in panels of this many columns, row after row.
pub(super) const WIDTH: usize = 16;

/// Whether the sum of two residues is as cheap a factor as one residue.
#[inline(always)]
fn is_paired<S: Simd>(n: u64) -> bool {
    let narrow = if S::IFMA { 1 << 52 } else { 1 << 32 };
    n <= 1 << 63 && (n > narrow || 2 * n <= narrow)
}

/// The sums of the `b0*b1` of each packed column; none if the modulus is not paired.
pub(super) struct ColumnOffsets<'a> {
    pub(super) m: &'a Modulus,
    pub(super) b: &'a [u64],
    pub(super) depth: usize,
}

impl Kernel for ColumnOffsets<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> Vec<u64> {
        if is_paired::<S>(self.m.n) {
            accumulate::for_modulus(s, self.m.n, self)
        } else {
            Vec::new()
        }
    }
}

impl<S: Simd> Accumulating<S> for ColumnOffsets<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn with<A: Accumulator<S>>(self, s: S) -> Vec<u64> {
        let (finisher, mut offsets) = (Finisher::new::<A>(s, self.m), Vec::new());
        for panel in self.b.chunks_exact(self.depth * WIDTH) {
            for j in (0..WIDTH).step_by(S::LANES) {
                let mut sum = A::zero(s);
                for pair in panel.chunks_exact(2 * WIDTH) {
                    sum.add_product(s, s.load(&pair[j..]), s.load(&pair[WIDTH + j..]));
                }
                offsets.extend_from_slice(
                    &s.to_words(finisher.finish::<A>(s, sum.limbs(s)))[..S::LANES],
                );
            }
        }
        offsets
    }
}

/// `c += a * b` for packed factors of an even depth.
pub(super) struct Block<'a> {
    pub(super) m: &'a Modulus,
    pub(super) a: &'a [u64],
    pub(super) b: &'a [u64],
    pub(super) offsets: &'a [u64],
    pub(super) c: &'a mut [u64],
    pub(super) stride: usize,
    pub(super) rows: usize,
    pub(super) depth: usize,
    pub(super) columns: usize,
}

impl Kernel for Block<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        accumulate::for_modulus(s, self.m.n, self);
    }
}

impl<S: Simd> Accumulating<S> for Block<'_> {
    type Output = ();

    /// The tiles are as large as the registers allow.
    #[inline(always)]
    fn with<A: Accumulator<S>>(self, s: S) {
        match (S::IFMA, A::LIMBS) {
            (true, 2) => self.wide::<S, A, 4, 2>(s),
            (true, _) => self.wide::<S, A, 2, 1>(s),
            (false, 2) => self.wide::<S, A, 4, 1>(s),
            (false, _) => self.wide::<S, A, 1, 1>(s),
        }
    }
}

// Indices keep these loops free of closures, which might be compiled without the instruction set.
#[allow(clippy::needless_range_loop)]
impl Block<'_> {
    #[inline(never)]
    pub(super) fn add(self, level: Pinned) {
        level.run(self);
    }

    /// Adds a vector of residues at a place of `c`, as far as it lies inside.
    #[inline(always)]
    fn deposit<S: Simd>(&mut self, s: S, i: usize, j: usize, x: S::V) {
        if i >= self.rows || j >= self.columns {
            return;
        }
        let c = &mut self.c[i * self.stride..][j..self.columns];
        if c.len() >= S::LANES {
            let n = s.splat64(self.m.n);
            s.store(c, sub_mod(s, s.load(c), s.sub64(n, x), n));
        } else {
            let words: [u64; MAX_LANES] = s.to_words(x);
            c.iter_mut().zip(words).for_each(|(c, x)| *c = runtime::add(self.m, *c, x));
        }
    }

    #[inline(always)]
    fn wide<S: Simd, A: Accumulator<S>, const ROWS: usize, const VECTORS: usize>(mut self, s: S) {
        let (finisher, n) = (Finisher::new::<A>(s, self.m), s.splat64(self.m.n));
        let (is_paired, width) = (is_paired::<S>(self.m.n), VECTORS * S::LANES);
        let row_offsets = if is_paired { self.row_offsets() } else { Vec::new() };
        for j in (0..self.columns).step_by(width) {
            let b = &self.b[j / WIDTH * WIDTH * self.depth..][..WIDTH * self.depth];
            let b = b.as_chunks::<WIDTH>().0;
            for i in (0..self.rows).step_by(ROWS) {
                let a = &self.a[i / HEIGHT * HEIGHT * self.depth..][..HEIGHT * self.depth];
                let a = a.as_chunks::<HEIGHT>().0;
                let (top, left) = (i % HEIGHT / ROWS * ROWS, j % WIDTH / width * width);
                let mut sums = [[A::zero(s); VECTORS]; ROWS];
                if is_paired {
                    for ([a0, a1], [b0, b1]) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
                        for r in 0..ROWS {
                            let (a0, a1) = (s.splat64(a0[top + r]), s.splat64(a1[top + r]));
                            for v in 0..VECTORS {
                                let at = left + v * S::LANES;
                                let (b0, b1) = (s.load(&b0[at..]), s.load(&b1[at..]));
                                sums[r][v].add_product(s, s.add64(a0, b1), s.add64(a1, b0));
                            }
                        }
                    }
                } else {
                    for (a, b) in a.iter().zip(b) {
                        for r in 0..ROWS {
                            for v in 0..VECTORS {
                                let b = s.load(&b[left + v * S::LANES..]);
                                sums[r][v].add_product(s, s.splat64(a[top + r]), b);
                            }
                        }
                    }
                }
                for (k, &sum) in { sums }.as_flattened().iter().enumerate() {
                    let (i, j) = (i + k / VECTORS, j + k % VECTORS * S::LANES);
                    let mut x = finisher.finish::<A>(s, sum.limbs(s));
                    if is_paired {
                        x = sub_mod(s, x, s.splat64(row_offsets[i]), n);
                        x = sub_mod(s, x, s.load(&self.offsets[j..]), n);
                    }
                    self.deposit(s, i, j, x);
                }
            }
        }
    }

    /// The sums of the `a0*a1` of each packed row.
    #[inline(never)]
    fn row_offsets(&self) -> Vec<u64> {
        let offset = |group: &[u64], r: usize| {
            let pairs = group.chunks_exact(2 * HEIGHT).map(|pair| (pair[r], pair[HEIGHT + r]));
            sum_of_products(self.m, pairs)
        };
        let groups = self.a.chunks_exact(HEIGHT * self.depth);
        groups.flat_map(|group| (0..HEIGHT).map(move |r| offset(group, r))).collect()
    }
}
