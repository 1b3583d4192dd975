//! One polynomial for every transitive group up to degree eleven, and products.

use ringtower::Error;
use ringtower::algebraic::{Ball, NumberField};
use ringtower::group::PermutationGroup;
use ringtower::prelude::*;

use crate::read;

/// With the number and the order of the group, from PARI/GP's `polgalois`.
const POLYNOMIALS: [(&str, usize, u64); 37] = [
    ("x - 3", 1, 1),
    ("x^2 - 4*x + 1", 1, 2),
    ("x^3 + x^2 - 2*x - 1", 1, 3),
    ("x^3 - 2", 2, 6),
    ("x^4 + x^3 + x^2 + x + 1", 1, 4),
    ("x^4 + 1", 2, 4),
    ("x^4 - 2", 3, 8),
    ("x^4 + 8*x + 12", 4, 12),
    ("x^4 + x + 1", 5, 24),
    ("x^5 + x^4 - 4*x^3 - 3*x^2 + 3*x + 1", 1, 5),
    ("x^5 - 5*x + 12", 2, 10),
    ("x^5 + 2", 3, 20),
    ("x^5 + 20*x + 16", 4, 60),
    ("x^5 - x + 1", 5, 120),
    ("x^6 + x^5 + x^4 + x^3 + x^2 + x + 1", 1, 6),
    ("x^6 + 108", 2, 6),
    ("x^6 + 2", 3, 12),
    ("x^6 - 3*x^2 - 1", 4, 12),
    ("x^6 + 3*x^3 + 3", 5, 18),
    ("x^6 - 3*x^2 + 1", 6, 24),
    ("x^6 - 4*x^2 - 1", 7, 24),
    ("x^6 - 3*x^5 + 6*x^4 - 7*x^3 + 2*x^2 + x - 4", 8, 24),
    ("x^6 + 2*x^3 - 2", 9, 36),
    ("x^6 + 6*x^4 + 2*x^3 + 9*x^2 + 6*x - 4", 10, 36),
    ("x^6 + 2*x^2 + 2", 11, 48),
    ("x^6 + 10*x^5 + 55*x^4 + 140*x^3 + 175*x^2 + 170*x + 25", 12, 60),
    ("x^6 + 2*x^4 + 2*x^3 + x^2 + 2*x + 2", 13, 72),
    ("x^6 + 10*x^5 + 55*x^4 + 140*x^3 + 175*x^2 - 3019*x + 25", 14, 120),
    ("x^6 + 24*x - 20", 15, 360),
    ("x^6 + x + 1", 16, 720),
    ("x^7 + x^6 - 12*x^5 - 7*x^4 + 28*x^3 + 14*x^2 - 9*x + 1", 1, 7),
    ("x^7 + 7*x^3 + 7*x^2 + 7*x - 1", 2, 14),
    ("x^7 - 14*x^5 + 56*x^3 - 56*x + 22", 3, 21),
    ("x^7 + 2", 4, 42),
    ("x^7 - 7*x^3 + 14*x^2 - 7*x + 1", 5, 168),
    ("x^7 + 7*x^4 + 14*x + 3", 6, 2520),
    ("x^7 + x + 1", 7, 5040),
];

#[test]
fn every_transitive_group() {
    for (text, number, order) in POLYNOMIALS {
        let f: Poly<Integer> = read(text);
        // The second has the same field, and is neither monic nor sparse.
        for f in [f.clone(), f.compose(&read("3x - 7"))] {
            let group = f.galois_group().unwrap();
            assert_eq!(
                (group.transitive_number(), group.order()),
                (Some(number), &order.into()),
                "{f}"
            );
            assert_eq!(group.is_solvable(), order % 60 != 0 && order != 168);
            assert_eq!(group.permutations().unwrap().orbit(1).len(), group.degree());
        }
    }
}

/// Modulo every small prime these look like polynomials with a smaller group.
#[test]
fn resolvents_overrule_the_primes() {
    let primes: Integer = (2..400).map(Integer::from).filter(Integer::is_prime).product();
    for (text, order) in [("x^4 - 2", 24), ("x^5 + 2", 120), ("x^6 + 108", 720)] {
        let f = read::<Poly<Integer>>(text) + Poly::monomial(primes.clone(), 1);
        assert_eq!(f.galois_group().unwrap().order(), &order.into());
    }
}

#[test]
fn higher_degrees() {
    let group = |text| read::<Poly<Integer>>(text).galois_group();
    assert_eq!(group("x^8 - x - 1").unwrap().name(), "S8");
    assert_eq!(group("x^41 - x - 1").unwrap().name(), "S41");
    // Schur: the truncated exponential series has the alternating group where 4 divides its degree.
    let exponential: Poly<Integer> =
        (0..=12).map(|k| (k + 1..=12).map(Integer::from).product()).collect();
    assert_eq!(exponential.galois_group().unwrap().order(), &239_500_800.into());
    assert_eq!(group("x^8 - 2").unwrap().name(), "8T8");
    assert!(matches!(group("x^12 - 2"), Err(Error::Unsupported(_))));
    for text in ["5", "0"] {
        assert!(matches!(group(text), Err(Error::InvalidInput(_))));
    }
}

