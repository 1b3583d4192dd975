//! Minimal polynomials over a field, from the sequences `v, a * v, a^2 * v, ...`.

use alloc::vec;
use alloc::vec::Vec;

use super::Matrix;
use super::blocked::complement;
use crate::base::{Result, Rng};
use crate::poly::Poly;
use crate::structure::{Field, Module};
use crate::thresholds::matrix::{KRYLOV_START, THIN_PRODUCT};

impl<F: Field> Matrix<F> {
    /// Multiplies the minimal polynomials on vectors, until their product annihilates vectors that
    /// generate the whole space.
    pub(super) fn minimal_by_krylov(&self) -> Result<Poly<F>> {
        let (n, mut rng) = (self.size()?, Rng::new(0));
        let (mut minimal, sequence) = self.annihilator(self.random(1, n, &mut rng).entries, n)?;
        if minimal.deg() == n {
            return Ok(minimal);
        }
        // Vectors are rows from here on. `rest` is the generators times the factors so far.
        let action = self.transpose();
        let mut rest = action.left_by(&minimal, sequence, &mut rng)?;
        while let Some(place) = rest.entries.iter().position(|entry| !entry.is_zero()) {
            let mixed = self.random(1, rest.rows, &mut rng) * &rest;
            let vector = if mixed.is_zero() { rest.row(place / n).to_vec() } else { mixed.entries };
            let factor = self.annihilator(vector, n - minimal.deg())?.0;
            minimal *= &factor;
            if minimal.deg() == n {
                break;
            }
            rest = rest.times_value(&factor, &action);
        }
        Ok(minimal)
    }

    /// The characteristic polynomial, if it is the minimal polynomial on a random vector.
    pub(super) fn cyclic_polynomial(&self) -> Result<Option<Poly<F>>> {
        let vector = self.random(1, self.rows, &mut Rng::new(0)).entries;
        Ok(Some(self.annihilator(vector, self.rows)?.0).filter(|f| f.deg() == self.rows))
    }

    fn random(&self, rows: usize, columns: usize, rng: &mut Rng) -> Self {
        Self::from_fn(rows, columns, &self.context, |_, _| {
            F::from_u64_in(rng.below(16), &self.context)
        })
    }

    /// The minimal polynomial on one vector, whose degree is at most `bound`, and the independent
    /// start of its sequence as rows.
    fn annihilator(&self, vector: Vec<F>, bound: usize) -> Result<(Poly<F>, Self)> {
        let (n, mut sequence) = (self.rows, vector);
        // Each attempt costs little beside the next.
        for length in [bound / 64, bound / 16, bound / 4, bound] {
            if length < KRYLOV_START.min(bound) {
                continue;
            }
            while sequence.len() < (length + 1) * n {
                sequence.extend(self.apply(&sequence[sequence.len() - n..])?);
            }
            let rows = Self::from_flat(length + 1, n, sequence, &self.context);
            let echelon = rows.transpose().echelon();
            let degree = echelon.rank();
            if degree <= length {
                let lower = echelon.form.rows().take(degree).map(|row| -row[degree].clone());
                let coefficients = lower.chain([F::one_in(&self.context)]).collect();
                return Ok((Poly::from_vec(coefficients, &self.context), rows.truncated(degree)));
            }
            sequence = rows.entries;
        }
        unreachable!("the degree is within its bound")
    }

    /// What `f` leaves of rows whose sequences span the space, together with a sequence that it
    /// annihilates and whose start is `known`.
    fn left_by(&self, f: &Poly<F>, known: Self, rng: &mut Rng) -> Result<Self> {
        let (n, degree, context) = (self.rows, known.rows, &self.context);
        // In characteristic zero the entries of the sequences grow.
        if degree < 2 || n < KRYLOV_START || F::characteristic(context).is_zero() {
            return Ok(Self::identity(n, context).times_value(f, self));
        }
        let first = self.random((n - degree).div_ceil(degree), n, rng);
        let (mut all, mut last) = (known.above(&first)?, first.clone());
        let (depth, mut value) = (degree.min(n - degree), first.scaled(&f.coefficient(0)));
        for c in &f.coefficients()[1..depth] {
            last *= self;
            all.entries.extend_from_slice(&last.entries);
            all.rows += last.rows;
            F::axpy(&mut value.entries, c, &last.entries);
        }
        let missing = complement(all.echelon().pivots(), n);
        let unit = |i: usize, j| F::from_u64_in((missing[i] == j).into(), context);
        let units = Self::from_fn(missing.len(), n, context, unit);
        if depth < degree {
            return Ok(first.above(&units)?.times_value(f, self));
        }
        (value + last * self).above(&units.times_value(f, self))
    }

    /// `self * f(a)`, by baby steps and giant steps of a power of two.
    fn times_value(self, f: &Poly<F>, a: &Self) -> Self {
        if self.rows == 0 {
            return self;
        }
        let cost = |squarings: &u32| {
            let steps = (1 << squarings) + (f.deg() >> squarings);
            *squarings as usize * a.rows + steps * (self.rows + THIN_PRODUCT)
        };
        let squarings = (0..=f.len().ilog2()).min_by_key(cost).unwrap_or(0);
        let giant = (0..squarings).fold(a.clone(), |power, _| &power * &power);
        let (mut value, mut babies) = (Self::zeros(self.rows, a.rows, &a.context), vec![self]);
        (1..1 << squarings).for_each(|k| babies.push(&babies[k - 1] * a));
        for block in f.coefficients().chunks(babies.len()).rev() {
            if !value.is_zero() {
                value *= &giant;
            }
            block
                .iter()
                .zip(&babies)
                .for_each(|(c, baby)| F::axpy(&mut value.entries, c, &baby.entries));
        }
        value
    }
}
