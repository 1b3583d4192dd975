//! The Baillie-PSW test.

use crate::base::checkpoint;
use crate::base::small::both;
use crate::integer::Integer;
use crate::integer::modular::Modular;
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
    let mut ring = Modular::new(n, n.bits());
    let [one, last] = both([&Integer::ONE, &minus_one], |x| ring.residue(x));
    let mut x = one.clone();
    // The bits of `n` are those of `n - 1`, but for the last.
    for bit in (1..n.bits()).rev() {
        checkpoint();
        ring.multiply(&mut x, None);
        if n.bit(bit) {
            ring.double(&mut x);
        }
        if bit <= twos && x == last || bit == twos && x == one {
            return true;
        }
    }
    false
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
    let (mut ring, plus_one) = (Modular::new(n, n.bits()), n + Integer::ONE);
    let [two, minus_two] = both([2, -2], |x| ring.residue(&x.into()));
    let trace = ring.residue(&(inverse - 2));
    let twos = plus_one.trailing_zeros().expect("n > 0");
    let (mut w, mut next) = (two.clone(), trace.clone());
    for bit in (twos..plus_one.bits()).rev() {
        checkpoint();
        let (middle, end) =
            if plus_one.bit(bit) { (&mut w, &mut next) } else { (&mut next, &mut w) };
        ring.multiply(middle, Some(end));
        ring.subtract(middle, &trace);
        ring.multiply(end, None);
        ring.subtract(end, &two);
    }
    if w == two || w == minus_two {
        let mut product = trace;
        ring.multiply(&mut product, Some(&w));
        ring.double(&mut next);
        if product == next {
            return true;
        }
    }
    (1..twos).any(|_| {
        checkpoint();
        let is_zero = w.iter().all(|&word| word == 0);
        ring.multiply(&mut w, None);
        ring.subtract(&mut w, &two);
        is_zero
    })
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
