//! Conversions between `Integer` and primitive types, bytes and digits.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use dashu_int::{IBig, UBig, Word};

use super::Integer;
use crate::base::{Error, Result};

core::cfg_select! {
    any(target_pointer_width = "64", target_arch = "x86_64") => {
        #[inline(always)]
        pub(super) fn backend_words(words: &[Word]) -> Cow<'_, [u64]> {
            Cow::Borrowed(words)
        }

        #[inline(always)]
        pub(super) fn backend_magnitude(words: &[u64]) -> UBig {
            UBig::from_words(words)
        }
    }
    _ => {
        pub(super) fn backend_words(words: &[Word]) -> Cow<'_, [u64]> {
            let join = |parts: &[Word]| {
                parts.iter().rev().fold(0, |sum: u64, &part| sum.unbounded_shl(Word::BITS) | u64::from(part))
            };
            words.chunks((64 / Word::BITS) as usize).map(join).collect()
        }

        pub(super) fn backend_magnitude(words: &[u64]) -> UBig {
            UBig::from_le_bytes(&words.iter().flat_map(|w| w.to_le_bytes()).collect::<Vec<_>>())
        }
    }
}

impl Integer {
    /// The nearest `f64`; infinite past its range.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(2).pow(70).to_f64(), 2f64.powi(70));
    /// ```
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }

    /// The value, if it fits an `i64`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(-5).to_i64(), Some(-5));
    /// assert_eq!(Integer::from(u64::MAX).to_i64(), None);
    /// ```
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match *self.words() {
            [] => Some(0),
            [word] if self.is_negative() => 0i64.checked_sub_unsigned(word),
            [word] => word.try_into().ok(),
            _ => None,
        }
    }

    /// The value, if it fits a `u64`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(5).to_u64(), Some(5));
    /// assert_eq!(Integer::from(-5).to_u64(), None);
    /// ```
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        self.try_into().ok()
    }

    /// Two's complement, least byte first.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(-256).to_le_bytes(), [0x00, 0xff]);
    /// ```
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.0.to_le_bytes().into_vec()
    }

    /// Reads two's complement, least byte first.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from_le_bytes(&[0x00, 0xff]), Integer::from(-256));
    /// ```
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self(IBig::from_le_bytes(bytes))
    }

    /// Reads an optional sign and digits in a base from 2 to 36.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from_str_radix("-ff", 16)?, Integer::from(-255));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        if !(2..=36).contains(&radix) {
            return Err(Error::InvalidInput("the base must be from 2 to 36"));
        }
        super::radix::parse(text, radix)
            .ok_or(Error::InvalidInput("these are not digits in that base"))
    }
}

macro_rules! primitive_conversions {
    ($($type:ty)*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(value: $type) -> Self {
                Self(value.into())
            }
        }

        impl TryFrom<&Integer> for $type {
            type Error = Error;
            #[inline]
            fn try_from(value: &Integer) -> Result<Self> {
                (&value.0).try_into().map_err(|_| Error::Overflow)
            }
        }
    )*};
}
primitive_conversions!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
