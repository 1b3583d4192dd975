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

/// A contender from one of FLINT's families of polynomial functions, which differ only in name. For
/// an unsafe block. Every object holds on to the context that clears it.
macro_rules! peer {
    ($operation:expr, $context:expr, $inputs:expr, $set:expr, $get:expr, $factor:expr,
     [$init:ident, $clear:ident, $list_init:ident, $list_clear:ident, $mul:ident, $rem:ident, $gcd:ident]) => {{
        let (operation, context) = ($operation, Rc::new($context));
        let c = context.ptr();
        let [f, g, out] = [&$inputs[0], &$inputs[1], &Vec::new()].map(|f| {
            let context = Rc::clone(&context);
            let poly = Owned::new(|f| $init(f, c), move |f| $clear(f, context.ptr()));
            f.iter().enumerate().for_each(|(i, x)| $set(poly.ptr(), i as _, x, c));
            poly
        });
        if operation == Factor {
            let factor = move || {
                let list = Owned::new(|list| $list_init(list, c), move |list| $list_clear(list, c));
                $factor(list.ptr(), f.ptr(), c);
                let list = &*list.ptr();
                let entry = |i| ((*list.poly.add(i)).length - 1, *list.exp.add(i));
                degrees((0..list.num as usize).map(entry))
            };
            return Contender::new("FLINT", factor, |degrees| degrees);
        }
        let compute = move || {
            match operation {
                Product => $mul(out.ptr(), f.ptr(), g.ptr(), c),
                Division => $rem(out.ptr(), f.ptr(), g.ptr(), c),
                _ => $gcd(out.ptr(), f.ptr(), g.ptr(), c),
            }
            out.ptr()
        };
        Contender::new("FLINT", compute, |f| {
            (0..(*f).length as usize).map(|i| $get((*f).coeffs.add(i))).collect::<Vec<_>>()
        })
    }};
}

fn big_prime_peer(operation: Operation, inputs: &[Poly<Bn>; 2]) -> Contender {
    let inputs = inputs.each_ref().map(|f| f.coefficients().iter().map(Bn::to_integer).collect());
    let (inputs, p): ([Vec<_>; 2], _) = (inputs, fmpz_of(&Bn::order(&())));
    // SAFETY: every object is initialised before use.
    unsafe {
        peer! {
            operation,
            Owned::new(|c| fmpz_mod_ctx_init(c, p.ptr()), |c| fmpz_mod_ctx_clear(c)),
            inputs,
            |f, i, x, c| fmpz_mod_poly_set_coeff_fmpz(f, i, fmpz_of(x).ptr(), c),
            integer_of,
            fmpz_mod_poly_factor,
            [fmpz_mod_poly_init, fmpz_mod_poly_clear, fmpz_mod_poly_factor_init,
             fmpz_mod_poly_factor_clear, fmpz_mod_poly_mul, fmpz_mod_poly_rem, fmpz_mod_poly_gcd]
        }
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
    let start = |c| {
        // SAFETY: the modulus is initialised, and the name ends in a zero.
        unsafe { fq_nmod_ctx_init_modulus(c, modulus.ptr(), c"a".as_ptr()) }
    };
    // SAFETY: every object is initialised before use.
    unsafe {
        peer! {
            operation,
            Owned::new(start, |c| fq_nmod_ctx_clear(c)),
            inputs,
            |f, i, x: &[u64], c| fq_nmod_poly_set_coeff(f, i, nmod_poly_of(x, p).ptr(), c),
            words_of,
            |list, f, c| fq_nmod_poly_factor(list, nmod_poly_of(&[], p).ptr(), f, c),
            [fq_nmod_poly_init, fq_nmod_poly_clear, fq_nmod_poly_factor_init,
             fq_nmod_poly_factor_clear, fq_nmod_poly_mul, fq_nmod_poly_rem, fq_nmod_poly_gcd]
        }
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
