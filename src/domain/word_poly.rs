//! Products and exact quotients of integer polynomials whose coefficients fit a word.

use alloc::vec;
use alloc::vec::Vec;

use crate::integer::Integer;
use crate::kernel::convolve::{convolve, convolve_floats};
use crate::kernel::modulus::Modulus;
use crate::kernel::short_poly::ROOM;
use crate::kernel::{Level, level, naturals, ntt};
use crate::thresholds::poly::{FLOAT_PRODUCT, WORD_SCHOOLBOOK, floats_up_to};

/// A width that holds, with its sign, the sum of so many products of so many bits.
pub(super) fn width_for(bits: usize, terms: usize) -> usize {
    bits + terms.ilog2() as usize + 2
}

/// The product of non-empty polynomials in machine words, where they fit and that is faster.
pub(super) fn multiply(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    // Long coefficients mostly show at once.
    if a[0].words().len() > 1 || b[0].words().len() > 1 {
        return None;
    }
    with_zeros(a.len() + b.len(), |words| {
        let ((x, y), shorter) = (words.split_at_mut(a.len()), a.len().min(b.len()));
        let bits = [read(a, x)?, read(b, y)?];
        let width = width_for((bits[0] + bits[1]) as usize, shorter) as u32;
        // A square saves a transform.
        let (x, y) = (&*x, if core::ptr::eq(a, b) { &*x } else { &*y });
        match width {
            _ if shorter < FLOAT_PRODUCT => Some(by_rows(x, y, width)),
            ..=54 if shorter < floats_up_to(width) => Some(in_floats(x, y)),
            _ if shorter < WORD_SCHOOLBOOK => Some(by_rows(x, y, width)),
            // Only the transform prime gets by with one transform.
            ..30 => by_residues(x, y),
            30..=62 => Offset::new([x, y], bits).short_product(),
            // On IFMA there is a way for coefficients of any length, with no more primes than they need.
            _ if level() == Level::Avx512 => None,
            _ => Offset::new([x, y], [bits[0].max(bits[1]).clamp(59, 63); 2]).long_product(),
        }
    })
}

/// A number on the way does not fit the machine's words.
pub(crate) struct TooLong;

/// The exact quotient of `a` by a `b` that is no longer, if there is one.
pub(crate) fn divide(a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>, TooLong> {
    with_zeros(a.len() + b.len(), |words: &mut [i128]| {
        let (divisor, rest) = words.split_at_mut(b.len());
        for (word, c) in divisor.iter_mut().zip(b) {
            *word = c.to_i64().ok_or(TooLong)?.into();
        }
        for (word, c) in rest.iter_mut().zip(a) {
            *word = c.try_into().map_err(|_| TooLong)?;
        }
        let (&lead, lower) = divisor.split_last().expect("the divisor is not zero");
        // Each digit takes the place of the coefficient that it clears.
        for top in (lower.len()..a.len()).rev() {
            let digit = rest[top].checked_div(lead).and_then(|digit| i64::try_from(digit).ok());
            let digit = i128::from(digit.ok_or(TooLong)?);
            if digit * lead != rest[top] {
                return Ok(None);
            }
            for (word, c) in rest[top - lower.len()..].iter_mut().zip(lower) {
                *word = word.checked_sub(digit * c).ok_or(TooLong)?;
            }
            rest[top] = digit;
        }
        let (remainder, digits) = rest.split_at(lower.len());
        let is_exact = remainder.iter().all(|&word| word == 0);
        Ok(is_exact.then(|| digits.iter().map(|&digit| (digit as i64).into()).collect()))
    })
}

/// Lends zeros, which lie on the stack if they are few.
#[inline(always)]
fn with_zeros<T: Copy + Default, U>(count: usize, work: impl FnOnce(&mut [T]) -> U) -> U {
    let (mut stack, mut heap);
    work(if count <= ROOM {
        stack = [T::default(); ROOM];
        &mut stack[..count]
    } else {
        heap = vec![T::default(); count];
        &mut heap
    })
}

/// Copies the coefficients, and returns the bits of the longest.
fn read(f: &[Integer], words: &mut [i64]) -> Option<u32> {
    let mut height = 0;
    for (word, c) in words.iter_mut().zip(f) {
        *word = c.to_i64()?;
        height |= word.unsigned_abs();
    }
    Some(u64::BITS - height.leading_zeros())
}

fn in_floats(a: &[i64], b: &[i64]) -> Vec<Integer> {
    let float = |&c: &i64| c as f64;
    let product = convolve_floats(a.iter().map(float), b.iter().map(float));
    product.iter().map(|&c| (c as i64).into()).collect()
}

/// For a product whose coefficients lie within half of the first transform prime.
fn by_residues(a: &[i64], b: &[i64]) -> Option<Vec<Integer>> {
    let n = u64::from(ntt::FIRST_PRIME);
    let residue = |_, c: i64| (c + (c >> 63 & n as i64)) as u64;
    let (x, y) = mapped(a, b, residue);
    let signed = |&r: &u64| Integer::from(r as i64 - if r > n / 2 { n as i64 } else { 0 });
    Some(convolve(&Modulus::plain(n), &x, y.as_ref().unwrap_or(&x))?.iter().map(signed).collect())
}

/// Two polynomials with a power of two added to each coefficient, which makes it positive.
struct Offset<'a> {
    words: (Vec<u64>, Option<Vec<u64>>),
    second: &'a [i64],
    shifts: [u32; 2],
}

