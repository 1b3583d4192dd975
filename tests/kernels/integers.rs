use ringtower::prelude::*;

use crate::at_each_level;
use crate::common::*;

#[test]
fn long_integer_products_match_short_ones() {
    at_each_level(|| {
        let random = &mut Random::new(4);
        for words in [17, 18, 31, 32, 33, 63, 64, 65, 119, 120, 175, 176, 600, 2049] {
            let all_ones = (Integer::ONE << (64 * words)) - Integer::ONE;
            for a in [random.integer(64 * words), all_ones] {
                let mut expected = Integer::ZERO;
                for k in 0..words + 1 {
                    let digit = (a.abs() >> (64 * k)) - ((a.abs() >> (64 * k + 64)) << 64);
                    expected += (a.abs() * digit) << (64 * k);
                }
                assert!(&a * &a == expected && &a * -&a == -expected);
            }
        }
    });
}

#[test]
fn uneven_integer_products_match_sums_of_rows() {
    at_each_level(|| {
        let random = &mut Random::new(5);
        for (m, n) in
            [(18, 19), (18, 90), (32, 63), (32, 64), (33, 65), (40, 333), (70, 139), (97, 98)]
        {
            for [a, b] in
                [[m, n].map(|k| awkward(random, k)), [m, n].map(|k| random.integer(64 * k).abs())]
            {
                let digit = |k: usize| (&a >> (64 * k)) - ((&a >> (64 * k + 64)) << 64);
                let expected: Integer = (0..m).map(|k| (digit(k) * &b) << (64 * k)).sum();
                assert!(&a * &b == expected, "{m} by {n}");
            }
        }
    });
}

/// From 2^14 words on, the wide primes multiply digits that are shorter than words. Ones give the largest sums.
#[test]
fn products_hold_where_the_digits_shorten() {
    at_each_level(|| {
        if ringtower::kernel::level() < ringtower::kernel::Level::Avx2 {
            return;
        }
        let (mut random, modulus) = (Random::new(6), Integer::from(u64::MAX - 58));
        for bits in [(1 << 14) - 1, 1 << 14, (1 << 16) + 3].map(|words| 64 * words) {
            let power = Integer::ONE << bits;
            let square = (Integer::ONE << (2 * bits)) - (&power << 1usize) + Integer::ONE;
            assert!((power - Integer::ONE).square() == square);
            let [a, b] = [bits, bits + 999].map(|bits| random.integer(bits));
            assert_eq!(&a * &b % &modulus, (a % &modulus) * (b % &modulus) % &modulus);
        }
    });
}

/// Words of zeros, of ones and of single bits, which make carries run and guessed digits fail.
fn awkward(random: &mut Random, words: usize) -> Integer {
    (0..words).fold(Integer::ZERO, |n, _| {
        let choices = [0, 1, u64::MAX, u64::MAX - 1, 1 << 63, (1 << 63) - 1, random.word()];
        (n << 64) + Integer::from(choices[random.below(7)])
    })
}

#[test]
fn long_integer_division_undoes_the_product() {
    let random = &mut Random::new(6);
    for (m, n) in [(399, 399), (401, 400), (400, 3000), (3000, 401), (1700, 1700), (900, 1900)] {
        let power = Integer::ONE << (64 * n - 1);
        for b in [random.integer(64 * n), -awkward(random, n), &power - Integer::ONE, power] {
            for r in [Integer::ZERO, b.abs() - Integer::ONE, b.abs() >> 77] {
                let q = random.integer(64 * m);
                assert!((&q * &b + &r).div_rem(&b) == (q, r), "{m} by {n}");
            }
        }
    }
}

