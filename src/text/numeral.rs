//! Numbers as they are written: decimal, periodic, with a power of ten, or after a radix prefix.

use alloc::format;

use super::fault;
use crate::base::{Limits, Result};
use crate::integer::Integer;

/// The digits of a number, which may have `_` between them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Numeral<'a> {
    pub(super) radix: u32,
    whole: &'a str,
    fraction: &'a str,
    /// The digits that repeat without end.
    period: &'a str,
    /// A power of ten.
    exponent: i32,
}

/// Splits after the leading digits. An underscore belongs to them only before another digit.
fn digits(text: &str, radix: u32) -> (&str, &str) {
    let is_digit =
        |index| text.as_bytes().get(index).is_some_and(|&b| char::from(b).is_digit(radix));
    let mut end = 0;
    while is_digit(end) || end > 0 && text[end..].starts_with('_') && is_digit(end + 1) {
        end += 1;
    }
    text.split_at(end)
}

/// Splits after the signed digits of `e-3`, and drops the letter.
fn power_of_ten(text: &str) -> Option<(&str, &str)> {
    let signed = text.strip_prefix(['e', 'E'])?;
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    (rest.len() < unsigned.len()).then(|| signed.split_at(signed.len() - rest.len()))
}

/// A table's cell such as `1E+03`, with the point that a formula needs for it.
pub(crate) fn scientific_cell(cell: &str) -> Option<alloc::string::String> {
    let (whole, rest) = digits(cell.strip_prefix(['+', '-']).unwrap_or(cell), 10);
    let is_number = !whole.is_empty() && power_of_ten(rest)?.1.is_empty();
    is_number.then(|| format!("{}.{rest}", &cell[..cell.len() - rest.len()]))
}

impl<'a> Numeral<'a> {
    pub(super) fn integer(whole: &'a str) -> Self {
        Self { radix: 10, whole, fraction: "", period: "", exponent: 0 }
    }

    /// The number at the start of `text`, which stands at `offset`, and what follows it.
    pub(super) fn read(text: &'a str, offset: usize) -> Result<(Self, &'a str)> {
        if let Some((numeral, rest)) = Self::prefixed(text) {
            if rest.starts_with(|c: char| c.is_alphanumeric() && c.is_ascii() || c == '.') {
                let reason = "this is no digit of the radix; for a product write *";
                return Err(fault(offset + text.len() - rest.len(), reason));
            }
            return Ok((numeral, rest));
        }
        let (whole, rest) = digits(text, 10);
        let has_point = rest.starts_with('.');
        let (fraction, rest) = digits(&rest[has_point.into()..], 10);
        let (period, rest) = Self::period(rest).filter(|_| has_point).unwrap_or(("", rest));
        if [whole, fraction, period] == [""; 3] || rest.starts_with('.') {
            return Err(fault(offset, "misplaced decimal point"));
        }
        let numeral = Self { fraction, period, ..Self::integer(whole) };
        // PARI/GP prints `1.5 E-3`.
        let gap = usize::from(has_point && rest.starts_with(" E"));
        match power_of_ten(&rest[gap..]) {
            None => Ok((numeral, rest)),
            Some(_) if !has_point => Err(fault(
                offset,
                "ambiguous: write 2*10^3 or 2.0e3 for a number, 2*e for a product",
            )),
            Some((exponent, rest)) => {
                let exponent = exponent.parse().map_err(|_| fault(offset, "exponent too large"))?;
                Ok((Self { exponent, ..numeral }, rest))
            }
        }
    }

    /// Without a digit after it, `0x` is zero times x, as in long division.
    fn prefixed(text: &'a str) -> Option<(Self, &'a str)> {
        let radix = match text.get(..2)? {
            "0x" | "0X" => 16,
            "0o" | "0O" => 8,
            "0b" | "0B" => 2,
            _ => return None,
        };
        let body = text[2..].strip_prefix('_').unwrap_or(&text[2..]);
        let (whole, rest) = digits(body, radix);
        let has_digit = !whole.is_empty() || body.starts_with(|c: char| c.is_ascii_digit());
        has_digit.then_some((Self { radix, ..Self::integer(whole) }, rest))
    }

    fn period(text: &str) -> Option<(&str, &str)> {
        [("(", ')'), ("\\overline{", '}')].into_iter().find_map(|(open, close)| {
            let (period, rest) = digits(text.strip_prefix(open)?, 10);
            Some((period, rest.strip_prefix(close)?)).filter(|_| !period.is_empty())
        })
    }

    /// The digits, if this is a plain integer.
    pub(super) fn as_digits(&self) -> Option<&'a str> {
        (*self == Self::integer(self.whole)).then_some(self.whole)
    }

    /// The numerator, and the denominator unless it is written as an integer. In lowest terms.
    pub(super) fn value(&self, limits: &Limits) -> Result<(Integer, Option<Integer>)> {
        let Self { radix, whole, fraction, period, exponent } = *self;
        let length =
            (whole.len() + fraction.len() + period.len()) as f64 + f64::from(exponent).abs();
        let per_digit = if radix == 10 { core::f64::consts::LOG2_10 } else { radix.ilog2().into() };
        Limits::require(
            "the size of an integer in bits",
            (length * per_digit) as u64,
            limits.integer_bits,
        )?;
        let read = |text: &str| match text.contains('_') {
            true => Integer::from_str_radix(&text.replace('_', ""), radix),
            false => Integer::from_str_radix(text, radix),
        };
        if fraction.is_empty() && period.is_empty() && exponent == 0 {
            return Ok((read(whole)?, None));
        }
        let count = |text: &str| text.bytes().filter(u8::is_ascii_digit).count();
        let ten_to = |k: u64| Integer::from(10).power(k as usize);
        let (mut top, mut bottom) = (read(&format!("0{whole}{fraction}"))?, Integer::ONE);
        if !period.is_empty() {
            bottom = ten_to(count(period) as u64) - Integer::ONE;
            top = top * &bottom + read(period)?;
        }
        let shift = i64::from(exponent) - count(fraction) as i64;
        *(if shift < 0 { &mut bottom } else { &mut top }) *= ten_to(shift.unsigned_abs());
        if bottom.is_one() {
            return Ok((top, None));
        }
        let common = top.backend_gcd(&bottom);
        Ok((top.euclidean_div_rem(&common).0, Some(bottom.euclidean_div_rem(&common).0)))
    }
}
