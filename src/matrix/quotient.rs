//! Norms and division in a [`FixedQuotient`], and what an irreducible modulus makes of it.

use core::array::from_fn;

use super::FixedMatrix;
use crate::domain::{Claim, FieldModulus, FixedExtension, FixedQuotient, Irreducible, Z};
use crate::kernel::cell::Word;
use crate::ring_ops;
use crate::structure::specialize::Task;
use crate::structure::{
    CommutativeRing, Coordinates, Field, FiniteField, Ring, assert_basis_index,
};

impl<R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>> FixedQuotient<R, N, M, K> {
    /// The determinant of the multiplication by this, which is the product of the conjugates.
    ///
    /// Like division, it is not constant time, and takes `N^2` products over a field. Over another
    /// ring it takes a characteristic polynomial, on the heap if `N` is above 16 and there is one.
    #[must_use]
    pub fn norm(&self) -> R {
        R::specialize(Norm(self)).0
    }

    /// The coefficients of the characteristic polynomial of the multiplication, below the leading one.
    fn characteristic_coefficients(&self) -> [R; N] {
        let mut multiples =
            core::iter::successors(Some(self.clone()), |x| Some(x.clone().times_generator()))
                .flat_map(Self::into_coefficients);
        let entry = |_, _| multiples.next().expect("the multiples are endless");
        #[cfg(feature = "matrices")]
        if N > 16 {
            let f =
                super::Matrix::from_fn(N, N, &self.context(), entry).characteristic_polynomial();
            return f.map(|f| from_fn(|k| f.coefficient(k))).expect("the matrix is square");
        }
        on_the_stack(&self.context(), entry)
    }
}

/// Apart from its caller, whose frame would otherwise hold the matrix for any `N`.
#[inline(never)]
fn on_the_stack<R: CommutativeRing, const N: usize>(
    context: &R::Context,
    entry: impl FnMut(usize, usize) -> R,
) -> [R; N] {
    FixedMatrix::<R, N, N>::from_fn(context, entry).characteristic_coefficients()
}

/// The norm of an element, and a cofactor whose product with the element is a non-zero norm.
struct Norm<'a, T>(&'a T);

impl<R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>> Task<R>
    for Norm<'_, FixedQuotient<R, N, M, K>>
{
    type Output = (R, FixedQuotient<R, N, M, K>);

    /// By Cayley and Hamilton's theorem.
    fn general(self) -> Self::Output {
        let (x, coefficients) = (self.0, self.0.characteristic_coefficients());
        let rest = coefficients[1..]
            .iter()
            .rfold(x.int_like(1), |sum, c| sum * x + FixedQuotient::from(c.clone()));
        let constant = coefficients[0].clone();
        if N.is_multiple_of(2) { (constant, -rest) } else { (-constant, rest) }
    }

    /// The resultant with the modulus, by Euclid's algorithm on arrays.
    fn field(self) -> Self::Output
    where
        R: Field,
    {
        let (x, int) = (self.0.coefficients(), |n| self.0.coefficients()[0].int_like(n));
        // Each row is a remainder, with room for the modulus, and its multiplier of x.
        let mut old: [[R; N]; 3] = from_fn(|_| from_fn(|_| int(0)));
        let mut new = old.clone();
        (old[0], old[1][0]) = (FixedQuotient::<R, N, M, K>::MODULUS.map(int), int(1));
        (new[0], new[2][0]) = (x.clone(), int(1));
        let degree = |row: &[[R; N]; 3]| row[..2].as_flattened().iter().rposition(|c| !c.is_zero());
        let (mut norm, mut high) = (int(1), N);
        while let Some(low) = degree(&new) {
            let lead = new[0][low].clone();
            let inverse = lead.inverse_vartime().expect("the coefficients are a field");
            if low == 0 {
                norm *= lead.pow_vartime(&[high as u64]);
                R::scale_slice(&mut new[2], &(inverse * &norm));
                return (norm, FixedQuotient::new(new[2].clone()));
            }
            for shift in (0..=high - low).rev() {
                let digit = -old.as_flattened()[low + shift].mul_ref(&inverse);
                R::axpy(&mut old.as_flattened_mut()[shift..][..=low], &digit, &new[0][..=low]);
                R::axpy(&mut old[2][shift..], &digit, &new[2][..N - shift]);
            }
            norm *= lead.pow_vartime(&[(high - degree(&old).unwrap_or(0)) as u64]);
            if high * low % 2 == 1 {
                norm = -norm;
            }
            (old, new, high) = (new, old, low);
        }
        (int(0), self.0.int_like(0))
    }
}

impl<R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>> CommutativeRing
    for FixedQuotient<R, N, M, K>
{
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        let (norm, cofactor) = R::specialize(Norm(divisor));
        let mut quotient = (self * cofactor).into_coefficients();
        for c in &mut quotient {
            *c = c.checked_div(&norm)?;
        }
        Some(Self::new(quotient))
    }

    /// Modulo the nilpotents of `R`, the `N`-th power of a nilpotent is zero.
    fn is_nilpotent(&self) -> bool {
        self.pow_vartime(&[N as u64]).coefficients().iter().all(R::is_nilpotent)
    }
}

impl<F: Field, const N: usize, M: FieldModulus> Field for FixedExtension<F, N, M> where
    Irreducible: Claim<F>
{
}
ring_ops!(@division field [F: Field, const N: usize, M: FieldModulus] where [Irreducible: Claim<F>] FixedExtension<F, N, M>);

impl<const P: u64, W: Word, const N: usize, M: FieldModulus> FiniteField
    for FixedExtension<Z<P, W>, N, M>
{
    fn degree(_: &()) -> usize {
        N
    }

    fn basis(index: usize, _: &()) -> Self {
        assert_basis_index(index, N);
        Self::new(from_fn(|k| Z::new((k == index).into())))
    }
}

impl<const P: u64, W: Word, const N: usize, M: FieldModulus> Coordinates
    for FixedExtension<Z<P, W>, N, M>
{
    type Prime = Z<P, W>;

    fn prime_field(_: &()) {}

    fn coordinate(&self, index: usize) -> Z<P, W> {
        self.coefficients()[index]
    }

    fn from_prime(c: Z<P, W>, _: &()) -> Self {
        c.into()
    }
}
