//! Each classroom algorithm against the fast one.

#[path = "../common/mod.rs"]
mod common;
mod finite;
mod worked;

use common::*;
use ringtower::Error;
use ringtower::ideal::{Ideal, MonomialIdeal, involutive::Janet};
use ringtower::lattice::Lll;
use ringtower::mpoly::{GrevLex, Vars};
use ringtower::poly::RemainderSequence::{Primitive, Pseudo, Subresultant};
use ringtower::prelude::*;
use ringtower::textbook::{self, Steps, pictures};

fn steps() -> Steps {
    Steps::new()
}

#[test]
fn gcds_and_congruences() {
    let random = &mut Random::new(1);
    for case in 0..40 {
        let [a, b, c] = [(); 3].map(|()| random.integer(case));
        let (a, b) = (a * &c, b * &c);
        assert_eq!(textbook::euclid(&a, &b, &mut steps()), Ok(a.gcd(&b)));
        assert_eq!(textbook::binary_gcd(&a, &b, &mut steps()), Ok(a.gcd(&b)));
        let (g, s, t) = textbook::extended_euclid(&a, &b, &mut steps()).unwrap();
        assert_eq!((&g, &g), (&a.gcd(&b), &(s * &a + t * &b)));
        let pairs = [(random.integer(9), a), (c.square(), b), (c, 35.into())];
        assert_eq!(
            textbook::chinese_remainder(&pairs, &mut steps()).ok(),
            ringtower::structure::crt(&pairs).ok()
        );

        let shared = random.integer_poly(case % 3, 4);
        let f = random.integer_poly(case % 5, 5) * &shared;
        let g =
            if case % 13 == 0 { Poly::zero() } else { random.integer_poly(case % 4, 5) * &shared };
        let gcd = Ok(f.gcd(&g));
        for kind in [Pseudo, Primitive, Subresultant] {
            assert_eq!(textbook::remainder_sequence(&f, &g, kind, &mut steps()), gcd);
        }
        assert_eq!(textbook::gcd_big_prime(&f, &g, &mut steps()), gcd);
        assert_eq!(textbook::gcd_small_primes(&g, &f, &mut steps()), gcd);
        assert_eq!(textbook::are_coprime(&f, &g, &mut steps()), Ok(f.gcd(&g).degree() == Some(0)));
        assert_eq!(textbook::sylvester_resultant(&f, &g, &mut steps()), Ok(f.resultant(&g)));
    }
    // Every prime up to 13 is unlucky here.
    assert_eq!(textbook::are_coprime(&parse("x"), &parse("x + 30030"), &mut steps()), Ok(true));
    let [f, g] =
        ["6(x*y - z)(x + 2z)y", "4(x*y - z)(y^2 + x)y"].map(parse::<MPoly<Integer, Vars<3>>>);
    assert_eq!(textbook::recursive_gcd(&f, &g, &mut steps()), Ok(f.gcd(&g)));
}

#[test]
fn determinants_and_lattices() {
    let random = &mut Random::new(2);
    for n in 0..7 {
        let a = Matrix::from_fn(n, n, &(), |_, _| random.integer(12));
        assert_eq!(textbook::determinant_big_prime(&a, &mut steps()), a.determinant());
        assert_eq!(textbook::determinant_small_primes(&a, &mut steps()), a.determinant());
        let reduced = textbook::lll(&a, &mut steps()).unwrap();
        assert!(Lll::new().with_delta(parse("3/4")).unwrap().is_reduced(&reduced));
        assert_eq!(reduced.hermite_form(), a.hermite_form());
    }
    assert!(textbook::lll(&"[[1, 2], [2, 4]]".parse().unwrap(), &mut steps()).is_err());
}

#[test]
fn every_way_to_factor_over_z() {
    let methods = [
        textbook::bounded_search,
        textbook::kronecker,
        textbook::zassenhaus,
        textbook::zassenhaus_big_prime,
        textbook::recombine_real_factors,
        textbook::recombine_complex_roots,
        textbook::factor_lll_padic,
        textbook::factor_lll_archimedean,
    ];
    let random = &mut Random::new(3);
    let fixed = [
        "-6",
        "x^4 + 1",
        "x^4 + 4",
        "-2x^3(x^2 - 1)^2",
        "x^4 - 10x^2 + 1",
        "x^5 - x^4 - 2x^3 - 8x^2 + 6x - 1",
    ]
    .map(parse);
    for f in fixed.into_iter().chain(
        (0..12).map(|k| random.integer_poly(1 + k % 2, 2) * random.integer_poly(1 + k % 3, 2)),
    ) {
        for (index, method) in methods.iter().enumerate() {
            assert_eq!(method(&f, &mut steps()), f.factor_up_to_content(), "method {index}");
        }
        assert_eq!(textbook::squarefree(&f, &mut steps()), f.squarefree());
        let roots = f.map(&(), |c| Rational::from(c.clone())).roots().unwrap();
        assert!(
            textbook::rational_roots(&f, &mut steps())
                .unwrap()
                .iter()
                .eq(roots.iter().map(|(x, _)| x))
        );
    }
    let f: Poly<Integer> = parse("(x^7 - 30x^2 + 77)(5x^5 + 41x - 3)");
    for method in &methods[2..] {
        assert_eq!(method(&f, &mut steps()), f.factor_up_to_content());
    }
    let large = parse("(x^20 + 720x + 5040)(x^20 - x + 360)");
    for index in [0, 1, 5, 6, 7] {
        assert!(
            matches!(methods[index](&large, &mut steps()), Err(Error::LimitExceeded { .. })),
            "method {index}"
        );
    }
    assert_eq!(textbook::eisenstein(&parse("x^3 + 6x + 12"), &mut steps()), Ok(Some(3.into())));
    assert_eq!(textbook::eisenstein(&parse("x^2 + 4"), &mut steps()), Ok(None));
    for f in ["x^3 + y^3 + z^3 - 3x*y*z", "-2x(x - y)^2", "7"].map(parse::<MPoly<Integer, Vars<3>>>)
    {
        assert_eq!(textbook::kronecker_multivariate(&f, &mut steps()), f.factor_up_to_content());
    }
}

