use ringtower::poly::RemainderSequence;
use ringtower::prelude::*;
use ringtower::structure::euclid;

use crate::common::*;

/// By the recurrence of the definition, on plain divisions.
fn naive_resultant<F: Field>(a: &Poly<F>, b: &Poly<F>) -> F {
    let (mut a, mut b, mut result) = (a.clone(), b.clone(), F::one_in(&a.context()));
    while let (Some(m), Some(n)) = (a.degree(), b.degree()) {
        let (lead, r) = (b.coefficient(n), a.remainder(&b));
        if n == 0 {
            return result * lead.pow(m as u64);
        }
        result *= F::from_i64_in(-1, &a.context()).pow((m * n) as u64)
            * lead.pow((m - r.degree().unwrap_or(0)) as u64);
        (a, b) = (b, r);
    }
    F::zero_in(&a.context())
}

/// Tiny fields make leading coefficients vanish, and each stored form scales the steps in its own way.
#[test]
fn short_resultants_agree_with_euclid() {
    fn check<F: FiniteField<Context = ()>>() {
        let random = &mut Random::new(5);
        let short = (0..6).flat_map(|m| (0..6).map(move |n| (m, n)));
        for (m, n) in short.chain([(40, 7), (31, 30), (200, 9), (64, 64)]) {
            let [a, b] = [m, n].map(|d| random.monic::<F>(d, &()).scale(&random.element(&())) + 1);
            assert_eq!(a.resultant(&b), naive_resultant(&a, &b), "{m} {n}");
        }
    }
    check::<Z<2>>();
    check::<Z<3>>();
    check::<Z32<P30>>();
    check::<Z<{ (1 << 31) - 1 }>>();
    check::<Z<P61>>();
    check::<Z<GOLDILOCKS>>();
}

/// On both sides of the lengths at which the steps without inversions hand over to the half-gcd.
#[test]
fn long_gcds_find_the_common_factor() {
    let random = &mut Random::new(6);
    for (p, length) in [((1 << 31) - 1, 1600), (P30, 1601), (P61, 800), (P61, 801)] {
        let field = &Fp::field(p).unwrap();
        let [common, a] = [40, length - 41].map(|degree| random.monic::<Fp>(degree, field));
        let b = random.monic(length - 42, field);
        assert_eq!((a * &common).gcd(&(b * &common)), common);
    }
}

#[test]
fn the_half_gcd_agrees_with_euclid() {
    let random = &mut Random::new(1);
    for p in [2, 3, P30, (1 << 31) - 1, P61, P64] {
        let field = &Fp::field(p).unwrap();
        for (m, n, k) in [
            (0, 0, 0),
            (5, 5, 2),
            (31, 31, 0),
            (25, 3, 6),
            (32, 30, 0),
            (64, 65, 0),
            (130, 129, 1),
            (399, 399, 0),
            (401, 400, 0),
            (900, 450, 0),
            (700, 690, 300),
            (3, 1000, 5),
        ] {
            let common = random.monic::<Fp>(k, field);
            let (a, b) = (-random.monic(m, field) * &common, random.monic(n, field) * &common);
            // Sparse polynomials have long quotients.
            let sparse = [&a, &b]
                .map(|f| f.truncated(9) + Poly::x_in(field).pow(f.degree().unwrap() as u64 + 1));
            for [a, b] in [[a, b], sparse] {
                let (g, s, t) = a.xgcd(&b);
                assert_eq!(g, euclid::gcd(&a, &b));
                assert_eq!(g, a.gcd(&b));
                assert_eq!(g, &s * &a + &t * &b);
                assert!(s.degree() <= b.degree() && t.degree() <= a.degree());
                assert_eq!(a.resultant(&b), naive_resultant(&a, &b), "{p} {m} {n}");
            }
        }
    }
}

/// Over tiny fields the quotients have all degrees, and the multipliers must suit each stored form.
#[test]
fn short_extended_gcds_agree_with_euclid() {
    fn check<F: FiniteField<Context = ()>>() {
        let random = &mut Random::new(7);
        let short = (0..7).flat_map(|m| (0..7).map(move |n| (m, n, (m + n) % 3)));
        for (m, n, k) in short.chain([(64, 0, 0), (64, 63, 0), (65, 64, 0), (150, 140, 20)]) {
            let common = random.monic::<F>(k, &());
            let [a, b] = [m, n].map(|degree| -random.monic::<F>(degree, &()) * &common);
            let (g, s, t) = a.xgcd(&b);
            assert_eq!((&g, &g), (&euclid::gcd(&a, &b), &(&s * &a + &t * &b)), "{m} {n}");
            assert!(s.degree() < b.exact_div(&g).degree().max(Some(1)), "{m} {n}");
        }
    }
    check::<Z<3>>();
    check::<Z32<P30>>();
    check::<Z<{ (1 << 31) - 1 }>>();
    check::<Z<{ (1 << 31) + 11 }>>();
}

