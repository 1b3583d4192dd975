//! Matrices, lattices and factoring over the integers, beside FLINT.

use std::path::PathBuf;
use std::rc::Rc;

use flint3_sys::*;
use ringtower::prelude::*;

use super::word_poly::degrees;
use crate::common::{P30, P61, P64, Random};
use crate::contest::{Contender, Row};
use crate::fflas;
use crate::flint::{Owned, fmpz_of, fmpz_poly_of, integer_of, integer_poly_of};

fn nmod_mat_of(words: &[u64], n: usize, p: u64) -> Owned<nmod_mat_struct> {
    // SAFETY: the matrix is initialised, and the places are inside it.
    unsafe {
        let a = Owned::new(|a| nmod_mat_init(a, n as _, n as _, p), |a| nmod_mat_clear(a));
        for (k, &word) in words.iter().enumerate() {
            nmod_mat_set_entry(a.ptr(), (k / n) as _, (k % n) as _, word);
        }
        a
    }
}

fn fmpz_mat_of(a: &Matrix<Integer>) -> Owned<fmpz_mat_struct> {
    let (rows, columns) = (a.row_count(), a.column_count());
    // SAFETY: the matrix is initialised, and the places are inside it.
    unsafe {
        let b = Owned::new(|b| fmpz_mat_init(b, rows as _, columns as _), |b| fmpz_mat_clear(b));
        for (k, entry) in a.entries().iter().enumerate() {
            let slot = fmpz_mat_entry(b.ptr(), (k / columns) as _, (k % columns) as _);
            fmpz_set(slot, fmpz_of(entry).ptr());
        }
        b
    }
}

fn matrix_of(a: &Owned<fmpz_mat_struct>) -> Matrix<Integer> {
    // SAFETY: the matrix is initialised, and the places are inside it.
    unsafe {
        let entry = |i, j| integer_of(fmpz_mat_entry(a.ptr(), i as _, j as _));
        Matrix::from_fn((*a.ptr()).r as _, (*a.ptr()).c as _, &(), entry)
    }
}

fn over_words<F: FiniteField>(
    (table, modulus): (&str, &str),
    n: usize,
    context: F::Context,
    value: fn(F) -> u64,
) -> [Row; 2] {
    let p = F::characteristic(&context).to_u64().unwrap();
    let words = move |a: &Matrix<F>| a.entries().iter().cloned().map(value).collect::<Vec<_>>();
    let input = Rc::new(move |seed| {
        let random = &mut Random::new(seed);
        let a = Matrix::<F>::from_fn(n, n, &context, |_, _| random.element(&context));
        (nmod_mat_of(&words(&a), n, p), a)
    });
    let shared = Rc::clone(&input);
    let product = move || {
        let ((f, a), (g, b)) = (input(1), input(2));
        // SAFETY: the three matrices are initialised, and the places are inside the product.
        let flint = unsafe {
            let product = move || {
                let out = nmod_mat_of(&[], n, p);
                nmod_mat_mul(out.ptr(), f.ptr(), g.ptr());
                out
            };
            let all = move |out: Owned<nmod_mat_struct>| {
                let entry = |k| nmod_mat_get_entry(out.ptr(), (k / n) as _, (k % n) as _);
                (0..n * n).map(entry).collect::<Vec<_>>()
            };
            Contender::new("FLINT", product, all)
        };
        let others = fflas::products(&words(&a), &words(&b), p);
        let ours = Contender::new("ours", move || &a * &b, move |c| words(&c));
        [ours, flint].into_iter().chain(others).collect()
    };
    let determinant = move || {
        let (f, a) = shared(3);
        // SAFETY: the matrix is initialised and owned by the closure.
        let flint = Contender::new("FLINT", move || unsafe { nmod_mat_det(f.ptr()) }, |d| d);
        let others = fflas::determinants(&words(&a), p);
        let ours = Contender::new("ours", move || a.determinant().unwrap(), value);
        [ours, flint].into_iter().chain(others).collect()
    };
    [
        Row::new(format!("{table}matrix product, {n} square, mod {modulus}"), 0.8, product),
        Row::new(format!("{table}determinant, {n} square, mod {modulus}"), 1.0, determinant),
    ]
}

/// The same rows with `Fp`, beside `Z<P>`.
fn run_time<const P: u64>(modulus: &str) -> Vec<Row> {
    let names = ("runtime/", modulus);
    let fixed = over_words::<Z<P>>(names, 1024, (), Z::value);
    let beside = |(row, fixed): (Row, Row)| {
        Row::new(row.name, 1.3, move || {
            let peer = Contender { name: "Z<P>", ..(fixed.contenders)().swap_remove(0) };
            vec![(row.contenders)().swap_remove(0), peer]
        })
    };
    let rows = over_words(names, 1024, Fp::field(P).unwrap(), Fp::value);
    rows.into_iter().zip(fixed).map(beside).collect()
}

fn integers(rows: usize, columns: usize, bits: usize) -> Matrix<Integer> {
    let random = &mut Random::new(4);
    Matrix::from_fn(rows, columns, &(), |_, _| random.integer(bits))
}