impl<'a> Offset<'a> {
    fn new([a, b]: [&'a [i64]; 2], shifts: [u32; 2]) -> Self {
        let words = mapped(a, b, |factor, c| (c as u64).wrapping_add(1 << shifts[factor]));
        Self { words, second: b, shifts }
    }

    fn factors(&self) -> [&[u64]; 2] {
        [&self.words.0, self.words.1.as_ref().unwrap_or(&self.words.0)]
    }

    /// Coefficient `k` of the product has grown by the first sum times the second power, and by the
    /// second sum times the first. This moves both sums on from `k - 1`.
    #[inline(always)]
    fn slide(&self, sums: &mut [i128; 2], k: usize) {
        let (a, b) = (&self.words.0, self.second);
        let first = |i: usize| a.get(i).map_or(0, |&c| i128::from(c));
        let second = |j: usize| b.get(j).map_or(0, |&c| i128::from(c));
        sums[0] += first(k) - first(k.wrapping_sub(b.len()));
        sums[1] += second(k) - second(k.wrapping_sub(a.len()));
    }

    /// For a product whose coefficients have 62 bits with their signs.
    fn short_product(&self) -> Option<Vec<Integer>> {
        let ([a, b], mut sums) = (self.factors(), [0; 2]);
        let largest = 1 << ((self.shifts[0] + self.shifts[1]).div_ceil(2) + 1);
        let (length, terms) = (a.len() + b.len() - 1, a.len().min(b.len()));
        let plan = ntt::Plan::bounded(&Modulus::plain(1 << 62), largest, length, terms)?;
        let coefficient = |(k, &word): (usize, &u64)| {
            self.slide(&mut sums, k);
            let excess = [0, 1].map(|i| (sums[i] as u64) << self.shifts[1 - i]);
            Integer::from((word.wrapping_sub(excess[0]).wrapping_sub(excess[1]) << 2) as i64 >> 2)
        };
        Some(plan.product(a, b).iter().enumerate().map(coefficient).collect())
    }

    /// For equal shifts from 59 to 63.
    fn long_product(&self) -> Option<Vec<Integer>> {
        let (shift, mut sums, mut k) = (self.shifts[0], [0; 2], 0);
        ntt::multiply_exactly(self.factors(), u64::MAX >> (63 - shift), |mut words| {
            self.slide(&mut sums, k);
            k += 1;
            let (sum, high) = (sums[0] + sums[1], (sums[0] + sums[1]) >> (64 - shift));
            naturals::subtract(
                &mut words,
                &[(sum as u64) << shift, high as u64, (high >> 64) as u64],
            );
            Integer::from_complement(&mut words)
        })
    }
}

/// The images of both factors, or of the first alone if they are the same.
fn mapped(a: &[i64], b: &[i64], image: impl Fn(usize, i64) -> u64) -> (Vec<u64>, Option<Vec<u64>>) {
    let images = |factor: usize, f: &[i64]| f.iter().map(|&c| image(factor, c)).collect();
    (images(0, a), (!core::ptr::eq(a, b)).then(|| images(1, b)))
}

/// For a product whose coefficients have this width with their signs.
fn by_rows(a: &[i64], b: &[i64], width: u32) -> Vec<Integer> {
    let wide = |x: i64, y: i64| i128::from(x) * i128::from(y);
    let add_long = |(sum, wraps): &mut (i128, i64), x, y| {
        let (wrapped, overflows) = sum.overflowing_add(wide(x, y));
        (*sum, *wraps) = (wrapped, *wraps - i64::from(overflows) * ((wrapped >> 127) as i64 | 1));
    };
    let long = |(sum, wraps): (i128, i64)| {
        let top = wraps + (sum >> 127) as i64;
        Integer::from_complement(&mut [sum as u64, (sum >> 64) as u64, top as u64])
    };
    match width {
        // Without the check a row would be vectorized, and wait for the stores of the row before.
        ..=64 => summed(a, b, |sum: &mut i64, x, y| *sum = sum.strict_add(x * y), Integer::from),
        65..=128 => summed(a, b, |sum: &mut i128, x, y| *sum += wide(x, y), Integer::from),
        _ => summed(a, b, add_long, long),
    }
}

fn summed<S: Copy + Default>(
    a: &[i64],
    b: &[i64],
    add_product: impl Fn(&mut S, i64, i64),
    value: impl Fn(S) -> Integer,
) -> Vec<Integer> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    with_zeros(a.len() + b.len() - 1, |sums| {
        for (i, &x) in short.iter().enumerate() {
            sums[i..].iter_mut().zip(long).for_each(|(sum, &y)| add_product(sum, x, y));
        }
        sums.iter().map(|&sum| value(sum)).collect()
    })
}
