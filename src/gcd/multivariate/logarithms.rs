//! Small extensions of prime fields, through tables of logarithms (Zech).

use alloc::vec;
use alloc::vec::Vec;

use super::cells::{Cells, Pairs};
use crate::domain::{Fp, PrimeModulus, QuotientContext};
use crate::kernel::binary_poly;
use crate::poly::{Extension, Poly};
use crate::structure::Ring;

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
        Self {
            high_bytes: (0..if p == 2 { degree } else { 0 }).step_by(8).map(byte).collect(),
            field,
            base,
            units: size - 1,
            successors: codes.iter().map(successor).collect(),
            codes,
            logarithms,
        }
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

    /// In characteristic two the codes, one in each word, are multiplied without carries.
    fn sub_products(&self, y: &mut [u32], pairs: Pairs<'_, '_, u32>) -> bool {
        if self.base.get() != 2 {
            return false;
        }
        let words =
            |f: &[u32]| f.iter().map(|&x| self.codes[x as usize].into()).collect::<Vec<u64>>();
        let (mut sum, degree) = (words(y), self.units.count_ones());
        for [a, b] in pairs.filter(|[a, b]| !a.is_empty() && !b.is_empty()) {
            binary_poly::add(&mut sum, &binary_poly::multiply(&words(a), &words(b)));
        }
        for (y, wide) in y.iter_mut().zip(sum) {
            let bytes = self.high_bytes.iter().zip((wide >> degree).to_le_bytes());
            let code = bytes
                .fold(wide as u32 & self.units, |code, (table, byte)| code ^ table[byte as usize]);
            *y = self.logarithms[code as usize];
        }
        true
    }

    fn inverse(&self, x: &u32) -> Option<u32> {
        (*x != 0).then(|| if *x == self.units { *x } else { self.units - x })
    }
}
