//! The product at every kernel level, for every width of modulus.

use ringtower::kernel::{Level, limit_level};
use ringtower::prelude::*;

use crate::common::{BABY_BEAR, GOLDILOCKS, P30, P61, P64, Random};
use crate::{integers, naive_product};

const SHAPES: [[usize; 3]; 10] = [
    [0, 3, 2],
    [2, 0, 3],
    [1, 40, 33],
    [5, 5, 5],
    [7, 8, 8],
    [9, 7, 17],
    [8, 64, 16],
    [67, 71, 35],
    [3, 1031, 5],
    [4, 1024, 3],
];

fn check<R: Ring>(context: &R::Context) {
    let mut random = Random::new(1);
    for [rows, inner, columns] in SHAPES {
        let mut any = |_, _| R::from_u64_in(random.word(), context);
        let a = Matrix::from_fn(rows, inner, context, &mut any);
        let b = Matrix::from_fn(inner, columns, context, &mut any);
        assert_eq!(&a * &b, naive_product(&a, &b), "{context:?} {rows} {inner} {columns}");
        // The largest residues, which would be the first to overflow a sum.
        let [a, b] = [a, b].map(|m| m.map(context, |_| -R::one_in(context)));
        assert!((a * b).entries().iter().all(|x| *x == R::from_u64_in(inner as u64, context)));
    }
}

#[test]
fn word_rings_at_each_level() {
    for level in [Level::Portable, Level::Avx2, Level::Avx512] {
        limit_level(level);
        check::<Z<P30>>(&());
        check::<Z32<BABY_BEAR>>(&());
        check::<Z<P61>>(&());
        check::<Z<GOLDILOCKS>>(&());
        check::<Zn<{ 1 << 32 }>>(&());
        check::<Zn<{ 1 << 31 }>>(&());
        check::<Zn<256>>(&());
        check::<Zn<1>>(&());
        check::<Z<251>>(&());
        check::<Z32<251>>(&());
        for bits in [2, 8, 30, 31, 32, 33, 51, 52, 53, 63] {
            check::<Fp>(&(0..1u64 << bits).rev().find_map(|p| Fp::field(p).ok()).unwrap());
        }
        check::<Fp>(&Fp::field(2).unwrap());
        check::<Fp>(&Fp::field(P64).unwrap());
    }
}

/// Each kind of limbs at its largest modulus and just beyond, with the residues of the largest limbs.
/// The longest sums are packed in two parts.
#[test]
fn narrow_lanes_do_not_overflow() {
    let mut random = Random::new(2);
    let primes = [3, 251, 257, 5791, 5801, 65521, 65537, 7_500_013, (1 << 30) - 35, (1 << 31) - 1];
    for (level, p) in [Level::Avx2, Level::Avx512].into_iter().flat_map(|l| primes.map(|p| (l, p)))
    {
        limit_level(level);
        let field = Fp::field(p).unwrap();
        for inner in [31, 32, 63, 64, if p < 256 { 8195 } else { 4099 }] {
            let a = Matrix::from_fn(6, inner, &field, |i, _| match i {
                0..2 => Fp::new(p / 2 + i as u64, &field),
                2 => Fp::new(((p / 2) & !2047).saturating_sub(1025), &field),
                3 => Fp::new(p - 1, &field),
                _ => random.element(&field),
            });
            let b = a.transpose();
            assert_eq!(&a * &b, naive_product(&a, &b), "{p} {inner}");
        }
    }
}

#[test]
fn a_foreign_residue_in_narrow_lanes_panics() {
    let field = Fp::field(251).unwrap();
    // Only its high half tells this prime from the other.
    let other = (1..).find_map(|k| Fp::field((k << 32) + 251).ok()).unwrap();
    for place in 30..39 {
        let ones = [Fp::new(1, &field); 900];
        let mut mixed = ones;
        mixed[place] = Fp::new(1, &other);
        let shape = ringtower::structure::ProductShape::new(30, 30, 30);
        let product = || Fp::add_matrix_product(&mut { ones }, &ones, &mixed, shape);
        assert!(std::panic::catch_unwind(product).is_err(), "{place}");
    }
}

#[test]
fn integers_of_each_length() {
    let mut random = Random::new(2);
    for (n, a_bits, b_bits) in [
        (2, 70, 9),
        (5, 61, 61),
        (7, 63, 63),
        (20, 0, 99),
        (20, 64, 64),
        (33, 200, 190),
        (17, 3, 900),
    ] {
        let a = integers(&mut random, n, n + 2, a_bits);
        let b = integers(&mut random, n + 2, n + 1, b_bits);
        assert_eq!(&a * &b, naive_product(&a, &b));
    }
    // With 24 bits the sums just fit a double.
    for bits in [24, 25, 96] {
        let a = Matrix::from_fn(31, 31, &(), |_, _| (Integer::ONE << bits) - Integer::ONE);
        assert_eq!(-&a * &a, -naive_product(&a, &a));
    }
}

/// Shapes for each method, with entries at which a digit carries into the next.
#[test]
fn integers_at_the_ends_of_their_words() {
    let random = &mut Random::new(3);
    for level in [Level::Portable, Level::Avx2, Level::Avx512] {
        limit_level(level);
        for ([rows, inner, columns], lengths) in [
            ([3, 4, 5], &[1, 24, 25, 31, 62, 63, 64, 127, 128, 191, 700, 9000][..]),
            ([35, 40, 33], &[5, 23, 40, 127]),
            ([70, 3, 9], &[20]),
            ([4, 5, 6], &[1000, 1100, 4000]),
            ([17, 18, 19], &[1500]),
        ] {
            for &bits in lengths {
                let mut entry = |_, _| {
                    let power = Integer::ONE << bits;
                    let ends =
                        [&power - 1, &power - (&power >> 64) - 1, &power >> 1, Integer::ZERO];
                    let size =
                        ends.get(random.below(6)).cloned().unwrap_or_else(|| random.integer(bits));
                    if random.below(2) == 0 { size } else { -size }
                };
                let a = Matrix::from_fn(rows, inner, &(), &mut entry);
                let b = Matrix::from_fn(inner, columns, &(), &mut entry);
                let probe = integers(random, columns, 1, 60);
                let expected = naive_product(&a, &naive_product(&b, &probe));
                assert!(naive_product(&(a * b), &probe) == expected, "{rows} {bits}");
            }
        }
    }
}

#[test]
fn long_moduli() {
    let random = &mut Random::new(4);
    for modulus in ["1", "2^64 + 1", "2^127 - 1", "2^256 - 1", "10^200"] {
        let ring = Quotient::ring(modulus.parse::<Integer>().unwrap()).unwrap();
        for n in [1, 6, 7] {
            let mut entry =
                |i, j| Quotient::new(if i == j { (-1).into() } else { random.integer(700) }, &ring);
            let a = Matrix::from_fn(n, n + 1, &ring, &mut entry);
            let b = Matrix::from_fn(n + 1, n + 2, &ring, &mut entry);
            assert_eq!(&a * &b, naive_product(&a, &b));
        }
    }
}

#[test]
fn products_of_fractions() {
    let random = &mut crate::common::Random::new(61);
    for [rows, inner, columns] in [[2, 5, 5], [3, 3, 3], [7, 4, 9], [33, 34, 32]] {
        let mut draw = |m, n| {
            let entry =
                |_, _| Rational::new(random.integer(9), (1 + random.below(6)).into()).unwrap();
            Matrix::from_fn(m, n, &(), entry)
        };
        let (a, b) = (draw(rows, inner), draw(inner, columns));
        assert_eq!(&a * &b, crate::naive_product(&a, &b));
    }
}
