//! Multiplying out, and taking common factors out.

use alloc::vec;
use alloc::vec::Vec;

use super::{Formula, int, product, sum};

/// The most terms that a product is multiplied out into.
const MOST_TERMS: usize = 2000;

impl Formula {
    /// The product with each term of one taken by each of the other.
    pub(in crate::integrate) fn distributed(&self, other: &Self) -> Self {
        sum(self.terms().iter().flat_map(|a| other.terms().iter().map(move |b| a * b)).collect())
    }

    /// Multiplies out the sums that have a whole exponent from 1 to `highest`; `None` if that is too much.
    pub(in crate::integrate) fn expanded(&self, highest: i64) -> Option<Self> {
        let mut terms = Vec::new();
        for term in self.terms() {
            let (c, powers) = term.factors();
            let is_open = |(base, e): &(Self, Self)| {
                base.is_sum() && e.integer().is_some_and(|k| (1..=highest).contains(&k))
            };
            let (open, closed): (Vec<_>, Vec<_>) = powers.into_iter().partition(is_open);
            let mut result =
                product(closed.iter().map(|(base, e)| base.pow(e)).collect()).scaled(&c);
            for (base, e) in &open {
                let base = base.expanded(highest)?;
                for _ in 0..e.integer()? {
                    (result.terms().len() * base.terms().len() <= MOST_TERMS).then_some(())?;
                    result = result.distributed(&base);
                }
            }
            // Roots may have met, and left a whole power of a sum.
            let has_more = |term: &Self| !open.is_empty() && term.factors().1.iter().any(is_open);
            terms.push(if result.terms().iter().any(has_more) {
                result.expanded(highest)?
            } else {
                result
            });
        }
        Some(sum(terms))
    }

    /// The coefficients from the constant up, if this is a polynomial in `x` of a degree up to `highest`.
    pub(in crate::integrate) fn coefficients(&self, x: &Self, highest: usize) -> Option<Vec<Self>> {
        let mut coefficients = vec![int(0)];
        for term in self.expanded(highest as i64)?.terms() {
            let (c, power) = term.split_constant(x);
            let degree = match &power.factors().1[..] {
                [] => 0,
                [(base, e)] if base == x => {
                    usize::try_from(e.integer()?).ok().filter(|&k| k <= highest)?
                }
                _ => return None,
            };
            coefficients.resize(coefficients.len().max(degree + 1), int(0));
            coefficients[degree] += c;
        }
        Some(coefficients)
    }

    /// This with the powers that all the terms of a sum share taken out of it.
    pub(in crate::integrate) fn with_common_factors(&self) -> Self {
        let gathered = |(base, e): (Self, Self)| {
            let lists: Vec<_> = base.terms().iter().map(|term| term.factors().1).collect();
            let least = |(own, first): &(Self, Self)| {
                let exponents = lists.iter().map(|list| {
                    list.iter().find(|(b, _)| b == own).map_or(int(0), |(_, e)| e.clone())
                });
                let gaps =
                    exponents.map(|e| (e - first).number().cloned()).collect::<Option<Vec<_>>>()?;
                Some(own.pow(&(first + Self::from(gaps.into_iter().min()?))))
                    .filter(|_| own.number().is_none())
            };
            let mut bases = lists.concat();
            bases.retain(|_| base.is_sum() && e.integer().is_some());
            crate::base::small::Arrange::arrange(&mut bases[..]);
            bases.dedup_by(|a, b| a.0 == b.0);
            let common = product(bases.iter().filter_map(least).collect());
            (base.distributed(&common.powi(-1)) * common).pow(&e)
        };
        let (c, powers) = self.factors();
        product(powers.into_iter().map(gathered).collect()).scaled(&c)
    }
}
