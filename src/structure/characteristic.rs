//! The characteristic of a ring, as a number that needs no heap.

#[cfg(feature = "polynomials")]
use crate::integer::Integer;

/// A natural number: the additive order of one, or zero.
#[derive(Clone, Debug)]
pub struct Characteristic(Storage);

#[derive(Clone, Debug)]
enum Storage {
    Word(u64),
    Static(&'static [u64]),
    #[cfg(feature = "polynomials")]
    Heap(Integer),
}

impl Characteristic {
    /// The characteristic of a ring that contains the integers.
    pub const ZERO: Self = Self(Storage::Word(0));

    /// The number with these digits in base 2^64, least first.
    pub const fn from_words(words: &'static [u64]) -> Self {
        Self(Storage::Static(words))
    }

    /// Calls `f` on the digits in base 2^64, least first, without leading zeros.
    #[inline]
    pub(crate) fn with_words<T>(&self, f: impl FnOnce(&[u64]) -> T) -> T {
        let trimmed = |words: &[u64]| {
            f(&words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)])
        };
        match &self.0 {
            Storage::Word(word) => trimmed(&[*word]),
            Storage::Static(words) => trimmed(words),
            #[cfg(feature = "polynomials")]
            Storage::Heap(n) => trimmed(&n.words()),
        }
    }

    /// Whether the ring contains the integers.
    pub fn is_zero(&self) -> bool {
        self.to_u64() == Some(0)
    }

    /// The value, if it fits a word.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        self.with_words(|words| (words.len() < 2).then(|| words.first().copied().unwrap_or(0)))
    }

    /// The value.
    #[cfg(feature = "polynomials")]
    pub fn to_integer(&self) -> Integer {
        self.with_words(|words| Integer::from_words(false, words))
    }
}

impl From<u64> for Characteristic {
    #[inline]
    fn from(n: u64) -> Self {
        Self(Storage::Word(n))
    }
}

#[cfg(feature = "polynomials")]
impl From<&Integer> for Characteristic {
    /// Takes the absolute value.
    fn from(n: &Integer) -> Self {
        Self(Storage::Heap(n.abs()))
    }
}

impl PartialEq for Characteristic {
    fn eq(&self, other: &Self) -> bool {
        self.with_words(|a| other.with_words(|b| a == b))
    }
}

impl Eq for Characteristic {}

impl core::hash::Hash for Characteristic {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.with_words(|words| words.hash(state));
    }
}

#[cfg(feature = "polynomials")]
impl core::fmt::Display for Characteristic {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.to_integer().fmt(f)
    }
}
