use ringtower::Error;
use ringtower::domain::{FixedQuotient, Negacyclic, Over, Points, Tower, Transform};
use ringtower::prelude::*;

use crate::at_each_level;
use crate::common::*;

ringtower::prime_field!(
    Bn = "21888242871839275222246405745257275088548364400416034343698204186575808495617"
);
ringtower::prime_field!(
    Bls377 = "0x1ae3a4617c510eac63b05c06ca1493b1a22d9f300f5138f1ef3622fba094800170b5d44300000008508c00000000001"
);
ringtower::prime_field!(Full = "0xfffffffffffffffffffffffffc300001");
const M31: u64 = (1 << 31) - 1;
const P50: u64 = 1_125_899_906_826_241;
const P62: u64 = 4_611_686_018_427_322_369;
const P64_ROOTED: u64 = 18_446_744_073_709_547_521;

/// Random elements, with runs of those whose coordinates are all -1.
fn elements<F: FixedField>(random: &mut Random, count: usize) -> Vec<F> {
    let top = (0..F::degree(&())).fold(F::default(), |sum, i| sum - F::basis(i, &()));
    (0..count).map(|i| if i % 64 > 40 { top } else { random.element(&()) }).collect()
}

fn evaluate<V: FixedField>(coefficients: impl DoubleEndedIterator<Item = V>, x: V) -> V {
    coefficients.rev().fold(V::default(), |value, c| value * x + c)
}

fn transforms<F: FixedField, V: Over<F> + From<F>>(most_bits: u32) {
    let random = &mut Random::new(1);
    let shapes = [
        (0, 1),
        (1, 3),
        (2, 1),
        (4, 1),
        (5, 1),
        (6, 1),
        (5, 2),
        (4, 5),
        (5, 8),
        (3, 16),
        (3, 35),
        (7, 3),
    ];
    for (case, (bits, width)) in
        shapes.into_iter().chain([(8, 1), (9, 4), (12, 1), (13, 1)]).enumerate()
    {
        if bits >= most_bits {
            continue;
        }
        let vary = |points: Points<F>, choice: usize, shift| {
            let points = if choice & 1 == 1 { points.shifted(shift).unwrap() } else { points };
            if choice & 2 == 2 { points.bit_reversed() } else { points }
        };
        let (count, shift) =
            (1 << bits, F::basis(F::degree(&()) - 1, &()) + F::from_u64_in(4, &()));
        let root = F::root_of_unity(bits).unwrap().pow(3);
        let points = vary(Points::with_root(count, root).unwrap(), case + case / 4, shift);
        let larger = vary(Points::subgroup(count << (case % 2)).unwrap(), case / 2, shift.square());
        let mut memory = vec![u64::MAX; Transform::<F>::table_words(count)];
        let transform = Transform::in_memory(points, &mut memory).unwrap();
        let coefficients = elements::<V>(random, count * width);
        let (mut values, mut extended) =
            (coefficients.clone(), elements(random, larger.count() * width));
        transform.forward_columns(&mut values, width).unwrap();
        transform
            .extend_columns(&values, width, &Transform::new(larger).unwrap(), &mut extended)
            .unwrap();
        for (points, values) in [(points, &values), (larger, &extended)] {
            for place in [values.len() - 1, random.below(values.len()), random.below(values.len())]
            {
                let column = coefficients[place % width..].iter().step_by(width).copied();
                assert_eq!(
                    values[place],
                    evaluate(column, points.point(place / width).into()),
                    "{bits}, {width}"
                );
            }
        }
        transform.inverse_columns(&mut values, width).unwrap();
        assert!(values == coefficients, "{bits}, {width}");
    }
}

