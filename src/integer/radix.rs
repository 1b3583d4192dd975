//! Digits of long integers by halving, so that the work is done by fast products.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use dashu_int::IBig;

use super::Integer;
use super::division::Divisor;
use crate::thresholds::integer::SPLIT_DIGITS;

/// The lengths at which `digits` are halved, with the powers of the radix, the shortest first.
fn splits(digits: usize, radix: u32) -> Vec<(usize, Integer)> {
    let levels = digits.div_ceil(SPLIT_DIGITS).next_power_of_two().ilog2();
    let shortest = digits.div_ceil(1 << levels);
    let mut splits = Vec::<(usize, Integer)>::new();
    for _ in 0..levels {
        splits.push(match splits.last() {
            None => (shortest, Integer::from(radix).power(shortest)),
            Some((length, power)) => (2 * length, power * power),
        });
    }
    splits
}

/// The decimal digits of the absolute value.
pub(super) fn decimal(n: &Integer) -> String {
    fn write(text: &mut String, n: Integer, width: usize, splits: &[(usize, Divisor)]) {
        let Some(((length, power), shorter)) = splits.split_last() else {
            return write!(text, "{:0width$}", n.0).expect("a string takes any text");
        };
        let (high, low) = power.div_rem(n);
        write(text, high, *length, shorter);
        write(text, low, *length, shorter);
    }
    let digits = (n.bits() as f64 * core::f64::consts::LOG10_2) as usize + 2;
    let splits = splits(digits, 10).into_iter().map(|(length, x)| (length, Divisor::new(x)));
    let mut text = String::with_capacity(digits);
    write(&mut text, n.abs(), 0, &splits.collect::<Vec<_>>());
    text.drain(..text.bytes().take_while(|&digit| digit == b'0').count());
    text
}

/// Reads an optional sign and digits.
pub(super) fn parse(text: &str, radix: u32) -> Option<Integer> {
    fn read(digits: &str, radix: u32, splits: &[(usize, Integer)]) -> Option<Integer> {
        match splits.split_last() {
            None => IBig::from_str_radix(digits, radix).ok().map(Integer),
            Some(((length, _), shorter)) if digits.len() <= *length => read(digits, radix, shorter),
            Some(((length, power), shorter)) => {
                let (high, low) = digits.split_at(digits.len() - length);
                Some(read(high, radix, shorter)? * power + read(low, radix, shorter)?)
            }
        }
    }
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if digits.len() <= SPLIT_DIGITS
        || radix.is_power_of_two()
        || !digits.bytes().all(|byte| byte.is_ascii_alphanumeric())
    {
        return read(text, radix, &[]);
    }
    let magnitude = read(digits, radix, &splits(digits.len(), radix))?;
    Some(if text.starts_with('-') { -magnitude } else { magnitude })
}
