use ringtower::Error;
use ringtower::prelude::*;

use crate::common::*;

#[test]
fn integer_products_match_the_definition() {
    let random = &mut Random::new(1);
    for (m, n) in [(0, 0), (5, 6), (6, 6), (19, 40), (20, 20), (54, 60), (55, 55)] {
        for bits in [0, 1, 28, 29, 30, 61, 62, 63, 64, 191, 200, 319, 2100] {
            let extreme = Poly::new(vec![Integer::ONE - (Integer::ONE << (bits + 1)); m + 1]);
            for a in [random.integer_poly(m, bits), extreme] {
                for b in [&random.integer_poly(n, bits), &a] {
                    assert_eq!(
                        (&a * b).coefficients(),
                        naive_product(a.coefficients(), b.coefficients())
                    );
                }
            }
        }
    }
}

/// Both sides of each threshold in length and in width, with the largest sums of either sign.
#[test]
fn products_of_word_coefficients_match_the_definition() {
    let random = &mut Random::new(6);
    let by_length: [(_, &[_]); 5] = [
        ([7, 30], &[[3, 3], [30, 30], [30, 31], [62, 62], [62, 63], [63, 63]]),
        ([8, 8], &[[24, 25], [25, 25], [63, 63]]),
        ([80, 95], &[[23, 23], [1, 46], [27, 27], [27, 28], [2, 60], [63, 63]]),
        ([170, 171], &[[10, 10], [10, 11]]),
        ([300, 301], &[[9, 11], [14, 14], [1, 51]]),
    ];
    for (lengths, heights) in by_length {
        for bits in heights {
            let mixed = [0, 1].map(|i| random.integer_poly(lengths[i] - 1, bits[i]));
            let [high, other] = [0, 1]
                .map(|i| Poly::new(vec![(Integer::ONE << bits[i]) - Integer::ONE; lengths[i]]));
            let low = Poly::new(vec![-(Integer::ONE << bits[0]); lengths[0]]);
            for (a, b) in [(&mixed[0], &mixed[1]), (&high, &other), (&-&high, &other), (&low, &low)]
            {
                let expected = naive_product(a.coefficients(), b.coefficients());
                assert!((a * b).coefficients() == expected, "{lengths:?}, {bits:?}");
            }
        }
    }
}

#[test]
fn uneven_integer_products_match_the_definition() {
    let random = &mut Random::new(5);
    let sparse = parse::<Poly<Integer>>("2^70*x^90 - 3*x^41 + 5");
    let factors =
        [(2, 9000), (10, 30), (90, 3000), (150, 70)].map(|(n, bits)| random.integer_poly(n, bits));
    for a in factors.iter().chain([&sparse]) {
        for b in factors.iter().chain([&sparse]) {
            assert!((a * b).coefficients() == naive_product(a.coefficients(), b.coefficients()));
        }
    }
}

#[test]
fn karatsuba_and_nested_products_match_the_definition() {
    let random = &mut Random::new(2);
    for (m, n) in [(3, 3), (4, 9), (23, 24), (24, 24), (25, 49), (24, 100), (51, 26)] {
        let [a, b] = [m, n].map(|k| {
            (0..k).map(|_| Gaussian::new(random.integer(9), random.integer(9))).collect::<Vec<_>>()
        });
        assert_eq!(Gaussian::convolve(&a, &b), naive_product(&a, &b));
        let [a, b] = [m, n].map(|k| {
            (0..k).map(|i| random.monic::<Z<7>>(i % 9, &()) - Poly::one()).collect::<Vec<_>>()
        });
        assert_eq!(Poly::convolve(&a, &b), naive_product(&a, &b));
        let [a, b] = [m, n].map(|k| {
            (1..=k).map(|i| Rational::new(random.integer(9), i.into()).unwrap()).collect::<Vec<_>>()
        });
        assert_eq!(Rational::convolve(&a, &b), naive_product(&a, &b));
    }
}

