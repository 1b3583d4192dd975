//! `GF<P, N>`.

use core::array::from_fn;
use core::cmp;
use core::marker::PhantomData;

use super::coefficients;
use super::field::{Description, FixedField};
use super::impls::{fixed_field, ring_basics};
use super::odd_modulus::{self, Residues};
use super::over::{self, Coordinatewise};
use super::{DefaultModulus, FieldModulus};
use crate::domain::Z;
use crate::kernel::carry::LongSum;
use crate::kernel::cell::{Transparent, transparent};
use crate::kernel::fourier::binomial::{Left, Right};
use crate::kernel::modulus::runtime;
use crate::ring_ops;
use crate::structure::{Coordinates, FiniteField, Ring, assert_basis_index};

/// The degree up to which the Frobenius map is a constant matrix.
const MATRIX_DEGREE: usize = 32;

transparent! {
    /// The field of `P^N` elements: polynomials in `a` over [`Z<P>`] modulo an irreducible of degree `N`.
    ///
    /// The modulus is found and checked at compile time: see [`DefaultModulus`], [`Conway`](super::Conway)
    /// and [`modulus!`](crate::modulus). For `P = 2`, [`GF2`](super::GF2) is the same field packed in bits.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// type F = GF<3, 4>;
    /// let a = F::generator();
    /// assert_eq!(a.pow(4).to_string(), "2*a + 1");
    /// assert_eq!(a.pow(80), F::ONE);
    /// assert_eq!(a.trace(), Z::new(0));
    /// assert_eq!(F::elements(&()).count(), 81);
    /// ```
    #[doc(alias("fq", "FiniteField"))]
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    #[must_use]
    pub struct GF[const P: u64, const N: usize, M: FieldModulus = DefaultModulus]([Z<P>; N], PhantomData<M>);
    impl[const P: u64, const N: usize, M: FieldModulus] for GF<P, N, M>
}

impl<const P: u64, const N: usize, M: FieldModulus> GF<P, N, M> {
    /// The coefficients of the monic modulus, from the constant term up to that of `x^(N-1)`.
    pub const MODULUS: [Z<P>; N] = {
        let _ = Z::<P>::ONE;
        Self::residues(odd_modulus::resolve(M::SPELLING, P))
    };

    /// The element 0.
    pub const ZERO: Self = Self::new([0; N]);

    /// The element 1.
    pub const ONE: Self = Self::from_base(Z::ONE);

    /// Row `i` is `(a^i)^P`.
    const FROBENIUS: [[Z<P>; N]; MATRIX_DEGREE] = {
        let (mut matrix, mut lower, mut k) = ([[Z::ZERO; N]; MATRIX_DEGREE], [0; N], 0);
        while k < N {
            lower[k] = Self::MODULUS[k].value();
            k += 1;
        }
        if N <= MATRIX_DEGREE {
            let rows = Residues::new(&lower, P).frobenius_rows::<MATRIX_DEGREE>(None);
            k = 0;
            while k < N * N {
                matrix[k / N][k % N] = Z::new(rows[k / N][k % N] as u64);
                k += 1;
            }
        }
        matrix
    };

    /// How many of the modulus's lower coefficients reach up to the last non-zero one.
    const TAIL: usize = {
        let mut length = N;
        while length > 0 && Self::MODULUS[length - 1].value() == 0 {
            length -= 1;
        }
        length
    };

    const fn residues(values: [u64; N]) -> [Z<P>; N] {
        let (mut residues, mut i) = ([Z::ZERO; N], 0);
        while i < N {
            residues[i] = Z::new(values[i]);
            i += 1;
        }
        residues
    }

    /// The element with these coefficients, from the constant term up.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(GF::<3, 2>::new([1, 2]).to_string(), "2*a + 1");
    /// ```
    pub const fn new(coefficients: [u64; N]) -> Self {
        Self::from_coefficients(Self::residues(coefficients))
    }

    /// The element with these coefficients, from the constant term up.
    #[inline(always)]
    pub const fn from_coefficients(coefficients: [Z<P>; N]) -> Self {
        // No element exists unless the modulus has passed its check.
        const { assert!(Self::TAIL <= N) };
        Self(coefficients, PhantomData)
    }

