//! Division by an ordered list, and the accumulator behind every reduction.

use alloc::vec::{self, Vec};

use super::arithmetic::merge;
use super::packing::{Packing, Place};
use super::{MPoly, Table, VariableSet};
use crate::base::{Error, Result, checkpoint};
use crate::structure::{CommutativeRing, Ring};

/// Descending terms, of which a front part is used up.
struct Bucket<R> {
    monomials: Vec<u64>,
    values: vec::IntoIter<R>,
}

impl<R> Bucket<R> {
    fn new(monomials: Vec<u64>, values: Vec<R>) -> Self {
        Self { monomials, values: values.into_iter() }
    }

    fn rest(&self, words: usize) -> &[u64] {
        &self.monomials[self.monomials.len() - words * self.values.len()..]
    }
}

/// A sum of polynomials kept in buckets of geometrically growing lengths (Yan), so that adding a
/// short one to a long one is cheap.
pub(crate) struct Geobucket<R: Ring, V> {
    /// Zero, under the buckets' packing.
    zero: MPoly<R, V>,
    places: Vec<Place>,
    buckets: Vec<Bucket<R>>,
}

impl<R: CommutativeRing, V: VariableSet> Geobucket<R, V> {
    pub(crate) fn new(f: MPoly<R, V>) -> Self {
        let zero = f.with_packed(f.packing, Vec::new(), Vec::new());
        let places = zero.packing.places(&zero.variables).collect();
        let mut sum = Self { zero, places, buckets: Vec::new() };
        sum.add(f);
        sum
    }

    fn widen(&mut self, packing: Packing) {
        let old = core::mem::replace(&mut self.zero.packing, packing);
        self.places = packing.places(&self.zero.variables).collect();
        for bucket in &mut self.buckets {
            let table = old.unpack(&self.zero.variables, bucket.rest(old.words));
            bucket.monomials.clear();
            table
                .rows()
                .for_each(|row| packing.pack(self.zero.order(), row, &mut bucket.monomials));
        }
    }

    pub(crate) fn add(&mut self, mut f: MPoly<R, V>) {
        if f.packing.bits > self.zero.packing.bits {
            self.widen(f.packing);
        } else if f.packing != self.zero.packing {
            f.monomials = f.packed_as(self.zero.packing).into_owned();
        }
        let words = self.zero.packing.words;
        let (mut monomials, mut values) = (f.monomials, f.coefficients);
        loop {
            let level = (values.len().max(4).ilog2() / 2 - 1) as usize;
            let empty = || Bucket::new(Vec::new(), Vec::new());
            if self.buckets.len() <= level {
                self.buckets.resize_with(level + 1, empty);
            }
            if self.buckets[level].values.len() == 0 {
                self.buckets[level] = Bucket::new(monomials, values);
                return;
            }
            let mut held = core::mem::replace(&mut self.buckets[level], empty());
            let start = held.monomials.len() - words * held.values.len();
            let old = (&held.monomials[start..], held.values.by_ref());
            (monomials, values) = merge(words, old, (&monomials, values.into_iter()));
        }
    }

    /// Removes the leading term; its exponents go to `exponents`.
    pub(crate) fn pop(&mut self, exponents: &mut [u32]) -> Option<R> {
        checkpoint();
        let words = self.zero.packing.words;
        loop {
            let tops = self.buckets.iter().map(|bucket| bucket.rest(words).get(..words));
            let (last, top) = tops.zip(0..).map(|(top, k)| (k, top)).max_by_key(|&(_, top)| top)?;
            let top = top?;
            exponents.iter_mut().zip(&self.places).for_each(|(e, place)| *e = place.read(top));
            let (earlier, later) = self.buckets.split_at_mut(last);
            let mut sum = later[0].values.next().expect("the bucket has a top");
            let top = &later[0].monomials
                [later[0].monomials.len() - words * (later[0].values.len() + 1)..];
            for bucket in earlier.iter_mut().filter(|b| b.rest(words).starts_with(&top[..words])) {
                sum += bucket.values.next().expect("the bucket has a top");
            }
            if !sum.is_zero() {
                return Some(sum);
            }
        }
    }
}

impl<R: CommutativeRing, V: VariableSet> MPoly<R, V> {
    pub(crate) fn first_terms(&self, count: usize) -> Self {
        let monomials = self.monomials[..count * self.packing.words].to_vec();
        self.with_packed(self.packing, monomials, self.coefficients[..count].to_vec())
    }

    /// This without its leading term.
    pub(crate) fn into_tail(mut self) -> Self {
        if !self.is_zero() {
            self.coefficients.remove(0);
            self.monomials.drain(..self.packing.words);
        }
        self
    }

    /// `(quotients, remainder)` with `self == sum(quotients[i] * divisors[i]) + remainder`.
    ///
    /// Each term, from the top down, is cancelled by the first divisor whose leading term divides
    /// it, or else goes to the remainder. Zero divisors are passed over.
    ///
    /// ```
    /// use ringtower::{mpoly::Vars, prelude::*};
    ///
    /// let f: MPoly<Rational, Vars<2>> = "x*y^2 - x".parse()?;
    /// let (quotients, remainder) = f.div_rem_list(&["x*y + 1".parse()?, "y^2 - 1".parse()?])?;
    /// assert_eq!((quotients[0].to_string(), remainder.to_string()), ("y".into(), "-x - y".into()));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn div_rem_list(&self, divisors: &[Self]) -> Result<(Vec<Self>, Self)> {
        if !divisors.iter().all(|divisor| self.has_ring_of(divisor)) {
            return Err(Error::ContextMismatch);
        }
        let count = self.variables.count();
        let leads: Vec<_> = divisors.iter().map(Self::leading_monomial).collect();
        // The remainder comes last.
        let mut parts = alloc::vec![(Table::new(count), Vec::new()); divisors.len() + 1];
        let (mut rest, mut monomial) = (Geobucket::new(self.clone()), alloc::vec![0; count]);
        while let Some(c) = rest.pop(&mut monomial) {
            let step = leads.iter().enumerate().find_map(|(index, lead)| {
                let shift = monomial.iter().zip(lead.as_ref()?).map(|(a, b)| a.checked_sub(*b));
                let shift: Vec<u32> = shift.collect::<Option<_>>()?;
                Some((index, shift, c.checked_div(divisors[index].lead())?))
            });
            let (index, exponents, value) = step.unwrap_or((divisors.len(), monomial.clone(), c));
            if let Some(divisor) = divisors.get(index) {
                rest.add(divisor.shifted(&exponents)?.into_tail().scale(&-value.clone()));
            }
            parts[index].0.push(&exponents);
            parts[index].1.push(value);
        }
        let parts = parts.into_iter().map(|(table, values)| self.with_table(&table, values));
        let mut quotients: Vec<_> = parts.collect();
        let remainder = quotients.pop().expect("there is a remainder");
        Ok((quotients, remainder))
    }
}