#[test]
fn batches_of_residues_match_the_operators() {
    let random = &mut Random::new(4);
    for (p, degree) in
        [(7, 1), (3, 2), (2, 2), (2, 8), (2, 32), (2, 33), (P64, 5), (P30, 17), (2, 71), (3, 72)]
    {
        let field = Fp::field(p).unwrap();
        let ring = Quotient::ring(random.monic::<Fp>(degree, &field)).unwrap();
        let mut residue = |i: usize| {
            Quotient::new(random.monic(i * i % 150, &field) - Poly::one_in(&field), &ring)
        };
        for length in [3, 4, 37] {
            let [x, y]: [Vec<_>; 2] = [(); 2].map(|()| (0..length).map(&mut residue).collect());
            assert!(Quotient::convolve(&x, &y) == naive_product(&x, &y), "{p}, {degree}");
            assert!(Quotient::convolve(&x, &x) == naive_product(&x, &x), "{p}, {degree}");
            let (c, mut sum) = (residue(12), y.clone());
            Quotient::axpy(&mut sum, &c, &x);
            assert!(sum.into_iter().eq(y.iter().zip(&x).map(|(y, x)| &c * x + y)));
        }
    }
}

fn check_residue_sums<F: FiniteField>(field: &F::Context) {
    let random = &mut Random::new(9);
    for degree in [1, 2, 5, 16, 17] {
        let modulus = random.monic::<F>(degree, field);
        let ring = Quotient::ring(modulus.clone()).unwrap();
        let largest = Poly::new_in(vec![-F::one_in(field); degree], field).unwrap();
        let mixed = random.monic(degree, field) - &modulus;
        let all = [Poly::zero_in(field), Poly::one_in(field), largest, mixed];
        let residue = |f: &Poly<F>| Quotient::new(f.clone(), &ring);
        for (a, b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
            let (x, y, product) = (residue(a), residue(b), a * b % &modulus);
            assert_eq!(&x * &y, residue(&product));
            let mut sum = x.clone();
            sum.add_mul(&x, &y);
            assert_eq!(sum, residue(&(a + &product)));
            let dot = Quotient::dot(&vec![x; 9], &vec![y; 9], &ring);
            assert_eq!(dot, residue(&product.scale(&F::from_u64_in(9, field))));
        }
    }
}

#[test]
fn sums_of_short_residues_match_the_remainders() {
    for p in [2, 3, 32003, (1 << 32) - 5, (1 << 32) + 15, P64] {
        check_residue_sums::<Fp>(&Fp::field(p).unwrap());
    }
    check_residue_sums::<Z<P30>>(&());
}

#[test]
fn division_recovers_quotient_and_remainder() {
    let random = &mut Random::new(3);
    for p in [2, P30, P64] {
        let field = &Fp::field(p).unwrap();
        for (m, n) in [
            (0, 1),
            (9, 1),
            (3, 4),
            (10, 12),
            (11, 12),
            (50, 13),
            (94, 95),
            (95, 95),
            (96, 300),
            (1000, 100),
            (257, 256),
        ] {
            let (q, r) = (random.monic::<Fp>(m, field), random.monic::<Fp>(n - 1, field));
            let b = -random.monic::<Fp>(n, field);
            assert_eq!((&q * &b + &r).div_rem(&b), (q, r));
        }
    }
}

/// Divisors, digits and remainders on both sides of what machine words hold.
#[test]
fn exact_division_over_z_at_the_ends_of_words() {
    let ends = [1, -1, 6, i64::MAX.into(), i64::MIN.into(), 1 << 63, i128::MIN].map(Integer::from);
    for (c, d) in ends.iter().flat_map(|c| ends.iter().map(move |d| (c, d))) {
        let (q, b) = (Poly::new(vec![c.clone(); 4]), Poly::new(vec![d.clone(); 3]));
        assert_eq!((&q * &b).checked_div(&b), Some(q.clone()), "{c} {d}");
        assert_eq!((&q * &b + Poly::x()).checked_div(&b), None, "{c} {d}");
        assert_eq!(b.checked_div(&q), None, "{c} {d}");
    }
    assert_eq!(Poly::<Integer>::from([3, 6]).checked_div(&Poly::from([2, 4])), None);
}

