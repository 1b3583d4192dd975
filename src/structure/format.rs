//! Width, sign and radix for printed values, and sums of terms. Nothing here needs a heap: a text is
//! printed once to be measured, and then again.

use core::fmt::{self, Alignment, Display, Formatter, Write};

type Body<'a> = &'a dyn Fn(&mut Formatter<'_>) -> fmt::Result;

/// What layout needs to know of a text.
#[derive(Default)]
struct Probe {
    characters: usize,
    is_negative: bool,
    is_sum: bool,
    ends_in_one: bool,
    depth: isize,
}

impl Probe {
    fn of(text: &dyn Display) -> Result<Self, fmt::Error> {
        let mut probe = Self::default();
        write!(probe, "{text}").map(|()| probe)
    }
}

impl Write for Probe {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            match c {
                '(' | '[' => self.depth += 1,
                ')' | ']' => self.depth -= 1,
                '-' if self.characters == 0 => self.is_negative = true,
                '+' | '-' => self.is_sum |= self.depth == 0 && self.characters > 0,
                _ => {}
            }
            (self.characters, self.ends_in_one) = (self.characters + 1, c == '1');
        }
        Ok(())
    }
}

/// Writes `text` without the minus sign that `probe` found before it.
fn write_magnitude(f: &mut Formatter<'_>, text: &dyn Display, probe: &Probe) -> fmt::Result {
    struct Unsigned<'a, 'b>(&'a mut Formatter<'b>, bool);
    impl Write for Unsigned<'_, '_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            let has_sign = !text.is_empty() && core::mem::take(&mut self.1);
            self.0.write_str(&text[has_sign.into()..])
        }
    }
    write!(Unsigned(f, probe.is_negative), "{text}")
}

/// Whether printed text has a `+` or `-` between terms, and so needs brackets as a factor.
#[cfg(feature = "polynomials")]
pub(crate) fn is_sum(text: &str) -> bool {
    Probe::of(&text).is_ok_and(|probe| probe.is_sum)
}

/// Prints as the primitive integers do: to the right of the width, and with `+` or zeros if asked.
pub(crate) fn as_number(f: &mut Formatter<'_>, body: Body<'_>) -> fmt::Result {
    lay_out(f, true, "", body)
}

/// Prints what has a width but no sign, such as a matrix.
pub(crate) fn as_block(f: &mut Formatter<'_>, body: Body<'_>) -> fmt::Result {
    lay_out(f, false, "", body)
}

fn lay_out(f: &mut Formatter<'_>, is_number: bool, prefix: &str, body: Body<'_>) -> fmt::Result {
    if f.width().is_none() && !f.sign_plus() && prefix.is_empty() {
        return body(f);
    }
    let text = fmt::from_fn(body);
    let probe = Probe::of(&text)?;
    let plus = if is_number && f.sign_plus() && !probe.is_negative { "+" } else { "" };
    let gap = f.width().unwrap_or(0).saturating_sub(plus.len() + prefix.len() + probe.characters);
    let (before, zeros, after) = match f.align() {
        _ if is_number && f.sign_aware_zero_pad() => (0, gap, 0),
        Some(Alignment::Left) => (0, 0, gap),
        Some(Alignment::Center) => (gap / 2, 0, gap - gap / 2),
        _ => (gap, 0, 0),
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    write!(f, "{}{prefix}", if probe.is_negative { "-" } else { plus })?;
    (0..zeros).try_for_each(|_| f.write_char('0'))?;
    write_magnitude(f, &text, &probe)?;
    (0..after).try_for_each(|_| f.write_char(fill))
}

/// A power of two as a radix.
#[derive(Clone, Copy)]
pub(crate) struct Radix {
    pub(crate) digits: &'static [u8],
    pub(crate) prefix: &'static str,
}

impl Radix {
    /// Prints the number whose bytes these are, least first, after the prefix if `#` asks for it.
    pub(crate) fn write(
        self,
        f: &mut Formatter<'_>,
        is_negative: bool,
        bytes: &[u8],
    ) -> fmt::Result {
        let width = self.digits.len().ilog2() as usize;
        let bit = |k: usize| bytes.get(k / 8).map_or(0, |byte| usize::from(byte >> (k % 8) & 1));
        let top = (0..8 * bytes.len()).rfind(|&k| bit(k) == 1).unwrap_or(0) / width;
        lay_out(f, true, if f.alternate() { self.prefix } else { "" }, &|f| {
            f.write_str(if is_negative { "-" } else { "" })?;
            (0..=top).rev().try_for_each(|place| {
                let digit: usize = (0..width).map(|k| bit(place * width + k) << k).sum();
                f.write_char(self.digits[digit].into())
            })
        })
    }
}

/// Writes `coefficient*monomial` as the next term of a sum, for a non-zero coefficient.
pub(crate) fn write_term(
    f: &mut Formatter<'_>,
    is_first: bool,
    coefficient: &dyn Display,
    monomial: Option<&dyn Display>,
) -> fmt::Result {
    let probe = Probe::of(coefficient)?;
    if let (Some(monomial), true) = (monomial, probe.is_sum) {
        return write!(f, "{}({coefficient})*{monomial}", if is_first { "" } else { " + " });
    }
    f.write_str(match (is_first, probe.is_negative) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    })?;
    let is_unit = probe.ends_in_one && probe.characters == 1 + usize::from(probe.is_negative);
    match monomial {
        None => write_magnitude(f, coefficient, &probe),
        Some(monomial) if is_unit => write!(f, "{monomial}"),
        Some(monomial) => {
            write_magnitude(f, coefficient, &probe).and_then(|()| write!(f, "*{monomial}"))
        }
    }
}
