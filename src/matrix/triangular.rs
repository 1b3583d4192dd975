//! Lattices of full rank in Z^n by their triangular bases, most of whose columns are, as a rule,
//! those of the identity.

use alloc::vec;
use alloc::vec::Vec;

use super::Matrix;
use super::blocked::Scalars;
use super::words::Words;
use crate::base::checkpoint;
use crate::integer::Integer;
use crate::kernel::modulus::Modulus;
use crate::kernel::word;
use crate::structure::{EuclideanDomain, IntegralDomain, Ring};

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

    /// The Hermite basis of the rows of `a` and all multiples of a modulus below 2^63.
    pub(super) fn modulo(a: &Matrix<Integer>, modulus: u64) -> Self {
        let (ring, n) = (Words(Modulus::plain(modulus)), a.columns);
        let (mut words, mut rows) = (ring.residues(&a.entries), Vec::<Vec<u64>>::new());
        let mut diagonal = Vec::with_capacity(n);
        for j in 0..n {
            checkpoint();
            let (mut pivot, mut value) = (vec![0; n - j], modulus);
            for row in words.chunks_mut(n).map(|row| &mut row[j..]).filter(|row| row[0] != 0) {
                if row[0] % value == 0 {
                    ring.axpy(row, &ring.negated(&(row[0] / value)), &pivot);
                    continue;
                }
                let gcd = word::gcd(value, row[0]);
                let (u, v) = (value / gcd, row[0] / gcd);
                let t = word::inverse_mod(v % u, u).expect("they are coprime");
                let minus_s = (u128::from(t) * u128::from(v) / u128::from(u)) as u64;
                let old = pivot.clone();
                ring.scale(&mut pivot, &ring.negated(&minus_s));
                ring.axpy(&mut pivot, &t, row);
                ring.scale(row, &(u % modulus));
                ring.axpy(row, &ring.negated(&v), &old);
                value = gcd;
            }
            for (i, row) in rows.iter_mut().enumerate() {
                let quotient = row[j - i] / value;
                ring.axpy(&mut row[j - i..], &ring.negated(&quotient), &pivot);
            }
            rows.push(pivot);
            diagonal.push(value);
        }
        let column = |(j, &value): (usize, &u64)| {
            let entries = (0..j).map(|i| rows[i][j - i]).chain([value]);
            if value == 1 { Vec::new() } else { entries.map(Integer::from).collect() }
        };
        Self { columns: diagonal.iter().enumerate().map(column).collect() }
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