    /// The coefficients, from the constant term up.
    pub const fn coefficients(&self) -> &[Z<P>; N] {
        &self.0
    }

    /// The root `a` of the modulus. It need not generate the multiplicative group.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(GF::<3, 2>::generator().square(), -GF::ONE);
    /// ```
    #[doc(alias = "gen")]
    pub const fn generator() -> Self {
        let mut a = Self::ZERO;
        if N == 1 {
            a.0[0] = Z::ZERO.const_sub(Self::MODULUS[0])
        } else {
            a.0[1] = Z::ONE
        }
        a
    }

    const fn from_base(c: Z<P>) -> Self {
        let mut x = Self::ZERO;
        x.0[0] = c;
        x
    }

    /// The sum of at most `N` products, reduced once.
    #[inline(always)]
    fn sum_of_products(pairs: impl Iterator<Item = (Z<P>, Z<P>)>) -> Z<P> {
        let (m, mut sum) = (&Z::<P>::REDUCER, LongSum::default());
        for (a, b) in pairs {
            sum.add(runtime::product(m, a.stored(), b.stored()));
        }
        Z::from_stored(runtime::reduce_sum(m, N as u64, sum.high, sum.low))
    }

    /// The class of the polynomial with these coefficients.
    #[inline(always)]
    fn reduce(mut product: [[Z<P>; N]; 2]) -> Self {
        let t = product.as_flattened_mut();
        for top in (N..2 * N - 1).rev() {
            for (i, &c) in Self::MODULUS[..Self::TAIL].iter().enumerate() {
                match c {
                    _ if c == Z::ZERO => {}
                    _ if c == Z::ONE => t[top - N + i] -= t[top],
                    _ => t[top - N + i] -= t[top] * c,
                }
            }
        }
        Self::from_coefficients(product[0])
    }

    #[inline(always)]
    fn product(&self, other: &Self) -> Self {
        let (a, b) = (&self.0, &other.0);
        let mut product = [[Z::ZERO; N]; 2];
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if const {
            N == 4
                && Self::TAIL <= 1
                && crate::kernel::quartic::applies(&Z::<P>::REDUCER, P - Self::MODULUS[0].value())
        } {
            let (w, a, b) =
                (const { P - Self::MODULUS[0].value() }, from_fn(|i| a[i].0), from_fn(|i| b[i].0));
            let product = crate::kernel::quartic::product(&Z::<P>::REDUCER, w, a, b);
            return Self::from_coefficients(from_fn(|i| Z::from_stored(product[i])));
        }
        if Self::TAIL <= 1 {
            // Under a binomial, folding one factor first leaves a single reduction a coefficient.
            let mut folded = *b;
            for c in &mut folded[1..] {
                *c *= const { Z::ZERO.const_sub(Self::MODULUS[0]) };
            }
            for k in 0..N {
                product[0][k] = Self::sum_of_products(
                    (0..N).map(|i| (a[i], if i <= k { b[k - i] } else { folded[N + k - i] })),
                );
            }
            return Self::from_coefficients(product[0]);
        }
        // Without an index there is no panic to link.
        let [low, high] = &mut product;
        for (k, (low, high)) in low.iter_mut().zip(high).enumerate() {
            let (a_low, a_high) = a.split_at_checked(k + 1).unwrap_or_default();
            let (b_low, b_high) = b.split_at_checked(k + 1).unwrap_or_default();
            *low = Self::sum_of_products(a_low.iter().copied().zip(b_low.iter().copied().rev()));
            *high = Self::sum_of_products(a_high.iter().copied().zip(b_high.iter().copied().rev()));
        }
        Self::reduce(product)
    }

    /// The inverse as the product of the other conjugates over the norm (Itoh and Tsujii).
    fn invert_by(&self, invert: fn(&Z<P>) -> Z<P>) -> Self {
        let conjugates = coefficients::other_conjugates(self, N);
        let scale = invert(&(conjugates * self).0[0]);
        Self::from_coefficients(conjugates.0.map(|c| c * scale))
    }
}

