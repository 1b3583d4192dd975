//! Width, sign and radix, against the primitive integers.

use ringtower::domain::{FixedInt, Quadratic};
use ringtower::prelude::*;

use crate::common::*;

ringtower::prime_field!(Large = "18446744073709551629");

macro_rules! decimal {
    ($x:expr) => {
        format!("{0}|{0:6}|{0:<6}|{0:*^7}|{0:+}|{0:+06}|{0:1}", $x)
    };
}

macro_rules! radixes {
    ($x:expr) => {
        format!("{0:x}|{0:#06x}|{0:>#7X}|{0:o}|{0:#o}|{0:+b}|{0:#012b}", $x)
    };
}

#[test]
fn numbers_print_as_primitives_do() {
    for n in [0i64, 1, 11, 255, -1, -120] {
        let want = decimal!(n);
        assert_eq!(decimal!(Rational::from(n)), want);
        assert_eq!(decimal!(Gaussian::from(n)), want);
        assert_eq!(decimal!(FixedInt::<2>::int(n)), want);
        assert_eq!(decimal!(Poly::<Integer>::from(n)), want);
        assert_eq!(decimal!(Quadratic::<Integer, 2>::from(n)), want);
        let n = n.unsigned_abs();
        assert_eq!(
            [decimal!(Large::from(n)), decimal!(GF::<257, 2>::from(n))],
            [decimal!(n), decimal!(n)]
        );
        for got in [
            radixes!(Z::<257>::new(n)),
            radixes!(Large::from(n)),
            radixes!(GF2::<8>::from(n)),
            radixes!(Integer::from(n)),
            radixes!(Rational::from(n)),
            radixes!(FixedInt::<2>::int(n as i64)),
        ] {
            assert_eq!(got, radixes!(n));
        }
    }
    assert_eq!(format!("{0:#X}|{0:05b}", Integer::from(-10)), "-0xA|-1010");
    assert_eq!(format!("{0:#x}|{0:>7b}", Rational::from((-5, 2))), "-0x5/0x2|-101/10");
}

#[test]
fn a_width_is_for_the_whole_value() {
    assert_eq!(
        format!("{:>5}|{:<+9}|", Rational::from((3, 4)), parse::<Poly<Integer>>("x + 1")),
        "  3/4|+x + 1   |"
    );
    assert_eq!(format!("{:>+10}", Matrix::<Integer>::from([[1, 2]])), "  [[1, 2]]");
    assert_eq!(format!("{:^7}", GF2::<8>::from(3u8)), " a + 1 ");
}