#[test]
fn transforms_evaluate_and_interpolate() {
    at_each_level(|| {
        transforms::<Z32<P30>, Z32<P30>>(14);
        transforms::<Z32<BABY_BEAR>, Z32<BABY_BEAR>>(14);
        transforms::<Z<BABY_BEAR>, GF<BABY_BEAR, 4>>(10);
        transforms::<Z32<3_221_225_473>, Z32<3_221_225_473>>(8);
        transforms::<Z<P50>, Z<P50>>(13);
        transforms::<Z<P62>, Z<P62>>(10);
        transforms::<Z<P64_ROOTED>, Z<P64_ROOTED>>(10);
        transforms::<Z<GOLDILOCKS>, Z<GOLDILOCKS>>(14);
        transforms::<GF<M31, 2>, GF<M31, 2>>(10);
        transforms::<Tower<Z32<M31>, 2, -1>, Tower<Tower<Z32<M31>, 2, -1>, 2, 2, 1>>(10);
        transforms::<Bn, Bn>(9);
        transforms::<Bls377, Bls377>(7);
    });
}

#[cfg(feature = "parallel")]
#[test]
fn threads_give_the_values_of_one() {
    type F = Z32<BABY_BEAR>;
    let coefficients = elements::<F>(&mut Random::new(2), 3 << 16);
    let (transform, mut values) =
        (Transform::new(Points::<F>::subgroup(1 << 16).unwrap()).unwrap(), coefficients.clone());
    transform.forward_columns(&mut values, 3).unwrap();
    let mut column: Vec<F> = coefficients[2..].iter().step_by(3).copied().collect();
    F::ntt(&mut column).unwrap();
    assert!(values[2..].iter().step_by(3).eq(&column));
    transform.inverse_columns(&mut values, 3).unwrap();
    assert!(values == coefficients);
}

#[test]
fn wrong_sizes_are_errors_that_change_nothing() {
    type F = Z32<P30>;
    assert!(matches!(Points::<F>::subgroup(0), Err(Error::Shape(_))));
    assert!(matches!(Points::<F>::subgroup(1 << 24), Err(Error::Undefined(_))));
    assert!(matches!(Points::<GF2<8>>::subgroup(2), Err(Error::Undefined(_))));
    assert!(matches!(Points::with_root(4, -F::ONE), Err(Error::InvalidInput(_))));
    let [two, four] = [2, 4].map(|count| Points::<F>::subgroup(count).unwrap());
    assert_eq!(four.shifted(F::ZERO), Err(Error::NotInvertible));
    assert!(matches!(Transform::in_memory(four, &mut [0]), Err(Error::Shape(_))));
    let ([two, four], mut values) =
        ([two, four].map(|points| Transform::new(points).unwrap()), [F::ONE; 2]);
    for result in [
        four.forward(&mut values),
        two.inverse_columns(&mut values, usize::MAX),
        two.extend(&[F::ZERO; 2], &four, &mut values),
        four.extend(&[F::ZERO; 4], &two, &mut values),
    ] {
        assert!(matches!(result, Err(Error::Shape(_))));
    }
    assert_eq!((values, two.forward_columns::<F>(&mut [], 0)), ([F::ONE; 2], Ok(())));
}

fn slices<F: FixedField, V: Over<F> + From<F>>() {
    let random = &mut Random::new(3);
    for length in [0, 3, 4, 16, 67] {
        let ([x, y], base) =
            ([(); 2].map(|()| elements::<V>(random, length)), elements::<F>(random, length));
        let (c, d, mut got): (V, F, _) = (random.element(&()), random.element(&()), y.clone());
        V::mul_slices(&mut got, &x);
        V::axpy(&mut got, &c, &x);
        V::mul_by_base(&mut got, &base);
        V::add_slices(&mut got, &y);
        V::scale_slice(&mut got, &c);
        V::sub_slices(&mut got, &x);
        V::scale_by_base(&mut got, &d);
        let expected =
            |i: usize| (((y[i] + c) * x[i] * V::from(base[i]) + y[i]) * c - x[i]) * V::from(d);
        assert!(got.into_iter().eq((0..length).map(expected)), "{length}");
        let sum =
            |term: &dyn Fn(usize) -> V| (0..length).fold(V::default(), |sum, i| sum + term(i));
        assert_eq!(V::dot(&x, &y, &()), sum(&|i| x[i] * y[i]));
        assert_eq!(V::dot_with_base(&x, &base), sum(&|i| x[i] * V::from(base[i])));
    }
}

