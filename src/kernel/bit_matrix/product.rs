//! Products of bit matrices: by squares of eight on GFNI, else by tables of sums of eight rows (the
//! method of the Four Russians).

use alloc::vec;
use alloc::vec::Vec;

use super::{add, ones};
use crate::base::{checkpoint, parallel};
use crate::kernel::simd::{Kernel, Pinned, Simd};
use crate::thresholds::kernel::{BIT_DEPTH, BIT_SQUARES, BIT_TABLES, THREADED_BITS};

/// The words of a row that are worked on at a time.
pub(super) const STRIP: usize = 8;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Line(pub(super) [u64; STRIP]);

/// Part of a matrix.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub(super) words: &'a [u64],
    pub(super) stride: usize,
    pub(super) count: usize,
    pub(super) width: usize,
}

impl<'a> Rows<'a> {
    #[inline(always)]
    fn row(self, index: usize) -> &'a [u64] {
        &self.words[index * self.stride..][..self.width]
    }

    /// At most a strip of a row, from this word on. Empty past the last row.
    #[inline(always)]
    pub(super) fn strip(self, index: usize, start: usize) -> &'a [u64] {
        if index < self.count {
            &self.row(index)[start..self.width.min(start + STRIP)]
        } else {
            &[]
        }
    }

    #[inline(always)]
    pub(super) fn line(self, index: usize, start: usize) -> Line {
        let (words, mut line) = (self.strip(index, start), Line::default());
        match words.as_array() {
            Some(&whole) => line.0 = whole,
            None => line.0[..words.len()].copy_from_slice(words),
        }
        line
    }

    /// Up to `count` rows from `top` on, and up to `width` words from `left` on.
    fn part(self, top: usize, count: usize, left: usize, width: usize) -> Self {
        let (count, width) = (count.min(self.count - top), width.min(self.width - left));
        Self { words: &self.words[top * self.stride + left..], count, width, ..self }
    }
}

/// `c += a * b`, where the rows of `c` start `stride` words apart.
pub(super) fn add_product(c: &mut [u64], stride: usize, a: Rows<'_>, b: Rows<'_>) {
    if a.count == 0 || b.count == 0 || b.width == 0 {
        return;
    }
    let is_large = a.count.saturating_mul(a.width * b.width) >= THREADED_BITS;
    let height = a.count.div_ceil(if is_large { parallel::threads() } else { 1 }).min(BIT_DEPTH);
    let bands = c.chunks_mut(height * stride).zip((0..a.count).step_by(height)).collect();
    parallel::map_if(is_large, bands, |(c, top)| {
        let level = Pinned::current();
        for first in (0..b.count).step_by(BIT_DEPTH) {
            let (a, b) = (
                a.part(top, height, first / 64, BIT_DEPTH / 64),
                b.part(first, BIT_DEPTH, 0, b.width),
            );
            let block = Block { c, stride, a, b };
            if level.has_ifma() && a.count.min(b.count) >= BIT_SQUARES {
                level.run_on_ifma(BySquares(block));
            } else {
                level.run(ByTables(block));
            }
        }
    });
}

struct Block<'a> {
    c: &'a mut [u64],
    stride: usize,
    a: Rows<'a>,
    b: Rows<'a>,
}

struct ByTables<'a>(Block<'a>);

impl Kernel for ByTables<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Block { c, stride, a, b } = self.0;
        if a.count < BIT_TABLES || b.count < BIT_SQUARES {
            for i in 0..a.count {
                for k in ones(a.row(i)) {
                    add(&mut c[i * stride..], b.row(k));
                }
            }
            return;
        }
        let (mut tables, mut sums) =
            (vec![[Line::default(); 256]; 4], vec![Line::default(); a.count]);
        // By columns, so that each pass reads them in order.
        let mut keys = Vec::with_capacity(2 * a.width * a.count);
        for half in 0..b.count.div_ceil(32) {
            keys.extend((0..a.count).map(|i| (a.row(i)[half / 2] >> (half % 2 * 32)) as u32));
        }
        for left in (0..b.width).step_by(STRIP) {
            checkpoint();
            for (half, keys) in keys.chunks_exact(a.count).enumerate() {
                for (byte, table) in tables.iter_mut().enumerate() {
                    for bit in 0..8 {
                        let (row, (known, new)) = (
                            b.line(32 * half + 8 * byte + bit, left),
                            table.split_at_mut(1 << bit),
                        );
                        for (new, known) in new.iter_mut().zip(known) {
                            new.0 = core::array::from_fn(|j| known.0[j] ^ row.0[j]);
                        }
                    }
                }
                for (sum, key) in sums.iter_mut().zip(keys) {
                    let mut line = *sum;
                    for (table, byte) in tables[..4].iter().zip(key.to_le_bytes()) {
                        add(&mut line.0, &table[usize::from(byte)].0);
                    }
                    *sum = line;
                }
            }
            for (i, sum) in sums.iter_mut().enumerate() {
                add(&mut c[i * stride..][left..b.width], &core::mem::take(sum).0);
            }
        }
    }
}

