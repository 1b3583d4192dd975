//! The methods of a first course against the fast ones, and how their steps read.

use ringtower::Error;
use ringtower::ideal::Ideal;
use ringtower::ideal::involutive::{Division, Janet, PommaretRight, Thomas};
use ringtower::mpoly::{GrevLex, Vars};
use ringtower::prelude::*;
use ringtower::textbook::{self, Steps};

use crate::common::*;

/// The result and the text. Printing fails if a sentence names a value that its step lacks.
fn worked<T>(work: impl FnOnce(&mut Steps) -> T) -> (T, String) {
    let mut steps = Steps::new();
    let result = work(&mut steps);
    let latex = steps.to_latex();
    assert_eq!(latex.matches('{').count(), latex.matches('}').count(), "{latex}");
    (result, steps.to_string())
}

fn lines(text: &str) -> Vec<&str> {
    text.lines().filter_map(|line| line.strip_prefix("      ")).collect()
}

#[test]
fn divisions_are_laid_out_as_on_a_blackboard() {
    let (f, g): (Poly<Rational>, _) = (parse("x^3 - 2x + 5"), parse("x - 2"));
    let text = worked(|steps| textbook::long_division(&f, &g, steps)).1;
    assert_eq!(
        lines(&text),
        [
            "                x^2 + 2*x + 2",
            "        ---------------------",
            "x - 2 ) x^3         - 2*x + 5",
            "        x^3 - 2*x^2",
            "        -----------",
            "              2*x^2 - 2*x + 5",
            "              2*x^2 - 4*x",
            "            -------------",
            "                      2*x + 5",
            "                      2*x - 4",
            "                    ---------",
            "                            9",
        ]
    );
    let text = worked(|steps| textbook::integer_division(&1437.into(), &7.into(), steps)).1;
    assert_eq!(
        lines(&text),
        [
            "     205", "    ----", "7 ) 1437", "    14", "    --", "      37", "      35",
            "      --", "       2"
        ]
    );
    let text = worked(|steps| textbook::extended_euclid::<Integer>(&28.into(), &8.into(), steps)).1;
    assert!(text.starts_with("1. Divide: 28 = 3*8 + 4."));
    assert_eq!(
        lines(&text)[2..],
        ["  | 28    1    0", "  |  8    0    1", "3 |  4    1   -3", "2 |  0   -2    7"]
    );
}

#[test]
fn sentences_say_why() {
    let text = worked(|steps| textbook::zassenhaus(&parse("x^4 + 4"), steps)).1;
    assert!(text.starts_with("1. Modulo 2 it has a repeated factor, so try 3.\n"));
    let generators = ["x^2", "x*y + y^2"].map(parse::<MPoly<Rational, Vars<3, GrevLex>>>);
    let text = worked(|steps| textbook::buchberger(&generators, steps)).1;
    assert!(text.contains("S(g1, g2) = y*g1 - x*g2 = -x*y^2") && text.contains("S = -y*g2 + y^3"));
}

#[test]
fn division_inverses_and_interpolation() {
    let random = &mut Random::new(5);
    for case in 0..60 {
        let (a, b) = (random.integer(case), random.integer(case % 9));
        assert_eq!(
            worked(|steps| textbook::integer_division(&a, &b, steps)).0,
            a.checked_div_rem(&b)
        );
        assert_eq!(
            worked(|steps| textbook::inverse_mod(&a, &b, steps)).0.ok(),
            a.inverse_mod(&b),
            "{a} {b}"
        );

        let field = Fp::field([2, 13, P64][case % 3]).unwrap();
        let (f, g) = (
            random.monic::<Fp>(case % 7, &field),
            random.monic(case % 4, &field).scale(&random.element(&field)),
        );
        assert_eq!(worked(|steps| textbook::long_division(&f, &g, steps)).0, f.checked_div_rem(&g));
        let [xs, ys] = [(); 2]
            .map(|()| (0..case % 5).map(|_| random.element::<Fp>(&field)).collect::<Vec<_>>());
        for method in [textbook::interpolate_lagrange, textbook::interpolate_newton] {
            assert_eq!(worked(|steps| method(&xs, &ys, steps)).0, Poly::interpolate(&xs, &ys));
        }
    }
    assert_eq!(
        worked(|steps| textbook::long_division::<Integer>(&parse("x^2"), &parse("2x"), steps)).0,
        Err(Error::NotInvertible)
    );
}

