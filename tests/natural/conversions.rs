//! To and from primitives, arrays and other crates' numbers, and along the canonical maps.

use crypto_bigint::{U128, U256};
use num_traits::{FromPrimitive, Num, Signed, ToPrimitive};
use ringtower::Error;
use ringtower::domain::{FixedInt, Tower};
use ringtower::mpoly::Vars;
use ringtower::prelude::*;

use crate::common::*;

ringtower::prime_field!(Large = "18446744073709551629");

#[test]
fn primitive_integers() {
    for n in [0, 1, -1, 255, 256, i64::MIN.into(), u64::MAX.into(), 1 << 64, i128::MAX, i128::MIN] {
        assert_eq!(i128::from(Z::<P64>::from(n)), n.rem_euclid(P64.into()));
        assert_eq!(u8::try_from(Integer::from(n)).ok(), u8::try_from(n).ok());
        assert_eq!(i64::try_from(Rational::from(n)).ok(), i64::try_from(n).ok());
        assert_eq!(Gaussian::from(n), Gaussian::new(n, 0));
        let fixed = FixedInt::<3>::try_from(n).unwrap();
        assert_eq!((i128::try_from(fixed), Integer::from(fixed)), (Ok(n), n.into()));
        assert_eq!(u64::try_from(fixed).ok(), u64::try_from(n).ok());
    }
    assert_eq!(FixedInt::<1>::try_from(u64::MAX), Err(Error::Overflow));
    assert_eq!(u8::try_from(Z::<257>::from(-1)), Err(Error::Overflow));
    assert_eq!(Zn::<10>::from(u128::MAX), Zn::new(5));
    assert!(i32::try_from(Rational::from((1, 2))).is_err());
}

#[test]
fn floats_are_exact() {
    assert_eq!(Rational::try_from(0.1), Ok(parse("3602879701896397/2^55")));
    assert_eq!(Rational::try_from(-0.375f32), Ok(Rational::from((-3, 8))));
    assert_eq!(Rational::try_from(5e-324), Ok(parse("1/2^1074")));
    assert_eq!(Integer::try_from(-0.0), Ok(Integer::ZERO));
    assert_eq!(Integer::try_from(f64::MAX).map(|n| n.to_f64()), Ok(f64::MAX));
    assert!(Integer::try_from(0.5).is_err() && Rational::try_from(f64::NAN).is_err());
}

#[test]
fn num_traits_keep_their_contracts() {
    fn distance<T: Signed + ToPrimitive>(a: T, b: T) -> Option<i32> {
        (a - b).abs().to_i32()
    }
    assert_eq!(distance(Integer::from(3), Integer::from(10)), Some(7));
    assert_eq!(distance(Rational::from((1, 2)), Rational::from(4)), Some(3));
    assert_eq!(Rational::from((-7, 2)).to_i8(), Some(-3));
    assert_eq!(Integer::from_f64(-2.9), Some((-2).into()));
    assert_eq!(Signed::signum(&Rational::from((-7, 2))), (-1).into());
    assert_eq!(Integer::from(3).abs_sub(&5.into()), Integer::ZERO);
    assert_eq!(<Rational as Num>::from_str_radix("-ff/10", 16), Ok((-255, 16).into()));
    assert_eq!(
        (Z::<7>::from_i8(-1).and_then(|x| x.to_u8()), Z::<7>::from_f64(0.5)),
        (Some(6), None)
    );
}

#[test]
fn other_crates_integers() {
    assert_eq!(U128::from(Large::from(U128::MAX)), U128::from_u128(u128::MAX % ((1 << 64) + 13)));
    assert_eq!(Integer::from(U256::MAX), parse("2^256 - 1"));
    assert_eq!(U256::try_from(parse::<Integer>("2^256 - 1")), Ok(U256::MAX));
    for text in ["2^256", "-1"] {
        assert_eq!(U256::try_from(parse::<Integer>(text)), Err(Error::Overflow));
    }
    #[cfg(feature = "num-bigint")]
    for text in ["0", "-1", "128", "-340282366920938463463374607431768211457"] {
        let (ours, theirs): (Integer, num_bigint::BigInt) = (parse(text), text.parse().unwrap());
        assert_eq!((Integer::from(&theirs), (&ours).into()), (ours.clone(), theirs.clone()));
        assert_eq!(Integer::from(theirs.magnitude()), ours.abs());
        assert_eq!(num_bigint::BigUint::try_from(ours).ok(), theirs.to_biguint());
    }
}

