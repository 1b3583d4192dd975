//! Naming the modulus of a `GF` or a `GF2`.

use core::fmt::Debug;
use core::hash::Hash;

/// The choice of modulus for a [`GF`](super::GF) or a [`GF2`](super::GF2). Declare your own with
/// [`modulus!`](crate::modulus).
pub trait FieldModulus: 'static + Copy + Eq + Hash + Debug + Send + Sync {
    #[doc(hidden)]
    const SPELLING: &'static str;

    /// Where to remember that it is irreducible over Q.
    #[doc(hidden)]
    fn is_known_irreducible() -> Option<&'static core::sync::atomic::AtomicBool> {
        None
    }
}

/// Declares a modulus for `GF`, `GF2` or `FixedQuotient`: a monic polynomial with integer coefficients.
///
/// ```
/// use ringtower::prelude::*;
///
/// ringtower::modulus!(pub Qr = "x^8 + x^4 + x^3 + x^2 + 1");
/// assert_eq!(GF2::<8, Qr>::generator().pow(8), GF2::from(0x1d_u8));
/// ```
///
/// A reducible modulus fails the build, though not `cargo check`, which evaluates no constants:
///
/// ```compile_fail,E0080
/// use ringtower::prelude::*;
///
/// ringtower::modulus!(Split = "x^2 + 1");
/// let a = GF::<5, 2, Split>::generator();
/// ```
#[macro_export]
macro_rules! modulus {
    ($(#[$meta:meta])* $visibility:vis $name:ident = $polynomial:literal) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $visibility enum $name {}

        impl $crate::domain::FieldModulus for $name {
            const SPELLING: &'static str = $polynomial;

            fn is_known_irreducible() -> ::core::option::Option<&'static ::core::sync::atomic::AtomicBool> {
                static KNOWN: ::core::sync::atomic::AtomicBool = ::core::sync::atomic::AtomicBool::new(false);
                ::core::option::Option::Some(&KNOWN)
            }
        }
    };
}

modulus! {
    /// `x^N - c` with the least `c` that makes it irreducible; else the irreducible with the fewest
    /// terms, the least of them when coefficients are compared from the top. This gives the AES, GCM
    /// and NIST binary fields and the usual extensions of BabyBear, KoalaBear and Goldilocks.
    pub DefaultModulus = "default"
}

modulus! {
    /// The Conway polynomial, which GAP, Magma and Sage use. Known for primes below 256 and fields of
    /// at most 2^64 elements; others fail the build.
    ///
    /// ```
    /// use ringtower::{domain::Conway, prelude::*};
    ///
    /// assert_eq!(GF::<3, 2, Conway>::generator().square().to_string(), "a + 1");
    /// ```
    pub Conway = "conway"
}

/// Writes the lower coefficients that `spelling` names, and returns whether it names any: the
/// default is left to a search.
pub(super) const fn spelled(spelling: &str, p: u64, lower: &mut [u64]) -> bool {
    assert!(!lower.is_empty(), "the degree of a field must be positive");
    match spelling.as_bytes() {
        b"default" => return false,
        b"conway" => assert!(
            super::conway::look_up(p, lower),
            "no Conway polynomial is known for this field"
        ),
        text => read(text, p, lower),
    }
    true
}

/// A leading number, or `absent`, and the rest.
const fn number(mut text: &[u8], absent: u128) -> (u128, &[u8]) {
    let mut value = if matches!(text, [b'0'..=b'9', ..]) { 0 } else { absent };
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        (value, text) = (10 * value + (*digit - b'0') as u128, rest);
    }
    (value, text.trim_ascii_start())
}

/// The next term of a polynomial of this degree: its sign, magnitude and exponent, and the rest.
const fn term(mut text: &[u8], is_first: bool, degree: usize) -> (bool, u128, usize, &[u8]) {
    const FORM: &str = "write the modulus as a sum of terms such as 3*x^2";
    let is_negative = matches!(text, [b'-', ..]);
    match text {
        [b'+' | b'-', rest @ ..] => text = rest.trim_ascii_start(),
        _ => assert!(is_first, "{}", FORM),
    }
    assert!(matches!(text, [b'0'..=b'9' | b'x', ..]), "{}", FORM);
    let (magnitude, mut exponent);
    (magnitude, text) = number(text, 1);
    if let [b'*', rest @ ..] = text {
        text = rest.trim_ascii_start();
        assert!(matches!(text, [b'x', ..]), "{}", FORM);
    }
    exponent = 0;
    if let [b'x', rest @ ..] = text {
        (exponent, text) = (1, rest.trim_ascii_start());
        if let [b'^', rest @ ..] = text {
            (exponent, text) = number(rest.trim_ascii_start(), u128::MAX);
        }
    }
    assert!(exponent <= degree as u128, "the modulus must have degree N");
    (is_negative, magnitude, exponent as usize, text)
}

const fn read(mut text: &[u8], p: u64, lower: &mut [u64]) {
    let (p, mut lead, mut is_first) = (p as u128, 0, true);
    text = text.trim_ascii_start();
    while !text.is_empty() {
        let (is_negative, magnitude, exponent, rest) = term(text, is_first, lower.len());
        let slot = if exponent == lower.len() { &mut lead } else { &mut lower[exponent] };
        let term = if is_negative { p - magnitude % p } else { magnitude % p };
        *slot = ((*slot as u128 + term) % p) as u64;
        (text, is_first) = (rest, false);
    }
    assert!(lead == 1, "the modulus must be monic of degree N");
}

/// The lower coefficients of a monic polynomial over Z.
pub(crate) const fn integer_coefficients<const N: usize>(spelling: &str) -> [i64; N] {
    assert!(N > 0, "the degree of a modulus must be positive");
    let (mut lower, mut lead, mut is_first) = ([0i64; N], 0, true);
    let mut text = spelling.as_bytes().trim_ascii_start();
    while !text.is_empty() {
        let (is_negative, magnitude, exponent, rest) = term(text, is_first, N);
        assert!(magnitude <= i64::MAX as u128, "a coefficient of the modulus must fit an i64");
        let slot = if exponent == N { &mut lead } else { &mut lower[exponent] };
        *slot = slot.strict_add(if is_negative { -(magnitude as i64) } else { magnitude as i64 });
        (text, is_first) = (rest, false);
    }
    assert!(lead == 1, "the modulus must be monic of degree N");
    lower
}
