//! Elimination over a field by recursion on blocks, so that matrix products do nearly all the work.

use alloc::vec::Vec;
use core::ops::Range;

use super::in_place::{row_pair, swap_rows};
use crate::base::checkpoint;
use crate::base::small::both;
use crate::structure::{CommutativeRing, ProductShape, Ring};
use crate::thresholds::matrix::{LONG_PANEL, PANEL};
use crate::thresholds::poly::is_on_heap;

/// A field given apart from its elements, so that all word-size fields share one compiled copy of
/// each algorithm.
pub(crate) trait Scalars {
    type Element: Clone + PartialEq;

    fn constant(&self, value: u64) -> Self::Element;
    fn negated(&self, a: &Self::Element) -> Self::Element;
    fn product(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `y += c * x`.
    fn add_multiple(&self, y: &mut Self::Element, c: &Self::Element, x: &Self::Element);
    /// Needs a unit.
    fn inverse(&self, a: &Self::Element) -> Self::Element;

    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let mut sum = self.constant(0);
        a.iter().zip(b).for_each(|(a, b)| self.add_multiple(&mut sum, a, b));
        sum
    }

    /// Needs a non-zero element. Only sparse elimination asks, and so works outside fields too.
    fn is_unit(&self, _: &Self::Element) -> bool {
        true
    }

    /// The columns up to which elimination goes by multiples of rows rather than by products.
    fn panel(&self) -> usize {
        PANEL
    }

    fn scale(&self, y: &mut [Self::Element], c: &Self::Element) {
        y.iter_mut().for_each(|y| *y = self.product(y, c));
    }

    fn axpy(&self, y: &mut [Self::Element], c: &Self::Element, x: &[Self::Element]) {
        y.iter_mut().zip(x).for_each(|(y, x)| self.add_multiple(y, c, x));
    }

    fn add_product(
        &self,
        c: &mut [Self::Element],
        [a, b]: [&[Self::Element]; 2],
        shape: ProductShape,
    ) {
        for (i, k) in (0..shape.rows).flat_map(|i| (0..shape.inner).map(move |k| (i, k))) {
            let row = &mut c[i * shape.c_stride..][..shape.columns];
            self.axpy(row, &a[i * shape.a_stride + k], &b[k * shape.b_stride..][..shape.columns]);
        }
    }
}

/// Whether reducing a product costs many products, so that only dot products are fast.
pub(super) fn has_long_residues<F: Ring>(context: &F::Context) -> bool {
    is_on_heap::<F>() && F::characteristic(context).to_u64().is_none()
}

/// A ring that computes through its own methods.
pub(super) struct Elements<'a, F: Ring>(pub(super) &'a F::Context);

impl<F: CommutativeRing> Scalars for Elements<'_, F> {
    type Element = F;

    fn constant(&self, value: u64) -> F {
        F::from_u64_in(value, self.0)
    }

    fn negated(&self, a: &F) -> F {
        -a.clone()
    }

    fn product(&self, a: &F, b: &F) -> F {
        a.mul_ref(b)
    }

    fn add_multiple(&self, y: &mut F, c: &F, x: &F) {
        y.add_mul(c, x);
    }

    fn is_unit(&self, a: &F) -> bool {
        a.is_unit()
    }

    fn inverse(&self, a: &F) -> F {
        a.inverse_vartime().expect("a pivot is not zero")
    }

    fn dot(&self, a: &[F], b: &[F]) -> F {
        F::dot(a, b, self.0)
    }

    fn panel(&self) -> usize {
        if has_long_residues::<F>(self.0) { LONG_PANEL } else { PANEL }
    }

    fn scale(&self, y: &mut [F], c: &F) {
        F::scale_slice(y, c);
    }

    fn axpy(&self, y: &mut [F], c: &F, x: &[F]) {
        if !c.is_zero() {
            F::axpy(y, c, x);
        }
    }

    fn add_product(&self, c: &mut [F], [a, b]: [&[F]; 2], shape: ProductShape) {
        F::add_matrix_product(c, a, b, shape);
    }
}

/// A matrix whose rows, in the order `order`, are the product of a unit lower triangular matrix
/// and an echelon form. The former's negated columns lie below the pivots of the latter.
pub(super) struct Factored<'s, S: Scalars> {
    field: &'s S,
    pub(super) entries: Vec<S::Element>,
    columns: usize,
    pub(super) order: Vec<usize>,
    pub(super) pivots: Vec<usize>,
    is_odd: bool,
    panel: usize,
}

/// The triangle of the pivot columns that a substitution uses.
#[derive(Clone, Copy)]
enum Triangle {
    Lower,
    Upper,
}

