//! Many polynomials in one variable at once. Each is a lane; row `i` holds the coefficients of `x^i`.

use alloc::vec;
use alloc::vec::Vec;

use super::cells::{Cells, Pairs};
use crate::thresholds::multivariate::GCD_LANES;

pub(crate) fn transposed<C: Clone>(matrix: &[C], columns: usize) -> Vec<C> {
    let mut result = Vec::with_capacity(matrix.len());
    for column in 0..columns {
        result.extend(matrix.chunks_exact(columns).map(|row| row[column].clone()));
    }
    result
}

/// Polynomial arithmetic on `width` lanes.
pub(crate) struct Lanes<'a, K> {
    pub(crate) field: &'a K,
    pub(crate) width: usize,
}

/// What Euclid's algorithm is run for.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// The monic gcd, of this degree.
    Gcd(usize),
    /// The inverse of the second polynomial modulo the first, which has this degree.
    Inverse(usize),
}

impl<K: Cells> Lanes<'_, K> {
    /// `y -= a * b`, where `y` has the rows for it.
    pub(crate) fn sub_product(&self, y: &mut [K::Cell], a: &[K::Cell], b: &[K::Cell]) {
        let (a, b) = if a.len() < b.len() { (a, b) } else { (b, a) };
        for (i, row) in a.chunks_exact(self.width).enumerate() {
            self.field.sub_rows(&mut y[i * self.width..], row, b);
        }
    }

    /// The same for each pair.
    pub(crate) fn sub_products(&self, y: &mut [K::Cell], pairs: Pairs<'_, '_, K::Cell>) {
        if self.width > 1 || !self.field.sub_products(y, pairs) {
            pairs.for_each(|[a, b]| self.sub_product(y, a, b));
        }
    }

    /// Leaves the remainder by a monic divisor in `a`, and returns the quotient.
    pub(crate) fn divide(&self, a: &mut Vec<K::Cell>, divisor: &[K::Cell]) -> Vec<K::Cell> {
        let tail = &divisor[..divisor.len() - self.width];
        for top in (tail.len()..a.len()).step_by(self.width).rev() {
            let (low, high) = a.split_at_mut(top);
            self.field.sub_rows(&mut low[top - tail.len()..], &high[..self.width], tail);
        }
        a.split_off(tail.len().min(a.len()))
    }

    /// Drops the top rows that are zero in every lane.
    pub(crate) fn trim(&self, a: &mut Vec<K::Cell>) {
        let last = a.iter().rposition(|x| !K::is_zero(x));
        a.truncate(last.map_or(0, |last| (last + 1).next_multiple_of(self.width)));
    }

    /// The monic gcds, if they all have this degree.
    pub(crate) fn gcd(&self, a: &[K::Cell], b: &[K::Cell], degree: usize) -> Option<Vec<K::Cell>> {
        self.in_blocks(a, b, Goal::Gcd(degree), GCD_LANES)
    }

    /// The inverses of `a` modulo polynomials of higher degree, if they all exist.
    pub(crate) fn inverse_mod(&self, a: &[K::Cell], modulus: &[K::Cell]) -> Option<Vec<K::Cell>> {
        self.in_blocks(modulus, a, Goal::Inverse(modulus.len() / self.width - 1), GCD_LANES)
    }

    fn in_blocks(
        &self,
        a: &[K::Cell],
        b: &[K::Cell],
        goal: Goal,
        block: usize,
    ) -> Option<Vec<K::Cell>> {
        let rows = match goal {
            Goal::Gcd(degree) => degree + 1,
            Goal::Inverse(degree) => degree,
        };
        let mut result = vec![self.field.zero(); rows * self.width];
        let mut pending: Vec<_> = (0..self.width)
            .step_by(block)
            .map(|start| start..self.width.min(start + block))
            .collect();
        while let Some(range) = pending.pop() {
            let cut = |f: &[K::Cell]| {
                let mut part = Vec::with_capacity(f.len() / self.width * range.len());
                f.chunks_exact(self.width)
                    .for_each(|row| part.extend_from_slice(&row[range.clone()]));
                part
            };
            let lanes = Lanes { field: self.field, width: range.len() };
            let (mut part, strays) = lanes.euclid(cut(a), cut(b), goal)?;
            part.resize(rows * range.len(), self.field.zero());
            for (row, part) in result.chunks_exact_mut(self.width).zip(part.chunks(range.len())) {
                row[range.clone()].clone_from_slice(part);
            }
            pending.extend(range.zip(strays).filter(|(_, stray)| *stray).map(|(l, _)| l..l + 1));
        }
        Some(result)
    }

    /// Euclid's algorithm without divisions, in step in all lanes. A lane whose degrees fall faster
    /// than the others' strays, and has to be done again alone.
    fn euclid(
        &self,
        mut a: Vec<K::Cell>,
        mut b: Vec<K::Cell>,
        goal: Goal,
    ) -> Option<(Vec<K::Cell>, Vec<bool>)> {
        let (k, width) = (self.field, self.width);
        let (mut strays, is_extended) = (vec![false; width], matches!(goal, Goal::Inverse(_)));
        let (mut s, mut t) = (Vec::new(), vec![k.one(); if is_extended { width } else { 0 }]);
        self.trim(&mut a);
        self.trim(&mut b);
        while !b.is_empty() {
            let (tail, lead) = b.split_at(b.len() - width);
            strays.iter_mut().zip(lead).for_each(|(stray, x)| *stray |= K::is_zero(x));
            while let Some(shift) = a.len().checked_sub(b.len()) {
                let (low, top) = a.split_at_mut(shift + tail.len());
                k.scale_rows(low, lead);
                k.sub_rows(&mut low[shift..], top, tail);
                if is_extended {
                    k.scale_rows(&mut s, lead);
                    s.resize(s.len().max(shift + t.len()), k.zero());
                    k.sub_rows(&mut s[shift..], top, &t);
                }
                a.truncate(shift + tail.len());
                self.trim(&mut a);
            }
            (a, b, s, t) = (b, a, t, s);
        }
        let degree = if let Goal::Gcd(degree) = goal { degree } else { 0 };
        if a.len() != (degree + 1) * width {
            // Only a lane that has strayed already can mislead the others.
            return strays.contains(&true).then(|| (Vec::new(), vec![true; width]));
        }
        let lead = a[degree * width..].iter().zip(&strays);
        let lead: Vec<_> =
            lead.map(|(x, &stray)| if stray { k.one() } else { x.clone() }).collect();
        let mut result = if is_extended { s } else { a };
        k.scale_rows(&mut result, &k.inverses(&lead)?);
        Some((result, strays))
    }
}