/// Whether the generators permute the roots as the Galois group does: then a sum over the group of
/// any polynomial in integral roots is an integer.
fn fixes_an_integer(f: &Poly<Integer>, group: &PermutationGroup) -> bool {
    let roots: Vec<_> = f.complex_roots().unwrap().iter().map(|(x, _)| x.enclosure(300)).collect();
    let power = |g: ringtower::group::Permutation| {
        let term = |i: usize| &roots[g.image(i) - 1] * Ball::new(&(i * i).into(), 300);
        (2..=roots.len()).fold(term(1), |sum, i| sum + term(i)).pow(12)
    };
    let sum = group.elements().map(power).reduce(|a, b| a + b).unwrap();
    sum.overlaps(&Ball::new(&sum.midpoint().0.round().into(), 300))
}

#[test]
fn some_groups_of_degrees_eight_to_eleven() {
    check_groups(|index| index % 9 == 8 || index == 132);
}

#[test]
#[ignore = "takes minutes without --release"]
fn all_groups_of_degrees_eight_to_eleven() {
    check_groups(|_| true);
}

fn check_groups(is_chosen: fn(usize) -> bool) {
    let lines = include_str!("../data/galois_groups.txt").lines().skip(2).enumerate();
    for (_, line) in lines.filter(|(index, _)| is_chosen(*index)) {
        let [text, number, order] = line.split(';').collect::<Vec<_>>()[..] else { panic!() };
        let f: Poly<Integer> = read(text);
        let group = f.galois_group().unwrap();
        assert_eq!(
            (group.transitive_number(), group.order()),
            (number.parse().ok(), &read(order)),
            "{f}"
        );
        if *group.order() < Integer::from(120) {
            assert!(fixes_an_integer(&f, &group.permutations().unwrap()), "{f}");
        }
    }
}

/// Each listed subgroup lies in its group, and each listed cycle type is all that there is.
#[test]
fn the_table_is_consistent() {
    let lines = include_str!("../../src/algebraic/galois/transitive.txt").lines();
    let rows: Vec<Vec<_>> =
        lines.filter(|line| !line.starts_with('#')).map(|line| line.split(';').collect()).collect();
    for row in &rows {
        let (group, degree): (PermutationGroup, _) =
            (read(row[1]), row[0].split('T').next().unwrap());
        assert_eq!(group.orbit(1).len().to_string(), degree);
        for (number, by) in row[3].split(' ').filter_map(|part| part.split_once(',')) {
            let below = rows.iter().find(|other| other[0] == format!("{degree}T{number}")).unwrap();
            let below: PermutationGroup = read(below[1]);
            assert!(below.order() < group.order());
            assert!(below.generators().iter().all(|g| group.contains(&g.conjugated(&read(by)))));
        }
        if group.order() < Integer::from(400) {
            let digits = |g: ringtower::group::Permutation| {
                g.cycle_type().iter().map(|k| format!("{k:X}")).collect()
            };
            let types: std::collections::BTreeSet<String> =
                group.elements().skip(1).map(digits).collect();
            assert_eq!(Vec::from_iter(types).join(" "), row[2]);
        }
    }
}

#[test]
fn products() {
    for (text, name, order) in [
        ("x^2 - 1", "C1", 1),
        ("(x^2 + 1)^2", "C2", 2),
        ("(x^2 - 2)*(x^2 - 3)*(x - 5)", "C2 x C2", 4),
        ("(x^2 - 2)*(x^2 - 3)*(x^2 - 6)", "index 2 in C2 x C2 x C2", 4),
        ("x^15 - 1", "8T2", 8),
        ("(x^3 - 2)*(x^2 + 3)", "S3", 6),
        ("(x^7 - 7*x + 3)*(x^7 + 14*x^4 - 42*x^2 - 21*x + 9)", "PSL(3,2)", 168),
        ("(x^3 - 2)*(x^3 - 3)", "index 2 in S3 x S3", 18),
        ("(x^4 + x + 1)*(x^3 - 4*x - 1)", "S4", 24),
        ("(x^4 - 2)*(x^8 - 2)*(x^3 - 2)", "index 8 in D4 x 8T8 x S3", 96),
        ("(x^5 - x - 1)*((x + 1)^5 - x - 2)*(x^2 - 2869)", "S5", 120),
        ("(x^5 - x - 1)*(x^5 + x + 3)", "S5 x S5", 14400),
        ("(x^8 - x - 1)*(x^8 + x^7 - 1)", "S8", 40320),
    ] {
        let f: Poly<Integer> = read(text);
        let group = f.galois_group().unwrap();
        assert_eq!((group.name(), group.order()), (name, &order.into()), "{text}");
        assert!(order > 120 || fixes_an_integer(&f, &group.permutations().unwrap()), "{text}");
    }
}

#[test]
fn splitting_fields_from_groups() {
    for (text, modulus) in [
        ("x^5 - 2", "x^20 + 2500*x^10 + 50000"),
        ("(x^2 - 2)*(2*x - 1)^2*(3*x^2 - 1)", "x^4 - 10*x^2 + 1"),
        ("(3*x - 7)^3 - 2", "x^6 + 108"),
    ] {
        let f: Poly<Rational> = read(text);
        let (field, roots) = NumberField::splitting_field(&f).unwrap();
        assert_eq!(field.modulus().to_string(), modulus);
        let distinct = f.exact_div(&f.gcd(&f.derivative())).monic();
        let lifted = distinct.map(&field, |c| NumberField::embed(c.clone(), &field));
        assert_eq!(Poly::from_roots(&roots, &field), lifted);
    }
    assert!(NumberField::splitting_field(&read("x^7 - x - 1")).is_err());
}
