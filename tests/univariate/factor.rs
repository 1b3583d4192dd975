use ringtower::Error;
use ringtower::prelude::*;

use crate::common::*;

/// Ben-Or's test by plain powering.
fn is_irreducible_naively<F: FiniteField>(f: &Poly<F>) -> bool {
    let x = Poly::x_in(&f.context());
    let mut power = x.clone();
    (0..f.degree().unwrap() / 2).all(|_| {
        power = power.pow_mod(&F::order(&f.context()), f).unwrap();
        f.gcd(&(&power - &x)).is_one()
    })
}

pub fn check_factoring<F: FiniteField>(context: &F::Context, degrees: &[usize]) {
    let random = &mut Random::new(7);
    for &n in degrees {
        let powers = [(n, 1), (n / 4, 2), (2, 3), (1, 4), (2, 6)]
            .map(|(d, k)| random.monic::<F>(d, context).pow(k));
        let f = powers.into_iter().fold(-Poly::one_in(context), |f, g| f * g);
        let factorization = f.factor().unwrap();
        assert_eq!(factorization.product(), f);
        assert!(
            factorization.factors().iter().all(|(g, _)| g.is_monic() && is_irreducible_naively(g))
        );
        let squarefree = f.squarefree().unwrap();
        assert_eq!(squarefree.product(), f);
        for (g, k) in factorization.factors() {
            assert!(squarefree.factors().iter().any(|(part, j)| j == k && g.divides(part)));
            assert_eq!(g.is_irreducible(), Ok(true));
        }
        let linear = factorization.factors().iter().filter(|(g, _)| g.degree() == Some(1));
        let mut roots: Vec<_> = linear.map(|(g, k)| (-g.coefficient(0), *k)).collect();
        roots.sort_by(|a, b| a.0.listing_order(&b.0));
        assert_eq!(f.roots().unwrap(), roots);
        let g = random.monic::<F>(n.max(1), context);
        assert_eq!(g.is_irreducible(), Ok(is_irreducible_naively(&g)));
    }
}

#[test]
fn factors_over_prime_fields() {
    for p in [2, 3, 257, P30, P64] {
        check_factoring::<Fp>(
            &Fp::field(p).unwrap(),
            &[0, 1, 2, 3, 4, 5, 7, 8, 9, 16, 31, if p < P30 { 130 } else { 64 }],
        );
    }
    check_factoring::<Z32<5>>(&(), &[300]);
    check_factoring::<BigFp>(&BigFp::field(parse("2^127 - 1")).unwrap(), &[3, 12]);
}

/// The reduction takes halves of products, in single words and past Karatsuba's threshold.
#[test]
fn packed_moduli_tell_irreducibles() {
    let trinomial = |n, k| parse::<Poly<Z<2>>>(&format!("x^{n} + x^{k} + 1"));
    for (n, k) in [(63, 1), (65, 18), (127, 1), (521, 32)] {
        assert_eq!(trinomial(n, k).is_irreducible(), Ok(true));
    }
    // The roots of this are all of GF(2^13) but 0 and 1.
    let parts = Poly::new(vec![Z::<2>::ONE; 8191]).factor().unwrap();
    assert_eq!(parts.factors().len(), 630);
    assert!(parts.factors().iter().all(|(f, k)| (f.degree(), *k) == (Some(13), 1)));
}

#[test]
fn factors_over_extensions_and_towers() {
    for (p, degree) in [(2, 3), (3, 2), (P61, 2)] {
        let modulus = Poly::<Fp>::random_irreducible(degree, 0, &Fp::field(p).unwrap()).unwrap();
        let field = Extension::field(modulus).unwrap();
        check_factoring::<Extension<Fp>>(&field, &[1, 6, 17]);
        let tower =
            Extension::field(Poly::<Extension<Fp>>::random_irreducible(2, 0, &field).unwrap())
                .unwrap();
        check_factoring::<Extension<Extension<Fp>>>(&tower, &[4]);
    }
}

