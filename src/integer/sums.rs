//! Sums of products of short integers, without an allocation for each term.

use alloc::vec::Vec;

use super::Integer;
use crate::kernel::naturals;
use crate::thresholds::kernel::SHORT_INTEGER;

/// Room for the positive and the negative terms, kept from one sum to the next.
#[derive(Default)]
pub(crate) struct Sums([Vec<u64>; 2]);

impl Sums {
    pub(crate) fn of_products<'a>(
        &mut self,
        terms: impl Iterator<Item = (&'a Integer, &'a Integer)>,
    ) -> Integer {
        let (mut small, mut long) = (0i128, Integer::ZERO);
        self.0.iter_mut().for_each(Vec::clear);
        for (a, b) in terms {
            match a.word_product(b).and_then(|product| small.checked_add(product)) {
                Some(sum) => small = sum,
                None => self.add(a, b, &mut long),
            }
        }
        if self.0[0].is_empty() && long.is_zero() { small.into() } else { self.total(small, long) }
    }

    /// Adds a product of short factors here, and another to `long`.
    #[inline]
    fn add(&mut self, a: &Integer, b: &Integer, long: &mut Integer) {
        let (x, y) = (a.words(), b.words());
        if x.len().min(y.len()) > 1 && x.len() * y.len() > SHORT_INTEGER * SHORT_INTEGER {
            return *long += a * b;
        }
        if self.0[0].len() <= x.len() + y.len() {
            self.0.iter_mut().for_each(|part| part.resize(x.len() + y.len() + 1, 0));
        }
        naturals::add_product(&mut self.0[usize::from(a.is_negative() != b.is_negative())], &x, &y);
    }

    fn total(&mut self, small: i128, long: Integer) -> Integer {
        let [positive, negative] = &mut self.0;
        let is_negative = naturals::subtract(positive, negative);
        if is_negative {
            naturals::negate(positive);
        }
        let mut sum = Integer::from_words(is_negative, positive);
        if small != 0 {
            sum += Integer::from(small);
        }
        if long.is_zero() { sum } else { sum + long }
    }
}

impl Integer {
    /// The product, if both factors fit an `i64`.
    #[inline]
    pub(crate) fn word_product(&self, other: &Self) -> Option<i128> {
        Some(i128::from(self.to_i64()?) * i128::from(other.to_i64()?))
    }

    /// `start` plus the products, modulo `self`. The factors are reduced, and `start` is not negative.
    pub(crate) fn sum_modulo<'a>(
        &self,
        start: &Self,
        terms: impl Iterator<Item = (&'a Self, &'a Self)>,
    ) -> Self {
        let (modulus, first) = (self.words(), start.words());
        if !(2..=SHORT_INTEGER).contains(&modulus.len()) || first.len() > 2 * modulus.len() + 1 {
            return (Sums::default().of_products(terms) + start).euclidean_div_rem(self).1;
        }
        let mut sum = [0; 2 * SHORT_INTEGER + 3];
        sum[..first.len()].copy_from_slice(&first);
        terms.for_each(|(a, b)| naturals::add_product(&mut sum, &a.words(), &b.words()));
        let used = sum[..2 * modulus.len() + 2].iter().rposition(|&word| word != 0).unwrap_or(0);
        naturals::reduce(&mut sum[..used + 2], &modulus);
        Self::from_words(false, &sum[..modulus.len()])
    }
}