#[test]
fn exact_division_over_z_decides_divisibility() {
    let random = &mut Random::new(4);
    for (m, n, bits) in [(3, 3, 9), (14, 15, 70), (15, 15, 1), (40, 20, 70)] {
        let (q, b) = (random.integer_poly(m, bits), random.integer_poly(n, bits));
        assert_eq!((&q * &b).checked_div(&b), Some(q.clone()));
        assert_eq!((&q * &b + Poly::x()).checked_div(&b), None);
    }
    // The quotient is far taller than the dividend.
    let (a, b) = (parse::<Poly<Integer>>("(x^10 - 1)^20"), parse("(x - 1)^20"));
    assert_eq!(a.checked_div(&b).unwrap() * b, a);
    // Every value is divisible, but the polynomial is not.
    let (a, b) = (parse::<Poly<Integer>>("(2x^20 + x^2 + x)(x^20 + 1)"), parse("2x^20 + 2"));
    assert_eq!(a.checked_div(&b), None);
}

#[test]
fn pseudo_division_keeps_its_identity() {
    let random = &mut Random::new(5);
    for (m, n) in [(0, 0), (7, 0), (7, 3), (3, 3), (2, 3)] {
        let (a, b) = (random.integer_poly(m, 8), random.integer_poly(n, 8));
        let (q, r) = a.pseudo_div_rem(&b).unwrap();
        assert!(r.degree() < b.degree());
        assert_eq!(a.scale(&b.coefficient(n).pow((m + 1 - n) as u64)), q * b + r);
    }
}

#[test]
fn bad_divisors_are_named() {
    let f: Poly<Integer> = parse("x^2");
    assert_eq!(f.try_div_rem(&Poly::zero()), Err(Error::DivisionByZero));
    assert_eq!(f.try_div_rem(&parse("2x")), Err(Error::NotInvertible));
    let [a, b] = [5, 7].map(|p| Poly::<Fp>::x_in(&Fp::field(p).unwrap()));
    assert_eq!(a.try_div_rem(&b), Err(Error::ContextMismatch));
    assert_eq!(a.try_mul(&b), Err(Error::ContextMismatch));
}

#[test]
fn units_over_rings_with_nilpotents() {
    let f: Poly<Zn<8>> = parse("3 + 2x + 4x^5");
    assert!((f.inverse().unwrap() * f).is_one());
    assert_eq!(parse::<Poly<Zn<6>>>("1 + 2x").inverse(), None);
}

#[test]
fn evaluation_interpolation_and_composition_agree_with_horner() {
    let random = &mut Random::new(6);
    for n in [1, 2, 6, 7, 13, 16, 17, 33, 250] {
        let (f, g) = (random.monic::<Z<P61>>(n - 1, &()), random.monic(3, &()));
        let points: Vec<Z<P61>> = (0..2 * n + 1).map(|_| random.element(&())).collect();
        let values: Vec<_> = points.iter().map(|x| f.evaluate(x)).collect();
        assert_eq!(f.evaluate_many(&points), values);
        assert_eq!(Poly::interpolate(&points, &values).unwrap(), f);
        assert_eq!(f.compose(&g).evaluate(&points[0]), f.evaluate(&g.evaluate(&points[0])));
        let modulus = random.monic(n, &()).scale(&points[1]);
        assert_eq!(f.compose_mod(&g, &modulus).unwrap(), f.compose(&g) % &modulus);
        assert_eq!(f.pow_mod(&11.into(), &modulus).unwrap(), f.pow(11) % &modulus);
    }
    assert!(Poly::interpolate(&[Z::<5>::new(1); 2], &[Z::new(0); 2]).is_err());
}

#[test]
fn bounds_hold() {
    let f: Poly<Integer> = parse("(2x - 101)(x + 3)");
    assert_eq!(f.cauchy_bound(), Some(153.into()));
    // The 105th cyclotomic polynomial has the coefficient -2.
    let f: Poly<Integer> = parse("x^105 - 1");
    for (g, _) in f.factor().unwrap().factors() {
        assert!(g.height() <= f.landau_mignotte_bound(g.degree().unwrap()));
    }
    assert_eq!(parse::<Poly<Integer>>("3x^4 + 4").landau_mignotte_bound(4), 30.into());
}