#[test]
fn the_field_polynomial_has_gausss_number_of_factors() {
    for (p, n, counts) in [
        (2, 8, &[(1, 2), (2, 1), (4, 3), (8, 30)][..]),
        (3, 6, &[(1, 3), (2, 3), (3, 8), (6, 116)]),
        (7, 3, &[(1, 7), (3, 112)]),
    ] {
        let f: Poly<Fp> = parse_in(&format!("x^({p}^{n}) - x"), &Fp::field(p).unwrap());
        let parts = f.distinct_degree_parts().unwrap();
        assert_eq!(
            parts.iter().map(|(g, d)| (*d, g.degree().unwrap() / d)).collect::<Vec<_>>(),
            counts
        );
        let factorization = f.factor().unwrap();
        assert_eq!(factorization.factors().len(), counts.iter().map(|c| c.1).sum::<usize>());
        assert_eq!(factorization.product(), f);
    }
}

#[test]
fn products_of_eisenstein_polynomials_come_apart() {
    let random = &mut Random::new(8);
    for (count, degree, bits) in [(2, 1, 3), (3, 4, 10), (5, 6, 100), (2, 30, 20), (9, 3, 2)] {
        let mut eisenstein = |k: usize| {
            let lead =
                Poly::monomial(random.integer(bits) * Integer::from(3) + Integer::ONE, degree + 1);
            let middle = random.integer_poly(degree - 1, bits).shifted_up(1) + Poly::one();
            ((lead + middle.scale(&3.into())).primitive_part(), 1 + k % 3)
        };
        let expected = Factorization::new(parse("-12"), (0..count).map(&mut eisenstein).collect());
        assert_eq!(expected.product().factor_up_to_content().unwrap(), expected);
    }
}

#[test]
fn contents_units_and_zero() {
    let factored = |text| parse::<Poly<Integer>>(text).factor().map(|f| f.to_string());
    assert_eq!(factored("-12x^3 + 12x").unwrap(), "-2^2*3*(x - 1)*x*(x + 1)");
    assert_eq!(factored("-1").unwrap(), "-1");
    assert!(matches!(factored("0"), Err(Error::Undefined(_))));
    assert_eq!(parse::<Poly<Integer>>("2x + 2").is_irreducible(), Ok(false));
    assert_eq!(
        parse::<Poly<Rational>>("2x^2 - 1/2").factor().unwrap().to_string(),
        "2*(x - 1/2)*(x + 1/2)"
    );
    assert_eq!(parse::<Poly<Integer>>("(2x - 1)(x + 3)^2").roots().unwrap(), [((-3).into(), 2)]);
}

#[test]
fn hensel_lifts_match_pari() {
    let field = Fp::field(7).unwrap();
    let factors = ["x+5", "x+6", "x^2+5x+5"].map(|f| parse_in(f, &field));
    let f: Poly<Integer> = parse("6x^4+5x^3+15x^2+5x+4");
    assert_eq!(
        f.hensel_lift(&factors, 4).unwrap(),
        ["x+887", "x+314", "x^2+1601x+1601"].map(parse)
    );
    assert!(f.hensel_lift(&factors[1..], 4).is_err());
}

#[test]
fn integers_factor() {
    let factored = |text| parse::<Integer>(text).factor().unwrap().to_string();
    assert_eq!(factored("2^128 + 1"), "59649589127497217*5704689200685129054721");
    assert_eq!(factored("-4099^3 * 4111 * (2^61 - 1)^2"), "-4099^3*4111*2305843009213693951^2");
    assert_eq!(factored("3825123056546413051"), "149491*747451*34233211");
    assert_eq!(
        factored("(2^607 - 1) * 1000003"),
        format!("1000003*{}", parse::<Integer>("2^607 - 1"))
    );
    for n in (1..3000).chain(4096 * 4096 - 50..4099 * 4099 + 2).step_by(7) {
        let factorization = Integer::from(n).factor().unwrap();
        assert_eq!(factorization.product(), n.into());
        assert!(factorization.factors().iter().all(|(p, _)| p.is_prime()));
    }
    assert_eq!(
        parse::<Gaussian>("30").factor().unwrap().to_string(),
        "-(1 + i)^2*(1 + 2*i)*(2 + i)*3"
    );
}

