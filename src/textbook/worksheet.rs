//! A matrix under elementary operations, which are gathered into steps.

use alloc::vec::Vec;

use super::record::{Board, Phrase, StepKind, Steps, Value, formula, phrase};
use crate::base::{Limits, Result};
use crate::matrix::Matrix;
use crate::structure::Ring;

/// Each step holds the whole matrix.
const ENTRIES: u64 = 1024;

/// A row and a column.
type Place = (usize, usize);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Rows,
    Columns,
}

pub(super) struct Worksheet<R: Ring> {
    pub(super) a: Matrix<R>,
    /// What the row operations and the column operations make of an identity.
    pub(super) transforms: [Matrix<R>; 2],
    /// The number of columns before the line of an augmented matrix.
    bar: usize,
    operations: Vec<Value>,
}

impl<R: Ring> Worksheet<R> {
    /// Starts with a step that shows the matrix.
    pub(super) fn new(
        a: Matrix<R>,
        bar: usize,
        sentence: Phrase,
        steps: &mut Steps,
    ) -> Result<Self> {
        let sizes = [a.row_count(), bar];
        Limits::require("the number of entries", (sizes[0].max(1) * bar.max(1)) as u64, ENTRIES)?;
        let transforms = sizes.map(|size| Matrix::identity(size, a.entry_context()));
        let mut sheet = Self { a, transforms, bar, operations: Vec::new() };
        sheet.record(StepKind::Build, sentence, steps)?;
        Ok(sheet)
    }

    /// The entry at `place` in a row or a column.
    pub(super) fn at(&self, side: Side, line: usize, place: usize) -> &R {
        &self.a[side.index(line, place)]
    }

    pub(super) fn count(&self, side: Side) -> usize {
        if side == Side::Rows { self.a.row_count() } else { self.bar }
    }

    /// Calls `change` with the positions of each pair of entries in two lines.
    fn along(
        &mut self,
        side: Side,
        [i, j]: [usize; 2],
        change: &dyn Fn(&mut Matrix<R>, [Place; 2]),
    ) {
        for a in [&mut self.a, &mut self.transforms[side as usize]] {
            let length = if side == Side::Rows { a.column_count() } else { a.row_count() };
            (0..length).for_each(|k| change(a, [side.index(i, k), side.index(j, k)]));
        }
    }

    pub(super) fn swap(&mut self, side: Side, i: usize, j: usize) {
        if i != j {
            self.along(side, [i, j], &|a, [p, q]| (a[p], a[q]) = (a[q].clone(), a[p].clone()));
            self.operations.push(formula!("{i} <-> {j}", i => side.name(i), j => side.name(j)));
        }
    }

    pub(super) fn scale(&mut self, row: usize, c: &R) {
        if !c.is_one() {
            self.along(Side::Rows, [row; 2], &|a, [p, _]| a[p] *= c);
            self.operations.push(formula!("{i} -> {(c)}*{i}", i => Side::Rows.name(row), c = *c));
        }
    }

    /// Subtracts `c` times line `j` from line `i`.
    pub(super) fn subtract(&mut self, side: Side, i: usize, c: &R, j: usize) {
        if c.is_zero() {
            return;
        }
        self.along(side, [i, j], &|a, [p, q]| a[p] = a[p].clone() - c.mul_ref(&a[q]));
        let opposite = -c.clone();
        let is_negative = alloc::string::ToString::to_string(c).starts_with('-');
        let template = match (is_negative, c.is_one() || is_negative && opposite.is_one()) {
            (false, true) => "{i} -> {i} - {j}",
            (false, false) => "{i} -> {i} - {(c)}*{j}",
            (true, true) => "{i} -> {i} + {j}",
            (true, false) => "{i} -> {i} + {(opposite)}*{j}",
        };
        self.operations
            .push(formula!(template, i => side.name(i), j => side.name(j), c = *c, opposite));
    }

    /// Makes a step of the `operations` since the last one, if there are any.
    pub(super) fn note(
        &mut self,
        kind: StepKind,
        sentence: Phrase,
        steps: &mut Steps,
    ) -> Result<()> {
        if self.operations.is_empty() { Ok(()) } else { self.record(kind, sentence, steps) }
    }

    fn record(&mut self, kind: StepKind, sentence: Phrase, steps: &mut Steps) -> Result<()> {
        let operations = Value::several(self.operations.drain(..));
        let values = phrase!("", operations => operations, matrix => Value::matrix(&self.a)).values;
        steps.record(kind, values, sentence)?;
        steps.show(Board::matrix(&self.a, self.bar));
        Ok(())
    }
}

impl Side {
    fn index(self, line: usize, place: usize) -> Place {
        if self == Self::Rows { (line, place) } else { (place, line) }
    }

    fn name(self, line: usize) -> Value {
        formula!(if self == Self::Rows { "R_{k}" } else { "C_{k}" }, k = line + 1)
    }
}
