//! Natural numbers in the caller's words, least first, so that loops over them need not allocate.

use alloc::vec::Vec;
use core::ops::Range;

use super::carry::LongSum;
use super::word::div_wide;
use crate::thresholds::integer::MONTGOMERY_SQUARE;

/// `sum += a * b`, which must fit.
#[inline]
pub(crate) fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    // The common short lengths are unrolled.
    match if a.len() < b.len() { (a, b) } else { (b, a) } {
        (short @ [_, _], long @ [_, _]) => add_rows(sum, short, long),
        (short @ [_, _, _], long @ [_, _, _]) => add_columns::<3>(sum, short, long),
        (short @ [_, _, _, _], long @ [_, _, _, _]) => add_columns::<4>(sum, short, long),
        (short @ [_, _, _, _, _], long @ [_, _, _, _, _]) => add_columns::<5>(sum, short, long),
        (short, long @ [_, _, _, _]) => add_rows(sum, short, long),
        (short, long) => add_rows(sum, short, long),
    }
}

/// For two factors of `N` words.
fn add_columns<const N: usize>(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let ((own, higher), a, b) = (sum.split_at_mut(2 * N), &a[..N], &b[..N]);
    let mut carried = 0u128;
    // Summed apart, the low and the high words of the products need no third word for carries.
    let mut finish = |k: usize, places: Range<usize>| {
        let (mut lows, mut highs) = (carried + u128::from(own[k]), 0);
        for (low, high) in places.map(|i| a[i].carrying_mul(b[k - i], 0)) {
            (lows, highs) = (lows + u128::from(low), highs + u128::from(high));
        }
        (own[k], carried) = (lows as u64, highs + (lows >> 64));
    };
    (0..N).for_each(|k| finish(k, 0..k + 1));
    (0..N).for_each(|k| finish(N + k, k + 1..N));
    carry_into(higher, carried > 0);
}

#[inline(always)]
pub(super) fn carry_into(words: &mut [u64], mut carry: bool) {
    let mut place = 0;
    while carry {
        (words[place], carry) = words[place].overflowing_add(1);
        place += 1;
    }
}

#[inline(always)]
fn add_rows(sum: &mut [u64], short: &[u64], long: &[u64]) {
    let mut overflow = false;
    for (i, &digit) in short.iter().enumerate() {
        let row = &mut sum[i..=i + long.len()];
        let carry = add_row(row, digit, long);
        (row[long.len()], overflow) = row[long.len()].carrying_add(carry, overflow);
    }
    carry_into(&mut sum[short.len() + long.len()..], overflow);
}

/// `a += b` as far as both go. Returns whether it wrapped.
#[inline]
pub(crate) fn add(a: &mut [u64], b: &[u64]) -> bool {
    with_carries(a, b, u64::carrying_add)
}

/// A loop spoils the processor's carry, so that passes through four words at a time.
#[inline(always)]
fn with_carries(a: &mut [u64], b: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let (length, mut carry) = (a.len().min(b.len()), false);
    let ((fours, rest), others) = (a[..length].as_chunks_mut::<4>(), b[..length].as_chunks::<4>());
    for (a, b) in fours.iter_mut().zip(others.0) {
        (0..4).for_each(|i| (a[i], carry) = step(a[i], b[i], carry));
    }
    rest.iter_mut().zip(others.1).for_each(|(a, &b)| (*a, carry) = step(*a, b, carry));
    carry
}

/// `a = -a`, wrapping.
pub(crate) fn negate(a: &mut [u64]) {
    let mut borrow = false;
    a.iter_mut().for_each(|a| (*a, borrow) = 0u64.borrowing_sub(*a, borrow));
}

/// `a -= b` as far as both go. Returns whether it wrapped.
#[inline]
pub(crate) fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    with_carries(a, b, u64::borrowing_sub)
}

/// Leaves the remainder in the first words of `value`, whose last word is zero, by Knuth's long
/// division. The modulus has two words at least, and its last is not zero.
pub(crate) fn reduce(value: &mut [u64], modulus: &[u64]) {
    match modulus.len() {
        2 => long_division(value, &modulus[..2]),
        4 => long_division(value, &modulus[..4]),
        _ => long_division(value, modulus),
    }
}