impl<'s, S: Scalars> Factored<'s, S> {
    pub(super) fn new(field: &'s S, entries: Vec<S::Element>, rows: usize, columns: usize) -> Self {
        let (order, pivots) = ((0..rows).collect(), Vec::new());
        let mut factored =
            Self { field, entries, columns, order, pivots, is_odd: false, panel: field.panel() };
        factored.factor(0..columns);
        factored
    }

    /// The determinant of a square matrix.
    pub(super) fn determinant(&self) -> S::Element {
        let start = self.field.constant((self.pivots.len() == self.columns).into());
        let diagonal = self.entries.iter().step_by(self.columns + 1);
        let product = diagonal.fold(start, |product, pivot| self.field.product(&product, pivot));
        if self.is_odd { self.field.negated(&product) } else { product }
    }

    /// The non-zero rows of the reduced echelon form, and its pivots.
    pub(super) fn into_reduced(mut self) -> (Vec<S::Element>, Vec<usize>) {
        let (field, width, rank) = (self.field, self.columns, self.pivots.len());
        let zero = field.constant(0);
        self.entries.truncate(rank * width);
        // The columns without a pivot are all that has to be solved for; they move to the right.
        let free = complement(&self.pivots, width);
        let mut buffer = Vec::with_capacity(width);
        for (row, &pivot) in self.entries.chunks_mut(width.max(1)).zip(&self.pivots) {
            let inverse = field.inverse(&row[pivot]);
            field.scale(&mut row[pivot..], &inverse);
            buffer.extend(self.pivots.iter().map(|&j| field.negated(&row[j])));
            buffer.extend(free.iter().map(|&j| row[j].clone()));
            row.swap_with_slice(&mut buffer);
            buffer.clear();
        }
        let pivots = core::mem::replace(&mut self.pivots, (0..rank).collect());
        self.substitute(0..rank, rank..width, Triangle::Upper);
        for (row, &pivot) in self.entries.chunks_mut(width.max(1)).zip(&pivots) {
            buffer.resize(width, zero.clone());
            buffer[pivot] = field.constant(1);
            free.iter()
                .zip(&mut row[rank..])
                .for_each(|(&j, x)| core::mem::swap(&mut buffer[j], x));
            row.swap_with_slice(&mut buffer);
            buffer.clear();
        }
        (self.entries, pivots)
    }

    fn factor(&mut self, columns: Range<usize>) {
        let top = self.pivots.len();
        if top == self.order.len() {
            return;
        }
        if columns.len() <= self.panel {
            return self.factor_panel(columns);
        }
        let middle = halfway(&columns);
        self.factor(columns.start..middle);
        let found = top..self.pivots.len();
        self.substitute(found.clone(), middle..columns.end, Triangle::Lower);
        self.update(found.end..self.order.len(), found, middle..columns.end);
        self.factor(middle..columns.end);
    }

    /// A few columns, transposed so that the vector operations are long.
    fn factor_panel(&mut self, columns: Range<usize>) {
        checkpoint();
        let (field, top, width) = (self.field, self.pivots.len(), self.columns);
        let (height, zero) = (self.order.len() - top, field.constant(0));
        let mut panel = alloc::vec![zero.clone(); height * columns.len()];
        self.exchange(&mut panel, top, columns.clone());
        for k in 0..columns.len() {
            let row = self.pivots.len() - top;
            let Some(found) = (row..height).find(|i| panel[k * height + i] != zero) else {
                continue;
            };
            if found != row {
                panel.chunks_mut(height).for_each(|column| column.swap(row, found));
                swap_rows(&mut self.entries, width, top + row, top + found);
                self.order.swap(top + row, top + found);
                self.is_odd ^= true;
            }
            let (column, later) = panel[k * height..].split_at_mut(height);
            let factor = field.negated(&field.inverse(&column[row]));
            field.scale(&mut column[row + 1..], &factor);
            for other in later.chunks_mut(height) {
                let (upper, lower) = other.split_at_mut(row + 1);
                field.axpy(lower, &upper[row], &column[row + 1..]);
            }
            self.pivots.push(columns.start + k);
        }
        self.exchange(&mut panel, top, columns);
    }

    /// Swaps these columns, from row `top` down, with the rows of `panel`.
    fn exchange(&mut self, panel: &mut [S::Element], top: usize, columns: Range<usize>) {
        let height = self.order.len() - top;
        for (i, row) in self.entries.chunks_mut(self.columns.max(1)).skip(top).enumerate() {
            for (k, entry) in row[columns.clone()].iter_mut().enumerate() {
                core::mem::swap(entry, &mut panel[k * height + i]);
            }
        }
    }

