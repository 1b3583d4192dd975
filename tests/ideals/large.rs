//! The algorithms that small systems do not reach, against Buchberger's and against identities.

use ringtower::Monitor;
use ringtower::ideal::{Certainty, Ideal, buchberger, is_groebner_basis, syzygies};
use ringtower::mpoly::{Order, Variables};
use ringtower::prelude::*;

use crate::common::{P64, Random, parse_in};
use crate::operations::check_representation;
use crate::{Context, katsura, list, ring};

fn modulo(p: u64, count: usize, order: Order) -> Context<Fp> {
    ring(Fp::field(p).unwrap(), count, order)
}

#[test]
fn random_combinations_of_rows_give_the_exact_basis() {
    for (p, count) in [(2, 8), (32003, 7), ((1 << 31) - 1, 7), (P64, 7)] {
        let (ring, random) = (modulo(p, count, Order::GREVLEX), &mut Random::new(p));
        let variables: Vec<_> = (0..count).map(|v| MPoly::<Fp>::variable_in(v, &ring)).collect();
        let mut linear = || {
            let terms = variables.iter().map(|x| x.clone().scale(&random.element(&ring.0)));
            terms.fold(MPoly::one_in(&ring), |sum, term| sum + term)
        };
        let mut quadric = || linear() * linear() + linear() * linear() + linear() * linear();
        let generators: Vec<_> = (0..count).map(|_| quadric()).collect();
        let [exact, probable] = [Ideal::new, Ideal::probable].map(|new| new(&generators).unwrap());
        assert_eq!(exact, probable);
        assert_eq!(
            [exact.certainty(), probable.certainty()],
            [Certainty::Proved, Certainty::Probable],
            "{p}"
        );
    }
}

#[test]
fn krylov_sequences_represent_the_solutions() {
    for p in [32003, P64] {
        let system = |text| Ideal::<Fp>::new(&list(text, &modulo(p, 3, Order::GREVLEX))).unwrap();
        // A form with a variable of its own, repeated solutions, and a short recurrence.
        check_representation(&system("x^5 - 2, y^5 - 3, z^5 - x - y"), 125);
        check_representation(&system("x^7 - 2, y^7 - 3, z^6 - 7"), 294);
        check_representation(&system("(x^2 - y)^2, y^3 - z, z^2 - 5"), 12);
        check_representation(&system("x^150 - y - 2, y - z, z^2 - 3"), 300);
    }
    let tiny = list("x^7 + x + 1, y + x^3, z + x*y + y", &modulo(2, 3, Order::GREVLEX));
    check_representation::<Fp>(&Ideal::new(&tiny).unwrap(), 7);
}

/// Half of the 1024 rows of the multiplication matrix are dense.
#[test]
fn block_krylov_sequences_represent_the_solutions() {
    let (ring, random) = (modulo(65521, 10, Order::GREVLEX), &mut Random::new(5));
    let variables: Vec<_> = (0..10).map(|v| MPoly::<Fp>::variable_in(v, &ring)).collect();
    let equation = |x: &MPoly<Fp>| {
        let terms = variables.iter().map(|y| y.clone().scale(&random.element(&ring.0)));
        terms.fold(x * x + MPoly::one_in(&ring), |sum, term| sum + term)
    };
    let generators: Vec<_> = variables.iter().map(equation).collect();
    check_representation(&Ideal::new(&generators).unwrap(), 1024);
}

#[test]
fn solutions_are_not_limited_by_dense_algebra() {
    let generators = list("x^95 - y, y^95 - 1", &modulo(65537, 2, Order::GREVLEX));
    let points = Ideal::<Fp>::new(&generators).unwrap().points().unwrap();
    assert_eq!(format!("{points:?}"), "[[1, 1]]");
}

#[test]
#[ignore = "is slow without --release"]
fn proved_solutions_are_not_limited_by_dense_algebra() {
    let generators = list::<Rational>("x^95 - y, y^95 - 1", &ring((), 2, Order::GREVLEX));
    let ideal = Ideal::new_with(&generators, Certainty::Proved, &Monitor::new()).unwrap();
    assert_eq!(format!("{:?}", ideal.points().unwrap()), "[[1, 1]]");
}

