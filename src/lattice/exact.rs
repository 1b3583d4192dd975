//! LLL on integers alone (de Weger's integral form), for dependent rows too.

use alloc::vec;
use alloc::vec::Vec;

use super::Lattice;
use crate::base::{Monitor, Result};
use crate::domain::{Integer, Rational};
use crate::structure::{IntegralDomain, Ring};

/// The Gram-Schmidt data of the first rows, with their denominators cleared.
struct Integral {
    /// `gram[k]` is the Gram determinant of the first `k` rows.
    gram: Vec<Integer>,
    /// `lambda[k][j]` is `gram[j + 1]` times the coefficient of row `k` on direction `j`.
    lambda: Vec<Vec<Integer>>,
}

impl Integral {
    fn new() -> Self {
        Self { gram: vec![Integer::ONE], lambda: Vec::new() }
    }

    /// Takes in the next row. Those before it must be independent.
    fn extend(&mut self, lattice: &Lattice) {
        let (k, mut row) = (self.lambda.len(), Vec::new());
        for j in 0..=k {
            let other = self.lambda.get(j).unwrap_or(&row);
            let value = (0..j).fold(lattice.dot(k, j), |value, i| {
                (value * &self.gram[i + 1] - &row[i] * &other[i]).exact_div(&self.gram[i])
            });
            row.push(value);
        }
        self.gram.extend(row.pop());
        self.lambda.push(row);
    }

    fn forget_from(&mut self, k: usize) {
        self.lambda.truncate(k);
        self.gram.truncate(k + 1);
    }

    fn is_small(&self, k: usize, j: usize) -> bool {
        (&self.lambda[k][j] << 1).cmp_abs(&self.gram[j + 1]).is_le()
    }

    fn size_reduce(&mut self, lattice: &mut Lattice, k: usize, j: usize) {
        if !self.is_small(k, j) {
            let multiple = self.lambda[k][j].rounded_div(&self.gram[j + 1]);
            lattice.subtract(k, &multiple, j);
            let (earlier, later) = self.lambda.split_at_mut(k);
            later[0][j].sub_mul(&multiple, &self.gram[j + 1]);
            Integer::axpy(&mut later[0][..j], &-multiple, &earlier[j]);
        }
    }

    /// `gram[k]` times what it would be with rows `k - 1` and `k` swapped.
    fn swapped_gram(&self, k: usize) -> Integer {
        &self.gram[k - 1] * &self.gram[k + 1] + self.lambda[k][k - 1].square()
    }

    fn meets_lovasz(&self, k: usize, delta: &Rational) -> bool {
        k == 0
            || self.swapped_gram(k) * delta.denominator()
                >= self.gram[k].square() * delta.numerator()
    }

    fn swap(&mut self, k: usize) {
        let gram = self.swapped_gram(k).exact_div(&self.gram[k]);
        let pivot = self.lambda[k].pop().expect("the row is not the first");
        self.lambda.swap(k - 1, k);
        for row in &mut self.lambda[k + 1..] {
            let moved =
                (&self.gram[k + 1] * &row[k - 1] - &pivot * &row[k]).exact_div(&self.gram[k]);
            row[k - 1] = (&gram * &row[k] + &pivot * &moved).exact_div(&self.gram[k + 1]);
            row[k] = moved;
        }
        self.lambda[k].push(pivot);
        self.gram[k] = gram;
    }
}

pub(super) fn reduce(lattice: &mut Lattice, delta: &Rational, monitor: &Monitor) -> Result<()> {
    let (mut data, mut k) = (Integral::new(), 0);
    while k < lattice.rows.len() {
        monitor.check()?;
        if k == data.lambda.len() {
            monitor.report("exact LLL", k, Some(lattice.rows.len()))?;
            data.extend(lattice);
        }
        if data.gram[k + 1].is_zero() {
            // A dependent row sinks, as in Euclid's algorithm, until it is zero.
            (0..k).rev().for_each(|j| data.size_reduce(lattice, k, j));
            if !lattice.remove_if_zero(k) {
                lattice.rows.swap(k - 1, k);
                k -= 1;
            }
            data.forget_from(k);
            continue;
        }
        if k > 0 {
            data.size_reduce(lattice, k, k - 1);
        }
        if data.meets_lovasz(k, delta) {
            (0..k).rev().for_each(|j| data.size_reduce(lattice, k, j));
            k += 1;
        } else {
            lattice.rows.swap(k - 1, k);
            data.swap(k);
            k -= 1;
        }
    }
    Ok(())
}

pub(super) fn is_reduced(lattice: &Lattice, delta: &Rational) -> bool {
    let mut data = Integral::new();
    (0..lattice.rows.len()).all(|k| {
        data.extend(lattice);
        !data.gram[k + 1].is_zero()
            && data.meets_lovasz(k, delta)
            && (0..k).all(|j| data.is_small(k, j))
    })
}

/// How many independent rows come before those whose orthogonal parts all have a squared length
/// above `bound`.
pub(super) fn needed_for(lattice: &Lattice, bound: f64) -> usize {
    let (mut data, bound) = (Integral::new(), Integer::from(bound as u128 + 1));
    (0..lattice.rows.len()).for_each(|_| data.extend(lattice));
    data.gram.windows(2).rposition(|pair| pair[1] <= &pair[0] * &bound).map_or(0, |k| k + 1)
}