ring_ops! {
    impl[const P: u64, const N: usize, M: FieldModulus] GF<P, N, M>;
    add_assign(a, b) { a.0.iter_mut().zip(&b.0).for_each(|(a, b)| *a += b) }
    sub_assign(a, b) { a.0.iter_mut().zip(&b.0).for_each(|(a, b)| *a -= b) }
    mul(a, b) { a.product(b) }
    neg(a) { GF::ZERO - a }
    field
}
fixed_field!(all [const P: u64, const N: usize, M: FieldModulus] GF<P, N, M>);

impl<const P: u64, const N: usize, M: FieldModulus> Ring for GF<P, N, M> {
    ring_basics!();
    over::slices_over!(Z<P>);

    fn from_u64_in(n: u64, _: &()) -> Self {
        Self::from_base(n.into())
    }

    fn listing_order(&self, other: &Self) -> cmp::Ordering {
        coefficients::listing_order(self, other)
    }

    #[cfg(feature = "polynomials")]
    fn symbols(_: &()) -> alloc::vec::Vec<crate::structure::Symbol<Self>> {
        alloc::vec![crate::structure::Symbol::constant("a", Self::generator())]
    }

    /// Kronecker substitution into the prime field.
    #[cfg(feature = "polynomials")]
    fn convolve(a: &[Self], b: &[Self]) -> alloc::vec::Vec<Self> {
        if a.len().min(b.len()) < crate::thresholds::poly::KRONECKER_EXTENSION {
            return crate::structure::bulk::schoolbook(a, b);
        }
        let stride = 2 * N - 1;
        let packed = |f: &[Self]| {
            let mut flat = alloc::vec![Z::ZERO; (f.len() - 1) * stride + N];
            flat.chunks_mut(stride).zip(f).for_each(|(slot, c)| slot[..N].copy_from_slice(&c.0));
            flat
        };
        let flat_a = packed(a);
        let flat_b = if core::ptr::eq(a, b) { &flat_a } else { &packed(b) };
        let unpacked = |slot: &[Z<P>]| {
            let mut product = [[Z::ZERO; N]; 2];
            product.as_flattened_mut()[..stride].copy_from_slice(slot);
            Self::reduce(product)
        };
        Z::convolve(&flat_a, flat_b).chunks_exact(stride).map(unpacked).collect()
    }
}

impl<const P: u64, const N: usize, M: FieldModulus> Coordinatewise<Z<P>> for GF<P, N, M> {
    #[inline]
    fn on_vectors(left: Left<'_, Z<P>>, right: Right<'_, Z<P>>) -> usize {
        if const { Self::TAIL > 1 } {
            return 0;
        }
        Z::binomial_products::<N>(const { Z::ZERO.const_sub(Self::MODULUS[0]) }, left, right)
    }
}

impl<const P: u64, const N: usize, M: FieldModulus> FiniteField for GF<P, N, M> {
    fn degree(_: &()) -> usize {
        N
    }

    fn basis(index: usize, _: &()) -> Self {
        assert_basis_index(index, N);
        Self::new(from_fn(|i| u64::from(i == index)))
    }

    fn sample(_: &(), random: &mut dyn FnMut() -> u64) -> Self {
        Self::from_coefficients(from_fn(|_| Z::sample(&(), random)))
    }

    fn frobenius(&self) -> Self {
        if N > MATRIX_DEGREE {
            return self.pow_vartime(&[P]);
        }
        let rows = const { &Self::FROBENIUS };
        Self::from_coefficients(from_fn(|k| {
            Self::sum_of_products(self.0.iter().zip(rows).map(|(c, row)| (*c, row[k])))
        }))
    }

    fn sqrt(&self) -> Option<Self> {
        self.ct_sqrt().into_option()
    }
}

impl<const P: u64, const N: usize, M: FieldModulus> Coordinates for GF<P, N, M> {
    type Prime = Z<P>;

    fn prime_field(_: &()) {}

    fn coordinate(&self, index: usize) -> Z<P> {
        self.0[index]
    }

    fn from_prime(c: Z<P>, _: &()) -> Self {
        Self::from_base(c)
    }
}

coefficients::over_coefficients!([const P: u64, const N: usize, M: FieldModulus] GF<P, N, M>, Z<P>, {
    const CHARACTERISTIC: &'static [u64] = &[P];
    const STEPS: [usize; 6] = [N, 1, 1, 1, 1, 1];
});
