//! Linear relations among elements of a tower, over its constants and over Q.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::tower::{Element, Polynomial, Tower};
use crate::domain::Rational;
use crate::domain::fraction::common_denominator;
use crate::matrix::Matrix;
use crate::structure::{Field, Ring};

fn matrix<F: Field>(rows: Vec<Vec<F>>, columns: usize, context: &F::Context) -> Matrix<F> {
    Matrix::from_flat(rows.len(), columns, rows.concat(), context)
}

impl Tower {
    /// A basis of the constant vectors that are orthogonal to each of the equations.
    pub(super) fn relations(
        &self,
        equations: &[Vec<Element>],
        unknowns: usize,
    ) -> Vec<Vec<Element>> {
        let mut rows = Vec::new();
        for equation in equations {
            let mut by_monomial: BTreeMap<Vec<u32>, Vec<Element>> = BTreeMap::new();
            for (column, p) in common_denominator(equation, &self.context).0.iter().enumerate() {
                for (monomial, constant) in self.by_monomial(p) {
                    by_monomial.entry(monomial).or_insert_with(|| vec![self.zero(); unknowns])
                        [column] = constant.into();
                }
            }
            rows.extend(by_monomial.into_values());
        }
        matrix(rows, unknowns, &self.context).kernel().rows().map(<[_]>::to_vec).collect()
    }

    /// The constant coefficient of each monomial in the generators that are no constants.
    pub(super) fn by_monomial(&self, p: &Polynomial) -> BTreeMap<Vec<u32>, Polynomial> {
        let moving: Vec<usize> =
            self.generators.iter().filter(|g| !g.is_constant()).map(|g| g.variable).collect();
        group(p, &moving)
    }

    /// Rational weights with which the elements add up to `target`, if there are any.
    pub(super) fn rational_combination(
        &self,
        target: &Element,
        elements: &[Element],
    ) -> Option<Vec<Rational>> {
        let all: Vec<_> = elements.iter().chain([target]).cloned().collect();
        let mut rows: BTreeMap<(Vec<u32>, usize), Vec<Rational>> = BTreeMap::new();
        for (column, p) in common_denominator(&all, &self.context).0.iter().enumerate() {
            for (exponents, c) in p.terms() {
                for (k, part) in c.value().coefficients().iter().enumerate() {
                    rows.entry((exponents.clone(), k))
                        .or_insert_with(|| vec![Rational::default(); all.len()])[column] =
                        part.clone();
                }
            }
        }
        let (right, left): (Vec<_>, _) =
            rows.into_values().filter_map(|mut row| Some((row.pop()?, row))).unzip();
        Some(matrix(left, elements.len(), &()).solve(&right).ok()?.particular().to_vec())
    }
}

/// The coefficient of each monomial in these variables.
pub(super) fn group(p: &Polynomial, variables: &[usize]) -> BTreeMap<Vec<u32>, Polynomial> {
    let mut groups: BTreeMap<Vec<u32>, Vec<_>> = BTreeMap::new();
    for (mut exponents, c) in p.terms() {
        let key = variables.iter().map(|&v| core::mem::take(&mut exponents[v])).collect();
        groups.entry(key).or_default().push((exponents, c.clone()));
    }
    let collected =
        |terms| Polynomial::from_terms(terms, &p.context()).expect("the terms are of this ring");
    groups.into_iter().map(|(key, terms)| (key, collected(terms))).collect()
}
