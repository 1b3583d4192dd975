//! `{:x}`, `{:X}`, `{:o}` and `{:b}`: a residue prints its least representative, and `GF2` its bits.

use core::fmt;

use crate::domain::fixed::big::{LargePrime, to_words};
use crate::domain::*;
use crate::kernel::cell::Word;
use crate::structure::format::Radix;

macro_rules! radixes {
    ($($generics:tt $type:ty $(where $bounds:tt)?, |$x:ident, $radix:ident, $f:ident| $body:expr;)*) => {$(
        radixes!(@one $generics $type, [$($bounds)?], LowerHex b"0123456789abcdef" "0x", $x $radix $f $body);
        radixes!(@others $generics $type, [$($bounds)?], $x $radix $f $body);
    )*};
    (@others $generics:tt $type:ty, $bounds:tt, $($rest:tt)*) => {
        radixes!(@one $generics $type, $bounds, UpperHex b"0123456789ABCDEF" "0x", $($rest)*);
        radixes!(@one $generics $type, $bounds, Octal b"01234567" "0o", $($rest)*);
        radixes!(@one $generics $type, $bounds, Binary b"01" "0b", $($rest)*);
    };
    (@one [$($generics:tt)*] $type:ty, [$([$($bounds:tt)*])?], $trait:ident $digits:literal $prefix:literal,
     $x:ident $radix:ident $f:ident $body:expr) => {
        impl<$($generics)*> fmt::$trait for $type $(where $($bounds)*)? {
            fn fmt(&self, $f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let ($x, $radix) = (self, Radix { digits: $digits, prefix: $prefix });
                $body
            }
        }
    };
}

radixes! {
    [const P: u64, W: Word] Z<P, W>, |x, radix, f| radix.write(f, false, &x.value().to_le_bytes());
    [const M: u64, W: Word] Zn<M, W>, |x, radix, f| radix.write(f, false, &x.value().to_le_bytes());
    [] Fp, |x, radix, f| radix.write(f, false, &x.value().to_le_bytes());
    [const N: usize, M: FieldModulus] GF2<N, M> where [Bits<N>: Width], |x, radix, f| radix.write(f, false, x.as_bytes());
    [M: LargePrime, const L: usize, const K: usize] BigZ<M, L, K>, |x, radix, f| {
        radix.write(f, false, x.words().map(u64::to_le_bytes).as_flattened())
    };
    [const LIMBS: usize] FixedInt<LIMBS>, |n, radix, f| {
        let words = to_words::<LIMBS, LIMBS>(&n.get().abs()).map(u64::to_le_bytes);
        radix.write(f, *n < FixedInt::default(), words.as_flattened())
    };
}

#[cfg(feature = "polynomials")]
mod on_the_heap {
    use super::*;
    use crate::domain::quotient::IdealKind;

    fn integer(n: &Integer, radix: Radix, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        radix.write(f, n.is_negative(), &n.abs().to_le_bytes())
    }

    fn fraction(x: &Rational, radix: Radix, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [top, bottom] =
            [x.numerator(), x.denominator()].map(|n| fmt::from_fn(move |f| integer(n, radix, f)));
        let has_prefix = f.alternate();
        if x.denominator().is_one() {
            return fmt::Display::fmt(&top, f);
        }
        crate::structure::format::as_number(f, &|f| {
            if has_prefix { write!(f, "{top:#}/{bottom:#}") } else { write!(f, "{top}/{bottom}") }
        })
    }

    radixes!(@others [] Integer, [], n radix f integer(n, radix, f));
    radixes! {
        [] Rational, |x, radix, f| fraction(x, radix, f);
        [K: IdealKind] Quotient<Integer, K>, |x, radix, f| integer(x.value(), radix, f);
    }
}
