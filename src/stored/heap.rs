//! The types on the heap.

use alloc::vec::Vec;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{deserialize_text, require, stored_as};
use crate::base::{Limits, catch_overflow};
use crate::domain::{DirectProduct, FixedInt, Fraction, Gaussian, Integer};
#[cfg(feature = "matrices")]
use crate::matrix::Matrix;
use crate::poly::Poly;
use crate::structure::{CommutativeRing, GcdDomain, Ring};

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize_text(deserializer, |text| {
            let digits = text.strip_prefix('-').unwrap_or(text);
            Limits::require(
                "the size of an integer in bits",
                3 * digits.len() as u64,
                Limits::default().integer_bits,
            )?;
            require(
                digits.bytes().all(|byte| byte.is_ascii_digit())
                    && (text == "0" || !digits.starts_with('0')),
                (),
            )?;
            Self::from_str_radix(text, 10)
        })
    }
}

stored_as!([const LIMBS: usize] FixedInt<LIMBS>, Integer, |n| alloc::format!("{n}"), |n| (&n).try_into());
stored_as!([] Gaussian, (Integer, Integer), |z| (z.re(), z.im()), |(re, im)| Ok(Self::new(re, im)));
stored_as!([R: GcdDomain] Fraction<R>, (R, R), |x| (x.numerator(), x.denominator()), |(top, bottom)| {
    let x = catch_overflow(|| Self::new(top, bottom.clone()))?;
    require(*x.denominator() == bottom, x)
}, where R);
stored_as!([R: CommutativeRing<Context = ()>] Poly<R>, Vec<R>, |f| f.coefficients(),
    |coefficients| require(!coefficients.last().is_some_and(R::is_zero), Self::new(coefficients)), where R);
#[cfg(feature = "matrices")]
stored_as!([R: Ring<Context = ()>] Matrix<R>, (usize, usize, Vec<R>), |m| (m.row_count(), m.column_count(), m.entries()),
    |(rows, columns, entries)| {
        Limits::require("the dimension of a matrix", rows.max(columns) as u64, Limits::default().terms.max(entries.len() as u64))?;
        Self::new_in(rows, columns, entries, &())
    }, where R);

impl<A: Serialize, B: Serialize> Serialize for DirectProduct<A, B> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.0, &self.1).serialize(serializer)
    }
}

impl<'de, A: Deserialize<'de>, B: Deserialize<'de>> Deserialize<'de> for DirectProduct<A, B> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Deserialize::deserialize(deserializer).map(|(a, b)| Self(a, b))
    }
}
