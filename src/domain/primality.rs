//! The Baillie-PSW test.

use crate::integer::Integer;
use crate::kernel::word;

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
    let (q, d) = (Integer::from((1 - d) / 4), Integer::from(d));
    let plus_one = n + Integer::ONE;
    let twos = plus_one.trailing_zeros().expect("n > 0");
    let half = |x: Integer| (if x.is_even() { x } else { x + n } >> 1) % n;
    let double = |v: &Integer, q_k: &Integer| ((v * v - (q_k << 1)) % n, q_k * q_k % n);
    let (mut u, mut v, mut q_k) = (Integer::ONE, Integer::ONE, q.clone());
    for bit in (twos..plus_one.bits() - 1).rev() {
        u = u * &v % n;
        (v, q_k) = double(&v, &q_k);
        if plus_one.bit(bit) {
            (u, v, q_k) = (half(&u + &v), half(&d * &u + &v), q_k * &q % n);
        }
    }
    let mut doublings = core::iter::successors(Some((v, q_k)), |(v, q_k)| Some(double(v, q_k)));
    u.is_zero() || doublings.by_ref().take(twos).any(|(v, _)| v.is_zero())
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