#[test]
fn modular_methods_agree_with_euclid_over_q() {
    let random = &mut Random::new(2);
    let rational = |f: &Poly<Integer>| f.map(&(), |c| Rational::from(c.clone()));
    for (m, n, k, bits) in [
        (1, 2, 1, 5),
        (3, 3, 0, 3),
        (4, 4, 0, 70),
        (3, 4, 2, 400),
        (5, 7, 3, 40),
        (11, 13, 0, 4),
        (12, 13, 0, 9),
        (0, 6, 5, 9),
        (17, 15, 0, 1),
        (40, 2, 0, 9),
        (40, 0, 3, 9),
        (41, 13, 0, 3),
        (10, 10, 2, 60),
    ] {
        let common = random.integer_poly(k, bits);
        let (a, b) =
            (random.integer_poly(m, bits) * &common, random.integer_poly(n, bits) * &common);
        let (f, g) = (rational(&a).monic(), rational(&b));
        assert_eq!(rational(&a.gcd(&b)).monic(), euclid::gcd(&f, &g));
        assert_eq!(a.gcd(&b).content(), a.content().gcd(&b.content()));
        let (d, s, t) = f.xgcd(&g);
        assert_eq!((&d, &d), (&f.gcd(&g), &(s * &f + t * &g)));
        assert_eq!(f.resultant(&g), naive_resultant(&f, &g));
        assert_eq!(Rational::from(a.resultant(&b)), naive_resultant(&rational(&a), &g));
    }
}

#[test]
fn unlucky_primes_do_no_harm() {
    // The first primes that the algorithm takes divide the resultant of the cofactors, or a lead.
    let a: Poly<Integer> = parse("(x^4 + 3x + 1)(x + 998244353*897581057)");
    let b = parse("(x^4 + 3x + 1)(880803841x^2 + x)");
    assert_eq!(a.gcd(&b), parse("x^4 + 3x + 1"));
}

#[test]
fn gcds_over_other_domains() {
    let [a, b, g] = ["(x*y + 1)(2x - 2y^2)", "(x*y + 1)(4x + 4)y", "2x*y + 2"]
        .map(parse::<Poly<Poly<Integer>>>);
    assert_eq!(a.gcd(&b), g);
    let [a, b, g] =
        ["2(x^2 + 1)", "(1 - i)(x - i)^2", "(1 + i)(x - i)"].map(parse::<Poly<Gaussian>>);
    assert_eq!(a.gcd(&b), g);
    assert_eq!(Poly::<Integer>::zero().gcd(&parse("-2x")), parse("2x"));
}

#[test]
fn discriminants_match_the_formulas() {
    assert_eq!(parse::<Poly<Poly<Integer>>>("y^3 + x*y + 1").discriminant(), parse("-4x^3 - 27"));
    assert_eq!(parse::<Poly<Integer>>("3x^2 + 5x + 7").discriminant(), (-59).into());
    let f = "2x^3 + x^2 + x + 2";
    assert_eq!(
        parse::<Poly<Z<3>>>(f).discriminant(),
        Z::from_integer_in(&parse::<Poly<Integer>>(f).discriminant(), &())
    );
}

#[test]
fn knuths_example_in_each_sequence() {
    let [f, g] = ["x^8+x^6-3*x^4-3*x^3+8*x^2+2*x-5", "3*x^6+5*x^4-4*x^2-9*x+21"];
    let over_z = |kind| parse::<Poly<Integer>>(f).remainder_sequence(&parse(g), kind);
    let subresultants = ["15x^4-3x^2+9", "65x^2+125x-245", "9326x-12300", "260708"].map(parse);
    assert_eq!(over_z(RemainderSequence::Subresultant).unwrap(), subresultants);
    assert_eq!(
        over_z(RemainderSequence::Pseudo).unwrap()[3],
        parse("12593338795500743100931141992187500")
    );
    assert_eq!(over_z(RemainderSequence::Primitive).unwrap()[2], parse("4663x - 6150"));
    assert!(over_z(RemainderSequence::Euclidean).is_err());
    let over_q =
        parse::<Poly<Rational>>(f).remainder_sequence(&parse(g), RemainderSequence::Euclidean);
    assert_eq!(over_q.unwrap()[3], parse("-1288744821/543589225"));
}

#[test]
fn inverses_of_residues_match_the_cofactors() {
    let random = &mut Random::new(21);
    for field in [2, 3, crate::common::P64].map(|p| Fp::field(p).unwrap()) {
        for degree in [0, 1, 2, 3, 8, 64, 65] {
            let modulus = random.monic::<Fp>(degree, &field).scale(&-Fp::one_in(&field));
            let drawn = [0, degree / 2, degree, 2 * degree].map(|own| random.monic(own, &field));
            for a in drawn.into_iter().chain([Poly::zero_in(&field), modulus.clone()]) {
                let (g, s, _) = a.xgcd(&modulus);
                assert_eq!(a.inverse_mod(&modulus), g.is_one().then(|| s % &modulus));
            }
        }
    }
}
