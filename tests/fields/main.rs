//! The compile-time fields.

#[path = "../common/mod.rs"]
mod common;
#[cfg(feature = "ff")]
mod ff_traits;
mod moduli;
#[cfg(feature = "serde")]
mod stored;
mod theory;

use common::*;
use ringtower::domain::{Conway, DefaultModulus, FieldModulus, Tower};
use ringtower::prelude::*;
use ringtower::{laws, modulus, prime_field};

prime_field!(Bn = "21888242871839275222246405745257275088548364400416034343698204186575808495617");
prime_field!(Secp = "0xffffffff_ffffffff_ffffffff_ffffffff_ffffffff_ffffffff_fffffffe_fffffc2f");
prime_field!(Least = "18446744073709551629");
prime_field!(
    Bls = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
);
prime_field!(
    Oakley = "0xffffffffffffffffc90fdaa22168c234c4c6628b80dc1cd129024e088a67cc74020bbea63b139b22514a08798e3404dd
    ef9519b3cd3a431b302b0a6df25f14374fe1356d6d51c245e485b576625e7ec6f44c42e9a637ed6b0bff5cb6f406b7ed
    ee386bfb5a899fa5ae9f24117c4b1fe649286651ece65381ffffffffffffffff"
);
type Bls2 = Tower<Bls, 2, -1>;
type Bls12 = Tower<Tower<Bls2, 3, 1, 1>, 2, 0, 1>;
modulus!(Dense = "x^10 + x^9 + x^8 + x^7 + x^6 + x^5 + x^4 + x^3 + x^2 + x + 1");
modulus!(Mirrored = "x^128 + x^127 + x^126 + x^121 + 1");

fn check<F: FixedField + std::str::FromStr<Err = ringtower::Error>>() {
    let random = &mut Random::new(1);
    let top = (0..F::degree(&())).fold(F::default(), |sum, i| sum - F::basis(i, &()));
    let samples = [F::default(), F::one_in(&()), top, random.element(&()), random.element(&())];
    laws::finite_field(&samples[if F::BYTES > 100 { 3 } else { 0 }..]).unwrap();
    let mut bytes = vec![0; F::BYTES];
    for x in samples {
        assert_eq!(x.to_string().parse(), Ok(x));
        x.write_bytes(&mut bytes).unwrap();
        assert_eq!(F::from_bytes(&bytes), Ok(x));
        assert_eq!(x.ct_pow(&[5, 1]), x.pow_vartime(&[5, 1]));
        assert_eq!(x.square().ct_sqrt().unwrap().square(), x.square());
        let sum =
            (0..F::degree(&())).map(|i| F::from_prime(x.coordinate(i), &()) * F::basis(i, &()));
        assert_eq!(sum.fold(F::default(), |sum, term| sum + term), x);
    }
    let is_full = F::order(&()) == Integer::ONE << (8 * F::BYTES);
    assert_eq!(F::from_bytes(&vec![0xff; F::BYTES]).is_ok(), is_full);
    assert!(F::from_bytes(&bytes[1..]).is_err());
    samples[3].write_bytes(&mut bytes).unwrap();
    let mut reversed = bytes.clone();
    samples[3].write_be_bytes(&mut reversed).unwrap();
    assert!(reversed.iter().eq(bytes.iter().rev()));
    assert_eq!(F::from_be_bytes(&reversed), Ok(samples[3]));
    assert_eq!(F::from_be_bytes(&vec![0xff; F::BYTES]).is_ok(), is_full);
    assert!(bool::from(F::ct_from_be_bytes(&[0; 2000]).is_none()));
    assert_eq!(
        (F::from_bytes_reduced(&bytes), F::from_bytes_reduced(&[])),
        (samples[3], samples[0])
    );
    let mut inverses = samples;
    F::batch_inverse(&mut inverses, &mut [F::default(); 3]);
    assert_eq!(inverses, samples.map(|x| x.inverse().unwrap_or(x)));
    for length in [5, 6, 25, 27, 28] {
        let a: Vec<F> = (0..length).map(|_| random.element(&())).collect();
        let b = vec![top; length + 3];
        assert_eq!(F::convolve(&a, &b), naive_product(&a, &b));
    }
}