#[test]
fn slices_of_long_elements_match_the_operators() {
    at_each_level(|| {
        slices::<Z<BABY_BEAR>, GF<BABY_BEAR, 4>>();
        slices::<Z32<BABY_BEAR>, Tower<Z32<BABY_BEAR>, 5, 2>>();
        slices::<Z32<M31>, Tower<Z32<M31>, 2, -1>>();
        slices::<Z<GOLDILOCKS>, GF<GOLDILOCKS, 2>>();
        slices::<Z<P50>, GF<P50, 2>>();
        slices::<Z<3>, GF<3, 4>>();
        slices::<Full, Full>();
        slices::<Bn, Bn>();
        slices::<Bls377, Bls377>();
    });
}

macro_rules! negacyclic {
    ($($field:ty, $n:literal, $modulus:literal;)*) => {$({
        let random = &mut Random::new(4);
        let [a, b]: [[$field; $n]; 2] = [(); 2].map(|()| elements(random, $n).try_into().unwrap());
        let full = naive_product(&a, &b);
        let expected: [$field; $n] = std::array::from_fn(|i| full[i] - full.get($n + i).copied().unwrap_or_default());
        let [x, y] = [a, b].map(Negacyclic::<$field, $n>::from_coefficients);
        assert_eq!(((x * y + x) - x).to_coefficients(), expected);
        ringtower::modulus!(M = $modulus);
        let [x, y] = [a, b].map(FixedQuotient::<$field, $n, M>::new);
        assert_eq!((x * y).into_coefficients(), expected);
    })*};
}

#[test]
fn negacyclic_products_match_the_definition() {
    at_each_level(|| {
        negacyclic! {
            Z32<3329>, 256, "x^256 + 1";
            Z32<17>, 64, "x^64 + 1";
            Z<17>, 2, "x^2 + 1";
            Z<12289>, 512, "x^512 + 1";
            Z32<8_380_417>, 256, "x^256 + 1";
            Z32<M31>, 4, "x^4 + 1";
            Z32<4_294_966_657>, 128, "x^128 + 1";
            Z<P50>, 64, "x^64 + 1";
            Z<GOLDILOCKS>, 32, "x^32 + 1";
        }
    });
}

#[test]
fn transformed_values_are_those_of_the_standards() {
    at_each_level(|| {
        let random = &mut Random::new(5);
        // FIPS 203: the remainders by X^2 - 17^(2 BitRev7(i) + 1).
        let f: [Z32<3329>; 256] = elements(random, 256).try_into().unwrap();
        let values = *Negacyclic::<Z32<3329>, 256>::from_coefficients(f).values();
        for (place, value) in values.into_iter().enumerate() {
            let point =
                Z32::new(17).pow(2 * u64::from(((place / 2) as u8).reverse_bits() >> 1) + 1);
            assert_eq!(value, evaluate(f[place % 2..].iter().step_by(2).copied(), point));
        }
        // FIPS 204: the values at 1753^(2 BitRev8(i) + 1).
        let f: [Z32<8_380_417>; 256] = elements(random, 256).try_into().unwrap();
        let values = *Negacyclic::<Z32<8_380_417>, 256>::from_coefficients(f).values();
        for (place, value) in values.into_iter().enumerate() {
            let point = Z32::new(1753).pow(2 * u64::from((place as u8).reverse_bits()) + 1);
            assert_eq!(value, evaluate(f.into_iter(), point));
        }
        let x = Negacyclic::<Z<17>, 2, 13>::from_coefficients([Z::ZERO, Z::ONE]);
        assert_eq!(x.values().map(Z::value), [13, 4]);
    });
}
