//! The shortest of the forms of an antiderivative, which may differ by locally constant functions.

use alloc::vec;
use alloc::vec::Vec;

use super::formula::{Formula, Point, Shape, call, filled, int, product, sum};
use super::samples::parameters;

/// The first of the shortest.
pub(super) fn shortest(forms: Vec<Formula>, x: &Formula) -> Formula {
    if let [only] = &forms[..] {
        return only.clone();
    }
    forms
        .into_iter()
        .filter(|form| !form.is_undefined())
        .min_by_key(|form| form.length(x))
        .unwrap_or_else(|| int(0).powi(-1))
}

/// `f` as it is, cancelled or factored.
pub(super) fn simplified(f: &Formula, x: &Formula) -> Formula {
    if !f.any(&mut Formula::is_sum) {
        return f.clone();
    }
    shortest(vec![f.clone(), f.with_common_factors(), f.cancelled().factored(true)], x)
}

/// A term that is a constant times one call, as those two.
fn multiple_of(term: &Formula, name: &str, x: &Formula) -> Option<(Formula, Formula)> {
    let (c, rest) = term.split_constant(x);
    Some((c, rest.argument_of(name)?.clone()))
}

/// `c*log(u)` with the constant factors of `u` left out, and its exponents in front.
fn opened_logarithm(c: &Formula, u: &Formula, x: &Formula) -> Formula {
    let u = simplified(u, x).split_constant(x).1;
    let whole = c * call("log", &u);
    let apart = sum(u.factors().1.iter().map(|(base, e)| c * e * call("log", base)).collect());
    shortest(vec![apart, whole], x)
}

/// Two logarithms with equal or opposite coefficients as one function.
fn joined_logarithms(a: &Formula, b: &Formula, x: &Formula) -> Option<Formula> {
    let ((c, u), (d, v)) = (multiple_of(a, "log", x)?, multiple_of(b, "log", x)?);
    let joined = if c == d {
        opened_logarithm(&c, &(&u * &v).expanded(1)?, x)
    } else {
        (c == -d).then_some(())?;
        let ratio = |v: &Formula| hyperbolic(&c, &simplified(&((&u + v) / (&u - v)), x), x);
        shortest(vec![ratio(&v), ratio(&-&v), &c * call("log", &(&u / &v))], x)
    };
    (joined.length(x) < (a + b).length(x)).then_some(joined)
}

/// `2*c*atanh(z)`, which has the derivative of `2*c*atanh(1/z)`.
fn hyperbolic(c: &Formula, z: &Formula, x: &Formula) -> Formula {
    shortest([z.clone(), z.powi(-1)].map(|z| int(2) * c * call("atanh", &z)).into(), x)
}

/// A term with a shorter argument, or without `atan(tan(u))`.
fn tidied_term(term: &Formula, x: &Formula) -> Formula {
    let (c, rest) = term.split_constant(x);
    let Shape::Call(name, u) = rest.shape() else { return term.clone() };
    let undone = |tangent| {
        u.parts(&|part| matches!(part.shape(), Shape::Call(..))).into_iter().find_map(|part| {
            let Shape::Call(_, angle) = part.shape() else { return None };
            (call(tangent, angle) == *u).then(|| c.distributed(angle))
        })
    };
    match *name {
        "log"
            if let [(top, up), (bottom, down)] = &u.factors().1[..]
                && (up + down).is(0) =>
        {
            let [a, b] = [(top, up), (bottom, down)].map(|(base, e)| &c * e * call("log", base));
            shortest(
                joined_logarithms(&a, &b, x)
                    .into_iter()
                    .chain([opened_logarithm(&c, u, x)])
                    .collect(),
                x,
            )
        }
        "log" => opened_logarithm(&c, u, x),
        "atan" if let Some(angle) = undone("tan") => angle,
        "atanh" if let Some(angle) = undone("tanh") => angle,
        _ => &c * call(name, &simplified(u, x)),
    }
}

/// The factors of a term that are not rational in `x`, without the whole parts of their exponents.
fn irrational_part(term: &Formula, x: &Formula) -> Formula {
    let factor = |(base, e): (Formula, Formula)| {
        let whole = e
            .terms()
            .iter()
            .find_map(Formula::number)
            .map_or(int(0), |k| crate::domain::Rational::from(k.floor()).into());
        let is_call = matches!(base.shape(), Shape::Call(..) | Shape::RootSum(_));
        (base.has(x) || e.has(x)).then(|| base.pow(&if is_call { e } else { e - whole }))
    };
    product(term.factors().1.into_iter().filter_map(factor).collect())
}