/// Inlined, so that its loops are unrolled where the length of the modulus is known.
#[inline(always)]
fn long_division(value: &mut [u64], modulus: &[u64]) {
    let (length, shift) = (modulus.len(), modulus[modulus.len() - 1].leading_zeros());
    // Only the words that guess a digit are normalized.
    let normalized = |words: &[u64], i: usize| {
        words[i] << shift
            | i.checked_sub(1).map_or(0, |below| words[below].unbounded_shr(64 - shift))
    };
    let (first, second) = (normalized(modulus, length - 1), normalized(modulus, length - 2));
    for start in (0..value.len().saturating_sub(length)).rev() {
        let window = &mut value[start..=start + length];
        let (high, middle) = (normalized(window, length), normalized(window, length - 1));
        if high == 0 && middle < first {
            continue;
        }
        let mut digit = u64::MAX;
        if high < first {
            let rest;
            (digit, rest) = div_wide(high, middle, first);
            let rest = u128::from(rest) << 64 | u128::from(normalized(window, length - 2));
            digit -= u64::from(u128::from(digit) * u128::from(second) > rest);
        }
        if digit == 0 {
            continue;
        }
        let mut owed = 0;
        for (slot, &word) in window.iter_mut().zip(modulus) {
            let (low, carry) = word.carrying_mul(digit, owed);
            let borrow;
            (*slot, borrow) = slot.overflowing_sub(low);
            owed = carry + u64::from(borrow);
        }
        let mut top = window[length].wrapping_sub(owed);
        // The digit is never too small, and seldom too large.
        while top != 0 {
            let mut carry = false;
            for (slot, &word) in window.iter_mut().zip(modulus) {
                (*slot, carry) = slot.carrying_add(word, carry);
            }
            top = top.wrapping_add(carry.into());
        }
        window[length] = 0;
    }
}

/// The 128 bits from bit `shift` on.
#[inline]
pub(crate) fn window(words: &[u64], shift: usize) -> u128 {
    let word = |k: usize| u128::from(words.get(shift / 64 + k).copied().unwrap_or(0));
    let offset = (shift % 64) as u32;
    (word(1) << 64 | word(0)) >> offset | word(2).unbounded_shl(128 - offset)
}

/// `(x, y) = (d x - b y, a y - c x)`, for entries below 2^63 and results that are not negative.
pub(crate) fn undo_steps(x: &mut [u64], y: &mut [u64], [a, b, c, d]: [u64; 4]) {
    let product = |p: u64, q: u64| (u128::from(p) * u128::from(q)) as i128;
    let (mut first, mut second) = (0i128, 0i128);
    for (x, y) in x.iter_mut().zip(y) {
        first = (first >> 64).wrapping_add(product(d, *x).wrapping_sub(product(b, *y)));
        second = (second >> 64).wrapping_add(product(a, *y).wrapping_sub(product(c, *x)));
        (*x, *y) = (first as u64, second as u64);
    }
}

/// `(u, v) = (a u + c v, b u + d v)`, for equal lengths and entries below 2^63.
pub(crate) fn apply_steps(u: &mut Vec<u64>, v: &mut Vec<u64>, [a, b, c, d]: [u64; 4]) {
    let product = |p: u64, q: u64| u128::from(p) * u128::from(q);
    let (mut first, mut second) = (0u128, 0u128);
    for (u, v) in u.iter_mut().zip(v.iter_mut()) {
        first = (first >> 64) + product(a, *u) + product(c, *v);
        second = (second >> 64) + product(b, *u) + product(d, *v);
        (*u, *v) = (first as u64, second as u64);
    }
    if (first | second) >> 64 != 0 {
        u.push((first >> 64) as u64);
        v.push((second >> 64) as u64);
    }
}

/// `sum += digit * words` over the length of `words`; returns the carry.
#[inline(always)]
pub(super) fn add_row(sum: &mut [u64], digit: u64, words: &[u64]) -> u64 {
    let (sum, mut carry) = (&mut sum[..words.len()], 0);
    #[cfg(target_arch = "x86_64")]
    if words.len() >= crate::thresholds::integer::TWO_CARRIES && super::level::has_extension() {
        // SAFETY: the processor has the instructions, as just checked, and the lengths are equal.
        return unsafe { super::adx::add_long_row(sum, digit, words) };
    }
    for (slot, &word) in sum.iter_mut().zip(words) {
        (*slot, carry) = word.carrying_mul_add(digit, carry, *slot);
    }
    carry
}

/// `a * b / 2^(64 * length)` modulo an odd modulus, or the same for the square of `a`, by columns.
/// All have that length, and `factor` is `-1 / modulus` modulo 2^64.
pub(crate) fn montgomery_product(
    result: &mut [u64],
    a: &[u64],
    b: Option<&[u64]>,
    modulus: &[u64],
    factor: u64,
) {
    // Loops of a few words cost more than their products, unless they are unrolled.
    match (modulus.len(), b.unwrap_or(a)) {
        (2, b) => by_columns(result, a, Some(b), &modulus[..2], factor),
        (3, b) => by_columns(result, a, Some(b), &modulus[..3], factor),
        (4, b) => by_columns(result, a, Some(b), &modulus[..4], factor),
        (length, _) if b.is_none() && length >= MONTGOMERY_SQUARE => {
            by_columns(result, a, None, modulus, factor)
        }
        (_, b) => by_columns(result, a, Some(b), modulus, factor),
    }
}