/// Transposes the bytes of eight vectors in each lane. From strips of eight rows this makes squares
/// of eight bits, with that of byte `j` of each word in vector `j`, and back.
#[inline(always)]
fn squares<S: Simd>(s: S, mut v: [S::V; 8]) -> [S::V; 8] {
    for (side, mask) in
        [(4, 0x0000_0000_ffff_ffff), (2, 0x0000_ffff_0000_ffff), (1, 0x00ff_00ff_00ff_00ff)]
    {
        for pair in 0..4 {
            let (i, bits) = (pair / side * 2 * side + pair % side, 8 * side as u32);
            let change = s.and(s.xor(s.shr64(v[i], bits), v[i + side]), s.splat64(mask));
            (v[i], v[i + side]) = (s.xor(v[i], s.shl64(change, bits)), s.xor(v[i + side], change));
        }
    }
    v
}

/// For the level whose map of bytes is a square of bits in each lane.
struct BySquares<'a>(Block<'a>);

impl Kernel for BySquares<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        /// Bands of eight rows, whose sums fill half the registers.
        const BANDS: usize = 2;
        let Block { c, stride, a, b } = self.0;
        macro_rules! load_squares {
            ($matrix:expr, $start:expr, |$i:ident| $row:expr) => {{
                let mut v = [s.splat64(0); 8];
                for ($i, x) in v.iter_mut().enumerate() {
                    *x = s.load_partial($matrix.strip($row, $start));
                }
                squares(s, v)
            }};
        }
        let (strips, bands) = (a.width.div_ceil(STRIP), a.count.div_ceil(8 * BANDS));
        let mut left_factor = vec![[[Line::default(); 8]; BANDS]; bands * strips];
        for (place, tile) in left_factor.iter_mut().enumerate() {
            for (band, lines) in tile.iter_mut().enumerate() {
                let top = 8 * (place / strips * BANDS + band);
                for (line, x) in
                    lines.iter_mut().zip(load_squares!(a, place % strips * STRIP, |i| top + i))
                {
                    s.store(&mut line.0, x);
                }
            }
        }
        let mut maps = vec![[[Line::default(); 8]; 8]; a.width];
        for left in (0..b.width).step_by(STRIP) {
            checkpoint();
            // The instruction wants the transpose, last row first, and computes that itself.
            for (k, lines) in maps.as_flattened_mut().iter_mut().enumerate() {
                for (line, x) in lines.iter_mut().zip(load_squares!(b, left, |i| 8 * k + 7 - i)) {
                    s.store(&mut line.0, s.map_bytes(s.splat64(0x0102_0408_1020_4080), [x; 2]));
                }
            }
            for (place, tiles) in left_factor.chunks_exact(strips).enumerate() {
                let mut sums = [[s.splat64(0); 8]; BANDS];
                for (word, maps) in maps.iter().enumerate() {
                    let tile = &tiles[word / STRIP];
                    // Two terms at a time, which one instruction adds.
                    for byte in [0, 2, 4, 6] {
                        for j in 0..8 {
                            let (first, second) =
                                ([s.load(&maps[byte][j].0); 2], [s.load(&maps[byte + 1][j].0); 2]);
                            for band in 0..BANDS {
                                let x =
                                    s.map_bytes(s.splat64(tile[band][byte].0[word % STRIP]), first);
                                let y = s.map_bytes(
                                    s.splat64(tile[band][byte + 1].0[word % STRIP]),
                                    second,
                                );
                                sums[band][j] = s.xor(sums[band][j], s.xor(x, y));
                            }
                        }
                    }
                }
                for (band, sums) in sums.into_iter().enumerate() {
                    for (i, x) in (8 * (place * BANDS + band)..a.count).zip(squares(s, sums)) {
                        let words = &mut c[i * stride..][left..b.width.min(left + STRIP)];
                        s.store_partial(words, s.xor(s.load_partial(words), x));
                    }
                }
            }
        }
    }
}
