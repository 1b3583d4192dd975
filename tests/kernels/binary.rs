use ringtower::prelude::*;

use crate::at_each_level;
use crate::common::*;

ringtower::modulus!(Qr = "x^8 + x^4 + x^3 + x^2 + 1");

fn slices<F: FiniteField<Context = ()> + Copy>() {
    let random = &mut Random::new(1);
    for length in [0, 1, 15, 16, 64, 65, 600] {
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
