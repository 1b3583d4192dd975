use ringtower::prelude::*;

use crate::at_each_level;
use crate::common::*;

#[test]
fn long_integer_products_match_short_ones() {
    at_each_level(|| {
        let random = &mut Random::new(4);
        for words in [111, 112, 113, 600, 2049] {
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

#[test]
fn shortcuts_for_words_hold_at_their_ends() {
    let ends =
        [0, 1, -1, 6, i64::MAX.into(), i64::MIN.into(), 1 << 63, -(1i128 << 63) - 1, 1 << 64];
    let ends = ends.map(Integer::from);
    for (a, b) in ends.iter().flat_map(|a| ends.iter().map(move |b| (a, b))) {
        let exact = (!b.is_zero()).then(|| a.div_rem(b)).filter(|(_, rest)| rest.is_zero());
        assert_eq!(a.checked_div(b), exact.map(|(quotient, _)| quotient));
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
        for length in [2, 9, 10, 15, 20, 21, 55, 56, 127, 223, 224] {
            for bits in [1, 10, 11, 12, 13, 26, 27, 28, 29, 62, 63, 64, 640, 700] {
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
