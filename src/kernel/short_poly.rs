//! Products, division and residues of polynomials that are too short for vectors. Their sums lie on
//! the stack, and each is reduced once.

use alloc::vec::Vec;

use super::carry::LongSum;
use super::cell::Cell;
use super::matmul::reduce_short_sum;
use super::modulus::{Modulus, runtime};

/// The most coefficients of a product or a dividend.
pub(crate) const ROOM: usize = 32;

trait Sum: Copy + Default {
    fn add_product(&mut self, a: u64, b: u64);
    fn reduced(self, m: &Modulus) -> u64;
}

impl Sum for u64 {
    #[inline(always)]
    fn add_product(&mut self, a: u64, b: u64) {
        // Without the check a row would be vectorized, and wait for the stores of the row before.
        *self = self.strict_add(a * b);
    }

    #[inline(always)]
    fn reduced(self, m: &Modulus) -> u64 {
        runtime::decode(m, m.word_remainder(self))
    }
}

impl Sum for LongSum {
    #[inline(always)]
    fn add_product(&mut self, a: u64, b: u64) {
        self.add(u128::from(a) * u128::from(b));
    }

    #[inline(always)]
    fn reduced(self, m: &Modulus) -> u64 {
        reduce_short_sum(m, self.high, self.low)
    }
}

/// Runs the body on zeros of the narrowest type that holds a sum of so many products.
macro_rules! with_sums {
    ($m:expr, $terms:expr, |$sums:ident| $body:expr) => {
        if $m.sums_fit_a_word($terms as u64) {
            let mut $sums = Sums { m: $m, sums: &mut [0u64; ROOM], length: 0 };
            $body
        } else {
            let mut $sums = Sums { m: $m, sums: &mut [LongSum::default(); ROOM], length: 0 };
            $body
        }
    };
}

/// A polynomial whose coefficients are sums of products of stored residues.
struct Sums<'a, S> {
    m: &'a Modulus,
    sums: &'a mut [S; ROOM],
    length: usize,
}

impl<S: Sum> Sums<'_, S> {
    #[inline(always)]
    fn add_row<C: Cell>(&mut self, place: usize, c: u64, row: &[C]) {
        for (sum, x) in self.sums[place..place + row.len()].iter_mut().zip(row) {
            sum.add_product(c, x.get(self.m.n));
        }
    }

    #[inline(always)]
    fn start_with<C: Cell>(&mut self, f: &[C]) {
        self.add_row(0, if self.m.is_montgomery() { runtime::encode(self.m, 1) } else { 1 }, f);
        self.length = f.len();
    }

    #[inline(always)]
    fn add_product<C: Cell>(&mut self, a: &[C], b: &[C]) {
        self.length = self.length.max((a.len() + b.len()).saturating_sub(1));
        for (i, c) in a.iter().enumerate() {
            self.add_row(i, c.get(self.m.n), b);
        }
    }

    /// Leaves the remainder. `digit` divides by the divisor's leading coefficient, from the top down.
    #[inline(always)]
    fn divide<C: Cell>(&mut self, divisor: &[C], mut digit: impl FnMut(u64) -> u64) {
        let degree = divisor.len() - 1;
        while self.length > degree {
            self.length -= 1;
            let digit = digit(self.sums[self.length].reduced(self.m));
            self.add_row(self.length - degree, self.m.n - digit, &divisor[..degree]);
        }
    }

    #[inline(always)]
    fn cells<C: Cell>(&self) -> Vec<C> {
        let m = *self.m;
        self.sums[..self.length].iter().map(move |sum| C::of(sum.reduced(&m), m.n)).collect()
    }
}

/// The product of non-empty polynomials.
pub(crate) fn multiply<C: Cell>(m: &Modulus, short: &[C], long: &[C]) -> Vec<C> {
    with_sums!(m, short.len(), |sums| {
        sums.add_product(short, long);
        sums.cells()
    })
}

/// The quotient and the remainder of `a` by a `b` that is no longer, given the inverse of its leading
/// coefficient.
pub(crate) fn divide<C: Cell>(m: &Modulus, a: &[C], b: &[C], inverse: C) -> [Vec<C>; 2] {
    let (mut digits, inverse) = (a[b.len() - 1..].to_vec(), inverse.get(m.n));
    let (mut place, is_monic) = (digits.len(), runtime::decode(m, inverse) == 1);
    let remainder = with_sums!(m, b.len(), |sums| {
        sums.start_with(a);
        sums.divide(b, |top| {
            let digit = if is_monic { top } else { runtime::mul(m, top, inverse) };
            place -= 1;
            digits[place] = C::of(digit, m.n);
            digit
        });
        sums.cells()
    });
    [digits, remainder]
}

/// `start` and the products, modulo a monic polynomial. They are all shorter than that.
pub(crate) fn residue_sum<C: Cell>(
    m: &Modulus,
    start: &[C],
    terms: &mut dyn Iterator<Item = [&[C]; 2]>,
    modulus: &[C],
) -> Vec<C> {
    let count = terms.size_hint().1.unwrap_or(usize::MAX) as u64;
    with_sums!(m, count.saturating_add(1).saturating_mul(modulus.len() as u64), |sums| {
        sums.start_with(start);
        for [a, b] in terms {
            sums.add_product(a, b);
        }
        sums.divide(modulus, |top| top);
        sums.cells()
    })
}
