//! Vectors of integers as signed digits of a common number, for dot products without an allocation
//! or a test of a sign for each term.

use alloc::vec;
use alloc::vec::Vec;

use super::Integer;
use crate::kernel::naturals;

/// Vectors of one length. Each holds the lowest digits of all its entries, then the next ones.
pub(crate) struct Packed {
    digits: Vec<i64>,
    length: usize,
    /// The digits of an entry.
    width: usize,
    /// The length of the longest entry.
    bits: usize,
}

impl Packed {
    /// The digits that an entry of so many bits takes, as a rule.
    pub(crate) fn width_for(bits: usize) -> usize {
        bits / 64 + 1
    }

    /// `count` vectors of a positive length, from the entries at each vector and place.
    pub(crate) fn new<'a>(
        [count, length]: [usize; 2],
        bits: usize,
        entry: impl Fn(usize, usize) -> &'a Integer,
    ) -> Self {
        let with_width = |width: usize| {
            let mut digits = vec![0; count * length * width];
            for (i, vector) in digits.chunks_exact_mut(length * width).enumerate() {
                for k in 0..length {
                    if let (1, Some(word)) = (width, entry(i, k).to_i64()) {
                        vector[k] = word;
                        continue;
                    }
                    write_digits(entry(i, k), &mut vector[k..], length)?;
                }
            }
            Some(Self { digits, length, width, bits })
        };
        // A carry can lengthen an entry that fills its last digit.
        let width = Self::width_for(bits);
        (width..).find_map(with_width).expect("one more digit is enough")
    }

    /// The same with the highest digits first, as the right factor of [`dot`](Self::dot) has them. A
    /// digit of the result is then one long sum.
    pub(crate) fn falling(mut self) -> Self {
        for vector in self.digits.chunks_exact_mut(self.length * self.width) {
            let (low, high) = vector.split_at_mut(self.width / 2 * self.length);
            let pairs = low.chunks_exact_mut(self.length).zip(high.rchunks_exact_mut(self.length));
            pairs.for_each(|(low, high)| low.swap_with_slice(high));
        }
        self
    }

    /// Vectors of words below 2^63.
    #[cfg(feature = "matrices")]
    pub(crate) fn of_words(words: &[u64], length: usize, bits: usize) -> Self {
        Self { digits: words.iter().map(|&word| word as i64).collect(), length, width: 1, bits }
    }

    /// The words that hold any dot product with a vector of `other`, in two's complement.
    pub(crate) fn product_words(&self, other: &Self) -> usize {
        (self.bits + other.bits + self.length.ilog2() as usize + 1) / 64 + 1
    }

    /// Fills `words` with the two's complement of vector `i` times vector `j` of `other`.
    #[inline]
    pub(crate) fn dot(&self, i: usize, other: &Self, j: usize, words: &mut [u64]) {
        let n = self.length;
        let a = &self.digits[i * n * self.width..][..n * self.width];
        let b = &other.digits[j * n * other.width..][..n * other.width];
        if self.width + other.width == 2 && self.product_words(other) <= 2 {
            let term = |sum: i128, (&x, &y)| sum.wrapping_add(i128::from(x) * i128::from(y));
            let mut sum = a.iter().zip(b).fold(0, term);
            return words.iter_mut().for_each(|word| (*word, sum) = (sum as u64, sum >> 64));
        }
        let mut carry = 0i128;
        for (column, word) in words.iter_mut().enumerate() {
            let places = (column + 1).saturating_sub(other.width)..self.width.min(column + 1);
            let (mut wrapped, mut rough) = (carry, (carry >> 96) as i64);
            if !places.is_empty() {
                let b = &b[(other.width - 1 + places.start - column) * n..];
                for (&x, &y) in a[places.start * n..places.end * n].iter().zip(b) {
                    let product = i128::from(x) * i128::from(y);
                    wrapped = wrapped.wrapping_add(product);
                    rough = rough.wrapping_add((product >> 96) as i64);
                }
            }
            // The sum of the leading parts is a little too low, and the wrapped sum says by how much.
            let rest = wrapped.wrapping_sub(i128::from(rough) << 96) as u128;
            (*word, carry) = (rest as u64, (i128::from(rough) << 32) + (rest >> 64) as i128);
        }
    }
}

/// Writes digits from -2^63 up to 2^63 - 1, `stride` apart. `None` if there are too few places.
fn write_digits(value: &Integer, places: &mut [i64], stride: usize) -> Option<()> {
    let (words, sign, mut carry) = (value.words(), 1 - 2 * i128::from(value.is_negative()), 0);
    for (k, place) in places.iter_mut().step_by(stride).enumerate() {
        carry += sign * i128::from(words.get(k).copied().unwrap_or(0));
        *place = carry as i64;
        carry = (carry - i128::from(*place)) >> 64;
    }
    (carry == 0).then_some(())
}

impl Integer {
    /// The integer with this two's complement, which is overwritten.
    #[inline]
    pub(crate) fn from_complement(words: &mut [u64]) -> Self {
        match *words {
            [word] => (word as i64).into(),
            [low, high] => (i128::from(high as i64) << 64 | i128::from(low)).into(),
            _ => {
                let is_negative = words.last().is_some_and(|top| top >> 63 == 1);
                if is_negative {
                    naturals::negate(words);
                }
                Self::from_words(is_negative, words)
            }
        }
    }
}
