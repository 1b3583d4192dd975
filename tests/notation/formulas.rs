//! Formulas as books of calculus print them.

use ringtower::Error;
use ringtower::algebraic::Algebraic;
use ringtower::integrate::Expression;

#[test]
fn formulas_are_read_as_meant() {
    for (text, meant) in [
        ("sinx", "sin(x)"),
        ("sin x cos x", "sin(x)*cos(x)"),
        ("sinxcosx", "sin(x)*cos(x)"),
        ("xsin2x", "x*sin(2*x)"),
        ("sin^2(x)", "sin(x)^2"),
        ("sin²x", "sin(x)^2"),
        ("cos^n(x)", "cos(x)^n"),
        ("sin x^2", "sin(x^2)"),
        ("tan^-1 x", "atan(x)"),
        ("ln ln x", "log(log(x))"),
        ("sin x/x", "sin(x)/x"),
        ("2xe^(x^2)", "2*x*e^(x^2)"),
        ("e^xsinx", "e^x*sin(x)"),
        ("sinx e^x", "sin(x)*e^x"),
        ("ae^(kt)", "a*e^(k*t)"),
        ("ax^2 + bx + c", "a*x^2 + b*x + c"),
        ("x*sin(ax)", "x*sin(a*x)"),
        ("xy^2", "x*y^2"),
        ("sin(pix)", "sin(pi*x)"),
        ("x^2dx", "x^2"),
        ("∫ x^2 + 1 dx", "x^2 + 1"),
        ("dx/(1 + x^2)", "1/(1 + x^2)"),
        ("1/x dx", "1/x"),
        ("e^xdx", "e^x"),
        ("log2(x + 1)", "log(x + 1)/log(2)"),
        ("\\log_{10} x", "log(x)/log(10)"),
        ("2^x ln2", "2^x*log(2)"),
        ("√x + √(x + 1)", "sqrt(x) + sqrt(x + 1)"),
        ("\\sqrt[3]{x}", "x^(1/3)"),
        ("\\int \\frac{x\\,dx}{1 + x^{2}}", "x/(1 + x^2)"),
        ("\\cos \\omega t \\, \\mathrm{d}t", "cos(omega*t)"),
        ("\\sin\\theta\\, d\\theta", "sin(theta)"),
        ("\\sin^{2}{\\left(x \\right)} x_{1}", "sin(x)^2*x1"),
    ] {
        assert_eq!(text.parse::<Expression>(), meant.parse(), "{text}");
        assert!(meant.parse::<Expression>().is_ok(), "{meant}");
    }
}

#[test]
fn words_stay_names() {
    for text in
        ["alpha*x", "x1^2", "beta*eta", "rate*x^2", "distance*x", "vx*t", "max*x", "x_0*x", "ab*x"]
    {
        assert_eq!(text.parse::<Expression>().unwrap().to_string(), text);
    }
}

#[test]
fn what_people_mean_in_two_ways_is_refused() {
    for (text, at) in [
        ("e^2x", 2),
        ("e^ax", 2),
        ("sin x/2", 5),
        ("acosx", 0),
        ("sin x (x + 1)", 6),
        ("sin x y", 6),
        ("√2x", 0),
        ("log2x", 0),
        ("sin^-2 x", 4),
        ("sin", 3),
        ("(a + bx)/(c + dx)", 15),
        ("c + dx", 5),
        ("sink", 0),
        ("abx", 0),
    ] {
        let read = text.parse::<Expression>();
        assert!(
            matches!(read, Err(Error::Parse { offset, .. }) if offset.abs_diff(at) <= 1),
            "{text}: {read:?}"
        );
    }
    assert!("t*x dt".parse::<Expression>().unwrap().integrate("x").is_err());
}

#[test]
fn radical_signs_in_algebraic_numbers() {
    for (text, meant) in [
        ("√2 + √3", "sqrt(5 + 2*sqrt(6))"),
        ("\\frac{1 + \\sqrt{5}}{2}", "(1 + sqrt(5))/2"),
        ("∛2√2", "2^(5/6)"),
    ] {
        assert_eq!(text.parse::<Algebraic>().unwrap(), meant.parse().unwrap());
    }
}