/// The inverse of a Vandermonde matrix: row `k` has the coefficients of `x^k` in the Lagrange basis.
/// `None` if two nodes are equal.
pub(super) fn lagrange<K: Cells>(k: &K, nodes: &[K::Cell]) -> Option<Vec<K::Cell>> {
    let count = nodes.len();
    // The product of the `x - node`, from the top down.
    let (mut master, mut before) = (vec![k.one()], Vec::new());
    for node in nodes {
        before.clone_from(&master);
        master.push(k.zero());
        k.sub_rows(&mut master[1..], core::slice::from_ref(node), &before);
    }
    // Synthetic division by each `x - node`, and Horner's rule on the quotients.
    let negated: Vec<_> = nodes.iter().map(|node| k.sub(&k.zero(), node)).collect();
    let (mut basis, mut slopes) = (vec![k.one(); count * count], vec![k.one(); count]);
    for (row, coefficient) in (0..count - 1).rev().zip(&master[1..]) {
        let (low, above) = basis[row * count..].split_at_mut(count);
        low.fill(coefficient.clone());
        k.sub_rows(low, &negated, &above[..count]);
        before.clear();
        before.extend_from_slice(low);
        k.sub_rows(&mut before, &negated, &slopes);
        core::mem::swap(&mut before, &mut slopes);
    }
    k.scale_rows(&mut basis, &k.inverses(&slopes)?);
    Some(basis)
}