#[test]
fn lifted_solutions_are_proved_by_substitution() {
    // Simple solutions, a last variable that does not tell them apart, repeated ones, and high powers.
    for (text, count) in [
        ("x^4 - 3*x*y + 1/2, y^4 + x - 7", 16),
        ("x^4 - 2, y^4 - 3", 16),
        ("(x^2 - y)^2, y^4 - x - 5", 8),
        ("x^13 - x - 1, y - x^2, (y^9 - 1)*(x^13 - x - 1)", 13),
    ] {
        let generators = list::<Rational>(text, &ring((), 2, Order::GREVLEX));
        let ideal = Ideal::new_with(&generators, Certainty::Proved, &Monitor::new()).unwrap();
        assert_eq!(ideal.univariate_representation().unwrap().certainty(), Certainty::Proved);
        check_representation(&ideal, count);
    }
}

/// The basis is found modulo primes, and is the one that Buchberger's algorithm finds.
fn check_modular<F: Field>(generators: &[MPoly<F>]) {
    let ideal = Ideal::new(generators).unwrap();
    assert_eq!(ideal.certainty(), Certainty::Probable, "{generators:?}");
    assert_eq!(ideal.basis(), buchberger(generators, &Monitor::new()).unwrap());
}

#[test]
fn bases_over_number_fields() {
    for modulus in ["x^2 - 2", "3*x^3 - x + 1"] {
        let field = Extension::<Rational>::field(modulus.parse().unwrap()).unwrap();
        let ring = ring(field, 4, Order::GREVLEX);
        let mut generators = katsura::<Extension<Rational>>(&ring);
        generators[0] += parse_in::<MPoly<_>>("3^40*a + 1", &ring) * MPoly::variable_in(1, &ring);
        check_modular(&generators);
    }
}

#[test]
fn bases_over_rational_functions() {
    let parameters = Variables::named(&["a", "b"], Order::LEX).unwrap();
    for text in [
        "x^2 + a*y^2 + b*x - 1, x*y + (3^90*a + 1)*y + b*z, z^2 + x/2 - a*y + 3",
        "x^2 + 5^70*a^3*y + z/a, y^2 + (a^2 - 7)*x*z + 1, z^2 + x*y + a*x - y",
    ] {
        check_modular::<Fraction<MPoly<Integer>>>(&list(
            text,
            &ring(((), parameters.clone()), 3, Order::GREVLEX),
        ));
    }
}

#[test]
fn bases_over_the_rational_functions_of_tiny_fields() {
    type Function = Fraction<MPoly<Fp>>;
    let over = |p, order| {
        ring((Fp::field(p).unwrap(), Variables::named(&["a", "b"], Order::LEX).unwrap()), 3, order)
    };
    for (p, text) in [
        (2, "x^2 + (a + 1)^15*y, x*y + b*z, y^2 + z/a"),
        (3, "x*y + (a + b)^14*z, y^2 + a*x, x*z - 1/(a + 1)"),
        (7, "x*y + (a + 2)^20*z, x*y + z, x*z - 1"),
    ] {
        for order in [Order::GREVLEX, Order::LEX] {
            let generators = list::<Function>(text, &over(p, order));
            let ideal = Ideal::new(&generators).unwrap();
            assert_eq!(ideal.certainty(), Certainty::Proved);
            assert_eq!(ideal.basis(), buchberger(&generators, &Monitor::new()).unwrap());
        }
    }
    let [these, those] = [
        "3*a*x^2*y^2*z^2 + 2*x^2, 3*x^2*y*z - x*y + y*z",
        "(2 + 3*a^2)*y^2 - x^2*y, 2*x^2 - 2*y^2*z^2",
    ]
    .map(|text| Ideal::new(&list::<Function>(text, &over(7, Order::GRLEX))).unwrap());
    let both = these.intersection(&those).unwrap();
    assert!(these.includes(&both).unwrap() && those.includes(&both).unwrap());
    // As in Singular.
    assert_eq!(both.basis().len(), 9);
}

#[test]
fn a_strong_basis_specialises_to_those_over_the_prime_fields() {
    let ideal = Ideal::<Integer>::new(&katsura(&ring((), 4, Order::GREVLEX))).unwrap();
    assert!(is_groebner_basis(ideal.basis()).unwrap());
    assert!(ideal.generators().iter().all(|f| ideal.contains(f).unwrap()));
    for p in [2, 3, 5, 7, 11, 32003] {
        let ring = modulo(p, 4, Order::GREVLEX);
        let image = |f: &MPoly<Integer>| f.map(&ring.0, |c| Fp::from_integer_in(c, &ring.0));
        let images: Vec<_> = ideal.basis().iter().map(image).collect();
        assert_eq!(Ideal::new(&images), Ideal::new(&katsura(&ring)));
    }
}