    /// Solves the triangular system of these pivot rows, for the right sides in `columns`.
    fn substitute(&mut self, rows: Range<usize>, columns: Range<usize>, triangle: Triangle) {
        if rows.len() < 2 || columns.is_empty() {
            return;
        }
        // With long residues, short systems go row by row, so that each entry is reduced once.
        let middle = match (self.panel < PANEL && rows.len() <= PANEL, triangle) {
            (true, Triangle::Lower) => rows.end - 1,
            (true, Triangle::Upper) => rows.start + 1,
            (false, _) => halfway(&rows),
        };
        let (first, second) = match triangle {
            Triangle::Lower => (rows.start..middle, middle..rows.end),
            Triangle::Upper => (middle..rows.end, rows.start..middle),
        };
        self.substitute(first.clone(), columns.clone(), triangle);
        self.update(second.clone(), first, columns.clone());
        self.substitute(second, columns, triangle);
    }

    /// Adds to each target row its multiples of the source rows, within `columns`.
    fn update(&mut self, targets: Range<usize>, sources: Range<usize>, columns: Range<usize>) {
        let width = self.columns;
        if targets.is_empty() || sources.is_empty() {
            return;
        }
        if targets.len().max(sources.len()) <= self.panel / 4 {
            for (i, k) in targets.flat_map(|i| sources.clone().map(move |k| (i, k))) {
                let (target, source) = row_pair(&mut self.entries, width, i, k);
                let factor = target[self.pivots[k]].clone();
                self.field.axpy(&mut target[columns.clone()], &factor, &source[columns.clone()]);
            }
            return;
        }
        let runs: Vec<_> = self.pivots[sources.clone()].chunk_by(|i, j| i + 1 == *j).collect();
        let mut factors = Vec::with_capacity(targets.len() * sources.len());
        for row in self.entries[targets.start * width..targets.end * width].chunks(width) {
            runs.iter().for_each(|run| factors.extend_from_slice(&row[run[0]..][..run.len()]));
        }
        let mut shape = ProductShape::new(targets.len(), sources.len(), columns.len());
        (shape.b_stride, shape.c_stride) = (width, width);
        let parts = both([targets, sources], |r| r.start * width + columns.start..r.end * width);
        let [c, b] = self.entries.get_disjoint_mut(parts).expect("the rows differ");
        self.field.add_product(c, [&factors, b], shape);
    }
}

/// Near the middle, at a whole number of panels where the range is long enough.
fn halfway(range: &Range<usize>) -> usize {
    let half = range.len() / 2;
    range.start + if range.len() > PANEL { half.next_multiple_of(PANEL) } else { half }
}

/// The indices below `count` that are not listed.
pub(super) fn complement(indices: &[usize], count: usize) -> Vec<usize> {
    let mut is_listed = alloc::vec![false; count];
    indices.iter().for_each(|&i| is_listed[i] = true);
    (0..count).filter(|&i| !is_listed[i]).collect()
}

/// The characteristic polynomial from the constant term up, through the Hessenberg form.
pub(super) fn characteristic<S: Scalars>(
    field: &S,
    mut h: Vec<S::Element>,
    n: usize,
) -> Vec<S::Element> {
    let (zero, one) = (field.constant(0), field.constant(1));
    for k in 1..n.saturating_sub(1) {
        checkpoint();
        let Some(found) = (k..n).find(|i| h[i * n + k - 1] != zero) else { continue };
        swap_rows(&mut h, n, k, found);
        h.chunks_mut(n).for_each(|row| row.swap(k, found));
        let inverse = field.inverse(&h[k * n + k - 1]);
        let mut factors: Vec<_> = (k..n).map(|i| h[i * n + k - 1].clone()).collect();
        field.scale(&mut factors, &inverse);
        for (i, factor) in (k..n).zip(&factors).skip(1) {
            let (target, source) = row_pair(&mut h, n, i, k);
            field.axpy(&mut target[k - 1..], &field.negated(factor), &source[k - 1..]);
        }
        h.chunks_mut(n).for_each(|row| row[k] = field.dot(&row[k..], &factors));
    }
    // The polynomials of the leading blocks, each by expansion along its last column.
    let mut leading = alloc::vec![alloc::vec![one.clone()]];
    for k in 0..n {
        checkpoint();
        let mut next = [core::slice::from_ref(&zero), &leading[k]].concat();
        let mut chain = field.negated(&one);
        for i in (0..=k).rev() {
            field.axpy(&mut next[..=i], &field.product(&chain, &h[i * n + k]), &leading[i]);
            if i > 0 {
                chain = field.product(&chain, &h[i * n + i - 1]);
            }
        }
        leading.push(next);
    }
    leading.swap_remove(n)
}
