//! The printed form of sums of terms, shared by every polynomial-like type.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display};

use super::name::{continues_name, starts_name};
use crate::structure::format::write_term;

/// Writes `c1*m1 + c2*m2 - ...` from non-zero coefficients and printed monomials; the monomial one
/// is the empty string.
pub(crate) fn write_sum<C: Display>(
    f: &mut fmt::Formatter<'_>,
    terms: impl Iterator<Item = (C, String)>,
) -> fmt::Result {
    write_printed_sum(
        f,
        &mut terms.map(|(coefficient, monomial)| (coefficient.to_string(), monomial)),
    )
}

fn write_printed_sum(
    f: &mut fmt::Formatter<'_>,
    terms: &mut dyn Iterator<Item = (String, String)>,
) -> fmt::Result {
    let mut is_first = true;
    for (text, monomial) in terms {
        write_term(f, is_first, &text, (!monomial.is_empty()).then_some(&monomial))?;
        is_first = false;
    }
    if is_first { f.write_str("0") } else { Ok(()) }
}

/// `name^exponent` as a monomial for [`write_sum`].
pub(crate) fn power(name: &str, exponent: u64) -> String {
    match exponent {
        0 => String::new(),
        1 => name.into(),
        _ => alloc::format!("{name}^{exponent}"),
    }
}

/// The product of these powers of the names, as a monomial for [`write_sum`].
pub(crate) fn monomial(names: &[String], exponents: &[u32]) -> String {
    let powers = names.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
    powers.map(|(name, &exponent)| power(name, exponent.into())).collect::<Vec<_>>().join("*")
}

/// Replaces whole names in printed text, all at once.
pub(crate) fn rename(text: String, names: &BTreeMap<&str, &str>) -> String {
    if names.is_empty() {
        return text;
    }
    let (mut renamed, mut rest) = (String::with_capacity(text.len()), &*text);
    while let Some(start) = rest.find(starts_name) {
        let end = rest[start..].find(|c| !continues_name(c)).map_or(rest.len(), |n| start + n);
        renamed += &rest[..start];
        renamed += names.get(&rest[start..end]).unwrap_or(&&rest[start..end]);
        rest = &rest[end..];
    }
    renamed + rest
}