#[test]
fn syzygies_over_the_rationals_are_all_those_modulo_a_prime() {
    let text = "x^2*y - 3*z^2 + 5*x, 7*y^2*z + x*z - 2, x*z^2 + 11*y^2 - y, x*y*z - 13";
    for order in [Order::LEX, Order::GREVLEX] {
        let generators = list::<Rational>(text, &ring((), 3, order.clone()));
        let (rows, ring) = (syzygies(&generators, &Monitor::new()).unwrap(), modulo(P64, 3, order));
        assert!(rows.iter().all(|row| MPoly::dot(row, &generators, &row[0].context()).is_zero()));
        let image = |row: &Vec<_>| list::<Fp>(&format!("{row:?}"), &ring);
        let images: Vec<_> = rows.iter().map(image).collect();
        assert_eq!(images, syzygies(&list::<Fp>(text, &ring), &Monitor::new()).unwrap());
    }
}

/// Krylov sequences modulo primes give what dense linear algebra over the field itself does.
fn check_lifted<F: Field>(text: &str, base: F::Context) {
    let generators = list::<F>(text, &ring(base, 2, Order::LEX));
    let [lifted, proved] = [Certainty::Probable, Certainty::Proved]
        .map(|wanted| Ideal::new_with(&generators, wanted, &Monitor::new()).unwrap());
    assert_eq!((&lifted, lifted.certainty()), (&proved, Certainty::Probable));
    let [lifted, proved] = [lifted, proved].map(|ideal| ideal.univariate_representation().unwrap());
    assert_eq!(
        (lifted.eliminant(), lifted.numerators()),
        (proved.eliminant(), proved.numerators())
    );
}

#[test]
fn solutions_over_number_fields_and_rational_functions() {
    let field = Extension::<Rational>::field("x^3 - x - 1".parse().unwrap()).unwrap();
    let parameters = Variables::named(&["a", "b"], Order::LEX).unwrap();
    // In shape position, and not.
    for text in
        ["x^2 + a*x*y - y + 1, y^2*x + x - a^2*y^2 + 1/2", "x^2 + a*y^2 - 1, x^2*y - y^3 + a"]
    {
        check_lifted::<Extension<Rational>>(text, field.clone());
        check_lifted::<Fraction<MPoly<Integer>>>(text, ((), parameters.clone()));
    }
}

#[test]
fn linear_systems_with_many_parameters() {
    let parameters = Variables::named(&["a", "b", "c", "d", "e", "f"], Order::LEX).unwrap();
    let ring = ring(((), parameters), 4, Order::GREVLEX);
    let rows =
        ["(a + b)^2*x + c*y - z + w - 1", "d*x + (e + f)^2*y + z/a", "x - b*y + (c + d)*z + 2*w"];
    for more in ["0", "x + y + e*z + f*w", "x - b*y + (c + d)*z + 2*w - 1"] {
        let generators =
            list::<Fraction<MPoly<Integer>>>(&format!("{}, {more}", rows.join(", ")), &ring);
        let ideal = Ideal::new(&generators).unwrap();
        assert_eq!(ideal.basis(), buchberger(&generators, &Monitor::new()).unwrap());
    }
}

#[test]
fn solutions_with_many_parameters() {
    let parameters = Variables::named(&["a", "b", "c"], Order::LEX).unwrap();
    for (text, count) in
        [("x^2 + a*y - b, y^2 - c*x", 4), ("x^2 - a, y^2 - b*c", 4), ("x^2, y^2 - a", 2)]
    {
        let generators = list(text, &ring(((), parameters.clone()), 2, Order::GREVLEX));
        check_representation::<Fraction<MPoly<Integer>>>(&Ideal::new(&generators).unwrap(), count);
    }
}

#[test]
fn linear_systems_over_the_rationals() {
    let random = &mut Random::new(2);
    for (count, rows, order) in
        [(3, 2, Order::LEX), (14, 14, Order::GREVLEX), (14, 15, Order::LEX), (14, 9, Order::GRLEX)]
    {
        let ring = ring((), count, order);
        let mut row = |_| {
            let term =
                |v| MPoly::<Rational>::variable_in(v, &ring).scale(&random.integer(9).into());
            (0..count).map(term).fold(MPoly::one_in(&ring), |sum, term| sum + term)
        };
        let mut generators: Vec<_> = (0..rows).map(&mut row).collect();
        generators.push(&generators[0] - &generators[1]);
        let ideal = Ideal::new(&generators).unwrap();
        assert_eq!(ideal.basis(), buchberger(&generators, &Monitor::new()).unwrap());
        assert_eq!(ideal.certainty(), Certainty::Proved);
    }
}