#[test]
fn word_prime_fields() {
    check::<Z<2>>();
    check::<Z<3>>();
    check::<Z32<BABY_BEAR>>();
    check::<Z<P61>>();
    check::<Z<GOLDILOCKS>>();
    check::<Z<P64>>();
}

#[test]
fn word_arithmetic_matches_wide_integers() {
    fn compare<const M: u64>() {
        let random = &mut Random::new(2);
        let values: Vec<u64> = [0, 1, M - 1, M / 2, u64::MAX, 1 << 32]
            .into_iter()
            .chain((0..20).map(|_| random.word()))
            .collect();
        for (&a, &b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (x, y, [a, b, m]) =
                (Zn::<M>::from(a), Zn::<M>::new(b), [a % M, b % M, M].map(u128::from));
            let expected = [(a + b) % m, (a + m - b) % m, a * b % m].map(|value| value as u64);
            assert_eq!([x + y, x - y, x * y].map(Zn::value), expected);
            assert_eq!([x.const_add(y), x.const_sub(y), x.const_mul(y)].map(Zn::value), expected);
        }
    }
    macro_rules! moduli {
        ($($m:expr),*) => { $(compare::<{ $m }>();)* };
    }
    moduli!(
        1,
        2,
        3,
        12,
        255,
        (1 << 31) - 1,
        BABY_BEAR,
        (1 << 32) - 1,
        1 << 32,
        (1 << 32) + 1,
        P61,
        GOLDILOCKS,
        P64,
        u64::MAX - 1,
        u64::MAX
    );
}

#[test]
fn extension_fields() {
    check::<GF<2, 1>>();
    check::<GF<2, 9>>();
    check::<GF<5, 1>>();
    check::<GF<3, 4>>();
    check::<GF<3, 33>>();
    check::<GF<7, 5, Conway>>();
    check::<GF<BABY_BEAR, 4>>();
    check::<GF<BABY_BEAR, 5>>();
    check::<GF<P61, 4>>();
    check::<GF<GOLDILOCKS, 2>>();
    check::<GF<P64, 3>>();
}

#[test]
fn binary_fields() {
    check::<GF2<1>>();
    check::<GF2<4>>();
    check::<GF2<8>>();
    check::<GF2<10, Dense>>();
    check::<GF2<64, Conway>>();
    check::<GF2<65>>();
    check::<GF2<128, Mirrored>>();
    check::<GF2<571>>();
    let random = &mut Random::new(3);
    let [a, b]: [GF<2, 163>; 2] = [random.element(&()), random.element(&())];
    let packed = |x: GF<2, 163>| parse::<GF2<163>>(&x.to_string());
    assert_eq!(packed(a) * packed(b), packed(a * b));
    assert_eq!(GF2::<8>::from(0x11b_u16 << 3), GF2::ZERO);
    assert_eq!(GF2::<4>::new(0xabcd), GF2::from(0xabcd_u16));
}

#[test]
fn large_prime_fields() {
    check::<Least>();
    check::<Bn>();
    check::<Secp>();
    check::<Oakley>();
    let random = &mut Random::new(4);
    let (a, b, p) = (random.integer(700), random.integer(256), Secp::order(&()));
    let [x, y] = [&a, &b].map(|n| Secp::from_integer_in(n, &()));
    assert_eq!(
        [x * y, x + y, x - y].map(|z| z.to_integer()),
        [&a * &b % &p, (&a + &b) % &p, (a - b) % &p]
    );
    assert_eq!(Secp::from_uint(&x.to_uint()), x);
    assert_eq!(Secp::from_literal("0x10000000000000000"), Secp::from(1 << 32).square());
}

#[test]
fn towers() {
    check::<Tower<Z<13>, 4, 2>>();
    check::<Tower<Tower<Z<7>, 2, -1>, 3, 1, 2>>();
    check::<Bls2>();
    let x: Bls12 = Random::new(5).element(&());
    assert_eq!(x * x.inverse().unwrap(), Bls12::ONE);
    assert_eq!(Bls12::generator().minimal_polynomial(), parse("x^12 - 2x^6 + 2"));
    assert_eq!(x.to_string().parse(), Ok(x));
}

