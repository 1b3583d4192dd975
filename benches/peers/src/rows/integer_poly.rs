//! Polynomials over the integers, beside FLINT.

use std::rc::Rc;

use flint3_sys::*;
use ringtower::prelude::*;

use crate::common::Random;
use crate::contest::{Contender, Row};
use crate::flint::{fmpz_poly_of, integer_poly_of};

type Ours = fn(&Poly<Integer>, &Poly<Integer>) -> Poly<Integer>;
type Theirs =
    unsafe extern "C" fn(*mut fmpz_poly_struct, *const fmpz_poly_struct, *const fmpz_poly_struct);

fn contenders([a, b]: [Poly<Integer>; 2], ours: Ours, theirs: Theirs) -> Vec<Contender> {
    let (f, g, out) = (fmpz_poly_of(&a), fmpz_poly_of(&b), Rc::new(fmpz_poly_of(&Poly::zero())));
    let result = Rc::clone(&out);
    // SAFETY: the three polynomials are initialised and owned by the closures.
    let flint = unsafe {
        Contender::new(
            "FLINT",
            move || theirs(out.ptr(), f.ptr(), g.ptr()),
            move |()| integer_poly_of(result.ptr()),
        )
    };
    vec![Contender::new("ours", move || ours(&a, &b), |f| f), flint]
}

fn product(table: &str, degree: usize, bits: usize) -> Row {
    Row::new(format!("{table}product in Z[x], degree {degree}, {bits} bits"), 1.2, move || {
        let random = &mut Random::new(1);
        contenders([(); 2].map(|()| random.integer_poly(degree, bits)), |a, b| a * b, fmpz_poly_mul)
    })
}

/// A short polynomial with small coefficients, times a long one with large ones.
fn uneven(degree: usize) -> Row {
    let name = format!("sweep/product in Z[x], degree {degree} of 30 bits by degree 300 of 10000");
    Row::new(name, 1.2, move || {
        let random = &mut Random::new(3);
        let factors = [random.integer_poly(degree, 30), random.integer_poly(300, 10_000)];
        contenders(factors, |a, b| a * b, fmpz_poly_mul)
    })
}

/// The common factor has half the degree.
fn gcd(table: &str, degree: usize, bits: usize) -> Row {
    Row::new(format!("{table}gcd in Z[x], degree {degree}, {bits} bits"), 1.0, move || {
        let random = &mut Random::new(2);
        let common = random.integer_poly(degree / 2, bits);
        contenders(
            [(); 2].map(|()| random.integer_poly(degree / 2, bits) * &common),
            Poly::gcd,
            fmpz_poly_gcd,
        )
    })
}

pub fn rows() -> Vec<Row> {
    let mut rows = vec![product("", 1000, 1000), gcd("", 1000, 100)];
    rows.extend([product("growth/", 10_000, 1000), gcd("growth/", 10_000, 100)]);
    for degree in [4, 8, 30, 200] {
        for bits in [10, 60, 300, 10_000] {
            rows.extend([product("sweep/", degree, bits), gcd("sweep/", degree, bits)]);
        }
    }
    rows.extend([2, 10, 40, 150].map(uneven));
    rows
}