pub(super) fn tidy(f: &Formula, x: &Formula) -> Formula {
    let open = f.expanded(1).unwrap_or_else(|| f.clone());
    let mut groups: Vec<(Formula, Vec<Formula>)> = Vec::new();
    for term in open.terms().iter().filter(|term| term.has(x)) {
        let key = irrational_part(term, x);
        match groups.iter_mut().find(|(own, _)| *own == key) {
            Some((_, terms)) => terms.push(term.clone()),
            None => groups.push((key, vec![term.clone()])),
        }
    }
    let collected = |(key, terms): (Formula, Vec<Formula>)| {
        let apart = sum(terms.iter().map(|term| simplified(term, x)).collect());
        let together = &key * simplified(&apart.distributed(&key.powi(-1)), x);
        let mut forms = vec![apart.clone(), simplified(&together, x)];
        forms.extend(apart.expanded(6).filter(|_| key.is(1)).map(|open| open.split_offset(x).1));
        shortest(forms, x)
    };
    let grouped = sum(groups.into_iter().map(collected).collect());
    let forms = [grouped, f.split_offset(x).1].map(|form| {
        let mut terms = sum(form.terms().iter().map(|term| tidied_term(term, x)).collect())
            .split_offset(x)
            .1
            .terms()
            .to_vec();
        let pair = |terms: &[Formula]| {
            (0..terms.len()).find_map(|j| {
                (0..j).find_map(|i| Some((i, j, joined_logarithms(&terms[i], &terms[j], x)?)))
            })
        };
        while let Some((i, j, joined)) = pair(&terms) {
            terms[i] = joined;
            terms.remove(j);
        }
        sum(terms)
    });
    shortest(forms.into(), x)
}

/// `atan(k*tan(u) + m)` without the jumps of the tangent, where the denominator below has no zero.
fn without_jumps(z: &Formula, x: &Formula, at: &Point<f64>) -> Option<Formula> {
    let u =
        z.parts(&|part| part.has(x)).iter().find_map(|part| part.argument_of("cos").cloned())?;
    let (m, slope) = z.expanded(1)?.split_offset(x);
    let k = Some(slope.with_common_factors() / call("tan", &u)).filter(|k| !k.has(x))?;
    let (k, m, sign) = if k.approximate(at) < 0.0 { (-k, -m, -1) } else { (k, m, 1) };
    let values = [("k", &k), ("m", &m), ("u", &u), ("v", &(int(2) * &u))];
    (filled("4*k - m^2", &values).approximate(at) > 0.0).then_some(())?;
    let ratio = if m.is(0) {
        let forms = ["(k + 1)/(k - 1)", "(k^2 + 2*k + 1)/(k^2 - 1)"]
            .map(|text| simplified(&filled(text, &values), x));
        filled("sin(v)/(r - cos(v))", &[("r", &shortest(forms.into(), x)), values[3]])
    } else {
        simplified(
            &filled("((k - 1)*sin(v) + m + m*cos(v))/(1 + k + (1 - k)*cos(v) + m*sin(v))", &values),
            x,
        )
    };
    Some((u + call("atan", &ratio)) * int(sign))
}

/// The form that is real and continuous at more of these points of the integrand.
pub(super) fn on_the_domain(f: &Formula, x: &Formula, points: &[Point<f64>]) -> Formula {
    let term = |term: &Formula| {
        let (c, rest) = term.split_constant(x);
        let Shape::Call(name, u) = rest.shape() else { return None };
        let always = |test: fn(f64) -> bool| points.iter().all(|point| test(u.approximate(point)));
        Some(c.distributed(&match *name {
            "log" if always(|value| value < 0.0) => call("log", &-u),
            "atanh" if always(|value| value.abs() <= 1.0) || u.coefficients(x, 1).is_some() => {
                return None;
            }
            // Which of the two is real depends on the parameters.
            "atanh" if !parameters(u, x).is_empty() => return None,
            "atanh" => {
                let ratio = simplified(&((int(1) + u) / (int(1) - u)), x);
                let ratio = if ratio.approximate(&points[0]) < 0.0 { -ratio } else { ratio };
                let mut forms = vec![
                    opened_logarithm(&int(2).powi(-1), &ratio, x),
                    call("log", &ratio) / int(2),
                ];
                forms
                    .extend(always(|value| value.abs() >= 1.0).then(|| call("atanh", &u.powi(-1))));
                forms.retain(|form| form.approximate(&points[0]).is_finite());
                Some(forms).filter(|forms| !forms.is_empty()).map(|forms| shortest(forms, x))?
            }
            "atan" => without_jumps(u, x, &points[0])?,
            _ => return None,
        }))
    };
    sum(f.terms().iter().map(|own| term(own).unwrap_or_else(|| own.clone())).collect())
        .split_offset(x)
        .1
}
