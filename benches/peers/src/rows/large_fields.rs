//! Polynomials over a 254-bit prime and over extension fields, beside FLINT.

use std::rc::Rc;

use flint3_sys::*;
use ringtower::prelude::*;

use super::fields::Bn;
use super::word_poly::Operation::{self, *};
use super::word_poly::degrees;
use crate::contest::{Contender, Row};
use crate::flint::{Owned, fmpz_of, integer_of, nmod_poly_of, words_of};

// flint3-sys has no bindings for these.
unsafe extern "C" {
    fn fq_nmod_poly_factor_init(
        list: *mut fq_nmod_poly_factor_struct,
        context: *const fq_nmod_ctx_struct,
    );
    fn fq_nmod_poly_factor_clear(
        list: *mut fq_nmod_poly_factor_struct,
        context: *const fq_nmod_ctx_struct,
    );
    fn fq_nmod_poly_factor(
        list: *mut fq_nmod_poly_factor_struct,
        lead: *mut nmod_poly_struct,
        f: *const fq_nmod_poly_struct,
        context: *const fq_nmod_ctx_struct,
    );
}

fn big_prime_peer(operation: Operation, inputs: &[Poly<Bn>; 2]) -> Contender {
    // SAFETY: every object is initialised before use, and holds on to the context that clears it.
    unsafe {
        let p = fmpz_of(&Bn::order(&()));
        let context =
            Rc::new(Owned::new(|c| fmpz_mod_ctx_init(c, p.ptr()), |c| fmpz_mod_ctx_clear(c)));
        let (c, zero) = (context.ptr(), Poly::zero());
        let [f, g, out] = [&inputs[0], &inputs[1], &zero].map(|f| {
            let context = Rc::clone(&context);
            let poly = Owned::new(
                |f| fmpz_mod_poly_init(f, c),
                move |f| fmpz_mod_poly_clear(f, context.ptr()),
            );
            for (i, x) in f.coefficients().iter().enumerate() {
                fmpz_mod_poly_set_coeff_fmpz(poly.ptr(), i as _, fmpz_of(&x.to_integer()).ptr(), c);
            }
            poly
        });
        if operation == Factor {
            let factor = move || {
                let list = Owned::new(
                    |list| fmpz_mod_poly_factor_init(list, c),
                    move |list| fmpz_mod_poly_factor_clear(list, c),
                );
                fmpz_mod_poly_factor(list.ptr(), f.ptr(), c);
                let list = &*list.ptr();
                degrees(
                    (0..list.num as usize)
                        .map(|i| ((*list.poly.add(i)).length - 1, *list.exp.add(i))),
                )
            };
            return Contender::new("FLINT", factor, |degrees| degrees);
        }
        let compute = move || {
            match operation {
                Product => fmpz_mod_poly_mul(out.ptr(), f.ptr(), g.ptr(), c),
                Division => fmpz_mod_poly_rem(out.ptr(), f.ptr(), g.ptr(), c),
                _ => fmpz_mod_poly_gcd(out.ptr(), f.ptr(), g.ptr(), c),
            }
            out.ptr()
        };
        Contender::new("FLINT", compute, |f| {
            (0..(*f).length as usize).map(|i| integer_of((*f).coeffs.add(i))).collect::<Vec<_>>()
        })
    }
}

fn digits<F: Coordinates>(x: &F) -> Vec<u64> {
    let digit = |i| x.coordinate(i).to_string().parse().unwrap();
    let mut digits: Vec<u64> = (0..F::degree(&x.context())).map(digit).collect();
    digits.truncate(digits.iter().rposition(|&d| d != 0).map_or(0, |top| top + 1));
    digits
}

