use ringtower::ideal::Ideal;
use ringtower::mpoly::{Order, Variables};
use ringtower::prelude::*;

use crate::common::*;
use crate::systems::{cyclic, katsura};

fn same_on_any_pool<T: PartialEq + Send>(work: impl Fn() -> T + Sync) {
    let [one, others @ ..] = [1, 2, 5].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(&work)
    });
    assert!(others.iter().all(|other| *other == one));
}

#[test]
fn bases_do_not_depend_on_the_threads() {
    let variables = Variables::named(&["a", "b", "c", "d", "e", "f", "g"], Order::GREVLEX).unwrap();
    let residues: Vec<MPoly<Z<P30>>> = cyclic(&((), variables.clone()));
    same_on_any_pool(|| Ideal::new(&residues).unwrap().basis().to_vec());
    let exact = Ideal::new(&residues).unwrap();
    same_on_any_pool(|| assert_eq!(Ideal::probable(&residues).unwrap(), exact));
    let fractions: Vec<MPoly<Rational>> = katsura(&((), variables));
    same_on_any_pool(|| Ideal::new(&fractions).unwrap().basis().to_vec());
}

#[test]
fn modular_loops_do_not_depend_on_the_threads() {
    let random = &mut Random::new(1);
    let a = Matrix::from_fn(130, 130, &(), |_, _| random.integer(40));
    same_on_any_pool(|| (a.determinant().unwrap(), &a * &a));
    let [f, g, h] = [(); 3].map(|()| random.integer_poly(360, 90));
    same_on_any_pool(|| (&f * &g).gcd(&(&f * &h)));
}
