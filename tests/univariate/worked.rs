//! Worked examples with known values.

use ringtower::poly::RemainderSequence::{Euclidean, Monic, Primitive, Pseudo};
use ringtower::prelude::*;

use crate::common::{parse, parse_in};

#[test]
fn remainders_of_a_cubic_and_its_derivative() {
    let [f, g] = ["x^3 - 7x + 7", "3x^2 - 7"];
    let over_q = |kind| parse::<Poly<Rational>>(f).remainder_sequence(&parse(g), kind).unwrap();
    let over_z = |kind| parse::<Poly<Integer>>(f).remainder_sequence(&parse(g), kind).unwrap();
    assert_eq!(over_q(Euclidean), ["7 - 14*x/3", "-1/4"].map(parse));
    assert_eq!(over_q(Monic), ["x - 3/2", "1"].map(parse));
    assert_eq!(over_z(Pseudo), ["63 - 42x", "-441"].map(parse));
    assert_eq!(over_z(Primitive), ["2x - 3", "1"].map(parse));
    let division = parse::<Poly<Integer>>("x^4 - 7x + 7").pseudo_div_rem(&parse(g)).unwrap();
    assert_eq!(division, (parse("9x^2 + 21"), parse("336 - 189x")));
}

#[test]
fn knuths_berlekamp_matrix() {
    let matrix = parse::<Poly<Z<13>>>("x^8+x^6+10x^4+10x^3+8x^2+2x+8").berlekamp_matrix().unwrap();
    let expected =
        "[[1,0,0,0,0,0,0,0], [2,1,7,11,10,12,5,11], [3,6,4,3,0,4,7,2], [4,3,6,5,1,6,2,3],
        [2,11,8,8,3,1,3,11], [6,11,8,6,2,7,10,9], [5,11,7,10,0,11,7,12], [3,3,12,5,0,11,9,12]]";
    assert_eq!(matrix, expected.parse().unwrap());
}

#[test]
fn lifts_of_monic_polynomials() {
    let lift = |f, factors: &[&str], p, exponent| {
        let field = Fp::field(p).unwrap();
        let factors: Vec<_> = factors.iter().map(|g| parse_in(g, &field)).collect();
        parse::<Poly<Integer>>(f).hensel_lift(&factors, exponent).unwrap()
    };
    assert_eq!(
        lift("x^4+1", &["x^2+x+2", "x^2+2x+2"], 3, 5),
        ["x^2+22x+242", "x^2+221x+242"].map(parse)
    );
    let factors = ["x+3", "x^3+8x^2+4x+12", "x^4+2x^3+3x^2+4x+6"];
    assert_eq!(
        lift("x^8+x^6-3x^4-3x^3+8x^2+2x-5", &factors, 13, 4),
        ["x+5372", "x^3+4207x^2+9546x+1624", "x^4+18982x^3+1511x^2+6829x+24927"].map(parse)
    );
}
