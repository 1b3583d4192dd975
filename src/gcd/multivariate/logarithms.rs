//! Small extensions of prime fields, through tables of logarithms (Zech).

use alloc::vec;
use alloc::vec::Vec;

use super::cells::{Cells, Pairs};
use crate::domain::{Fp, PrimeModulus, QuotientContext};
use crate::kernel::{binary_poly, naturals};
use crate::poly::{Extension, Poly};
use crate::structure::Ring;
use crate::thresholds::multivariate::SPREAD_ELEMENTS;

/// A field of `units + 1` elements. Zero is stored as 0, and a power of the generator as its exponent
/// from 1 to `units`. An element's code has its coefficients as digits.
pub(super) struct Logarithms {
    field: <Extension<Fp> as Ring>::Context,
    base: PrimeModulus,
    units: u32,
    codes: Vec<u32>,
    logarithms: Vec<u32>,
    /// Each element plus one.
    successors: Vec<u32>,
    /// In characteristic two, the codes of the bytes of a product that lie past the degree.
    high_bytes: Vec<[u32; 256]>,
    /// In a small field of odd characteristic, the digits of the power for each sum of two exponents,
    /// spread over a word so that they can be added up. As many zeros follow.
    spread: Vec<u64>,
}

impl Logarithms {
    /// Needs a degree above one, and fewer than 2^31 elements.
    pub(super) fn new(base: PrimeModulus, degree: usize) -> Self {
        let (p, size) = (base.get() as u32, (base.get() as u32).pow(degree as u32));
        let divisors: Vec<_> =
            (2..size).take_while(|d| d * d < size).filter(|d| (size - 1) % d == 0).collect();
        let is_primitive = |field: &_| {
            let x = Extension::<Fp>::generator(field);
            divisors
                .iter()
                .flat_map(|&d| [d, (size - 1) / d])
                .all(|power| !x.pow(power.into()).is_one())
        };
        let moduli =
            (0..).filter_map(|seed| Poly::<Fp>::random_irreducible(degree, seed, &base).ok());
        let field = moduli
            .map(|m| QuotientContext::new_unchecked(&m))
            .find(is_primitive)
            .expect("one is primitive");
        // What each top digit becomes when it is carried past the degree.
        let tail = &field.modulus().coefficients()[..degree];
        let carry = |top: u32| {
            tail.iter().map(|c| (-*c * Fp::new(top.into(), &base)).value() as u32).collect()
        };
        let carries: Vec<Vec<u32>> = (0..p).map(carry).collect();
        let (mut codes, mut logarithms, mut digits) =
            (vec![0], vec![0; size as usize], vec![0; degree]);
        digits[0] = 1;
        for exponent in 1..size {
            let (carry, mut code) = (&carries[digits[degree - 1] as usize], 0);
            for i in (0..degree).rev() {
                let sum = carry[i] + if i > 0 { digits[i - 1] } else { 0 };
                digits[i] = sum.min(sum.wrapping_sub(p));
                code = code * p + digits[i];
            }
            logarithms[code as usize] = exponent;
            codes.push(code);
        }
        let successor = |&code: &u32| {
            logarithms[if code % p == p - 1 { code + 1 - p } else { code + 1 } as usize]
        };
        let byte = |first: usize| {
            let power = |i: usize| codes[(degree + first + i - 1) % (size as usize - 1) + 1];
            core::array::from_fn(|byte| {
                (0..8).filter(|i| byte >> i & 1 == 1).fold(0, |code, i| code ^ power(i))
            })
        };
        let spread = |exponent: u32| {
            let code = if exponent.wrapping_sub(1) < 2 * (size - 1) {
                codes[(exponent as usize - 1) % (size as usize - 1) + 1]
            } else {
                0
            };
            (0..degree).map(|i| u64::from(code / p.pow(i as u32) % p) << (64 / degree * i)).sum()
        };
        Self {
            spread: (0..if p > 2 && size <= SPREAD_ELEMENTS { 3 * size } else { 0 })
                .map(spread)
                .collect(),
            high_bytes: (0..if p == 2 { degree } else { 0 }).step_by(8).map(byte).collect(),
            field,
            base,
            units: size - 1,
            successors: codes.iter().map(successor).collect(),
            codes,
            logarithms,
        }
    }

