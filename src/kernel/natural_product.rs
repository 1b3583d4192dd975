//! Products of natural numbers that are too short for transforms: by rows, and by Karatsuba's method.

use alloc::vec;
use alloc::vec::Vec;

use super::naturals::{add, add_row, carry_into, subtract};
use crate::thresholds::integer::KARATSUBA;

/// The `a.len() + b.len()` words of the product.
pub(crate) fn multiply(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (length, shorter) = (a.len() + b.len(), a.len().min(b.len()));
    let mut words = vec![0; length + if shorter < KARATSUBA { 0 } else { 8 * shorter + 64 }];
    let (product, scratch) = words.split_at_mut(length);
    write_product(product, a, b, scratch);
    words.truncate(length);
    words
}

/// [`montgomery_product`](super::naturals::montgomery_product) in place of `a`, for a long modulus.
pub(crate) fn montgomery_by_rows(a: &mut [u64], b: Option<&[u64]>, modulus: &[u64], factor: u64) {
    let (mut product, length) = (multiply(a, b.unwrap_or(a)), modulus.len());
    // Each row clears a word, which then keeps the row's carry.
    for i in 0..length {
        let digit = product[i].wrapping_mul(factor);
        product[i] = add_row(&mut product[i..], digit, modulus);
    }
    a.copy_from_slice(&product[length..]);
    if add(a, &product) || a.iter().rev().ge(modulus.iter().rev()) {
        subtract(a, modulus);
    }
}

fn write_product(product: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let half = long.len().div_ceil(2);
    if short.len() < KARATSUBA << u32::from(core::ptr::eq(a, b)) {
        by_rows(product, short, long);
    } else if short.len() > half {
        karatsuba(product, [short, long], half, scratch);
    } else {
        let (part, scratch) = scratch.split_at_mut(2 * short.len());
        product.fill(0);
        for (i, piece) in long.chunks(short.len()).enumerate() {
            let part = &mut part[..short.len() + piece.len()];
            write_product(part, short, piece, scratch);
            add(&mut product[i * short.len()..], part);
        }
    }
}

/// Overwrites the `short.len() + long.len()` words of `product`.
fn by_rows(product: &mut [u64], short: &[u64], long: &[u64]) {
    let length = long.len();
    product[..length].fill(0);
    if !core::ptr::eq(short, long) {
        for (i, &digit) in short.iter().enumerate() {
            product[i + length] = add_row(&mut product[i..], digit, long);
        }
        return;
    }
    // Each product of two different words once, then doubled beside the squares.
    for (i, &digit) in long.iter().enumerate() {
        product[i + length] = add_row(&mut product[2 * i + 1..], digit, &long[i + 1..]);
    }
    let (mut shifted, mut carry) = (0, false);
    for ([low, high], &digit) in product.as_chunks_mut().0.iter_mut().zip(long) {
        let (square, doubled) = (digit.carrying_mul(digit, 0), *high << 1 | *low >> 63);
        (*low, carry) = (*low << 1 | shifted).carrying_add(square.0, carry);
        shifted = *high >> 63;
        (*high, carry) = doubled.carrying_add(square.1, carry);
    }
}

/// The middle term is the two outer ones less the product of the halves' differences.
fn karatsuba(product: &mut [u64], [a, b]: [&[u64]; 2], half: usize, scratch: &mut [u64]) {
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    let (first, second) = product[..2 * half].split_at_mut(half);
    let is_negative = difference(first, a) != difference(second, b);
    write_product(middle, first, if core::ptr::eq(a, b) { first } else { second }, scratch);
    let (low, high) = product.split_at_mut(2 * half);
    write_product(low, &a[..half], &b[..half], scratch);
    write_product(high, &a[half..], &b[half..], scratch);
    let sum = &mut scratch[..=2 * half];
    sum[..2 * half].copy_from_slice(low);
    sum[2 * half] = 0;
    add_through(sum, high);
    if is_negative {
        add_through(sum, middle);
    } else {
        sum[2 * half] -= u64::from(subtract(sum, middle));
    }
    let room = sum.len().min(product.len() - half);
    add_through(&mut product[half..], &sum[..room]);
}

/// Writes the distance between the first `out.len()` words and the others. Returns whether the
/// others are more.
fn difference(out: &mut [u64], words: &[u64]) -> bool {
    let (low, high) = words.split_at(out.len());
    let is_less = low[high.len()..].iter().all(|&word| word == 0)
        && low[..high.len()].iter().rev().lt(high.iter().rev());
    let (larger, smaller) = if is_less { (high, &low[..high.len()]) } else { (low, high) };
    out[larger.len()..].fill(0);
    out[..larger.len()].copy_from_slice(larger);
    let mut borrow = subtract(out, smaller);
    for word in &mut out[smaller.len()..] {
        (*word, borrow) = word.overflowing_sub(borrow.into());
    }
    is_less
}

/// `sum += words`, which must fit.
fn add_through(sum: &mut [u64], words: &[u64]) {
    let carry = add(sum, words);
    carry_into(&mut sum[words.len()..], carry);
}