#[test]
fn transforms_evaluate_at_roots_of_unity() {
    fn transform<F: FixedField>(levels: u32) {
        let f = Random::new(6).monic::<F>((1 << levels) - 1, &());
        let (mut values, root) = (f.coefficients().to_vec(), F::root_of_unity(levels).unwrap());
        F::ntt(&mut values).unwrap();
        assert!(
            values.iter().zip(0..).all(|(value, i)| *value == f.evaluate(&root.pow_vartime(&[i])))
        );
        F::inverse_ntt(&mut values).unwrap();
        assert_eq!(values, f.coefficients());
    }
    [0, 1, 5, 8].into_iter().for_each(transform::<Z32<BABY_BEAR>>);
    transform::<Bn>(6);
    transform::<GF<P61, 2>>(4);
    assert!(Z::<7>::ntt(&mut [Z::ONE; 4]).is_err() && Z::<17>::ntt(&mut [Z::ONE; 3]).is_err());
}

#[test]
fn generic_algorithms_run_over_each_kind() {
    fn factor<F: FixedField>(degree: usize) {
        let random = &mut Random::new(7);
        let root: F = random.element(&());
        let f = random.monic::<F>(degree, &()) * Poly::from_roots(&[root, root], &());
        let factorization = f.factor().unwrap();
        assert_eq!(
            (factorization.product(), &factorization),
            (f.clone(), &f.factor_berlekamp().unwrap())
        );
        assert!(f.roots().unwrap().iter().any(|&(r, k)| r == root && k >= 2));
    }
    factor::<Z<2>>(700);
    factor::<Z<13>>(60);
    factor::<Bn>(20);
    factor::<GF<3, 4>>(40);
    factor::<GF2<8>>(40);
    factor::<GF2<65>>(12);
}

#[test]
fn quartic_products_match_those_of_polynomials() {
    fn compare<const P: u64, M: FieldModulus>() {
        let (random, radix) = (&mut Random::new(3), Z::<P>::new(1 << 32).inverse().unwrap());
        let modulus = Poly::new([&GF::<P, 4, M>::MODULUS[..], &[Z::ONE]].concat());
        let poly = |x: GF<P, 4, M>| Poly::new(x.coefficients().to_vec());
        for _ in 0..2000 {
            // The largest stored words, and those whose multiples by w are just past one of P.
            let near = radix * Z::new(random.below(40) as u64) / -GF::<P, 4, M>::MODULUS[0];
            let choices = [-radix, near, Z::ZERO, random.element(&())];
            let [x, y] =
                [(); 2].map(|()| GF::from_coefficients([(); 4].map(|()| choices[random.below(4)])));
            assert_eq!(poly(x * y), poly(x) * poly(y) % &modulus);
        }
    }
    modulus!(Far = "x^4 - 46137344");
    modulus!(Farther = "x^4 + 11");
    compare::<5, DefaultModulus>();
    compare::<0x7f00_0001, DefaultModulus>();
    compare::<2_147_483_629, DefaultModulus>();
    compare::<BABY_BEAR, DefaultModulus>();
    compare::<BABY_BEAR, Far>();
    compare::<BABY_BEAR, Farther>();
}

#[test]
fn wide_strings_reduce_as_numbers_and_polynomials_do() {
    fn residue<F: FixedField>(big_endian: &[u8]) -> F {
        let image = |n: u64| F::from_u64_in(n, &());
        big_endian.iter().fold(image(0), |value, &byte| value * image(256) + image(byte.into()))
    }
    fn compare<F: FixedField>(bytes: &[u8], expected: F) {
        let reversed: Vec<u8> = bytes.iter().rev().copied().collect();
        assert_eq!(
            [F::from_be_bytes_reduced(bytes), F::from_bytes_reduced(&reversed)],
            [expected; 2]
        );
    }
    let random = &mut Random::new(8);
    for length in [0, 1, 3, 4, 5, 48, 127] {
        for bytes in [vec![0xff; length], (0..length).map(|_| random.word() as u8).collect()] {
            compare::<Z<2>>(&bytes, residue(&bytes));
            compare::<Z<P64>>(&bytes, residue(&bytes));
            compare::<Secp>(&bytes, residue(&bytes));
            let shift = GF2::<13>::generator().pow(8);
            compare(&bytes, bytes.iter().fold(GF2::ZERO, |x, &byte| x * shift + GF2::from(byte)));
            let (low, high) = bytes.split_at(length / 2);
            let pair = Bls2::from_coefficients([residue(low), residue(high)]);
            assert_eq!(Bls2::from_be_bytes_reduced(&bytes), pair);
        }
    }
}