#[test]
fn residues_of_several_words_match_the_integers() {
    let random = &mut Random::new(7);
    for round in 0..3000 {
        let words = 1 + round % 12;
        let modulus = (awkward(random, words) >> (random.below(3) * 31)) + Integer::ONE;
        let ring = Quotient::ring(modulus.clone()).unwrap();
        let [a, b, c] = [words, words, 2 * words + round % 3].map(|n| awkward(random, n));
        let [x, y, mut z] = [&a, &b, &c].map(|n| Quotient::new(n.clone(), &ring));
        assert_eq!(*z.value(), &c % &modulus);
        z.add_mul(&x, &y);
        assert_eq!(*z.value(), (&a * &b + &c) % &modulus);
        let dot = Quotient::dot(&vec![-x.clone(); 5], &vec![y; 5], &ring);
        assert_eq!(*dot.value(), Integer::from(-5) * &a * &b % &modulus);
        assert_eq!(x.inverse().map(|inverse| (inverse * &x).is_one()), x.is_unit().then_some(true));
    }
}

/// Three spare bits let squares of six words stay unreduced, and two do not.
#[test]
fn squares_and_inverses_of_six_words_hold_at_the_largest_primes() {
    ringtower::prime_field!(
        Lazy = "0x1ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffec7"
    );
    ringtower::prime_field!(
        Strict = "0x3fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff97"
    );
    fn check<F: FixedField>() {
        let (random, unscale) = (&mut Random::new(11), F::int(2).pow(384).inverse().unwrap());
        let ends = [0, 63, 64, 191, 320, 380].map(|bits| F::int(2).pow(bits) * unscale);
        let others = [(); 6].map(|()| random.element::<F>(&()));
        for x in ends.into_iter().chain(others).flat_map(|x| [x, -x, -x - unscale]) {
            assert_eq!((x.square(), x * x.inverse().unwrap()), (x * x, F::int(1)));
            assert!([x, -x].contains(&(x * x).ct_sqrt().unwrap()));
        }
    }
    at_each_level(|| {
        check::<Lazy>();
        check::<Strict>();
    });
}

#[test]
fn shortcuts_for_words_hold_at_their_ends() {
    let ends =
        [0, 1, -1, 6, i64::MAX.into(), i64::MIN.into(), 1 << 63, -(1i128 << 63) - 1, 1 << 64];
    let ends = ends.map(Integer::from);
    for (a, b) in ends.iter().flat_map(|a| ends.iter().map(move |b| (a, b))) {
        let exact = (!b.is_zero()).then(|| a.div_rem(b)).filter(|(_, rest)| rest.is_zero());
        assert_eq!(a.checked_div(b), exact.map(|(quotient, _)| quotient));
        let (mut gcd, mut rest) = (a.abs(), b.abs());
        while !rest.is_zero() {
            (gcd, rest) = (rest.clone(), gcd % rest);
        }
        assert_eq!(a.gcd(b), gcd);
        assert_eq!(
            Integer::dot(&vec![a.clone(); 5], &vec![b.clone(); 5], &()),
            a * b * Integer::from(5)
        );
        for c in &ends {
            let [mut up, mut down] = [c.clone(), c.clone()];
            up.add_mul(a, b);
            down.sub_mul(a, b);
            assert_eq!([up, down], [c + a * b, c - a * b]);
        }
    }
}

#[test]
fn integer_polynomials_multiply_by_the_definition() {
    at_each_level(|| {
        let random = &mut Random::new(8);
        for length in [2, 9, 10, 15, 20, 21, 55, 56, 127, 128, 223, 224] {
            for bits in [1, 10, 11, 12, 13, 22, 23, 24, 25, 26, 27, 28, 29, 62, 63, 64, 640, 700] {
                let largest = (Integer::ONE << bits) - Integer::ONE;
                let mixed: Vec<_> = (0..length + 3).map(|_| random.integer(bits)).collect();
                let [up, down] = [largest.clone(), -largest].map(|c| vec![c; length]);
                for (a, b) in [(&mixed, &up), (&up, &down), (&down, &down)] {
                    if length < 60 || bits < 100 {
                        assert!(Integer::convolve(a, b) == naive_product(a, b), "{length}, {bits}");
                    }
                }
            }
        }
    });
}

