//! How residues are cut into limbs and packed into 32-bit words.
//!
//! Up to 8 bits a residue is a byte, where there is VNNI, and up to 12 a signed 16-bit limb. Up to 16
//! those on the right are split in two, and up to about 23 both are, with Karatsuba's three products.
//! Each product of limbs is a plane with a weight. Longer residues stay whole.

use super::{Column, HEIGHT, Line, RUN, STEP, WIDTH};
use crate::kernel::cell::recast_mut;
use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::simd::{self, Kernel, Pinned, Simd};
use crate::thresholds::matrix::NARROW_PRODUCT;

/// The size of a limb, and the terms that share a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Size {
    Word = 1,
    Half = 2,
    /// Without a sign on the left.
    Byte = 4,
}

/// A limb as multiples of `x` and of `high`, where `x = low + 2^shift * high` is the residue nearest
/// to zero.
#[derive(Clone, Copy)]
struct Limb {
    own: i32,
    high: i32,
}

#[derive(Clone, Copy)]
pub(super) struct Plane {
    left: Limb,
    right: Limb,
    pub(super) weight: u64,
}

pub(in crate::kernel::matmul) struct Limbs {
    pub(super) level: Pinned,
    pub(super) n: u64,
    pub(super) size: Size,
    shift: u32,
    planes: [Plane; 3],
    count: usize,
}

impl Limbs {
    /// For sums of so many terms. `None` for a modulus that is better served by 64-bit lanes.
    pub(in crate::kernel::matmul) fn new(m: &Modulus, terms: usize) -> Option<Self> {
        let level = Pinned::current();
        let has_vnni = level.has_ifma();
        (m.n <= if has_vnni { 1 << 30 } else { 1 << 31 }).then_some(())?;
        let (n, largest) = (m.n as i64, m.n as i64 / 2);
        let shift = largest.max(1).ilog2() / 2 + 1;
        let (base, fits) = (1 << shift, |a: i64| a * a < ((1 << 31) - n) / (2 * RUN as i64));
        let [whole, low, high, sum] = [(1, 0), (1, -base), (0, 1), (1, 1 - base)]
            .map(|(own, high)| Limb { own, high: high as i32 });
        let repays = |planes: usize| terms >= NARROW_PRODUCT * (planes - 1);
        let (size, chosen): (_, &[_]) = match () {
            () if !level.has_vectors() => (Size::Word, &[(whole, whole, 1)]),
            () if has_vnni && n <= 1 << 8 => (Size::Byte, &[(whole, whole, 1)]),
            () if fits(largest) => (Size::Half, &[(whole, whole, 1)]),
            () if largest < 1 << 15 && repays(2) => {
                (Size::Half, &[(whole, low, 1), (whole, high, base)])
            }
            () if fits(base / 2 + largest / base + 1) && repays(3) => (
                Size::Half,
                &[(low, low, 1 - base), (high, high, base * base - base), (sum, sum, base)],
            ),
            () => (Size::Word, &[(whole, whole, 1)]),
        };
        let mut planes = [Plane { left: whole, right: whole, weight: 0 }; 3];
        for (plane, &(left, right, weight)) in planes.iter_mut().zip(chosen) {
            *plane = Plane { left, right, weight: runtime::decode(m, weight.rem_euclid(n) as u64) };
        }
        Some(Self { level, n: m.n, size, shift, planes, count: chosen.len() })
    }

    pub(super) fn planes(&self) -> &[Plane] {
        &self.planes[..self.count]
    }

    pub(super) fn terms_in_word(&self) -> usize {
        self.size as usize
    }

    /// The steps that hold so many terms.
    pub(super) fn steps(&self, terms: usize) -> usize {
        match self.size {
            Size::Word => terms.div_ceil(STEP),
            Size::Half => terms.div_ceil(2 * STEP),
            Size::Byte => terms.div_ceil(4 * STEP),
        }
    }

    /// The cost of a term, in products of bytes.
    pub(in crate::kernel::matmul) fn cost(&self) -> usize {
        if self.size == Size::Word { 10 } else { 4 / self.terms_in_word() * self.count }
    }

    /// Any word gives some limb, since padding is not cleared.
    #[inline(always)]
    fn limb(&self, Limb { own, high }: Limb, residue: u32) -> u32 {
        let x = self.centred(residue) as i32;
        let upper = x.wrapping_add(1 << (self.shift - 1)) >> self.shift;
        own.wrapping_mul(x).wrapping_add(high.wrapping_mul(upper)) as u32
    }

    #[inline(always)]
    fn centred(&self, residue: u32) -> u32 {
        let n = self.n as u32;
        if residue as i32 > (n / 2) as i32 { residue.wrapping_sub(n) } else { residue }
    }
}

/// Packs so many words from a group of rows, into planes of `stride` lines.
pub(super) struct PackRight<'a> {
    pub(super) limbs: &'a Limbs,
    pub(super) residues: &'a [Line],
    pub(super) words: usize,
    pub(super) lines: &'a mut [Line],
    pub(super) stride: usize,
}

impl PackRight<'_> {
    #[inline(never)]
    pub(super) fn pack(self) {
        simd::run(self);
    }
}

impl Kernel for PackRight<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self { limbs, residues, words, lines, stride } = self;
        let panels = residues.len() / HEIGHT;
        for panel in 0..panels {
            for word in 0..words {
                let rows = &residues[word * limbs.terms_in_word() * panels..];
                for (k, plane) in limbs.planes().iter().enumerate() {
                    let mut line = rows[panel];
                    if limbs.size == Size::Half {
                        for (x, &next) in line.iter_mut().zip(&rows[panels + panel]) {
                            *x = limbs.limb(plane.right, *x) & 0xffff
                                | limbs.limb(plane.right, next) << 16;
                        }
                    } else if limbs.size == Size::Byte {
                        line = [0; WIDTH];
                        for term in 0..4 {
                            for (x, &residue) in line.iter_mut().zip(&rows[term * panels + panel]) {
                                *x |= (limbs.centred(residue) & 0xff) << (8 * term);
                            }
                        }
                    }
                    lines[(panel * limbs.count + k) * stride + word] = line;
                }
            }
        }
    }
}

/// Packs the rows of a group.
pub(super) struct PackLeft<'a> {
    pub(super) limbs: &'a Limbs,
    pub(super) residues: &'a [u32],
    /// Room for the words of a plane.
    pub(super) words: &'a mut [u32],
    pub(super) columns: &'a mut [Column],
}

impl PackLeft<'_> {
    #[inline(never)]
    pub(super) fn pack(self) {
        simd::run(self);
    }
}

impl Kernel for PackLeft<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self { limbs, residues, words, mut columns } = self;
        let steps = words.len() / (HEIGHT * STEP);
        for plane in limbs.planes() {
            if limbs.size == Size::Half {
                for (half, &residue) in recast_mut::<u32, u16>(words).iter_mut().zip(residues) {
                    *half = limbs.limb(plane.left, residue) as u16;
                }
            } else if limbs.size == Size::Byte {
                for (byte, &residue) in recast_mut::<u32, u8>(words).iter_mut().zip(residues) {
                    *byte = residue as u8;
                }
            }
            let rows =
                if limbs.size == Size::Word { residues } else { &*words }.as_chunks::<STEP>().0;
            let columns = columns.split_off_mut(..steps).expect("there is room for each plane");
            let rows: [_; HEIGHT] = core::array::from_fn(|row| &rows[row * steps..][..steps]);
            for (step, column) in columns.iter_mut().enumerate() {
                *column = rows.map(|row| row[step]);
            }
        }
    }
}