#[test]
fn containers() {
    assert_eq!(Poly::<Integer>::from([-1, 0, 1, 0]), parse("x^2 - 1"));
    assert_eq!(Poly::from([Z::<7>::ONE; 2]), Poly::from(vec![8, 1]));
    assert_eq!(Poly::<GF2<8>>::from([2u8, 3]), parse("(a + 1)*x + a"));
    let f: MPoly<Integer, Vars<2>> = [([1, 2], 3.into()), ([1, 2], 1.into())].into_iter().collect();
    assert_eq!(f.to_string(), "4*x*y^2");
    let a: Matrix<Integer> = (1..3).map(|k| [k, k * k].map(Integer::from)).collect();
    assert_eq!(a, Matrix::from([[1, 1], [2, 4]]));
    assert_eq!(Matrix::try_from(Vec::<Vec<_>>::from(a.clone())), Ok(a));
}

#[test]
fn canonical_maps() {
    let f: Poly<Integer> = parse("7x^2 - x + 9");
    assert_eq!(Poly::<Rational>::from(f.clone()), parse("7x^2 - x + 9"));
    assert_eq!(Poly::<GF<7, 2>>::from(Poly::<Z<7>>::from(f)), parse("6x + 2"));
    assert_eq!(Matrix::<Z<2>>::from(Matrix::<Integer>::from([[1, 2]])).to_string(), "[[1, 0]]");
    let g: MPoly<Integer, Vars<2>> = parse("5xy - y");
    assert_eq!(MPoly::<Z<5>, _>::from(g).to_string(), "4*y");
    assert_eq!(Z::<7>::try_from(Rational::from((1, 2))), Ok(Z::new(4)));
    assert_eq!(Z::<7>::try_from(Rational::from((1, 7))), Err(Error::NotInvertible));
    type Sextic = Tower<Tower<Z<7>, 2, -1>, 3, 2, 1>;
    assert_eq!(Sextic::from(Z::<7>::new(3)), Sextic::from(-4));
    assert_eq!(Integer::from(Large::from(Integer::from(-1))), parse("2^64 + 12"));
}

#[cfg(feature = "serde")]
#[test]
fn stored_sparse_polynomials() {
    use ringtower::mpoly::{Order, Variables};
    type Plane = MPoly<Z<7>, Vars<2>>;
    let (f, json): (Plane, _) = (parse("x^2 - y"), "[[[2,0],1],[[0,1],6]]");
    assert_eq!(serde_json::to_string(&f).unwrap(), json);
    assert_eq!(serde_json::from_str::<Plane>(json).unwrap(), f);
    for bad in ["[[[0,1],6],[[2,0],1]]", "[[[2,0],0]]", "[[[2],1]]", "[[[2,0],1],[[2,0],1]]"] {
        assert!(serde_json::from_str::<Plane>(bad).is_err(), "{bad}");
    }
    let block = Order::block(&[(1, Order::LEX), (1, Order::GREVLEX)]).unwrap();
    for order in
        [Order::LEX, Order::GRLEX, Order::GREVLEX, Order::weighted(&[2, 3]).unwrap(), block]
    {
        let f: MPoly<Rational> =
            parse_in("s^3/2 - t^2 + 1", &((), Variables::named(&["s", "t"], order).unwrap()));
        let mut bytes = [0; 200];
        assert_eq!(postcard::from_bytes(postcard::to_slice(&f, &mut bytes).unwrap()), Ok(f));
    }
    let f: MPoly<Z<7>> = serde_json::from_str(r#"[[1,null,["lex",[]]],[[[2],1]]]"#).unwrap();
    assert_eq!(f.to_string(), "x^2");
    assert!(serde_json::from_str::<MPoly<Z<7>>>(r#"[[1,null,["weighted",[[1,2]]]],[]]"#).is_err());
}
