//! A rational function times a power of a polynomial: Hermite's reduction, and the integrals that it
//! leaves beside the root of a quadratic.

use alloc::string::String;
use alloc::vec::Vec;

use super::Search;
use super::transcendental::Constants;
use crate::base::Result;
use crate::integrate::build::with_tower;
use crate::integrate::derivation::{Found, Method, Solved};
use crate::integrate::formula::{Formula, Shape, call, filled, int, sum};
use crate::integrate::functions::tree;
use crate::integrate::tower::{Element, Tower};
use crate::integrate::verify::is_identically_zero;
use crate::poly::Poly;
use crate::structure::Ring;

/// For a squarefree `q`, an `r` and partial fractions with simple poles or of low degree, whose sum is
/// `f - (r*q^(e + 1))'/q^e`.
fn reduce(tower: &Tower, [mut f, q, e]: [Element; 3]) -> Result<Option<(Element, Vec<Element>)>> {
    let x = tower.top(tower.generators.len()).expect("there is a variable").0.variable;
    let image = |r: &Element| tower.derive(r) * &q + (&e + 1) * r * tower.derive(&q);
    // The coefficient of the highest pole at `p`, as a polynomial modulo it.
    let leading = |g: &Element, p: &Poly<Element>, order: usize| {
        let [top, bottom] = tower.split(&(g * tower.join(p, x).pow(order as u64)), x);
        Some((top * bottom.inverse_mod(p)?).remainder(p))
    };
    let (mut integral, mut pieces) = (tower.zero(), Vec::new());
    for (factor, multiplicity) in tower.factors(f.denominator(), x)? {
        let (p, pole) = (tower.univariate(&factor, x), Element::from(factor));
        let is_shared = tower.polynomial(&q, x).remainder(&p).is_zero();
        for order in (1..=multiplicity).rev() {
            let Some(wanted) = leading(&f, &p, order) else { return Ok(None) };
            if order == 1 && !is_shared {
                pieces.push(tower.join(&wanted, x) / &pole);
                f -= &pieces[pieces.len() - 1];
                break;
            }
            let unit = 1 / pole.pow((order - usize::from(!is_shared)) as u64);
            let Some(inverse) =
                leading(&image(&unit), &p, order).and_then(|own| own.inverse_mod(&p))
            else {
                return Ok(None);
            };
            let r = tower.join(&(wanted * inverse).remainder(&p), x) * unit;
            f -= image(&r);
            integral += r;
        }
    }
    let least = tower.polynomial(&q, x).deg() - 1;
    while let p = tower.polynomial(&f, x)
        && !p.is_zero()
        && p.deg() >= least
    {
        let unit = tower.variable(x).pow((p.deg() - least) as u64);
        let own = tower.polynomial(&image(&unit), x);
        if own.len() != p.len() {
            return Ok(None);
        }
        let r = p.lead() / own.lead() * unit;
        f -= image(&r);
        integral += r;
    }
    pieces.push(f);
    pieces.retain(|piece| !piece.is_zero());
    Ok(Some((integral, pieces)))
}

/// Whether a constant has only minus signs, and so is negative if the parameters are positive.
pub(super) fn looks_negative(c: &Formula) -> bool {
    let value = c.approximate(&Vec::new());
    if value.is_nan() {
        c.expanded(4).is_some_and(|c| c.terms().iter().all(Formula::has_minus))
    } else {
        value < 0.0
    }
}

/// The square root of a constant whose parameters are taken to be positive.
pub(super) fn root_of_constant(c: &Formula) -> Formula {
    let half = int(2).powi(-1);
    c.factored(true).pow_over(&half, &|base| matches!(base.shape(), Shape::Name(_)))
}

