//! The integrator, against numerical differentiation of what it prints.

#[path = "../common/mod.rs"]
mod common;
mod numeric;

use common::Random;
use ringtower::integrate::{Expression, Integral};
use ringtower::{Error, Monitor};

fn expression(text: &str) -> Expression {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn integral(text: &str) -> Integral {
    expression(text).integrate("x").unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn assert_integrates(text: &str) -> String {
    let Integral::Antiderivative(antiderivative) = integral(text) else {
        panic!("{text}: {:?}", integral(text))
    };
    let printed = antiderivative.to_string();
    assert!(numeric::is_derivative(&expression(text).to_string(), &printed), "{text}: {printed}");
    assert!(!printed.contains("sqrt(-1)"), "{text}: {printed}");
    printed
}

#[test]
fn answers_have_the_usual_form() {
    for (f, expected) in [
        ("0", "0"),
        ("3x^2 + a", "x^3 + a*x"),
        ("log(x)", "x*log(x) - x"),
        ("1/(x^2 + x + 1)", "2*atan((2*x + 1)/sqrt(3))/sqrt(3)"),
        ("a/(x^2 + a^2)", "atan(x/a)"),
        ("1/(x^2 - 2)", "-atanh(x/sqrt(2))/sqrt(2)"),
        ("x*cos(x)", "x*sin(x) + cos(x)"),
        ("tan(x)", "-log(cos(x))"),
        ("sec(x)^2", "tan(x)"),
        ("x(x^2 + 3)^12", "(x^2 + 3)^13/26"),
        ("x^n", "x^(n + 1)/(n + 1)"),
        ("1/sqrt(9 + x^2)", "asinh(x/3)"),
        ("x^2/(x^6 + 2x^3 + 10)", "atan((x^3 + 1)/3)/9"),
        // The sign of x stays, and the arctangent does not jump with the tangent.
        ("sqrt(x^2)", "x*sqrt(x^2)/2"),
        ("3/(5 - 4cos(x))", "x + 2*atan(sin(x)/(2 - cos(x)))"),
        ("e^(-2x)", "-exp(-2*x)/2"),
        // Bronstein's example of an arctangent that must not jump.
        (
            "(x^4 - 3x^2 + 6)/(x^6 - 5x^4 + 5x^2 + 4)",
            "atan(x) + atan((x^5 - 3*x^3 + x)/2) + atan(x^3)",
        ),
    ] {
        assert_eq!(assert_integrates(f), expected);
    }
    assert!(!assert_integrates("sin(x)^18").contains("tan"));
    assert!(assert_integrates("1/(x^3 + x + 1)").starts_with("rootsum(t^3 + t + 1, t, "));
    for f in ["1/(x^4 + 1)", "(x + 1)/(x^3 - 2)", "1/(x^5 - 1)", "1/(x^4 - 2)", "1/(x^6 + 1)"] {
        assert!(!assert_integrates(f).contains("rootsum"), "{f}");
    }
}

#[test]
fn elementary_integrals_are_found() {
    include_str!("elementary.txt").lines().for_each(|f| drop(assert_integrates(f)));
}

#[test]
fn exercises_of_a_course_are_solved() {
    include_str!("exercises.txt").lines().for_each(|f| drop(assert_integrates(f)));
}

#[test]
fn an_answer_says_how_it_was_checked() {
    let checked = |f| match integral(f) {
        Integral::Antiderivative(g) => (g.is_proved(), g.assumptions().join(", ")),
        other => panic!("{f}: {other}"),
    };
    assert_eq!(checked("sqrt(4 - x^2)"), (true, "".into()));
    assert_eq!(checked("sqrt(a^2 - x^2)"), (false, "a > 0".into()));
}

/// FriCAS finds no elementary antiderivative for any of these either.
#[test]
fn non_elementary_integrals_are_recognised() {
    for f in include_str!("non_elementary.txt").lines() {
        assert_eq!(integral(f), Integral::NonElementary, "{f}");
    }
}

#[test]
fn what_cannot_be_decided_is_unsupported() {
    for f in [
        "sqrt(x^3 + 1)",
        "asin(x)/x",
        "(atan(x) + atan(1/x) - pi/2)*exp(x^2)",
        "exp(x*(atan(1) - pi/4))",
        "(log(2)*log(3) - pi)*exp(x^2)",
    ] {
        assert!(matches!(integral(f), Integral::Unsupported(_)), "{f}: {}", integral(f));
    }
    assert_eq!(expression("1/(exp(2x) - exp(x)^2)").integrate("x"), Err(Error::DivisionByZero));
    assert!(
        ["foo(x)", "1/2x", "log(x, 2)", "(x + 1)^(10^12)"]
            .iter()
            .all(|f| f.parse::<Expression>().is_err())
    );
}

fn random_element(random: &mut Random, generators: &[String]) -> String {
    let mut polynomial = |terms: usize| {
        let mut term = |k: usize| {
            let factors = (0..1 + k % 2)
                .map(|_| generators[random.below(generators.len())].clone())
                .collect::<Vec<_>>();
            format!("{}*{}", [1, 2, 3, -1][random.below(4)], factors.join("*"))
        };
        format!("({} + 5)", (0..terms).map(&mut term).collect::<Vec<_>>().join(" + "))
    };
    let (top, bottom) = (polynomial(2), polynomial(1));
    [top.clone(), format!("{top}/{bottom}"), format!("{top}/{bottom}^2")][random.below(3)].clone()
}

#[test]
fn derivatives_of_random_tower_elements_integrate_back() {
    let random = &mut Random::new(9);
    for case in 0..120 {
        let mut generators = vec!["x".to_owned()];
        for _ in 0..1 + case % 3 {
            let [a, b] = [(); 2].map(|()| generators[random.below(generators.len())].clone());
            // The exponential of a multiple of a logarithm would be algebraic.
            let forms = if a.starts_with("log") || a.starts_with("atan") { 2 } else { 4 };
            let argument = [
                format!("{a}*{b}/7"),
                format!("1/({a}^2 + 1)"),
                format!("{a}/3"),
                format!("({a} + x)/4"),
            ][random.below(forms)]
            .clone();
            generators.push(match random.below(if case % 3 == 2 { 4 } else { 8 }) {
                0 | 1 => format!("exp({argument})"),
                2 => format!("log({a}^2 + 2)"),
                3 => format!("log(x + {})", 1 + random.below(3)),
                other if generators.len() == 1 || other == 7 => {
                    format!("{}({argument})", ["sin", "cos", "tan", "atan"][other - 4])
                }
                _ => format!("exp({argument})"),
            });
        }
        let logarithm = if case % 2 == 0 {
            format!(" + 2*log({}^2 + 3)", generators[generators.len() - 1])
        } else {
            String::new()
        };
        let f = expression(&(random_element(random, &generators) + &logarithm));
        let derivative = f.derivative("x").to_string();
        assert!(numeric::is_derivative(&derivative, &f.to_string()), "{f}: {derivative}");
        assert_integrates(&derivative);
    }
}

#[test]
fn derivatives_follow_the_rules() {
    for f in [
        "sqrt(x^2 + 1)/x",
        "x^x",
        "coth(x) + sech(x)*csch(2x) + acot(x) + asec(x + 1) - 2*acsc(x + 2)",
        "asinh(x)*acosh(x + 1) + atanh(x/5) + acoth(x + 1) + asech(x/5) + 2*acsch(-x)",
        "asin(x/5)*acos(x/7)",
        "sec(x) - csc(x)*cot(x)",
        "tanh(x)^-2 + sinh(x)/cosh(2x)",
        "x^(1/3)/(1/x)",
        "rootsum(t^3 + x*t + 1, t, t*log(x - t))",
    ] {
        assert!(
            numeric::is_derivative(
                &expression(f).derivative("x").to_string(),
                &expression(f).to_string()
            ),
            "{f}"
        );
    }
}

#[test]
fn risch_equations_and_dependent_generators() {
    let solve = |f: &str, g: &str| {
        Expression::solve_risch_equation(&expression(f), &expression(g), "x", &Monitor::new())
            .unwrap()
            .map(|y| y.to_string())
    };
    assert_eq!(solve("-2*x", "1"), None);
    assert_eq!(solve("2/x+1", "1/x^2").unwrap(), "1/x^2");
    assert_eq!(solve("-5/x+1/x^2", "1").unwrap(), "6*x^5 + 6*x^4 + 3*x^3 + x^2");
    // Each solution has a higher degree or a deeper pole than the right side shows.
    for (f, y) in [
        ("-3/(x*log(x)) + 1/(x*log(x)^2)", "log(x)^3 + log(x)^2/2"),
        ("1/x - 3/(x*log(x)) + 1/(x*log(x)^2)", "(log(x)^3 + log(x)^2/2)/x"),
        ("-3 + 1/x + 1/exp(x)", "(exp(3x) + exp(2x))/x"),
        ("3 + 1/x + exp(x)", "(exp(-3x) - exp(-2x))/x"),
    ] {
        let g = format!("{} + ({f})*({y})", expression(y).derivative("x"));
        assert_eq!(
            expression(&format!("{} - ({y})", solve(f, &g).unwrap()))
                .normal_form("x")
                .unwrap()
                .to_string(),
            "0",
            "{f}"
        );
    }
    let rewritten = |tower: [&str; 2], f| {
        expression(f).in_terms_of(&tower.map(expression), "x").unwrap().map(|e| e.to_string())
    };
    assert_eq!(rewritten(["log(x)", "exp(x)"], "exp(log(x)+3*x)").unwrap(), "x*exp(3*x)");
    assert_eq!(rewritten(["exp(x)", "log(x*exp(x))"], "log(x)").unwrap(), "log(x*exp(x)) - x");
    assert_eq!(rewritten(["log(x)", "exp(x)"], "exp(x^2)"), None);
}
