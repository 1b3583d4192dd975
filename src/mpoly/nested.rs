//! Conversions between sparse polynomials and nested ones.

use alloc::vec;
use alloc::vec::Vec;

use super::{MPoly, Table, VariableSet, Variables};
use crate::base::{Error, Limits, Result};
use crate::integer::Integer;
use crate::poly::{Poly, as_fraction};
use crate::structure::specialize::{Expandable, Expansion, Terms};
use crate::structure::{CommutativeRing, Ring, bulk};

fn distinct_descending(mut powers: Vec<u32>) -> Vec<u32> {
    powers.sort_unstable();
    powers.dedup();
    powers.reverse();
    powers
}

impl<R: CommutativeRing, V: VariableSet> MPoly<R, V> {
    /// The powers of one variable that occur, from the top down, with their coefficients.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((&x * &y + &x + 3).coefficients_in(0), [(1, y + 1), (0, 3.into())]);
    /// ```
    pub fn coefficients_in(&self, variable: usize) -> Vec<(u32, Self)> {
        let (words, step) = (self.packing.words, self.variable(variable));
        if self.degree_in(variable) == Some(0) {
            return vec![(0, self.clone())];
        }
        let step = step.packed_as(self.packing.wider(step.packing));
        let (powers, mut groups) =
            (distinct_descending(self.column(variable).collect()), Vec::new());
        for &power in &powers {
            groups.push((power, self.with_packed(self.packing, Vec::new(), Vec::new())));
        }
        let terms = self.monomials.chunks_exact(words).zip(&self.coefficients);
        for (power, (monomial, c)) in self.column(variable).zip(terms) {
            let group = &mut groups[powers.partition_point(|&higher| higher > power)].1;
            group.coefficients.push(c.clone());
            group.monomials.extend(monomial.iter().enumerate().map(|(k, word)| {
                word.wrapping_sub(
                    step[k].wrapping_sub(self.packing.mask(k)).wrapping_mul(power.into()),
                )
            }));
        }
        groups
    }

    /// This as a dense polynomial in one variable, whose coefficients are free of it. A degree past
    /// the default [`Limits`] is refused.
    pub fn to_univariate(&self, variable: usize) -> Result<Poly<Self>> {
        let degree = self.degree_in(variable).unwrap_or(0);
        Limits::require("the degree", degree.into(), Limits::default().degree)?;
        Ok(self.univariate(variable))
    }

    pub(crate) fn univariate(&self, variable: usize) -> Poly<Self> {
        let mut dense = vec![self.to_zero(); self.degree_in(variable).unwrap_or(0) as usize + 1];
        self.coefficients_in(variable).into_iter().for_each(|(k, c)| dense[k as usize] = c);
        Poly::from_vec(dense, &self.context())
    }

    /// The value of `f` at one of its coefficients' variables: the inverse of
    /// [`to_univariate`](Self::to_univariate).
    pub fn from_univariate(f: &Poly<Self>, variable: usize) -> Self {
        let x = Self::variable_in(variable, &f.context());
        let terms = f.coefficients().iter().zip(0..).filter(|(c, _)| !c.is_zero());
        let terms = terms.map(|(c, power)| c * x.pow(power)).collect();
        bulk::tree_fold(terms, |a, b| a + b).unwrap_or_else(|| x.to_zero())
    }

    /// The value of `f` at one variable. Panics if it belongs to another ring.
    #[track_caller]
    pub fn from_poly(f: &Poly<R>, variable: usize, context: &V::Context<R::Context>) -> Self {
        let zero = Self::zero_in(context);
        crate::structure::operators::assert_same_ring(&zero.base, &f.context());
        zero.with_poly(f, variable)
    }

    pub(crate) fn with_poly(&self, f: &Poly<R>, variable: usize) -> Self {
        let (mut table, zeros) =
            (Table::new(self.variables.count()), vec![0; self.variables.count()]);
        let terms = f.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        let values = terms.map(|(power, c)| {
            table.push(&zeros)[variable] = power as u32;
            c.clone()
        });
        let values = values.collect();
        self.with_table(&table, values)
    }