#[test]
fn elimination_and_normal_forms() {
    let random = &mut Random::new(6);
    for case in 0..100 {
        let a = Matrix::from_fn(case % 5, case / 5 % 5, &(), |_, _| random.integer(case % 4 + 1));
        let hermite = worked(|steps| textbook::hermite_form(&a, steps)).0.unwrap();
        assert_eq!([hermite.form(); 2], [&a.hermite_form(), &(hermite.transform() * &a)]);
        let smith = worked(|steps| textbook::smith_form(&a, steps)).0.unwrap();
        assert_eq!([smith.form(); 2], [a.smith().form(), &(smith.left() * &a * smith.right())]);
        assert!(
            [hermite.transform(), smith.left(), smith.right()]
                .iter()
                .all(|u| u.determinant().unwrap().is_unit())
        );

        let a = a.map(&(), |c| Rational::from(c));
        let b: Vec<Rational> = a.rows().map(|_| random.integer(case % 3).into()).collect();
        assert_eq!(
            worked(|steps| textbook::row_reduce(&a, steps)).0.as_ref(),
            Ok(a.echelon().matrix())
        );
        assert_eq!(worked(|steps| textbook::inverse_by_elimination(&a, steps)).0, a.inverse());
        assert_eq!(worked(|steps| textbook::solve_by_elimination(&a, &b, steps)).0, a.solve(&b));
    }
}

#[test]
fn sturm_and_involutive_completion() {
    let random = &mut Random::new(7);
    for case in 0..40 {
        let f = random.integer_poly(case % 5, 3) * random.integer_poly(case % 2, 2).square();
        let (low, high) = (Rational::from(case as i64 % 3 - 2), Rational::from(1));
        let (low, high) =
            (Some(&low).filter(|_| case % 4 > 0), Some(&high).filter(|_| case % 7 > 0));
        let found = worked(|steps| textbook::sturm(&f, low, high, steps)).0.unwrap();
        assert_eq!(found, (f.sturm_sequence().unwrap(), f.sturm_count(low, high).unwrap()), "{f}");
    }
    for generators in
        [["x^2 - y", "y^2 - z", "z^2"], ["x*y", "0", "0"], ["x", "x - 1", "y"], ["0"; 3]]
    {
        let ideal =
            Ideal::new(&generators.map(parse::<MPoly<Rational, Vars<3, GrevLex>>>)).unwrap();
        for division in [&Janet as &dyn Division, &Thomas, &PommaretRight] {
            assert_eq!(
                worked(|steps| textbook::involutive_basis(&ideal, division, steps)).0,
                ideal.involutive_basis(division)
            );
        }
    }
}

#[test]
fn integrals_go_by_the_method_of_their_chapter() {
    for (f, method, integral) in [
        ("x*cos(x^2)", "Substitute u = x^2", "sin(x^2)/2"),
        ("x*exp(x)", "by parts", "(x - 1)*exp(x)"),
        ("exp(x)*sin(x)", "it comes back", "exp(x)*sin(x)/2 - exp(x)*cos(x)/2"),
        ("(x + 5)/(x^2 + x - 2)", "partial fractions", "2*log(x - 1) - log(x + 2)"),
        ("1/(x^2 + 2x + 2)", "Substitute u = x + 1", "atan(x + 1)"),
        ("sqrt(4 - x^2)", "Substitute u = asin(x/2)", "x*sqrt(4 - x^2)/2 + 2*asin(x/2)"),
        ("exp(x^2)", "Risch's algorithm proves", "non-elementary"),
    ] {
        let (found, text) = worked(|steps| textbook::integrate(&f.parse().unwrap(), "x", steps));
        assert_eq!(found.unwrap().to_string(), integral);
        assert!(text.contains(method) && !text.contains("No classroom rule"), "{text}");
    }
}