/// With wide primes these take from 2 to 80 primes, and the last ones too many. Equal coefficients give the
/// largest sums.
#[test]
fn polynomials_with_long_coefficients_hold_at_a_point() {
    at_each_level(|| {
        if ringtower::kernel::level() < ringtower::kernel::Level::Avx2 {
            return;
        }
        let (random, point) = (&mut Random::new(10), Z::<P64>::new(0x1234_5678_9abc));
        let value = |f: &[Integer]| {
            f.iter().rfold(Z::ZERO, |sum, c| sum * point + Z::from_integer_in(c, &()))
        };
        let shapes = [
            (255, 255, 43, 43),
            (255, 255, 43, 44),
            (127, 127, 104, 128),
            (128, 129, 1, 520),
            (193, 300, 831, 833),
        ];
        for (m, n, first, second) in
            shapes.into_iter().chain([1914, 1915].map(|bits| (320, 321, 1915, bits)))
        {
            let [a, b] = [(m, first), (n, second)].map(|(length, bits)| {
                let largest = (Integer::ONE << bits) - Integer::ONE;
                let mixed = (0..length)
                    .map(|i| random.integer(if i % 9 == 4 { 1 } else { bits }))
                    .collect();
                [vec![largest.clone(); length], vec![-largest; length], mixed]
            });
            for (a, b) in [(&a[0], &b[0]), (&a[0], &b[1]), (&a[2], &b[2]), (&a[2], &a[2])] {
                let product = Integer::convolve(a, b);
                assert_eq!(
                    value(&product),
                    value(a) * value(b),
                    "{m} by {n}, {first} and {second} bits"
                );
            }
        }
    });
}

#[test]
fn long_gcds_have_their_cofactors() {
    let random = &mut Random::new(9);
    let sizes =
        [(15, 16, 0), (16, 16, 1), (30, 90, 7), (399, 402, 2), (900, 900, 500), (2500, 2400, 0)];
    for (m, n, shared) in sizes {
        for kind in 0..3 {
            let mut draw =
                |words| if kind == 0 { random.integer(64 * words) } else { awkward(random, words) };
            let common = draw(shared).abs() + Integer::ONE;
            let (a, b) = (draw(m) * &common, draw(n) * &common);
            let b = if kind == 2 { &a + (b >> (32 * n)) * &common } else { b };
            let (g, s, t) = a.xgcd(&b);
            assert!(g.divides(&a) && g.divides(&b) && s * &a + t * &b == g, "{m} and {n}");
            assert!(a.gcd(&b) == g && common.divides(&g) && a.gcd(&a) == a.abs());
        }
    }
}

#[test]
fn fractions_are_reconstructed_up_to_their_bounds() {
    let random = &mut Random::new(10);
    for bits in (2..200).chain([1000, 13_000, 40_000]) {
        let (top, bottom) =
            (random.integer(bits), random.integer(bits / 2 * 3).abs() + Integer::ONE);
        let x = Rational::new(top, bottom).unwrap();
        let (top, bottom) = (x.numerator().abs(), x.denominator());
        let modulus = (((&top + Integer::ONE) * bottom) << 1) + Integer::ONE;
        let residue = x.numerator() * bottom.inverse_mod(&modulus).unwrap();
        let within =
            |bound: &Integer| Rational::reconstruct_within(&residue, &modulus, bound, bottom);
        assert_eq!(within(&top), Some(x.clone()));
        assert_eq!(within(&(&top - Integer::ONE)), None);
    }
}

