//! Small extensions of prime fields, through tables of logarithms (Zech).

use alloc::vec;
use alloc::vec::Vec;

use super::Cells;
use crate::domain::{Fp, PrimeModulus, QuotientContext};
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
        Self {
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

    fn inverse(&self, x: &u32) -> Option<u32> {
        (*x != 0).then(|| if *x == self.units { *x } else { self.units - x })
    }
}
