use ringtower::prelude::*;

use crate::common::{P64, Random};
use crate::{ring, sparse};

/// At a point that keeps both degrees, the resultant is that of the values.
fn check<R: GcdDomain<Context = ()>>() {
    let random = &mut Random::new(51);
    // Dense in two and three variables, with unequal degrees; and sparse in many.
    for (count, terms, degrees) in
        [(2, 60, [7, 7]), (2, 30, [3, 8]), (3, 80, [4, 3]), (6, 1, [4, 3]), (5, 1, [3, 5])]
    {
        for _ in 0..3 {
            let ring = ring((), count);
            let x = MPoly::<R>::variable_in(0, &ring);
            let sixth =
                MPoly::from_u64_in(6, &ring).inverse().unwrap_or_else(|| MPoly::one_in(&ring));
            // The leading coefficients vanish at some of the points that are tried.
            let [a, b] = degrees.map(|degree| {
                let own = |power| {
                    sparse::<R>(random, (1 + terms / degree, 1 + 8 / count / 2, 9), &ring)
                        .evaluate_at(0, &R::one_in(&()))
                        * x.pow(power)
                };
                let lower =
                    (0..degree as u64).map(own).fold(MPoly::zero_in(&ring), |sum, f| sum + f);
                lower * &sixth
                    + (MPoly::variable_in(1, &ring) - MPoly::from_u64_in(degree as u64 % 2, &ring))
                        * x.pow(degree as u64)
            });
            let found = a.resultant(&b, 0).unwrap();
            for _ in 0..4 {
                let point: Vec<_> =
                    (0..count).map(|_| R::from_u64_in(2 + random.word() % 5, &())).collect();
                let at = |f: &MPoly<R>| f.evaluate(&point).unwrap();
                let [f, g] = [&a, &b].map(|f| f.to_univariate(0).unwrap().map(&(), at));
                assert_eq!(at(&found), f.resultant(&g));
            }
        }
    }
}

#[test]
fn resultants_commute_with_evaluation() {
    check::<Integer>();
    check::<Rational>();
    check::<Z<7>>();
    check::<Z<P64>>();
}

/// Few terms, with remainders that stay sparse and with remainders that fill the plane.
#[test]
fn sparse_resultants_commute_with_evaluation() {
    let ring = ring((), 3);
    for [a, b] in [
        ["x^9 - y^7 z", "x^6 + z^5"],
        ["x^6 + 3x^4 y z + 2x y^4 - z^6 + 1", "x^6 - x^5 z + 5x^2 y^3 z + y^6 - 7"],
    ] {
        let [a, b] = [a, b].map(|text| crate::common::parse_in::<MPoly<Integer>>(text, &ring));
        let found = a.resultant(&b, 0).unwrap();
        for point in [[0, 2, -3], [0, -11, 5]].map(|point| point.map(Integer::from)) {
            let at = |f: &MPoly<Integer>| f.evaluate(&point).unwrap();
            let [f, g] = [&a, &b].map(|f| f.to_univariate(0).unwrap().map(&(), at));
            assert_eq!(at(&found), f.resultant(&g));
        }
    }
}

#[test]
fn the_generic_discriminants_have_their_known_lengths() {
    for (degree, terms) in [(4, 16), (5, 59), (6, 246), (7, 1103)] {
        let ring = ring((), degree + 1);
        let coefficients = (0..=degree).map(|k| MPoly::<Integer>::variable_in(k, &ring)).collect();
        assert_eq!(Poly::new_in(coefficients, &ring).unwrap().discriminant().term_count(), terms);
    }
}