fn extension_peer(
    operation: Operation,
    p: u64,
    degree: usize,
    inputs: [Vec<Vec<u64>>; 2],
) -> Contender {
    let modulus = Poly::<Fp>::default_modulus(degree, &Fp::field(p).unwrap()).unwrap();
    let modulus =
        nmod_poly_of(&modulus.coefficients().iter().map(|c| c.value()).collect::<Vec<_>>(), p);
    // SAFETY: every object is initialised before use, and holds on to the context that clears it.
    unsafe {
        let context = Rc::new(Owned::new(
            |c| fq_nmod_ctx_init_modulus(c, modulus.ptr(), c"a".as_ptr()),
            |c| fq_nmod_ctx_clear(c),
        ));
        let c = context.ptr();
        let [f, g, out] = [&inputs[0], &inputs[1], &Vec::new()].map(|f| {
            let context = Rc::clone(&context);
            let poly = Owned::new(
                |f| fq_nmod_poly_init(f, c),
                move |f| fq_nmod_poly_clear(f, context.ptr()),
            );
            for (i, x) in f.iter().enumerate() {
                fq_nmod_poly_set_coeff(poly.ptr(), i as _, nmod_poly_of(x, p).ptr(), c);
            }
            poly
        });
        if operation == Factor {
            let factor = move || {
                let list = Owned::new(
                    |list| fq_nmod_poly_factor_init(list, c),
                    move |list| fq_nmod_poly_factor_clear(list, c),
                );
                fq_nmod_poly_factor(list.ptr(), nmod_poly_of(&[], p).ptr(), f.ptr(), c);
                let list = &*list.ptr();
                degrees(
                    (0..list.num as usize)
                        .map(|i| ((*list.poly.add(i)).length - 1, *list.exp.add(i))),
                )
            };
            return Contender::new("FLINT", factor, |degrees| degrees);
        }
        let compute = move || {
            match operation {
                Product => fq_nmod_poly_mul(out.ptr(), f.ptr(), g.ptr(), c),
                Division => fq_nmod_poly_rem(out.ptr(), f.ptr(), g.ptr(), c),
                _ => fq_nmod_poly_gcd(out.ptr(), f.ptr(), g.ptr(), c),
            }
            out.ptr()
        };
        Contender::new("FLINT", compute, |f| {
            (0..(*f).length as usize).map(|i| words_of((*f).coeffs.add(i))).collect::<Vec<_>>()
        })
    }
}

fn over_extension<F: Coordinates>(
    operation: Operation,
    size: usize,
    context: &F::Context,
) -> Vec<Contender> {
    let (inputs, p) =
        (operation.inputs::<F>(size, context), F::characteristic(context).to_u64().unwrap());
    let words = inputs.each_ref().map(|f| f.coefficients().iter().map(digits).collect());
    vec![
        operation.ours("ours", inputs, digits),
        extension_peer(operation, p, F::degree(context), words),
    ]
}

fn run_time_extension(p: u64, degree: usize, operation: Operation, size: usize) -> Vec<Contender> {
    let field = Extension::field(Poly::default_modulus(degree, &Fp::field(p).unwrap()).unwrap());
    over_extension::<Extension<Fp>>(operation, size, &field.unwrap())
}

type Contenders = fn(Operation, usize) -> Vec<Contender>;

pub fn rows() -> Vec<Row> {
    let fields: [(&str, Contenders); 6] = [
        ("254 bits", |operation, size| {
            let inputs = operation.inputs::<Bn>(size, &());
            let peer = big_prime_peer(operation, &inputs);
            vec![operation.ours("ours", inputs, Bn::to_integer), peer]
        }),
        ("254 bits at run time", |operation, size| {
            let (inputs, field) =
                (operation.inputs::<Bn>(size, &()), BigFp::field(Bn::order(&())).unwrap());
            let ours =
                inputs.each_ref().map(|f| f.map(&field, |c| BigFp::new(c.to_integer(), &field)));
            vec![
                operation.ours("ours", ours, |c| c.value().clone()),
                big_prime_peer(operation, &inputs),
            ]
        }),
        ("GF<65521, 5>", |operation, size| over_extension::<GF<65521, 5>>(operation, size, &())),
        ("GF2<32>", |operation, size| over_extension::<GF2<32>>(operation, size, &())),
        ("GF(65521^5) at run time", |operation, size| {
            run_time_extension(65521, 5, operation, size)
        }),
        ("GF(2^32) at run time", |operation, size| run_time_extension(2, 32, operation, size)),
    ];
    let cases = [
        (Product, 8),
        (Product, 16),
        (Product, 1000),
        (Division, 32),
        (Division, 300),
        (Gcd, 32),
        (Gcd, 600),
        (Factor, 16),
        (Factor, 100),
    ];
    let row = |(field, contenders): (&str, Contenders), (operation, size): (Operation, usize)| {
        Row::new(format!("sweep/{field}: {}", operation.describe(size)), 1.0, move || {
            contenders(operation, size)
        })
    };
    fields.into_iter().flat_map(|field| cases.map(|case| row(field, case))).collect()
}
