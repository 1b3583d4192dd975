//! A power of a prime ideal of degree one in `Z[a]`, as a reduced lattice. It tells small elements
//! from their residues, which are integers.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::{Monitor, Result};
use crate::domain::{Fp, Integer, Rational};
use crate::lattice::Lattice;
use crate::matrix::Matrix;
use crate::poly::Poly;
use crate::structure::{EuclideanDomain, Ring};
use crate::thresholds::poly::IDEAL_STEP_BITS;

const DELTA: f64 = 0.75;

pub(super) struct IdealPower<'a> {
    minimal: &'a Poly<Integer>,
    p: Integer,
    pub(super) exponent: usize,
    /// `p^exponent`.
    pub(super) modulus: Integer,
    /// The residues of the powers of `a` below its degree.
    powers: Vec<Integer>,
    root: Integer,
    lattice: Lattice,
    /// The coordinates of the modulus in the lattice's basis. An element's residue times one of them
    /// is congruent to a linear form in its coefficients.
    pub(super) duals: Vec<Integer>,
    /// No such form lengthens the largest coefficient by more bits.
    pub(super) loss: usize,
}

impl<'a> IdealPower<'a> {
    /// The power zero of the ideal at a simple root of the monic minimal polynomial of `a`.
    pub(super) fn new(minimal: &'a Poly<Integer>, root: Fp) -> Self {
        let n = minimal.deg();
        let unit = |i: usize| (0..n).map(|j| Integer::from(u8::from(i == j))).collect();
        Self {
            minimal,
            p: root.context().get().into(),
            exponent: 0,
            modulus: Integer::ONE,
            powers: Vec::new(),
            root: root.value().into(),
            lattice: Lattice::new((0..n).map(unit).collect(), n),
            duals: Vec::new(),
            loss: 0,
        }
    }

    pub(super) fn residue(&self, x: &Poly<Integer>) -> Integer {
        Integer::dot(x.coefficients(), &self.powers[..x.len()], &()) % &self.modulus
    }

    /// Goes on to a power whose modulus has about so many bits.
    pub(super) fn raise(&mut self, bits: usize, monitor: &Monitor) -> Result<()> {
        let digits = |bits: usize| (bits as f64 / self.p.log2()) as usize + 1;
        let (target, step) = (digits(bits).max(self.exponent + 1), digits(IDEAL_STEP_BITS));
        self.modulus = self.p.power(target);
        self.lift_root(target);
        while self.exponent < target {
            monitor.report("reducing the ideal", self.exponent, Some(target))?;
            self.descend(step.min(target - self.exponent));
            self.lattice.reduce_roughly(DELTA, false, monitor)?;
        }
        let (n, rows) = (self.minimal.deg(), &self.lattice.rows);
        let basis = Matrix::from_fn(n, n, &(), |i, j| Rational::from(rows[j][i].clone()));
        let first = Matrix::from_fn(n, 1, &(), |i, _| Rational::from(u8::from(i == 0)));
        let (solution, modulus) =
            (basis.solve_matrix(&first)?, Rational::from(self.modulus.clone()));
        self.duals = solution.rows().map(|row| (&row[0] * &modulus).floor()).collect();
        let form = |dual: &Integer| {
            let entry = |power: &Integer| (dual * power).symmetric_rem(&self.modulus).abs();
            self.powers.iter().map(entry).sum::<Integer>().bits()
        };
        self.loss = self.duals.iter().map(form).max().unwrap_or(0);
        Ok(())
    }

    /// Newton's iteration.
    fn lift_root(&mut self, target: usize) {
        let (slope, mut reached) = (self.minimal.derivative(), self.exponent.max(1));
        while reached < target {
            reached = target.min(2 * reached);
            let modulus = self.p.power(reached);
            let [value, slope] = [self.minimal, &slope].map(|f| {
                let terms = f.coefficients().iter().rev();
                terms.fold(Integer::ZERO, |sum, c| (sum * &self.root + c) % &modulus)
            });
            let step = value * slope.inverse_mod(&modulus).expect("the root is simple");
            self.root = (&self.root - step) % &modulus;
        }
        let next = |power: &Integer| Some(power * &self.root % &self.modulus);
        self.powers =
            core::iter::successors(Some(Integer::ONE), next).take(self.minimal.deg()).collect();
    }

    /// Passes to the sublattice of a higher power. In short steps, its basis stays nearly reduced.
    fn descend(&mut self, digits: usize) {
        let [known, gain] = [self.exponent, digits].map(|k| self.p.power(k));
        let whole = &known * &gain;
        let powers: Vec<_> = self.powers.iter().map(|power| power % &whole).collect();
        let rows = &mut self.lattice.rows;
        let mut values: Vec<_> =
            rows.iter().map(|row| Integer::dot(row, &powers, &()) % &whole / &known).collect();
        let inverses = values.iter().map(|value| value.inverse_mod(&gain)).enumerate();
        let (place, inverse) =
            { inverses }.find_map(|(i, x)| Some((i, x?))).expect("the powers differ");
        let (mut pivot, _) = (rows.remove(place), values.remove(place));
        for (row, value) in rows.iter_mut().zip(values) {
            Integer::axpy(row, &-(value * &inverse).symmetric_rem(&gain), &pivot);
        }
        Integer::scale_slice(&mut pivot, &gain);
        rows.insert(0, pivot);
        self.exponent += digits;
    }

    /// The element with this residue, if it is small. Otherwise `None` as a rule, or another element.
    pub(super) fn small_element(&self, residue: &Integer) -> Option<Poly<Integer>> {
        let mut coefficients = vec![Integer::ZERO; self.duals.len()];
        coefficients[0] = residue.clone();
        for (dual, row) in self.duals.iter().zip(&self.lattice.rows) {
            let product = residue * dual;
            let multiple = product.rounded_div(&self.modulus);
            ((product - &multiple * &self.modulus) << 2)
                .cmp_abs(&self.modulus)
                .is_lt()
                .then_some(())?;
            Integer::axpy(&mut coefficients, &-multiple, row);
        }
        Some(Poly::new(coefficients))
    }
}
