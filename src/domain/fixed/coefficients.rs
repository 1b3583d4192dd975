//! What the extension fields share: their encodings, norms and printing, by coefficients.

use core::fmt;

use subtle::Choice;

use super::field::{Description, FixedField};

pub(super) fn encode_all<F: Description>(coefficients: &[F], bytes: &mut [u8]) {
    bytes
        .chunks_exact_mut(F::ENCODED_LENGTH)
        .zip(coefficients)
        .for_each(|(bytes, c)| c.encode(bytes));
}

pub(super) fn decode_all<F: Description, const N: usize>(bytes: &[u8]) -> ([F; N], Choice) {
    let mut all_canonical = Choice::from(1);
    let coefficients = core::array::from_fn(|i| {
        let (coefficient, is_canonical) =
            F::decode(&bytes[i * F::ENCODED_LENGTH..][..F::ENCODED_LENGTH]);
        all_canonical &= is_canonical;
        coefficient
    });
    (coefficients, all_canonical)
}

/// `x^(p + p^2 + ... + p^(degree - 1))`, by doubling the number of conjugates.
pub(super) fn other_conjugates<F: Description>(x: &F, degree: usize) -> F {
    let Some(top) = (degree - 1).checked_ilog2() else { return F::IDENTITIES[1] };
    let product = (0..top).rev().fold(*x, |product, bit| {
        let doubled = (0..(degree - 1) >> (bit + 1)).fold(product, |y, _| y.frobenius()) * product;
        if (degree - 1) >> bit & 1 == 1 { doubled.frobenius() * x } else { doubled }
    });
    product.frobenius()
}

/// The generators of the steps of a tower, as `Extension` names them.
pub(super) const GENERATORS: [&str; 6] = ["a", "b", "c", "d", "f", "g"];

/// Prints the sum of the coordinates times their monomials in the generators.
pub(super) fn write_element<F: FixedField>(x: &F, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    use crate::structure::Ring;
    let mut plus = "";
    for index in (0..F::DEGREE).rev() {
        let coordinate = x.coordinate(index);
        if coordinate.is_zero() {
            continue;
        }
        f.write_str(core::mem::replace(&mut plus, " + "))?;
        let (mut star, mut rest) = ("", index);
        if index == 0 || !coordinate.is_one() {
            write!(f, "{coordinate}")?;
            star = "*";
        }
        for (name, step) in GENERATORS.into_iter().zip(F::STEPS) {
            match rest % step {
                0 => {}
                1 => write!(f, "{}{name}", core::mem::replace(&mut star, "*"))?,
                exponent => write!(f, "{}{name}^{exponent}", core::mem::replace(&mut star, "*"))?,
            }
            rest /= step;
        }
    }
    if plus.is_empty() { f.write_str("0") } else { Ok(()) }
}

pub(super) fn listing_order<F: FixedField>(a: &F, b: &F) -> core::cmp::Ordering {
    use crate::structure::Ring;
    let mut orders = (0..F::DEGREE).rev().map(|i| a.coordinate(i).listing_order(&b.coordinate(i)));
    orders.find(|order| order.is_ne()).unwrap_or(core::cmp::Ordering::Equal)
}

/// What is alike for all fields that are arrays over `$base`. Needs `from_coefficients`, `from_base`
/// and `invert_by`. The constants of `Description` follow in braces.
macro_rules! over_coefficients {
    ([$($generics:tt)*] $type:ty, $base:ty, { $($constants:tt)* }) => {
        impl<$($generics)*> Description for $type {
            $($constants)*
            const ENCODED_LENGTH: usize = N * <$base>::BYTES;
            const IDENTITIES: [Self; 2] = [Self::ZERO, Self::ONE];

            fn encode(&self, bytes: &mut [u8]) {
                coefficients::encode_all(&self.0, bytes);
            }

            fn decode(bytes: &[u8]) -> (Self, subtle::Choice) {
                let (coefficients, is_canonical) = coefficients::decode_all(bytes);
                (Self::from_coefficients(coefficients), is_canonical)
            }

            fn reduce_bytes(bytes: &[u8], endian: $crate::domain::fixed::field::Endian) -> Self {
                let piece = |i: usize| &bytes[bytes.len() * i / N..bytes.len() * (i + 1) / N];
                Self::from_coefficients(core::array::from_fn(|i| <$base>::reduce_bytes(piece(i), endian)))
            }

            fn invert(&self) -> Self {
                self.invert_by(<$base>::invert)
            }

            fn invert_vartime(&self) -> Self {
                self.invert_by(<$base>::invert_vartime)
            }
        }

        impl<$($generics)*> From<$base> for $type {
            fn from(c: $base) -> Self {
                Self::from_base(c)
            }
        }

        impl<$($generics)*> subtle::ConstantTimeEq for $type {
            fn ct_eq(&self, other: &Self) -> subtle::Choice {
                self.0.ct_eq(&other.0)
            }
        }

        impl<$($generics)*> subtle::ConditionallySelectable for $type {
            fn conditional_select(a: &Self, b: &Self, choice: subtle::Choice) -> Self {
                let select = |i: usize| <$base>::conditional_select(&a.0[i], &b.0[i], choice);
                Self::from_coefficients(core::array::from_fn(select))
            }
        }

        impl<$($generics)*> core::fmt::Display for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                $crate::structure::format::as_number(f, &|f| coefficients::write_element(self, f))
            }
        }
    };
}
pub(super) use over_coefficients;
