//! Short natural numbers in the caller's words, least first, so that sums of products allocate once.

use super::word::div_wide;

/// `sum += a * b`, which must fit.
#[inline]
pub(crate) fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let mut overflow = false;
    for (i, &digit) in short.iter().enumerate() {
        let (row, mut carry) = (&mut sum[i..=i + long.len()], 0);
        for (slot, &word) in row.iter_mut().zip(long) {
            (*slot, carry) = word.carrying_mul_add(digit, carry, *slot);
        }
        (row[long.len()], overflow) = row[long.len()].carrying_add(carry, overflow);
    }
    let mut top = short.len() + long.len();
    while overflow {
        (sum[top], overflow) = sum[top].overflowing_add(1);
        top += 1;
    }
}

/// `a -= b` for equal lengths and `a >= b`.
pub(crate) fn subtract(a: &mut [u64], b: &[u64]) {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, borrow) = a.borrowing_sub(b, borrow);
    }
}

/// Leaves the remainder in the first words of `value`, whose last word is zero, by Knuth's long
/// division. The modulus has two words at least, and its last is not zero.
pub(crate) fn reduce(value: &mut [u64], modulus: &[u64]) {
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
