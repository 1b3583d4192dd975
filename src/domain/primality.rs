//! The Baillie-PSW test.

use crate::integer::Integer;
use crate::kernel::word;
use crate::structure::EuclideanDomain;

impl Integer {
    /// Whether this is a positive prime, by the Baillie-PSW test.
    ///
    /// The answer is proved below 2^64, and `false` is always proved. No composite that passes the
    /// test is known.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert!((Integer::from(2).pow(61) - 1).is_prime());
    /// assert!(!Integer::from(561).is_prime());
    /// ```
    #[doc(alias("is_probabprime", "is_pseudoprime"))]
    pub fn is_prime(&self) -> bool {
        // 2*3*5*...*47
        const SMALL_PRIMES: u64 = 614_889_782_588_491_410;
        match self.to_u64() {
            Some(n) => word::is_prime(n),
            None => {
                self.is_positive()
                    && word::gcd(self.rem_word(SMALL_PRIMES), SMALL_PRIMES) == 1
                    && is_strong_probable_prime(self)
                    && is_strong_lucas_probable_prime(self)
            }
        }
    }

    /// The least prime above this integer.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(100).next_prime(), Integer::from(101));
    /// ```
    pub fn next_prime(&self) -> Self {
        let mut candidate = self.max(&Self::ONE) + Self::ONE;
        while !candidate.is_prime() {
            candidate += Self::ONE;
        }
        candidate
    }

    /// The Jacobi symbol `(self / n)`; `None` unless `n` is odd and positive.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(2).jacobi(&7.into()), Some(1));
    /// ```
    #[doc(alias("legendre", "jacobi_symbol"))]
    pub fn jacobi(&self, n: &Self) -> Option<i32> {
        if n.is_even() || n.is_negative() {
            return None;
        }
        let (mut a, mut n, mut sign) = (self % n, n.clone(), 1);
        while let Some(twos) = a.trailing_zeros() {
            a >>= twos;
            if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
                sign = -sign;
            }
            (a, n) = (n % &a, a);
        }
        Some(if n.is_one() { sign } else { 0 })
    }
}

/// Miller-Rabin to the base 2.
fn is_strong_probable_prime(n: &Integer) -> bool {
    let minus_one = n - Integer::ONE;
    let twos = minus_one.trailing_zeros().expect("n > 1");
    let x = Integer::from(2).pow_mod(&(&minus_one >> twos), n).expect("n > 1");
    x.is_one()
        || core::iter::successors(Some(x), |x| Some(x * x % n)).take(twos).any(|x| x == minus_one)
}

/// The strong Lucas test with Selfridge's parameters P = 1 and Q = (1 - D) / 4.
fn is_strong_lucas_probable_prime(n: &Integer) -> bool {
    if n.exact_sqrt().is_some() {
        return false;
    }
    let mut candidates = (5i64..).step_by(2).map(|d| if d % 4 == 1 { d } else { -d });
    let d = candidates.find(|&d| Integer::from(d).jacobi(n) != Some(1)).expect("n is no square");
    if Integer::from(d).jacobi(n) == Some(0) {
        return false;
    }
    // The test is on the powers of the quotient of the two roots. Its norm is one, so its traces `w`
    // take two products for a bit.
    let Some(inverse) = Integer::from((1 - d) / 4).inverse_mod(n) else { return false };
    let (two, plus_one) = (Integer::from(2), n + Integer::ONE);
    let (trace, twos) = ((inverse - &two) % n, plus_one.trailing_zeros().expect("n > 0"));
    let (minus_two, minus_trace) = (n - &two, n - &trace);
    let step =
        |a: &Integer, b: &Integer, rest: &Integer| n.sum_modulo(rest, core::iter::once((a, b)));
    let (mut w, mut next) = (two.clone(), trace.clone());
    for bit in (twos..plus_one.bits()).rev() {
        crate::base::checkpoint();
        let middle = step(&w, &next, &minus_trace);
        (w, next) = match plus_one.bit(bit) {
            true => (middle, step(&next, &next, &minus_two)),
            false => (step(&w, &w, &minus_two), middle),
        };
    }
    if (w == two || w == minus_two) && ((next << 1) - trace * &w) % n == Integer::ZERO {
        return true;
    }
    core::iter::successors(Some(w), |w| Some(step(w, w, &minus_two)))
        .take(twos - 1)
        .any(|w| w.is_zero())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_is_fooled_only_by_its_published_pseudoprimes() {
        let liars = |test: fn(&Integer) -> bool| -> Vec<u64> {
            let odd = (101..17_000).step_by(2);
            odd.filter(|&n| test(&n.into()) != word::is_prime(n)).collect()
        };
        assert_eq!(liars(is_strong_probable_prime), [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(liars(is_strong_lucas_probable_prime), [5459, 5777, 10877, 16109]);
    }
}
