use ringtower::mpoly::Vars;
use ringtower::prelude::*;
use ringtower::{Error, Monitor};

use crate::common::{P30, P64, Random, parse, parse_in};
use crate::{ring, sparse};

/// The total degree and the multiplicity of each factor, once their product is seen to be right.
fn pattern<R: FactorsPolynomials>(f: &MPoly<R>) -> Vec<(u64, usize)> {
    let found = f.factor_up_to_content().unwrap_or_else(|error| panic!("{f}: {error}"));
    assert_eq!(found.product(), *f);
    let mut pattern: Vec<_> =
        found.factors().iter().map(|(g, k)| (g.total_degree().unwrap(), *k)).collect();
    pattern.sort_unstable();
    pattern
}

#[test]
fn patterns_agree_with_singular() {
    for line in include_str!("../data/multivariate_factors.txt").lines().skip(1) {
        let [p, count, text, expected] = line.split(';').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let pairs = expected.split_whitespace().map(|pair| pair.split_once(':').unwrap());
        let mut expected: Vec<_> =
            pairs.map(|(d, k)| (d.parse().unwrap(), k.parse().unwrap())).collect();
        expected.sort_unstable();
        let found = match (Fp::field(p.parse().unwrap()), count.parse().unwrap()) {
            (Ok(field), count) => pattern::<Fp>(&parse_in(text, &ring(field, count))),
            (_, count) => pattern::<Integer>(&parse_in(text, &ring((), count))),
        };
        assert_eq!(found, expected, "{line}");
    }
}

/// The factors of a product are those of its parts.
fn check<R: FactorsPolynomials>(
    base: R::Context,
    count: usize,
    size: (usize, usize, usize),
    rounds: u64,
) {
    let ring = ring(base, count);
    for seed in 0..rounds {
        let random = &mut Random::new(seed);
        let parts: Vec<_> = (0..2 + seed % 2)
            .map(|_| sparse::<R>(random, size, &ring))
            .filter(|f| !f.is_zero())
            .collect();
        let product = parts.iter().fold(MPoly::one_in(&ring), |product, f| product * f);
        let expected =
            parts.iter().flat_map(|f| f.factor_up_to_content().unwrap().into_parts().1).collect();
        let found =
            product.factor_up_to_content().unwrap_or_else(|error| panic!("{parts:?}: {error}"));
        assert_eq!(found, Factorization::new(found.unit().clone(), expected));
        assert_eq!(
            (found.product(), product.squarefree().unwrap().product()),
            (product.clone(), product)
        );
    }
}

#[test]
fn random_products_over_the_integers() {
    (2..6).for_each(|count| check::<Integer>((), count, (4, 2, 3), 30));
    check::<Integer>((), 3, (40, 3, 90), 2);
    check::<Integer>((), 10, (12, 4, 20), 2);
    check::<Rational>((), 3, (4, 3, 5), 4);
}

/// Long enough for sums of products to be reduced on the way, in the field or just above it.
#[test]
fn dense_planes_over_small_fields() {
    for p in [2, 3, 5, (1 << 31) - 1] {
        check::<Fp>(Fp::field(p).unwrap(), 2, (60, 9, 40), 4);
    }
}

/// Under a sloping Newton polygon the factors combine in low orders, and are lifted to their own degrees.
#[test]
fn planes_of_bounded_total_degree() {
    for (p, count) in [(2, 2), (3, 2), (32003, 2), (P64, 2), (32003, 3)] {
        let (field, random) = (Fp::field(p).unwrap(), &mut Random::new(p));
        let ring = ring(field, count);
        let one = MPoly::<Fp>::one_in(&ring);
        let [x, y, last] = [0, 1, count - 1].map(|i| MPoly::<Fp>::variable_in(i, &ring));
        let mut triangle = |degree: u64, lead: MPoly<Fp>| {
            let mut f = lead * x.pow(degree) + &y;
            for (i, j) in (0..degree).flat_map(|i| (0..degree - i).map(move |j| (i, j))) {
                let c = MPoly::<Fp>::constant_in(random.element(&field), &ring);
                f += c * x.pow(i) * y.pow(j + 1) * if (i + j) % 2 == 0 { &last } else { &one };
            }
            f
        };
        let parts = [triangle(7, &y + &one), triangle(11, one.clone()), triangle(13, one.clone())];
        let found = (&parts[0] * &parts[1] * &parts[2]).factor_up_to_content().unwrap();
        let expected = parts.iter().flat_map(|f| f.factor_up_to_content().unwrap().into_parts().1);
        assert_eq!(found, Factorization::new(found.unit().clone(), expected.collect()), "{p}");
    }
}

#[test]
fn random_products_over_finite_fields() {
    for p in [2, 3, 101, 32003, P30, P64] {
        let field = Fp::field(p).unwrap();
        (2..5).for_each(|count| check::<Fp>(field, count, (4, 2, 70), 4));
        check::<Fp>(field, 8, (6, 2, 70), 1);
    }
    check::<Fp>(Fp::field(2).unwrap(), 2, (60, 9, 70), 2);
}

