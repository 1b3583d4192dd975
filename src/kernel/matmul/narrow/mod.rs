//! The matrix product for moduli up to 2^31, on the narrowest lanes that fit.

mod limbs;
mod tiles;

use super::ProductShape;
use crate::base::{checkpoint, parallel};
use crate::kernel::cell::{Cell, Layout};
use crate::kernel::scratch::Scratch;
use crate::kernel::simd::{self, Kernel, Simd, prefetch};
use crate::thresholds::matrix::{BLOCK_ROWS, NARROW_DEPTH, THREADED_PRODUCT};
pub(super) use limbs::Limbs;
use limbs::{PackLeft, PackRight};
use tiles::Panel;

/// Packed words between two reductions. Each has the limbs of one, two or four neighbouring terms.
const RUN: usize = 128;
/// Packed words in one pass of the innermost loop.
const STEP: usize = 2;
/// The right factor is packed in panels of this many columns.
const WIDTH: usize = 32;
/// Both factors are read in groups of this many rows.
const HEIGHT: usize = 8;

/// The words of a step, for each row of a group.
type Column = [[u32; STEP]; HEIGHT];

/// A word for each column of a panel.
type Line = [u32; WIDTH];

impl Limbs {
    /// `c += a * b`.
    pub(super) fn add_product<C: Cell>(&self, c: &mut [C], a: &[C], b: &[C], shape: ProductShape) {
        let ProductShape { rows, inner, columns, a_stride, b_stride, c_stride } = shape;
        let (c, planes) = (&mut c[..(rows - 1) * c_stride + columns], self.planes().len());
        let parts = (self.steps(inner) * STEP * planes).div_ceil(NARROW_DEPTH);
        let (panels, depth) = (columns.div_ceil(WIDTH), inner.div_ceil(parts));
        let mut room = Scratch::of::<Line>(panels * (HEIGHT + planes * self.steps(depth) * STEP));
        // The right factor by panel, plane and word.
        let (residues, right) = room.cells_mut::<Line>().split_at_mut(HEIGHT * panels);
        for first in (0..inner).step_by(depth) {
            let terms = depth.min(inner - first);
            let stride = self.steps(terms) * STEP;
            // The left factor is padded with zeros, so any rows may follow the last one here.
            for top in (0..terms).step_by(HEIGHT) {
                let (rows, cells) = (HEIGHT.min(terms - top), &b[(first + top) * b_stride..]);
                let frame = [rows, columns, b_stride];
                simd::run(Read(self.n, cells, frame, residues.as_flattened_mut(), panels * WIDTH));
                let (lines, words) =
                    (&mut right[self.steps(top) * STEP..], self.steps(rows) * STEP);
                PackRight { limbs: self, residues, words, lines, stride }.pack();
            }
            let is_long = rows * terms * columns >= 4 * THREADED_PRODUCT;
            let add_block = |(index, c): (usize, &mut [C])| {
                checkpoint();
                let rows = BLOCK_ROWS.min(rows - index * BLOCK_ROWS);
                let a = &a[index * BLOCK_ROWS * a_stride + first..];
                self.add_block(c, a, right, ProductShape { rows, inner: terms, ..shape }, is_long);
            };
            let blocks = c.chunks_mut(BLOCK_ROWS * c_stride).enumerate();
            if is_long {
                parallel::map(blocks.collect(), add_block);
            } else {
                blocks.for_each(add_block);
            }
        }
    }