fn determinant(table: &str, n: usize, bits: usize) -> Row {
    Row::new(format!("{table}determinant over Z, {n} square, {bits} bits"), 1.0, move || {
        let a = integers(n, n, bits);
        let (f, out) = (fmpz_mat_of(&a), Rc::new(fmpz_of(&Integer::ZERO)));
        let result = Rc::clone(&out);
        // SAFETY: the matrix and the integer are initialised and owned by the closures.
        let flint = unsafe {
            let determinant = move || fmpz_mat_det(out.ptr(), f.ptr());
            Contender::new("FLINT", determinant, move |()| integer_of(result.ptr()))
        };
        vec![Contender::new("ours", move || a.determinant().unwrap(), |d| d), flint]
    })
}

/// Reduced bases are not unique, so they are compared by the lattice that they generate.
fn knapsack(table: &str, n: usize, bits: usize) -> Row {
    Row::new(format!("{table}LLL, knapsack, {n} rows, {bits} bits"), 1.5, move || {
        let a = integers(n, 1, bits).beside(&Matrix::identity(n, &())).unwrap();
        let f = fmpz_mat_of(&a);
        // SAFETY: the matrices and the settings are initialised before they are used.
        let reduce = move || unsafe {
            let copy = Owned::new(|b| fmpz_mat_init_set(b, f.ptr()), |b| fmpz_mat_clear(b));
            let settings = Owned::new(|settings| fmpz_lll_context_init_default(settings), |_| ());
            fmpz_lll(copy.ptr(), std::ptr::null_mut(), settings.ptr());
            copy
        };
        vec![
            Contender::new("ours", move || a.lll(), |b| b.hermite_form()),
            Contender::new("FLINT", reduce, |b| matrix_of(&b).hermite_form()),
        ]
    })
}

fn factoring(name: String, input: impl Fn() -> Poly<Integer> + 'static) -> Row {
    Row::new(format!("factor over Z, {name}"), 4.0, move || {
        let a = input();
        let f = fmpz_poly_of(&a);
        // SAFETY: the list is initialised, and its first `num` entries are.
        let flint = move || unsafe {
            let list = Owned::new(|l| fmpz_poly_factor_init(l), |l| fmpz_poly_factor_clear(l));
            fmpz_poly_factor(list.ptr(), f.ptr());
            let list = &*list.ptr();
            degrees((0..list.num as usize).map(|i| ((*list.p.add(i)).length - 1, *list.exp.add(i))))
        };
        let ours = |found: Factorization<Poly<Integer>>| {
            degrees(found.factors().iter().map(|(g, k)| (g.degree().unwrap() as i64, *k as i64)))
        };
        vec![
            Contender::new("ours", move || a.factor_up_to_content().unwrap(), ours),
            Contender::new("FLINT", flint, |degrees| degrees),
        ]
    })
}

fn swinnerton_dyer(primes: u64) -> Poly<Integer> {
    let f = fmpz_poly_of(&Poly::zero());
    // SAFETY: the polynomial is initialised.
    unsafe {
        fmpz_poly_swinnerton_dyer(f.ptr(), primes);
        integer_poly_of(f.ptr())
    }
}

pub fn rows(hard: Option<&PathBuf>) -> Vec<Row> {
    let mut rows = Vec::new();
    rows.extend(over_words::<Z<P30>>(("", "p30"), 1024, (), Z::value));
    rows.extend(over_words::<Z<P61>>(("", "p61"), 1024, (), Z::value));
    for p in [251, 65521, 4_194_301] {
        rows.extend(over_words(("", &p.to_string()), 2048, Fp::field(p).unwrap(), Fp::value));
    }
    rows.extend([determinant("", 200, 32), knapsack("", 60, 600)]);
    let files = hard.into_iter().flat_map(|folder| folder.read_dir().expect("the folder exists"));
    let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    paths.sort();
    for path in paths {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        rows.push(factoring(name, move || {
            std::fs::read_to_string(&path).unwrap().parse().unwrap()
        }));
    }
    for primes in [7, 8] {
        let name = format!("Swinnerton-Dyer, degree {}", 1 << primes);
        rows.push(factoring(name, move || swinnerton_dyer(primes)));
    }
    rows.extend(run_time::<P30>("p30").into_iter().chain(run_time::<P61>("p61")));
    rows.extend(over_words::<Z<P30>>(("growth/", "p30"), 3072, (), Z::value));
    rows.extend([determinant("growth/", 600, 32), knapsack("growth/", 120, 1200)]);
    for p in [2, 251, (1 << 31) - 1, (1 << 50) - 27, P64] {
        for n in [8, 30, 100, 400] {
            rows.extend(over_words(
                ("sweep/", &p.to_string()),
                n,
                Fp::field(p).unwrap(),
                Fp::value,
            ));
        }
    }
    for n in [6, 13, 14, 27, 28, 60] {
        rows.extend([8, 64, 1000].map(|bits| determinant("sweep/", n, bits)));
    }
    rows.extend([(10, 100), (20, 10_000), (40, 40)].map(|(n, bits)| knapsack("sweep/", n, bits)));
    rows
}