#[test]
fn long_integers_are_printed_and_read() {
    let random = &mut Random::new(11);
    for digits in [3999, 4001, 9700, 16_001, 70_000] {
        let power = Integer::from(10).pow(digits as u64);
        assert_eq!((&power - Integer::ONE).to_string(), "9".repeat(digits));
        assert_eq!(format!("{power:+}"), format!("+1{}", "0".repeat(digits)));
        let text: String = (0..digits).map(|_| char::from(b'0' + random.below(7) as u8)).collect();
        for radix in [7, 10] {
            let by_horner = text.as_bytes().chunks(9).fold(Integer::ZERO, |n, part| {
                let value = u64::from_str_radix(str::from_utf8(part).unwrap(), radix).unwrap();
                n * Integer::from(radix.pow(part.len() as u32)) + Integer::from(value)
            });
            assert!(Integer::from_str_radix(&format!("-{text}"), radix) == Ok(-&by_horner));
            assert!(radix != 10 || by_horner.to_string() == text.trim_start_matches('0'));
        }
        assert!(Integer::from_str_radix(&format!("{text}-{text}"), 10).is_err());
    }
}

#[test]
fn roots_change_at_exact_powers() {
    let random = &mut Random::new(12);
    let sizes = [(2, 70_000), (2, 90), (3, 39), (3, 41), (3, 9000), (7, 300), (1000, 3), (301, 64)];
    for (n, bits) in sizes {
        let root = random.integer(bits).abs() + Integer::from(2);
        let power = root.pow(n as u64);
        assert!(power.nth_root(n) == Some(root.clone()));
        assert!((&power - Integer::ONE).nth_root(n) == Some(&root - Integer::ONE));
        assert!((-power).nth_root(n) == (n % 2 == 1).then_some(-root));
    }
}

#[test]
fn modular_powers_match_the_residue_ring() {
    let random = &mut Random::new(13);
    for (words, bits) in [
        (1, 0),
        (1, 7),
        (1, 70),
        (2, 9),
        (3, 99),
        (4, 99),
        (6, 99),
        (7, 99),
        (5, 3000),
        (17, 60),
        (18, 60),
        (70, 40),
        (119, 40),
        (122, 40),
    ] {
        for offset in 1..5 {
            let modulus = awkward(random, words) + Integer::from(offset);
            let (base, exponent) = (random.integer(70 * words), random.integer(bits).abs());
            let residue = Quotient::new(base.clone(), &Quotient::ring(modulus.clone()).unwrap());
            let expected = residue.pow_integer(&exponent).unwrap();
            assert!(base.pow_mod(&exponent, &-modulus).as_ref() == Some(expected.value()));
        }
    }
}

/// Under `parallel`, the primes of so long a product are shared among threads.
#[test]
fn a_product_for_threads_keeps_its_residue() {
    let (mut random, modulus) = (Random::new(9), Integer::from(u64::MAX - 58));
    let [a, b] = [9000, 8000].map(|words| random.integer(64 * words));
    assert_eq!(&a * &b % &modulus, (a % &modulus) * (b % &modulus) % &modulus);
}

#[test]
fn primes_of_each_length() {
    // The least primes above these powers of two, from FLINT.
    for (bits, gap) in [(64, 13), (127, 29), (128, 51), (255, 95), (319, 9), (400, 181)] {
        let power = Integer::ONE << bits;
        assert_eq!(power.next_prime(), power + gap);
    }
    // A composite Mersenne number passes the first half of the test.
    let is_prime = |p: &usize| ((Integer::ONE << *p) - 1).is_prime();
    assert!([67, 89, 127, 191, 257, 383, 521].into_iter().filter(is_prime).eq([89, 127, 521]));
}

#[test]
fn fractions_of_words_are_in_lowest_terms() {
    let random = &mut Random::new(14);
    for _ in 0..500 {
        let (top, bottom) = (awkward(random, 2) - (Integer::ONE << 127), awkward(random, 1) + 1);
        let (fraction, gcd) =
            (Rational::new(top.clone(), bottom.clone()).unwrap(), top.gcd(&bottom));
        assert_eq!(fraction.into_parts(), (top / &gcd, bottom / gcd));
    }
}
