//! The types that need no heap.

use core::fmt;

use serde::de::{Deserializer, Visitor};
use serde::{Deserialize, Serialize, Serializer};

use super::{deserialize_array, deserialize_text, require, serialize_array, stored_as};
use crate::base::Error;
use crate::domain::fixed::big::LargePrime;
use crate::domain::{
    BigZ, Bits, FieldModulus, FixedField, Fp, GF, GF2, Tower, TowerBase, Width, Z, Zn,
};
use crate::kernel::cell::Word;
use crate::matrix::FixedMatrix;
use crate::structure::Ring;

stored_as!([const P: u64, W: Word] Z<P, W>, u64, |x| x.value(), |value| require(value < P, Self::new(value)));
stored_as!([const M: u64, W: Word] Zn<M, W>, u64, |x| x.value(), |value| require(value < M, Self::new(value)));
stored_as!([] Fp, (u64, u64), |x| (x.value(), x.context().get()), |(value, p)| require(value < p, Self::new(value, &Self::field(p)?)));

/// An array of any length, as a tuple.
struct Array<T>(T);

impl<T: Serialize, const N: usize> Serialize for Array<&[T; N]> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_array(self.0, serializer)
    }
}

impl<'de, T: Deserialize<'de>, const N: usize> Deserialize<'de> for Array<[T; N]> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize_array(deserializer).map(Self)
    }
}

stored_as!([const P: u64, const N: usize, M: FieldModulus] GF<P, N, M>, Array<[Z<P>; N]>,
    |x| Array(x.coefficients()), |Array(coefficients)| Ok(Self::from_coefficients(coefficients)));
stored_as!([F: TowerBase, const N: usize, const C0: i64, const C1: i64] Tower<F, N, C0, C1>, Array<[F; N]>,
    |x| Array(x.coefficients()), |Array(coefficients)| Ok(Self::from_coefficients(coefficients)), where F);
stored_as!([R: Ring<Context = ()>, const M: usize, const N: usize] FixedMatrix<R, M, N>, Array<[Array<[R; N]>; M]>,
    |x| Array(&x.as_rows().each_ref().map(Array)), |Array(rows)| Self::new_in(rows.map(|row| row.0), &()), where R);

/// The longest canonical encoding of a `BigZ` or a `GF2`.
const MAX_BYTES: usize = 256;

/// The canonical bytes; for people, the number that they make, in hexadecimal.
fn serialize_bytes<F: FixedField, S: Serializer>(x: &F, serializer: S) -> Result<S::Ok, S::Error> {
    let (bytes, mut text) = (&mut [0; MAX_BYTES][..F::BYTES], [b'0'; 2 + 2 * MAX_BYTES]);
    x.write_bytes(bytes).map_err(serde::ser::Error::custom)?;
    if !serializer.is_human_readable() {
        return serializer.serialize_bytes(bytes);
    }
    text[1] = b'x';
    for (digits, byte) in text[2..].chunks_mut(2).zip(bytes.iter().rev()) {
        digits.copy_from_slice(
            &[byte >> 4, byte & 15].map(|digit| b"0123456789abcdef"[usize::from(digit)]),
        );
    }
    serializer.serialize_str(
        str::from_utf8(&text[..2 + 2 * F::BYTES]).map_err(serde::ser::Error::custom)?,
    )
}

fn deserialize_bytes<'de, F: FixedField, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<F, D::Error> {
    struct Bytes<F>(core::marker::PhantomData<F>);
    impl<F: FixedField> Visitor<'_> for Bytes<F> {
        type Value = F;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "{} bytes", F::BYTES)
        }

        fn visit_bytes<E: serde::de::Error>(self, bytes: &[u8]) -> Result<F, E> {
            F::from_bytes(bytes).map_err(E::custom)
        }
    }
    if !deserializer.is_human_readable() {
        return deserializer.deserialize_bytes(Bytes(core::marker::PhantomData));
    }
    deserialize_text(deserializer, |text| {
        let wrong = Error::InvalidInput(
            "expected 0x and two hexadecimal digits for each byte of the field",
        );
        let digits = text
            .strip_prefix("0x")
            .filter(|digits| digits.len() == 2 * F::BYTES)
            .ok_or(wrong.clone())?;
        let mut bytes = [0; MAX_BYTES];
        for (i, digit) in digits.bytes().rev().enumerate() {
            bytes[i / 2] |=
                (char::from(digit).to_digit(16).ok_or(wrong.clone())? as u8) << (4 * (i % 2));
        }
        F::from_bytes(&bytes[..F::BYTES])
    })
}

macro_rules! stored_as_bytes {
    ([$($generics:tt)*] $type:ty $(where [$($bounds:tt)*])?) => {
        impl<$($generics)*> Serialize for $type $(where $($bounds)*)? {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serialize_bytes(self, serializer)
            }
        }

        impl<'de, $($generics)*> Deserialize<'de> for $type $(where $($bounds)*)? {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserialize_bytes(deserializer)
            }
        }
    };
}
stored_as_bytes!([M: LargePrime, const L: usize, const K: usize] BigZ<M, L, K>);
stored_as_bytes!([const N: usize, M: FieldModulus] GF2<N, M> where [Bits<N>: Width]);