/// The digits of the multiple of the modulus give way to those of the result.
#[inline(always)]
fn by_columns(digits: &mut [u64], a: &[u64], b: Option<&[u64]>, modulus: &[u64], factor: u64) {
    let length = modulus.len();
    let (digits, a, mut sum) = (&mut digits[..length], &a[..length], LongSum::default());
    for k in 0..length {
        digits[k] = 0;
        add_column(&mut sum, [a, digits, modulus], b, 0..k + 1);
        digits[k] = (sum.low as u64).wrapping_mul(factor);
        sum.add(u128::from(digits[k]) * u128::from(modulus[0]));
        next_column(&mut sum);
    }
    for k in 0..length {
        add_column(&mut sum, [a, digits, modulus], b, k + 1..length);
        digits[k] = next_column(&mut sum);
    }
    if sum.low != 0 || digits.iter().rev().ge(modulus.iter().rev()) {
        subtract(digits, modulus);
    }
}

/// Adds the products of words from opposite ends of the range: of `a` and `b`, and of `q` and `n`.
#[inline(always)]
fn add_column(sum: &mut LongSum, [a, q, n]: [&[u64]; 3], b: Option<&[u64]>, range: Range<usize>) {
    let (a, q, n) = (&a[range.clone()], &q[range.clone()], &n[range.clone()]);
    let (last, product) = (a.len().wrapping_sub(1), |x: u64, y: u64| u128::from(x) * u128::from(y));
    if let Some(b) = b {
        let b = &b[range];
        for i in 0..a.len() {
            sum.add(product(a[i], b[last - i]));
            sum.add(product(q[i], n[last - i]));
        }
        return;
    }
    let (mut twice, half) = (LongSum::default(), a.len() / 2);
    for i in 0..half {
        twice.add(product(a[i], a[last - i]));
        sum.add(product(q[i], n[last - i]));
        sum.add(product(q[last - i], n[i]));
    }
    if a.len() % 2 == 1 {
        sum.add(product(a[half], a[half]));
        sum.add(product(q[half], n[half]));
    }
    sum.add(twice.low);
    sum.add(twice.low);
    sum.high += 2 * twice.high;
}

/// Takes off the lowest word.
#[inline(always)]
fn next_column(sum: &mut LongSum) -> u64 {
    let LongSum { high, low } = *sum;
    *sum = LongSum { high: 0, low: u128::from(high) << 64 | low >> 64 };
    low as u64
}

/// Divides a multiple of an odd word by it, in two's complement, given its inverse modulo 2^64.
#[cfg(feature = "matrices")]
#[inline]
pub(crate) fn divide_multiple(words: &mut [u64], divisor: u64, inverse: u64) {
    let mut owed = 0;
    for word in words {
        let (rest, borrow) = word.overflowing_sub(owed);
        *word = rest.wrapping_mul(inverse);
        owed = word.carrying_mul(divisor, 0).1 + u64::from(borrow);
    }
}

/// Divides a positive number by an odd word, if that leaves no remainder. Returns whether it did.
pub(crate) fn divide_exactly(words: &mut Vec<u64>, divisor: u64) -> bool {
    if words.iter().rev().fold(0, |rest, &word| div_wide(rest, word, divisor).1) != 0 {
        return false;
    }
    let mut rest = 0;
    words.iter_mut().rev().for_each(|word| (*word, rest) = div_wide(rest, *word, divisor));
    words.pop_if(|top| *top == 0);
    true
}

/// The sum of the products of numbers of two words.
pub(crate) fn dot_of_pairs(a: &[[u64; 2]], b: &[[u64; 2]]) -> [u64; 5] {
    // The sum of each column of partial products, and its carries.
    let mut columns = [(0u128, 0u64); 3];
    for (a, b) in a.iter().zip(b) {
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (sum, carries) = columns[i + j];
            let (sum, carry) = sum.overflowing_add(u128::from(a[i]) * u128::from(b[j]));
            columns[i + j] = (sum, carries.wrapping_add(carry.into()));
        }
    }
    let mut total = [0; 6];
    for (i, (sum, carries)) in columns.into_iter().enumerate() {
        add_product(&mut total[i..], &[1], &[sum as u64, (sum >> 64) as u64, carries]);
    }
    core::array::from_fn(|i| total[i])
}