#[test]
fn images_that_split_further() {
    let over = |p: u64, text: &str| pattern::<Fp>(&parse_in(text, &ring(Fp::field(p).unwrap(), 3)));
    // Irreducible, though its images split for every value of `z`.
    let roots = "(x^4 - 2*x^2*y^2*(2*z + 1) + y^4)";
    assert_eq!(over(P30, &format!("{roots}*(x*y + z^2 + x^2*z^3)")), [(5, 1), (5, 1)]);
    assert_eq!(
        pattern::<Integer>(&parse_in(&format!("{roots}*(x^2 - 2*y^2)"), &ring((), 3))),
        [(2, 1), (5, 1)]
    );
    // Thirty-two linear factors in each image.
    assert_eq!(over(P30, "(x^32 - y^32 - 1)*(x^2 + y^3 + x*y)"), [(3, 1), (32, 1)]);
    assert_eq!(over(2, "x^15 + y^15"), [(1, 1), (2, 1), (4, 1), (4, 1), (4, 1)]);
    assert_eq!(
        over(2, "(x^2 + y)*(y^2 + x)^2*(x^2*y^2 + z^4 + 1)*(x + y)^3"),
        [(1, 3), (2, 1), (2, 2), (2, 2)]
    );
    // One factor splits in every extension of even degree.
    assert_eq!(over(2, "x^3*z^3*(y + 1)^3 + 1"), [(3, 1), (6, 1)]);
    assert_eq!(over(2, "x^3 + x^2*y + x*y^2 + y^3 + 1"), [(1, 1), (2, 1)]);
    assert_eq!(over(3, "x^27*y - y^27*x").len(), 12);
    let field = Extension::field(parse_in::<Poly<Z<2>>>("x^2 + x + 1", &())).unwrap();
    let f = parse_in("(x^2 + x*y + y^2)*(a*x^2 + y^2)*(x^2 + a*y^3 + x*y)", &ring(field, 2));
    assert_eq!(pattern::<Extension<Z<2>>>(&f), [(1, 1), (1, 3), (3, 1)]);
}

#[test]
fn factors_that_lack_some_variables() {
    let over_z = |text: &str| pattern::<Integer>(&parse_in(text, &ring((), 5)));
    assert_eq!(
        over_z("(x - 1)^2*(x^3*z^2 + x^2*y^2*w - x*y^2*z^2*w^3 + y^2*w^3)^3"),
        [(1, 2), (8, 3)]
    );
    let vandermonde = "(x-y)*(x-z)*(x-w)*(x-v)*(y-z)*(y-w)*(y-v)*(z-w)*(z-v)*(w-v)";
    assert_eq!(over_z(vandermonde), [(1, 1); 10]);
}

#[test]
fn nested_polynomials_and_rational_functions() {
    let f: Poly<Poly<Integer>> = parse("2*(x^2 - 1)*(y^2 - x^2)");
    assert_eq!(f.factor().unwrap().to_string(), "2*(x - 1)*(x + 1)*(y - x)*(y + x)");
    let g: Poly<Fraction<MPoly<Integer, Vars<2>>>> = parse("z^2/y^2 - x^2");
    assert_eq!(g.roots().unwrap(), [(parse("-x*y"), 1), (parse("x*y"), 1)]);
    let inseparable: Poly<Fraction<Poly<Z<2>>>> = parse("(y^2 + x)*(y^2 + x^2)");
    assert_eq!(inseparable.factor().unwrap().to_string(), "(y + x)^2*(y^2 + x)");
    let zero = MPoly::<Integer, Vars<2>>::zero();
    assert!(matches!(zero.factor(), Err(Error::Undefined(_))));
    let high: MPoly<Integer, Vars<2>> = parse("x^9001*y^9001 + x^2 + y^2 + 1");
    assert!(matches!(high.factor(), Err(Error::Unsupported(_))));
    let monitor = Monitor::new();
    monitor.cancel();
    assert_eq!(
        parse::<MPoly<Integer, Vars<2>>>("x^2 - y^2").factor_with(&monitor),
        Err(Error::Cancelled)
    );
}

#[test]
fn partial_fractions_add_up() {
    let f: Fraction<Poly<Rational>> = parse("(x^9 + 1)/(2*x^2*(x - 1)^3*(x^2 + 1))");
    let parts = f.partial_fractions().unwrap();
    assert!(parts.terms().iter().all(|(top, base, _)| top.degree() < base.degree()));
    assert_eq!(parse::<Fraction<Poly<Rational>>>(&parts.to_string()), f);
    assert_eq!(parse::<Rational>("7/12").partial_fractions().unwrap().to_string(), "1/2^2 + 1/3");
    type F = Fraction<MPoly<Integer, Vars<2>>>;
    let g: F = parse("x^4/((y + 1)*(x - y)^2*(x*y + 1))");
    let parts = g.partial_fractions_in(0).unwrap();
    assert_eq!((parts.terms().len(), parse::<F>(&parts.to_string())), (3, g));
}