    /// The same for a block of rows, and a right factor that is packed.
    fn add_block<C: Cell>(
        &self,
        c: &mut [C],
        a: &[C],
        right: &[Line],
        shape: ProductShape,
        is_long: bool,
    ) {
        let ProductShape { rows, inner, columns, a_stride, c_stride, .. } = shape;
        let (steps, height) = (self.steps(inner), rows.next_multiple_of(HEIGHT));
        let (terms, length) = (steps * STEP * self.terms_in_word(), self.planes().len() * steps);
        let mut room =
            Scratch::of::<u32>(height * (WIDTH + length * STEP) + HEIGHT * (terms + steps * STEP));
        let (sums, rest) = room.cells_mut::<u32>().split_at_mut(height * WIDTH);
        let (left, rest) = rest.split_at_mut(height * length * STEP);
        let (residues, words) = rest.split_at_mut(HEIGHT * terms);
        // The left factor by group, plane and step.
        let (sums, left) = (sums.as_chunks_mut().0, left.as_chunks_mut().0.as_chunks_mut().0);
        if inner < terms {
            residues.fill(0);
        }
        for (columns, top) in left.chunks_mut(length).zip((0..rows).step_by(HEIGHT)) {
            let frame = [HEIGHT.min(rows - top), inner, a_stride];
            simd::run(Read(self.n, &a[top * a_stride..], frame, residues, terms));
            PackLeft { limbs: self, residues, words, columns }.pack();
        }
        for (panel, start) in (0..columns).step_by(WIDTH).enumerate() {
            let (width, right) = (WIDTH.min(columns - start), &right[panel * length * STEP..]);
            if is_long {
                c.chunks(c_stride).for_each(|row| prefetch(&row[start..][..width]));
            }
            Panel { limbs: self, left, right, steps, width, sums }.multiply();
            simd::run(Deposit(self.n, &sums[..rows], &mut c[start..], c_stride, width));
        }
    }
}

/// Copies the residues modulo `n` of so many rows and columns with this stride, to rows so far apart.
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
            // The last vector overlaps the one before.
            if let Some(last) = columns.checked_sub(lanes) {
                for start in (0..last).step_by(lanes) {
                    s.store(&mut words[start..], s.load_short_cells(&cells[start..], n));
                }
                s.store(&mut words[last..], s.load_short_cells(&cells[last..], n));
            } else if let Some(last) = columns.checked_sub(S::LANES) {
                s.store_narrowed(words, s.load_cells(cells, n));
                s.store_narrowed(&mut words[last..], s.load_cells(&cells[last..], n));
            } else {
                words.iter_mut().zip(cells).for_each(|(word, cell)| *word = cell.get(n) as u32);
            }
        }
    }
}

/// Adds lines modulo `n` to rows of cells with this stride and this width.
struct Deposit<'a, C>(u64, &'a [Line], &'a mut [C], usize, usize);

impl<C: Cell> Kernel for Deposit<'_, C> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(n, lines, c, stride, width) = self;
        let lanes = if C::LAYOUT == Layout::Half { 2 * S::LANES } else { S::LANES };
        let modulus = s.splat32(n as u32);
        for (line, row) in lines.iter().zip(c.chunks_mut(stride)) {
            let (line, row) = (&line[..width], &mut row[..width]);
            let Some(last) = width.checked_sub(lanes) else {
                for (cell, &word) in row.iter_mut().zip(line) {
                    let sum = cell.get(n) + u64::from(word);
                    *cell = C::of(sum.min(sum.wrapping_sub(n)), n);
                }
                continue;
            };
            // The last vector overlaps the one before it, so it is computed first and stored last.
            let end = Self::sum(s, &row[last..], &line[last..], n, modulus);
            for start in (0..last).step_by(lanes) {
                let sum = Self::sum(s, &row[start..], &line[start..], n, modulus);
                Self::store(s, &mut row[start..], sum, n);
            }
            Self::store(s, &mut row[last..], end, n);
        }
    }
}

/// Long cells stay in their 64-bit lanes, whose high halves are zero.
impl<C: Cell> Deposit<'_, C> {
    #[inline(always)]
    fn sum<S: Simd>(s: S, cells: &[C], words: &[u32], n: u64, modulus: S::V) -> S::V {
        let sum = match C::LAYOUT {
            Layout::Half => s.add32(s.load(cells), s.load(words)),
            _ => s.add32(s.load_cells(cells, n), s.load_widened(words)),
        };
        s.reduce_once32(sum, modulus)
    }

    #[inline(always)]
    fn store<S: Simd>(s: S, cells: &mut [C], x: S::V, n: u64) {
        if C::LAYOUT == Layout::Half { s.store(cells, x) } else { s.store_cells(cells, x, n) }
    }
}
