//! `Z<P>` as a compile-time field.

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use super::butterflies::Job;
use super::const_number::{Residues, small};
use super::field::{Description, FixedField};
use super::impls::fixed_field;
use crate::domain::Z;
use crate::kernel::cell::Word;
use crate::kernel::fourier::binomial::{Left, MAX_DEGREE, Products, Right};
use crate::kernel::fourier::words::with_word_arithmetic;
use crate::kernel::modulus::runtime;
use crate::kernel::select::{if_less, is_zero};
use crate::kernel::simd;
use crate::structure::{FiniteField, Ring, assert_basis_index};
use crate::thresholds::kernel::VECTOR_LONG_ELEMENTS;

fixed_field!([const P: u64, W: Word] Z<P, W>);

impl<const P: u64, W: Word> Z<P, W> {
    /// Whether an element, or its low half, is a lane of one of the word arithmetics.
    const HAS_LANES: bool = simd::HAS_VECTORS && P > 2 && (P < 1 << 31 || size_of::<W>() == 8);
}

impl<const P: u64, W: Word> Description for Z<P, W> {
    const CHARACTERISTIC: &'static [u64] = &[P];
    const STEPS: [usize; 6] = [1; 6];
    const ORDER: &'static [u64] = &[P];
    const ENCODED_LENGTH: usize = (P - 1).ilog2() as usize / 8 + 1;
    const IDENTITIES: [Self; 2] = [Self::ZERO, Self::ONE];
    const TWIDDLE_BYTES: usize = if !Self::HAS_LANES {
        size_of::<W>()
    } else if P < 1 << 31 {
        8
    } else {
        16
    };

    fn transform(job: Job<'_, Self>) {
        if const { !Self::HAS_LANES } {
            return job.on_scalars();
        }
        with_word_arithmetic!(P, 32, A => job.on(A::new(P), |w| twiddle::<A>(w.value(), P)))
    }

    #[inline]
    fn binomial_products<const N: usize>(
        c: Self,
        left: Left<'_, Self>,
        right: Right<'_, Self>,
    ) -> usize {
        if const { !Self::HAS_LANES || N > MAX_DEGREE }
            || left.factor().len() < N * VECTOR_LONG_ELEMENTS
        {
            return 0;
        }
        with_word_arithmetic!(P, 32, A => simd::run(Products::<A, W, N> {
            arithmetic: A::new(P),
            c: twiddle::<A>(c.value(), P),
            correction: const { if radix_ratio::<A>(P) == 1 { None } else { Some(twiddle::<A>(radix_ratio::<A>(P), P)) } },
            left: left.recast(),
            right: right.recast(),
        }))
    }

    fn encode(&self, bytes: &mut [u8]) {
        bytes.copy_from_slice(
            &runtime::decode(&Self::REDUCER, self.stored()).to_le_bytes()[..Self::BYTES],
        );
    }

    fn decode(bytes: &[u8]) -> (Self, Choice) {
        let value = bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte));
        (Self::from_u64_in(value, &()), (if_less(value, P, 1, 0) as u8).into())
    }

    fn invert(&self) -> Self {
        self.pow_vartime(&[P - 2])
    }

    #[inline]
    fn invert_vartime(&self) -> Self {
        self.const_inverse().unwrap_or(Self::ZERO)
    }

    fn two_adic_root() -> Self {
        const {
            if P == 2 {
                Self::ONE
            } else {
                let ring = Residues::new(&[P]);
                Self::new(ring.mul(&ring.two_adic_root(), &small(1))[0])
            }
        }
    }
}

impl<const P: u64, W: Word> FiniteField for Z<P, W> {
    fn degree(_: &()) -> usize {
        1
    }

    fn basis(index: usize, _: &()) -> Self {
        assert_basis_index(index, 1);
        Self::ONE
    }

    fn sample(_: &(), random: &mut dyn FnMut() -> u64) -> Self {
        let high = runtime::remainder(&Self::REDUCER, 0, random());
        Self::from_u64_in(runtime::remainder(&Self::REDUCER, high, random()), &())
    }

    fn sqrt(&self) -> Option<Self> {
        self.ct_sqrt().into_option()
    }
}

crate::structure::prime_coordinates!([const P: u64, W: Word] Z<P, W>);

impl<const P: u64, W: Word> ConstantTimeEq for Z<P, W> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        is_zero(self.stored() ^ other.stored()).into()
    }
}

impl<const P: u64, W: Word> ConditionallySelectable for Z<P, W> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::from_stored(u64::conditional_select(&a.stored(), &b.stored(), choice))
    }
}