    /// This as a dense polynomial over `R`. Fails if another variable occurs, or on a degree past
    /// the default [`Limits`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x.pow(2) + 1).to_poly(0)?, Poly::from([1, 0, 1]));
    /// assert!(y.to_poly(0).is_err());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn to_poly(&self, variable: usize) -> Result<Poly<R>> {
        let degrees = self.degrees();
        if degrees.iter().enumerate().any(|(k, &degree)| k != variable && degree > 0) {
            return Err(Error::InvalidInput("the polynomial has more than one variable"));
        }
        Limits::require("the degree", degrees[variable].into(), Limits::default().degree)?;
        Ok(self.collapsed(variable))
    }

    /// The dense polynomial that is left when all the other variables are one.
    pub(crate) fn collapsed(&self, variable: usize) -> Poly<R> {
        let length = self.degree_in(variable).map_or(0, |degree| degree as usize + 1);
        let mut dense = vec![R::zero_in(&self.base); length];
        self.column(variable).zip(&self.coefficients).for_each(|(k, c)| dense[k as usize] += c);
        Poly::from_vec(dense, &self.base)
    }

    /// A polynomial in two variables as a nested one, with the first variable inside.
    pub fn to_nested(&self) -> Result<Poly<Poly<R>>> {
        if self.variables.count() != 2 {
            return Err(Error::Shape("the ring must have two variables"));
        }
        let outer = self.to_univariate(1)?;
        let inner = outer.coefficients().iter().map(|c| c.to_poly(0));
        Ok(Poly::from_vec(inner.collect::<Result<_>>()?, &self.base))
    }

    /// The inverse of [`to_nested`](Self::to_nested).
    pub fn from_nested(f: &Poly<Poly<R>>, context: &V::Context<R::Context>) -> Result<Self> {
        let terms = f.coefficients().iter().zip(0..).flat_map(|(inner, j)| {
            inner.coefficients().iter().zip(0..).map(move |(c, i)| ([i, j], c.clone()))
        });
        Self::from_terms(terms, context)
    }
}

impl<R: CommutativeRing> MPoly<R> {
    pub(crate) fn with_terms(&self, terms: Terms<R>) -> Self {
        let mut table = Table::new(self.variables().count());
        terms.iter().for_each(|(row, _)| _ = table.push(row));
        self.with_table(&table, terms.into_iter().map(|(_, c)| c).collect())
    }

    pub(crate) fn to_terms(&self) -> Terms<R> {
        self.terms().map(|(row, c)| (row, c.clone())).collect()
    }

    /// A dense polynomial as one in a single run-time variable.
    pub(crate) fn from_dense(f: &Poly<R>) -> Self {
        Self::empty(&f.context(), &Variables::lex(1)).with_poly(f, 0)
    }

    /// A non-zero polynomial over polynomials, with all the variables side by side under lex, the
    /// outer ones first.
    pub(crate) fn flatten<S: CommutativeRing>(f: &MPoly<S>, open: impl Fn(&S) -> Self) -> Self {
        let first = open(f.lead());
        let (base, count) = (&first.base, f.variables.count() + first.variables.count());
        let (mut table, mut values) = (Table::new(count), Vec::new());
        for (outer, c) in f.table().rows().zip(&f.coefficients) {
            let c = open(c);
            c.table().rows().for_each(|row| _ = table.push(&[outer, row].concat()));
            values.extend(c.coefficients);
        }
        Self::empty(base, &Variables::lex(count)).with_table(&table, values)
    }

    /// The inverse of `flatten`, into the ring of `model`.
    pub(crate) fn nest<S: CommutativeRing>(
        &self,
        model: &MPoly<S>,
        close: impl Fn(&Self) -> S,
    ) -> MPoly<S> {
        let outer = model.variables.count();
        let zero = Self::empty(&self.base, &Variables::lex(self.variables.count() - outer));
        let (all, mut table, mut values) = (self.table(), Table::new(outer), Vec::new());
        let terms: Vec<_> = all.rows().zip(&self.coefficients).collect();
        for group in terms.chunk_by(|a, b| a.0[..outer] == b.0[..outer]) {
            let mut inner = Table::new(zero.variables.count());
            group.iter().for_each(|(row, _)| _ = inner.push(&row[outer..]));
            table.push(&group[0].0[..outer]);
            values
                .push(close(&zero.with_table(&inner, group.iter().map(|t| t.1.clone()).collect())));
        }
        model.with_table(&table, values)
    }
}

impl<R: CommutativeRing, V: VariableSet> Expandable for MPoly<R, V> {
    fn expanded(&self) -> Option<Expansion> {
        Some(self.terms().map(|(exponents, c)| (exponents, as_fraction(c))).collect())
    }

    fn from_expanded(terms: Terms<Integer>, context: &Self::Context) -> Self {
        let zero = Self::zero_in(context);
        let mut table = Table::new(zero.variables.count());
        terms.iter().for_each(|(exponents, _)| _ = table.push(exponents));
        zero.with_table(
            &table,
            terms.iter().map(|(_, c)| R::from_integer_in(c, &zero.base)).collect(),
        )
    }
}
