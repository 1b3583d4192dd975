//! serde's traits. The formats are in `design/formats.md`; reading checks every invariant, and
//! refuses what is not canonical.

mod adjoined;
mod fixed;
#[cfg(feature = "polynomials")]
mod heap;
#[cfg(feature = "multivariate")]
mod sparse;

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Deserializer, Error as _, SeqAccess, Visitor};
use serde::ser::{SerializeTuple, Serializer};
use serde::{Deserialize, Serialize};

fn serialize_array<T: Serialize, S: Serializer>(
    items: &[T],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut tuple = serializer.serialize_tuple(items.len())?;
    items.iter().try_for_each(|item| tuple.serialize_element(item))?;
    tuple.end()
}

fn deserialize_array<'de, T, D, const N: usize>(deserializer: D) -> Result<[T; N], D::Error>
where
    T: Deserialize<'de>,
    D: Deserializer<'de>,
{
    struct Items<T, const N: usize>(PhantomData<T>);
    impl<'de, T: Deserialize<'de>, const N: usize> Visitor<'de> for Items<T, N> {
        type Value = [T; N];

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "a sequence of {N} items")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<[T; N], A::Error> {
            let mut items = [const { None }; N];
            for (i, item) in items.iter_mut().enumerate() {
                *item = Some(
                    sequence.next_element()?.ok_or_else(|| A::Error::invalid_length(i, &self))?,
                );
            }
            Ok(items.map(|item| item.expect("every item was read")))
        }
    }
    deserializer.deserialize_tuple(N, Items(PhantomData))
}

/// Reads a string with `read`, without keeping it.
fn deserialize_text<'de, T, D: Deserializer<'de>>(
    deserializer: D,
    read: impl FnOnce(&str) -> crate::Result<T>,
) -> Result<T, D::Error> {
    struct Text<F>(F);
    impl<T, F: FnOnce(&str) -> crate::Result<T>> Visitor<'_> for Text<F> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a number in a string")
        }

        fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<T, E> {
            self.0(text).map_err(E::custom)
        }
    }
    deserializer.deserialize_str(Text(read))
}

/// Implements both traits through another type that has them.
macro_rules! stored_as {
    ([$($generics:tt)*] $type:ty, $stored:ty, |$value:ident| $store:expr, |$read:pat_param| $restore:expr
     $(, where $element:ident)?) => {
        impl<$($generics)*> serde::Serialize for $type $(where $element: serde::Serialize)? {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                serde::Serialize::serialize(&$store, serializer)
            }
        }

        impl<'de, $($generics)*> serde::Deserialize<'de> for $type $(where $element: serde::Deserialize<'de>)? {
            fn deserialize<De: serde::Deserializer<'de>>(deserializer: De) -> Result<Self, De::Error> {
                let restore = |$read: $stored| -> $crate::Result<Self> { $restore };
                restore(serde::Deserialize::deserialize(deserializer)?).map_err(serde::de::Error::custom)
            }
        }
    };
}
use stored_as;

fn require<T>(is_canonical: bool, value: T) -> crate::Result<T> {
    if is_canonical {
        Ok(value)
    } else {
        Err(crate::Error::InvalidInput("the stored value is not canonical"))
    }
}
