use ringtower::prelude::*;

use crate::at_each_level;
use crate::common::*;

ringtower::modulus!(Qr = "x^8 + x^4 + x^3 + x^2 + 1");

fn slices<F: FiniteField<Context = ()> + Copy>() {
    let random = &mut Random::new(1);
    for length in [0, 1, 7, 8, 15, 16, 64, 65, 128, 600] {
        let [x, y]: [Vec<F>; 2] =
            [(); 2].map(|()| (0..length).map(|_| random.element(&())).collect());
        let (c, mut got): (F, _) = (random.element(&()), y.clone());
        F::axpy(&mut got, &c, &x);
        F::mul_slices(&mut got, &x);
        F::scale_slice(&mut got, &c);
        assert!(got.into_iter().eq(y.iter().zip(&x).map(|(&y, &x)| (y + c * x) * x * c)));
        assert_eq!(
            F::dot(&x, &y, &()),
            x.iter().zip(&y).fold(F::zero_in(&()), |sum, (&x, y)| sum + x * y)
        );
        assert!(F::convolve(&x, &y) == naive_product(&x, &y));
    }
}

#[test]
fn binary_field_slices_match_the_operators() {
    at_each_level(|| {
        slices::<GF2<3>>();
        slices::<GF2<8>>();
        slices::<GF2<8, Qr>>();
        slices::<GF2<9>>();
        slices::<GF2<16>>();
        slices::<GF2<65>>();
        let x = Random::new(2).element::<GF2<233>>(&());
        assert_eq!((0..233).fold(x, |x, _| x.square()), x);
    });
}

#[test]
fn packed_polynomials_match_those_over_the_integers() {
    at_each_level(|| {
        let random = &mut Random::new(3);
        for (m, n) in [
            (1, 1),
            (63, 64),
            (500, 510),
            (512, 2000),
            (2559, 2560),
            (2600, 11_000),
            (9000, 8000),
            (20_000, 600),
        ] {
            let [a, b, r] = [m, n, n - 1].map(|degree| random.monic::<Z<2>>(degree, &()));
            let lifted = |f: &Poly<Z<2>>| f.map(&(), |c| Integer::from(c.value()));
            let product = (lifted(&a) * lifted(&b)).map(&(), |c| Z::from_integer_in(c, &()));
            assert!(&a * &b == product && (&product + &r).div_rem(&b) == (a.clone(), r.clone()));
            assert!(product.gcd(&(&a * (&b + Poly::one()))) == a);
        }
    });
}

/// `GF<2, 1>` is not packed, so its division and gcd are the generic ones.
#[test]
fn packed_division_and_gcds_match_the_generic_ones() {
    at_each_level(|| {
        let random = &mut Random::new(5);
        let plain = |f: &Poly<Z<2>>| f.map(&(), |c| GF::<2, 1>::from_u64_in(c.value(), &()));
        for degree in [0, 1, 25, 63, 64, 65, 130] {
            for excess in [0, 11, 12, 63, 64, 130] {
                let common = random.monic::<Z<2>>(degree % 7 * 11, &());
                let [a, b] = [degree + excess, degree].map(|n| random.monic(n, &()) * &common);
                let (quotient, remainder) = a.div_rem(&b);
                assert!((plain(&quotient), plain(&remainder)) == plain(&a).div_rem(&plain(&b)));
                assert!(plain(&a.gcd(&b)) == plain(&a).gcd(&plain(&b)), "{degree}, {excess}");
            }
        }
    });
}

macro_rules! check_shards {
    ($field:ty) => {
        let random = &mut Random::new(4);
        for (outputs, inputs, length) in [
            (0, 2, 4),
            (2, 0, 4),
            (1, 1, 0),
            (1, 3, 130),
            (2, 12, 64),
            (3, 13, 256),
            (4, 10, 334),
            (5, 25, 2),
        ] {
            let mut shards = |count| -> Vec<Vec<u8>> {
                (0..count).map(|_| (0..length).map(|_| random.word() as u8).collect()).collect()
            };
            let (mut got, data) = (shards(outputs), shards(inputs));
            let matrix: Vec<$field> = (0..outputs * inputs).map(|_| random.element(&())).collect();
            <$field>::mul_shards(&mut got, &matrix, &data).unwrap();
            for (i, start) in (0..outputs)
                .flat_map(|i| (0..length).step_by(<$field>::BYTES).map(move |start| (i, start)))
            {
                let at = |shard: &[u8]| {
                    <$field>::from_bytes(&shard[start..][..<$field>::BYTES]).unwrap()
                };
                assert_eq!(
                    at(&got[i]),
                    (0..inputs).map(|k| matrix[i * inputs + k] * at(&data[k])).sum::<$field>()
                );
            }
        }
    };
}

#[test]
fn shard_products_match_the_operators() {
    at_each_level(|| {
        check_shards!(GF2<8, Qr>);
        check_shards!(GF2<16>);
    });
    let (mut output, one) = ([[7; 3]], [GF2::<8>::ONE]);
    assert!(GF2::mul_shards(&mut output, &one, &[[0; 2]]).is_err());
    assert!(GF2::mul_shards(&mut output, &one, &[[0; 3]; 2]).is_err());
    assert!(GF2::mul_shards(&mut output, &[GF2::<16>::ONE], &[[0; 3]]).is_err());
    assert_eq!(output, [[7; 3]]);
}

#[cfg(feature = "bytemuck")]
#[test]
fn bytes_are_viewed_as_elements_at_any_alignment() {
    let mut bytes = [9u8, 0x34, 0x12, 1, 0];
    let elements: &mut [GF2<16>] = bytemuck::cast_slice_mut(&mut bytes[1..]);
    assert_eq!(elements, [GF2::new(0x1234), GF2::ONE]);
    GF2::scale_slice(elements, &GF2::generator());
    assert_eq!(bytes, [9, 0x68, 0x24, 2, 0]);
}