impl Search<'_> {
    pub(super) fn is_rational(&self, f: &Formula) -> bool {
        let is_call = |part: &Formula| {
            matches!(part.shape(), Shape::Call(..) | Shape::RootSum(_)) && part.has(&self.x)
        };
        !f.any(&mut { is_call })
            && f.powers()
                .iter()
                .all(|(base, e)| !e.has(&self.x) && (e.integer().is_some() || !base.has(&self.x)))
    }

    pub(super) fn by_reduction(&mut self, f: &Formula) -> Option<Found> {
        let x = self.x.clone();
        let (q, e) =
            f.factors().1.into_iter().find(|(_, e)| e.integer().is_none() && !e.has(&x))?;
        let e =
            e.number().map_or(e.clone(), |k| (k - crate::domain::Rational::from(k.ceil())).into());
        let (rational, coefficients) =
            (f / q.pow(&e), q.coefficients(&x, 40).filter(|c| c.len() > 2)?);
        self.is_rational(&rational).then_some(())?;
        let mut constants = Constants::default();
        let texts = constants.texts(&[&rational, &q, &e], &x);
        let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
        let found = with_tower(&texts, "_x", self.monitor, |builder| {
            let given = [
                builder.element(&tree(texts[0])?)?,
                builder.element(&tree(texts[1])?)?,
                builder.element(&tree(texts[2])?)?,
            ];
            let formula = |e: &Element| constants.formula(&builder.tower.show(e), &x);
            Ok(reduce(&builder.tower, given)?
                .map(|(r, pieces)| (formula(&r), pieces.iter().map(formula).collect::<Vec<_>>())))
        });
        let (r, pieces) = found.ok()??;
        let (part, mut solved) = (r * q.pow(&(&e + int(1))), Vec::new());
        for piece in pieces {
            let known = Some(&coefficients)
                .filter(|_| (&e * int(2)).is(-1))
                .and_then(|c| self.over_root(&piece, &q, c));
            let integrand = piece * q.pow(&e);
            let known = known.map(|value| Solved::new(&integrand, (value, Method::Table)));
            solved.push(known.or_else(|| self.integrate(&integrand))?);
        }
        let value =
            sum(solved.iter().map(|piece| piece.value.clone()).chain([part.clone()]).collect());
        Some((value, Method::Reduction(part, solved)))
    }

    /// A linear function over a quadratic `p` and the root `y` of `q`. For two values of `l`, `p - l*q` is
    /// `k*L^2` with a linear `L`, and the derivatives of `atan(sqrt(k/l)*L/y)` span these integrands.
    fn by_pencil(&self, piece: &Formula, q: &Formula, [c, b, a]: [&Formula; 3]) -> Option<Formula> {
        let (x, [top, bottom]) = (&self.x, piece.as_fraction()?);
        let [r, s, t] = &bottom.coefficients(x, 2)?[..] else { return None };
        let value = |text, l: &Formula| {
            filled(
                text,
                &[("a", a), ("b", b), ("c", c), ("r", r), ("s", s), ("t", t), ("l", l), ("x", x)],
            )
            .cancelled()
        };
        let root =
            root_of_constant(&value("(2*a*r + 2*c*t - b*s)^2 - (b^2 - 4*a*c)*(s^2 - 4*r*t)", a));
        let member = |root: Formula| {
            let l = value("(b*s - 2*a*r - 2*c*t + l)/(b^2 - 4*a*c)", &root);
            let [k, line] = if is_identically_zero(&value("t - l*a", &l)) {
                ["r - l*c", "1"]
            } else {
                ["t - l*a", "x + (s - l*b)/(2*(t - l*a))"]
            }
            .map(|text| value(text, &l));
            let ratio = (k / &l).cancelled();
            let (name, scale) = if looks_negative(&ratio) {
                ("atanh", root_of_constant(&-ratio))
            } else {
                ("atan", root_of_constant(&ratio))
            };
            let numerator = line.derivative(x) * q - &line * q.derivative(x) / int(2);
            (call(name, &(&scale * line / q.sqrt())) / (l * scale), numerator)
        };
        let [(f, m), (g, n)] = [root.clone(), -root].map(member);
        let cross = |u: &Formula, v: &Formula| {
            (u * v.derivative(x) - v * u.derivative(x)).replaced(x, &int(0))
        };
        Some(
            ((cross(&top, &n) / cross(&m, &n)).cancelled() * f)
                + (cross(&m, &top) / cross(&m, &n)).cancelled() * g,
        )
    }

    /// The integral of a constant, or of one over a linear function, divided by the root of a quadratic.
    fn over_root(&self, piece: &Formula, q: &Formula, coefficients: &[Formula]) -> Option<Formula> {
        let (x, [c, b, a]) = (&self.x, <&[Formula; 3]>::try_from(coefficients).ok()?);
        let (y, slope) = (q.sqrt(), q.derivative(x));
        let Some(divisor) = piece.powi(-1).cancelled().coefficients(x, 1) else {
            return self.by_pencil(piece, q, [c, b, a]);
        };
        match &divisor[..] {
            [_] => {
                let gap = (int(4) * a * c - b * b).cancelled();
                let is_definite = gap.expanded(4)?.terms().iter().all(|term| !term.has_minus());
                Some(
                    piece
                        * if looks_negative(a) {
                            -call("asin", &(slope / root_of_constant(&-gap)))
                                / root_of_constant(&-a)
                        } else if is_definite {
                            call("asinh", &(slope / root_of_constant(&gap))) / root_of_constant(a)
                        } else {
                            call("log", &(slope / (int(2) * root_of_constant(a)) + y))
                                / root_of_constant(a)
                        },
                )
            }
            [constant, lead] => {
                let pole = -constant / lead;
                let [value, rate] = [q, &slope].map(|p| p.replaced(x, &pole).cancelled());
                let root =
                    root_of_constant(&if looks_negative(&value) { -&value } else { value.clone() });
                let line = filled(
                    "2*v + r*(x - p)",
                    &[("v", &value), ("r", &rate), ("x", x), ("p", &pole)],
                )
                .cancelled();
                let z = line / (int(2) * &root * y);
                Some(
                    if looks_negative(&value) { call("atan", &z) } else { -call("atanh", &z) }
                        / (root * lead),
                )
            }
            _ => None,
        }
    }
}