#[test]
fn products_of_large_primes_are_sieved() {
    let random = &mut Random::new(11);
    let shapes: [&[usize]; 9] = [
        &[31, 32],
        &[37, 38],
        &[38, 39],
        &[43, 43],
        &[50, 55],
        &[60, 61],
        &[30, 95],
        &[70, 70],
        &[44, 45, 46],
    ];
    for (shape, _) in shapes.iter().flat_map(|shape| [(shape, 0), (shape, 1)]) {
        let prime =
            |&bits: &usize| ((Integer::ONE << bits) - random.integer(bits - 2).abs()).next_prime();
        let mut primes: Vec<_> = shape.iter().map(prime).map(|p| (p, 1)).collect();
        primes.sort();
        let n: Integer = primes.iter().map(|(p, _)| p.clone()).product();
        assert_eq!(n.factor().unwrap().factors(), primes);
    }
    let n = parse::<Integer>("(2^61 - 1)^2 * 1000000000000037");
    assert_eq!(n.factor().unwrap().to_string(), "1000000000000037*2305843009213693951^2");
}

#[test]
fn logarithms_by_index_calculus() {
    let random = &mut Random::new(12);
    // The order divides p - 1 once, with a long cofactor, and twice.
    for (bits, cofactor, power) in
        [(34, 1, 1), (36, 1, 1), (62, 1, 1), (70, 1, 1), (40, 25, 1), (37, 1, 2)]
    {
        let order = ((Integer::ONE << bits) + random.integer(bits - 1).abs()).next_prime();
        let step = order.pow(power) << 1;
        let candidates =
            (1u64 << (cofactor - 1)..).map(|k| &step * Integer::from(k) + Integer::ONE);
        let p = candidates.into_iter().find(Integer::is_prime).unwrap();
        let ring = Quotient::ring(p).unwrap();
        let base = Quotient::new(Integer::from(3), &ring);
        let h = base.pow_integer(&random.integer(100)).unwrap();
        assert_eq!(base.pow_integer(&h.discrete_log(&base).unwrap()), Some(h));
    }
}

/// An irreducible of degree `d` has `gcd(d, n)` factors over an extension of degree `n`.
#[test]
fn irreducibles_of_the_base_split_into_conjugates() {
    fn check<F: FiniteField>(base: &F::Context, n: usize, d: usize, count: usize) {
        let irreducible = |degree, seed| Poly::<F>::random_irreducible(degree, seed, base).unwrap();
        let field = Extension::field(irreducible(n, 1)).unwrap();
        let f = irreducible(d, 2).map(&field, |c| Extension::embed(c.clone(), &field));
        let factors = f.factor().unwrap();
        assert_eq!(factors.product(), f);
        let degrees = factors.factors().iter().map(|(g, times)| (g.degree(), *times));
        assert_eq!(degrees.collect::<Vec<_>>(), vec![(Some(d / count), 1); count], "{d} in {n}");
    }
    for (n, d, count) in [(4, 3, 1), (4, 4, 4), (2, 4, 2), (6, 3, 3), (4, 6, 2), (6, 9, 3)] {
        for p in [2, 3, 65537] {
            check::<Fp>(&Fp::field(p).unwrap(), n, d, count);
        }
        check::<GF<2, 2>>(&(), n, d, count);
    }
    check::<Fp>(&Fp::field(u64::MAX - 58).unwrap(), 4, 6, 2);
    check::<Fp>(&Fp::field(2).unwrap(), 8, 48, 8);
}

#[test]
fn coefficients_in_a_subfield() {
    let mut random = Random::new(12);
    for (p, degree, subfield, length) in [
        (2, 24, 1, 9),
        (2, 24, 3, 6),
        (3, 12, 1, 7),
        (7, 12, 2, 6),
        (401, 6, 1, 6),
        (65537, 12, 1, 5),
        (65537, 14, 2, 4),
        (P61, 5, 1, 5),
    ] {
        let modulus = Poly::<Fp>::random_irreducible(degree, 1, &Fp::field(p).unwrap()).unwrap();
        let field = Extension::field(modulus).unwrap();
        let units = |k: usize| Integer::from(p).pow(k as u64) - Integer::ONE;
        for _ in 0..3 {
            let norm =
                |c: &Extension<Fp>| c.pow_integer(&(units(degree) / units(subfield))).unwrap();
            let f = random.monic(length, &field).map(&field, norm) + Poly::x_in(&field);
            let factors = f.factor().unwrap();
            assert_eq!(factors.product(), f);
            assert!(factors.factors().iter().all(|(g, _)| g.is_irreducible().unwrap()));
        }
    }
}