    /// In characteristic two the codes, with room for their products, are multiplied without carries.
    fn without_carries(&self, y: &mut [u32], pairs: Pairs<'_, '_, u32>) {
        let degree = self.units.count_ones();
        let stride = 2 * degree as usize - 1;
        let pack = |f: &[u32], words: &mut Vec<u64>| {
            words.clear();
            let (mut pending, mut filled) = (0u128, 0);
            for &x in f {
                pending |= u128::from(self.codes[x as usize]) << filled;
                filled += stride;
                if filled >= 64 {
                    words.push(pending as u64);
                    (pending, filled) = (pending >> 64, filled - 64);
                }
            }
            words.push(pending as u64);
        };
        let [mut sum, mut left, mut right] = [const { Vec::new() }; 3];
        pack(y, &mut sum);
        for [a, b] in pairs {
            pack(a, &mut left);
            pack(b, &mut right);
            binary_poly::add(&mut sum, &binary_poly::multiply(&left, &right));
        }
        for (i, y) in y.iter_mut().enumerate() {
            let wide = naturals::window(&sum, i * stride) as u64 & ((1 << stride) - 1);
            let bytes = self.high_bytes.iter().zip((wide >> degree).to_le_bytes());
            let code = bytes
                .fold(wide as u32 & self.units, |code, (table, byte)| code ^ table[byte as usize]);
            *y = self.logarithms[code as usize];
        }
    }

    /// A term is one look-up and one sum, and the digits are reduced only before they could overflow.
    fn by_spread_digits(&self, y: &mut [u32], pairs: Pairs<'_, '_, u32>) {
        let (p, degree) = (self.base.get(), self.field.modulus().deg());
        let mask = u64::MAX >> (64 - 64 / degree);
        let logarithm = |sum: u64| {
            let digit = |i: usize| (sum >> (64 / degree * i) & mask) % p;
            self.logarithms[(0..degree).rev().fold(0, |code, i| code * p + digit(i)) as usize]
        };
        let mut sums: Vec<_> = y.iter().map(|&y| self.spread[y as usize]).collect();
        let (mut terms, mut exponents) = (1, Vec::new());
        for [a, b] in pairs {
            let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
            exponents.clear();
            exponents.extend(long.iter().map(|&x| if x == 0 { 2 * self.units } else { x }));
            for (i, c) in short.iter().enumerate().filter(|(_, c)| **c != 0) {
                if terms == mask / (p - 1) {
                    sums.iter_mut().for_each(|sum| *sum = self.spread[logarithm(*sum) as usize]);
                    terms = 1;
                }
                let multiples = &self.spread[self.sub(&0, c) as usize..];
                sums[i..]
                    .iter_mut()
                    .zip(&exponents)
                    .for_each(|(sum, &x)| *sum += multiples[x as usize]);
                terms += 1;
            }
        }
        y.iter_mut().zip(sums).for_each(|(y, sum)| *y = logarithm(sum));
    }
}

impl Cells for Logarithms {
    type Field = Extension<Fp>;
    type Cell = u32;

    fn context(&self) -> &<Extension<Fp> as Ring>::Context {
        &self.field
    }

    fn encode(&self, x: &Extension<Fp>) -> u32 {
        self.logarithms[x
            .value()
            .coefficients()
            .iter()
            .rev()
            .fold(0, |code, c| code * self.base.get() + c.value()) as usize]
    }

    fn decode(&self, x: &u32) -> Extension<Fp> {
        let rests = core::iter::successors(Some(u64::from(self.codes[*x as usize])), |rest| {
            Some(rest / self.base.get())
        });
        let digits = rests.take_while(|&rest| rest > 0).map(|rest| Fp::new(rest, &self.base));
        Extension::new(Poly::from_vec(digits.collect(), &self.base), &self.field)
    }

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        self.units
    }

    #[inline]
    fn is_zero(x: &u32) -> bool {
        *x == 0
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let (low, high) = (*a.min(b), *a.max(b));
        let ratio = if low == high { self.units } else { high - low };
        if low == 0 { high } else { self.mul(&low, &self.successors[ratio as usize]) }
    }

    #[inline]
    fn sub(&self, a: &u32, b: &u32) -> u32 {
        self.add(a, &self.mul(b, &self.logarithms[self.base.get() as usize - 1]))
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        let sum = a + b;
        if *a == 0 || *b == 0 {
            0
        } else {
            core::hint::select_unpredictable(sum > self.units, sum.wrapping_sub(self.units), sum)
        }
    }

    fn sub_rows(&self, y: &mut [u32], q: &[u32], x: &[u32]) {
        for (lane, factor) in q.iter().enumerate().filter(|(_, q)| **q != 0) {
            let (factor, places) = (self.sub(&0, factor), y.iter_mut().zip(x).skip(lane));
            places.step_by(q.len()).for_each(|(y, x)| *y = self.add(y, &self.mul(&factor, x)));
        }
    }

    fn sub_products(&self, y: &mut [u32], pairs: Pairs<'_, '_, u32>) -> bool {
        match self.base.get() {
            2 => self.without_carries(y, pairs),
            _ if self.spread.is_empty() => return false,
            _ => self.by_spread_digits(y, pairs),
        }
        true
    }

    fn inverse(&self, x: &u32) -> Option<u32> {
        (*x != 0).then(|| if *x == self.units { *x } else { self.units - x })
    }
}
