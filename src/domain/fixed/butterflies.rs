//! Runs a transform on the arithmetic that suits its field.

use core::marker::PhantomData;

use crate::kernel::cell::{Plain, recast, recast_mut};
use crate::kernel::fourier::arithmetic::{Arithmetic, Scalars, Twiddles};
use crate::kernel::fourier::layout::{narrow, reverse_rows, reversed, widen};
use crate::kernel::fourier::passes::{Passes, scale};
use crate::kernel::fourier::words::Complex31;
use crate::kernel::simd::Pinned;
use crate::structure::Ring;

/// The points `shift * root^i`, for `i` below `2^bits`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Coset<F> {
    pub(super) bits: u32,
    pub(super) root: F,
    pub(super) shift: F,
    pub(super) is_reversed: bool,
}

impl<F: Ring> Coset<F> {
    /// The block that a transform starts from.
    fn first_block(&self) -> usize {
        (!self.shift.is_one()).into()
    }

    /// The twiddles in each direction. Those of a subgroup's levels overlap.
    pub(super) fn twiddles(&self) -> usize {
        1 << self.bits >> (1 - self.first_block())
    }
}

/// A coset, the inverse of its size, and its table.
#[derive(Clone, Copy)]
pub(super) struct Prepared<'a, F> {
    pub(super) coset: &'a Coset<F>,
    pub(super) scale: &'a F,
    pub(super) table: &'a [u64],
}

impl<'a, F: Ring> Prepared<'a, F> {
    fn passes<A: Arithmetic, const FORWARD: bool>(
        self,
        level: Pinned,
        arithmetic: A,
        width: usize,
    ) -> Passes<'a, A, FORWARD> {
        let count = self.coset.twiddles();
        let part = count * (1 + usize::from(A::HAS_COMPANIONS));
        let (values, companions) =
            recast(self.table)[usize::from(!FORWARD) * part..][..part].split_at(count);
        Passes { level, arithmetic, table: Twiddles { values, companions }, width }
    }
}

/// The work that depends on the arithmetic.
pub struct Job<'a, F> {
    pub(super) level: Pinned,
    work: Work<'a, F>,
}

pub(super) enum Work<'a, F> {
    /// Fills a table, from the coset and from that of its inverses.
    Fill([Coset<F>; 2], &'a mut [u64]),
    /// Interpolates the first rows `from` one coset, and evaluates `onto` one that is no smaller.
    Move {
        values: &'a mut [F],
        width: usize,
        from: Option<Prepared<'a, F>>,
        onto: Option<Prepared<'a, F>>,
        uses_threads: bool,
    },
}

impl<'a, F: Ring + Plain> Job<'a, F> {
    pub(super) fn new(work: Work<'a, F>) -> Self {
        Self { level: Pinned::current(), work }
    }

    /// One element at a time, by the field's operators.
    pub(super) fn on_scalars(self) {
        self.on(Scalars(PhantomData), |w| [w; 2]);
    }

    /// For a quadratic extension of 2^31 - 1, with this generator and these coordinates.
    pub(super) fn on_complex(self, generator: F, coordinates: impl Fn(F) -> [u64; 2]) {
        self.on(Complex31, |w| Complex31::twiddle(coordinates(w), coordinates(w * generator)));
    }

    /// A cell is an element, or one whose words have lost their empty high halves.
    pub(super) fn on<A: Arithmetic>(self, arithmetic: A, twiddle: impl Fn(F) -> [A::Cell; 2]) {
        let (values, width, from, onto, uses_threads) = match self.work {
            Work::Fill(cosets, table) => return fill::<F, A>(cosets, recast_mut(table), twiddle),
            Work::Move { values, width, from, onto, uses_threads } => {
                (values, width, from, onto, uses_threads)
            }
        };
        let (length, words) = (values.len(), size_of::<F>() / 8);
        let given = from.map_or(length, |from| width << from.coset.bits);
        if const { size_of::<A::Cell>() < size_of::<F>() } {
            narrow(recast_mut(values), given * words);
        }
        let cells = &mut recast_mut::<F, A::Cell>(values)[..length];
        if let Some(from) = from {
            let (cells, passes) =
                (&mut cells[..given], from.passes::<A, false>(self.level, arithmetic, width));
            if !from.coset.is_reversed {
                reverse_rows(cells, from.coset.bits);
            }
            let block = from.coset.first_block();
            if uses_threads {
                passes.shared(cells, block)
            } else {
                passes.all(cells, block)
            }
            scale(passes.level, arithmetic, cells, twiddle(*from.scale));
        }
        if let Some(onto) = onto {
            // A short polynomial is its own remainder in the first levels.
            let (passes, copies) =
                (onto.passes::<A, true>(self.level, arithmetic, width), length / given);
            for copy in (0..copies).rev() {
                if copy > 0 {
                    cells.copy_within(..given, copy * given);
                }
                let (part, block) =
                    (&mut cells[copy * given..][..given], onto.coset.first_block() * copies + copy);
                if uses_threads { passes.shared(part, block) } else { passes.all(part, block) }
            }
            if !onto.coset.is_reversed {
                reverse_rows(cells, onto.coset.bits);
            }
        }
        if const { size_of::<A::Cell>() < size_of::<F>() } {
            widen(recast_mut(values), length * words);
        }
    }
}

fn fill<F: Ring + Copy, A: Arithmetic>(
    cosets: [Coset<F>; 2],
    mut table: &mut [A::Cell],
    twiddle: impl Fn(F) -> [A::Cell; 2],
) {
    for Coset { bits, mut root, mut shift, .. } in cosets {
        let (count, is_subgroup) = (cosets[0].twiddles(), cosets[0].first_block() == 0);
        let (part, rest) = table.split_at_mut(count * (1 + usize::from(A::HAS_COMPANIONS)));
        for level in (0..bits).rev().take(if is_subgroup { 1 } else { usize::MAX }) {
            let (start, mut w) = (usize::from(!is_subgroup) << level, shift);
            for i in 0..1 << level {
                let ([value, companion], place) = (twiddle(w), start + reversed(i, level));
                part[place] = value;
                if A::HAS_COMPANIONS {
                    part[count + place] = companion;
                }
                w *= root;
            }
            (root, shift) = (root.square(), shift.square());
        }
        table = rest;
    }
}