#[test]
fn finite_fields_and_lifting() {
    let random = &mut Random::new(4);
    for p in [2, 3, 13] {
        let field = Fp::field(p).unwrap();
        let f = random.monic::<Fp>(9, &field)
            * random.monic(2, &field).pow(p)
            * random.monic(1, &field).pow(p + 1);
        assert_eq!(textbook::squarefree_finite(&f, &mut steps()), f.squarefree());
        assert_eq!(textbook::berlekamp(&f, &mut steps()), f.factor());
    }
    let matrix = parse_in::<Poly<Fp>>("x^4+x^3+2x^2+x+1", &Fp::field(5).unwrap())
        .berlekamp_matrix()
        .unwrap();
    assert!(
        matrix
            .entries()
            .iter()
            .map(|c| c.value())
            .eq([1, 0, 0, 0, 1, 0, 1, 4, 4, 1, 0, 1, 0, 0, 0, 1])
    );
    let f: Poly<Integer> = parse("6x^4+5x^3+15x^2+5x+4");
    let factors = ["x+5", "x+6", "x^2+5x+5"].map(|g| parse_in(g, &Fp::field(7).unwrap()));
    for exponent in [0, 1, 2, 7, 16] {
        assert_eq!(
            textbook::hensel_linear(&f, &factors, exponent, &mut steps()),
            f.hensel_lift(&factors, exponent)
        );
        assert_eq!(
            textbook::hensel_quadratic(&f, &factors, exponent, &mut steps()),
            f.hensel_lift(&factors, exponent)
        );
    }
}

#[test]
fn ideals_and_integrals() {
    type P = MPoly<Rational, Vars<3, GrevLex>>;
    for generators in [
        ["x^3*y*z - x*z^2", "x*y^2*z - x*y*z", "x^2*y^2 - z^2"],
        ["x^2 + y", "0", "2x^2 + 2y"],
        ["x*y - 1", "x", "z"],
    ] {
        let generators = generators.map(parse::<P>);
        let (ours, ideal) = (
            textbook::buchberger(&generators, &mut steps()).unwrap(),
            Ideal::new(&generators).unwrap(),
        );
        assert_eq!(ours, ideal.basis());
        let f = parse("x^4*y^2*z + 3y - 1");
        assert_eq!(textbook::divide(&f, &generators, &mut steps()), f.div_rem_list(&generators));
    }
    let f: Fraction<Poly<Rational>> = parse("(x^9 + 1)/(x^2 (x - 1)^3 (x^2 + 2))");
    let (g, h) = textbook::hermite_reduction(&f, &mut steps()).unwrap();
    assert_eq!((g.derive(0) + &h, h.denominator().degree()), (f, Some(4)));
}

#[test]
fn steps_and_pictures_are_printed_safely() {
    let mut steps = steps();
    _ = textbook::euclid::<Poly<Rational>>(&parse("x^2 - 1"), &parse("2x - 2"), &mut steps)
        .unwrap();
    assert_eq!(
        steps.to_json(),
        r#"[{"step":"divide","a":"x^2 - 1","b":"2*x - 2","q":"1/2*x + 1/2","r":"0"}]"#
    );
    assert!(steps.to_latex().contains(r"q = \frac{1}{2} x + \frac{1}{2}"));
    assert_eq!(
        parse::<Rational>("1/2").notebook_content(),
        ("text/latex", r"$$\frac{1}{2}$$".into())
    );
    let ideal = MonomialIdeal::new(2, vec![vec![2, 0], vec![0, 2]]).unwrap();
    let svg = pictures::staircase(&ideal, Some(&Janet), &["<script>", "a&b"]).unwrap().to_string();
    assert!(!svg.contains("<script") && !svg.contains("a&b"));
    // Janet completion adds x*y^2.
    assert_eq!(svg.matches("<circle").count(), 3);
    assert_eq!(
        pictures::roots_in_the_plane(&parse("x^7 - 2"), &Default::default())
            .unwrap()
            .to_string()
            .matches("<circle")
            .count(),
        7
    );
}
