//! Lattices of full rank in Z^n by their triangular bases, most of whose columns are, as a rule,
//! those of the identity.

use alloc::vec;
use alloc::vec::Vec;

use super::Matrix;
use super::blocked::{Elements, Scalars};
use super::words::Words;
use crate::base::checkpoint;
use crate::domain::Quotient;
use crate::integer::Integer;
use crate::kernel::modulus::Modulus;
use crate::structure::{CommutativeRing, EuclideanDomain, IntegralDomain, Ring};

/// An upper triangular matrix with a positive diagonal.
pub(super) struct Triangular {
    /// Each column down to the diagonal; empty for one of the identity.
    columns: Vec<Vec<Integer>>,
}

impl Triangular {
    pub(super) fn identity(size: usize) -> Self {
        Self { columns: vec![Vec::new(); size] }
    }

    /// The Hermite basis of the `w` whose product with `v` is a multiple of `modulus`.
    pub(super) fn of_congruence(v: &[Integer], modulus: &Integer) -> Self {
        let (mut basis, mut later) = (Self::identity(v.len()), modulus.clone());
        // The places at which the gcd of the modulus and the last entries falls.
        let mut falls = Vec::new();
        for (j, entry) in v.iter().enumerate().rev() {
            let (gcd, cofactor) = entry.backend_xgcd(&later);
            if gcd != later {
                falls.push((j, later.exact_div(&gcd), cofactor, gcd.clone()));
                later = gcd;
            }
        }
        // What the entries so far add up to in each row. The later ones must cancel it.
        let mut sums = v.to_vec();
        for (j, diagonal, cofactor, gcd) in falls.into_iter().rev() {
            checkpoint();
            let (above, own) = sums.split_at_mut(j);
            for sum in above {
                let entry = -(sum.exact_div(&gcd) % &diagonal) * &cofactor % &diagonal;
                sum.add_mul(&entry, &v[j]);
                basis.columns[j].push(entry);
            }
            own[0] *= &diagonal;
            basis.columns[j].push(diagonal);
        }
        basis
    }

    /// The Hermite basis of the rows of `a` and all multiples of a modulus above one.
    pub(super) fn modulo(a: &Matrix<Integer>, modulus: &Integer) -> Self {
        if let Some(word) = modulus.to_u64() {
            let ring = Words(Modulus::plain(word));
            return Self::by_elimination(a, modulus, &ring, &|x| x.residue(&ring.0), |&x| x.into());
        }
        let ring = Quotient::ring(modulus.clone()).expect("it is not zero");
        let residue = |x: &Integer| Quotient::new(x.clone(), &ring);
        Self::by_elimination(a, modulus, &Elements(&ring), &residue, |x| x.value().clone())
    }

    fn by_elimination<S: Scalars>(
        a: &Matrix<Integer>,
        modulus: &Integer,
        ring: &S,
        residue: &dyn Fn(&Integer) -> S::Element,
        lift: fn(&S::Element) -> Integer,
    ) -> Self {
        let (n, zero, mut basis) = (a.columns, ring.constant(0), Self::identity(a.columns));
        let mut entries: Vec<_> = a.entries.iter().map(residue).collect();
        let mut done = Vec::<Vec<S::Element>>::new();
        for j in 0..n {
            // The pivot starts as the modulus times a unit vector.
            let (mut pivot, mut value) = (vec![zero.clone(); n - j], modulus.clone());
            for row in entries.chunks_mut(n).map(|row| &mut row[j..]).filter(|row| row[0] != zero) {
                checkpoint();
                let lead = lift(&row[0]);
                if let Some(quotient) = lead.checked_div(&value) {
                    ring.axpy(row, &residue(&-quotient), &pivot);
                    continue;
                }
                let ((gcd, s, t), old) = (value.xgcd(&lead), pivot.clone());
                ring.scale(&mut pivot, &residue(&s));
                ring.axpy(&mut pivot, &residue(&t), row);
                ring.scale(row, &residue(&value.exact_div(&gcd)));
                ring.axpy(row, &residue(&-lead.exact_div(&gcd)), &old);
                value = gcd;
            }
            for (i, row) in done.iter_mut().enumerate().filter(|(i, row)| row[j - i] != zero) {
                let quotient = lift(&row[j - i]) / &value;
                ring.axpy(&mut row[j - i..], &residue(&-quotient), &pivot);
            }
            if !value.is_one() {
                basis.columns[j] = (0..j).map(|i| lift(&done[i][j - i])).chain([value]).collect();
            }
            done.push(pivot);
        }
        basis
    }

    /// The columns that are not those of the identity.
    fn proper(&self) -> impl Iterator<Item = (usize, &Vec<Integer>)> {
        self.columns.iter().enumerate().filter(|(_, column)| !column.is_empty())
    }

    pub(super) fn determinant(&self) -> Integer {
        self.proper().map(|(j, column)| column[j].clone()).product()
    }

    /// Replaces rows of this lattice by their coordinates.
    pub(super) fn divide(&self, a: &mut Matrix<Integer>) {
        for row in a.entries.chunks_mut(self.columns.len()) {
            checkpoint();
            for (j, column) in self.proper() {
                let known = Integer::dot(&row[..j], &column[..j], &());
                row[j] = (&row[j] - known).exact_div(&column[j]);
            }
        }
    }

    /// The product with a column, whose missing last entries are zeros.
    pub(super) fn apply(&self, vector: &[Integer]) -> Vec<Integer> {
        checkpoint();
        let mut image = vector.to_vec();
        for ((j, column), x) in
            self.proper().filter_map(|found| Some((found, vector.get(found.0)?)))
        {
            if !x.is_zero() {
                image[j] = Integer::ZERO;
                Integer::axpy(&mut image[..=j], x, column);
            }
        }
        image
    }

    /// Passes to the sublattice whose coordinates lie in `inner`.
    pub(super) fn restrict(&mut self, inner: &Self) {
        for (column, own) in self.columns.iter_mut().zip(&inner.columns) {
            *column = if column.is_empty() { own.clone() } else { inner.apply(column) };
        }
    }

    /// Makes this the Hermite basis.
    pub(super) fn reduce(&mut self) {
        let places: Vec<_> = self.proper().map(|(j, _)| j).collect();
        for (k, &j) in places.iter().enumerate() {
            checkpoint();
            let (diagonal, mut quotients) = (self.columns[j][j].clone(), Vec::new());
            for entry in &mut self.columns[j][..j] {
                let (quotient, remainder) = entry.div_rem(&diagonal);
                *entry = remainder;
                quotients.push(quotient);
            }
            for &later in &places[k + 1..] {
                let factor = -&self.columns[later][j];
                if !factor.is_zero() {
                    Integer::axpy(&mut self.columns[later][..j], &factor, &quotients);
                }
            }
        }
    }

    pub(super) fn to_matrix(&self) -> Matrix<Integer> {
        let mut matrix = Matrix::identity(self.columns.len(), &());
        for (j, column) in self.proper() {
            column.iter().enumerate().for_each(|(i, entry)| matrix[(i, j)] = entry.clone());
        }
        matrix
    }
}
