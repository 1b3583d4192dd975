//! Circular and hyperbolic integrands. The two kinds differ by a sign: `cos^2 + sign*sin^2 = 1`.

use alloc::vec;
use alloc::vec::Vec;

use super::Search;
use super::substitution::common_divisor;
use crate::integrate::derivation::{Found, Reason};
use crate::integrate::formula::{Formula, Shape, call, filled, int, sum};

const HIGHEST_MULTIPLE: i64 = 16;
/// The most sines and cosines whose product is written as a sum.
const MOST_FACTORS: usize = 64;

#[derive(Clone, Copy)]
struct Kind {
    sin: &'static str,
    cos: &'static str,
    sign: i64,
}

const KINDS: [Kind; 2] =
    [Kind { sin: "sin", cos: "cos", sign: 1 }, Kind { sin: "sinh", cos: "cosh", sign: -1 }];

impl Kind {
    fn angle(self, f: &Formula) -> Option<&Formula> {
        f.argument_of(self.sin).or(f.argument_of(self.cos))
    }

    fn pair(self, angle: &Formula) -> [Formula; 2] {
        [call(self.sin, angle), call(self.cos, angle)]
    }

    /// The sine and the cosine of a sum, from those of its terms.
    fn added(self, [s, c]: &[Formula; 2], [u, v]: &[Formula; 2]) -> [Formula; 2] {
        [s.distributed(v) + c.distributed(u), c.distributed(v) - int(self.sign) * s.distributed(u)]
    }
}

/// Whether there is a circular or a hyperbolic function in it.
pub(super) fn has_wave(f: &Formula) -> bool {
    f.any(&mut |part| KINDS.iter().any(|kind| kind.angle(part).is_some()))
}

/// An integrand as a function of the sine and the cosine of one angle, times the angle's differential.
struct InOneAngle {
    kind: Kind,
    angle: Formula,
    body: Formula,
}

fn symbols() -> [Formula; 2] {
    ["#sin", "#cos"].map(Formula::name)
}

/// `f` with a value for the square of `symbol`, if it has only even powers once it is cancelled.
fn with_square(f: &Formula, symbol: &Formula, square: &Formula) -> Option<Formula> {
    let replace = |f: &Formula| {
        f.rewritten(&mut |base, e| {
            Some(square.powi(e.integer().filter(|k| base == symbol && k % 2 == 0)? / 2))
        })
    };
    let plain = replace(f);
    Some(if plain.has(symbol) { replace(&f.cancelled()) } else { plain }).filter(|g| !g.has(symbol))
}

/// `f` with `u` for `t`. A root of a tangent stays one root.
fn back(f: &Formula, t: &Formula, u: &Formula) -> Formula {
    f.rewritten(&mut |base, e| (base == t).then(|| u.pow(&back(e, t, u))))
}

/// `f` with values for the sine and the cosine of `angle`, which also give those of its multiples.
pub(super) fn with_sides(f: &Formula, angle: &Formula, sides: &[Formula; 2]) -> Formula {
    let [circular, _] = KINDS;
    f.rewritten(&mut |base, e| {
        let multiple = (circular.angle(base)? / angle)
            .integer()
            .filter(|k| (1..=HIGHEST_MULTIPLE).contains(k))?;
        let pair = (1..multiple).fold(sides.clone(), |pair, _| circular.added(&pair, sides));
        Some(pair[usize::from(base.argument_of("cos").is_some())].pow(e))
    })
}

impl Search<'_> {
    /// The angle is the greatest that divides all the others, itself divided by `parts`.
    fn in_one_angle(&self, f: &Formula, parts: i64) -> Option<InOneAngle> {
        let (x, calls) = (
            &self.x,
            f.parts(&|part| part.has(&self.x) && matches!(part.shape(), Shape::Call(..))),
        );
        let kind =
            KINDS.into_iter().find(|kind| calls.iter().any(|call| kind.angle(call).is_some()))?;
        let angles: Vec<_> = calls.iter().filter_map(|call| kind.angle(call)).cloned().collect();
        let moving = || angles.iter().map(|angle| angle.split_offset(x).1).collect::<Vec<_>>();
        let angle = common_divisor(&angles).or_else(|| common_divisor(&moving()))? / int(parts);
        let body = (f / angle.derivative(x)).rewritten(&mut |base, e| {
            let own = kind.angle(base).filter(|own| own.has(x))?;
            let multiple = (own.split_offset(x).1 / angle.split_offset(x).1)
                .integer()
                .filter(|k| (1..=HIGHEST_MULTIPLE).contains(k))?;
            let pair = (0..multiple).fold(kind.pair(&(own - &angle * int(multiple))), |pair, _| {
                kind.added(&pair, &symbols())
            });
            Some(pair[usize::from(base.argument_of(kind.cos).is_some())].pow(e))
        });
        (!body.has(x)).then_some(InOneAngle { kind, angle, body })
    }

    /// The sine, the cosine or the tangent as the new variable, where the symmetry allows it.
    pub(super) fn by_symmetry(&mut self, f: &Formula) -> Option<Found> {
        let found = self
            .by_root_of_tangent(f)
            .or_else(|| self.by_symmetry_in(f, 1))
            .or_else(|| self.by_root_of_square(f));
        // A root of 1 + cos(u) is a cosine of the half angle.
        found.or_else(|| self.has_root(f).then(|| self.by_symmetry_in(f, 2))?)
    }

    /// The root `y` of `sin*cos^k`, which is that of the tangent times a whole power of the cosine, but for a
    /// sign. `t = y/cos^m` carries that sign along.
    fn by_root_of_tangent(&mut self, f: &Formula) -> Option<Found> {
        let InOneAngle { kind, angle, body } =
            self.has_root(f).then(|| self.in_one_angle(f, 1))??;
        let ([s, c], t) = (symbols(), self.t.clone());
        let (q, e) =
            body.powers().into_iter().find(|(base, e)| base.has(&s) && e.integer().is_none())?;
        let (index, degree) = (
            e.number()?.denominator().to_i64()?,
            q.factors().1.iter().find(|(base, _)| *base == c)?.1.integer()? + 1,
        );
        (q == &s * c.powi(degree - 1) && degree != 0 && degree % index == 0).then_some(())?;
        let (tangent, [sine, cosine]) = (t.powi(index), kind.pair(&angle));
        let g = body.rewritten(&mut |base, e| {
            (*base == q).then(|| (&t * c.powi(degree / index)).pow(&(e * int(index))))
        });
        let upper = int(1) + int(kind.sign) * tangent.powi(2);
        let g = with_square(
            &(g.replaced(&s, &(&tangent * &c)) * c.powi(2) * tangent.derivative(&t)),
            &c,
            &upper.powi(-1),
        )?;
        let root = (&sine * cosine.powi(degree - 1)).pow(&int(index).powi(-1));
        let u = &root / cosine.powi(degree / index);
        self.substituted_after(&g, &u, &|found| {
            found.replaced(&upper, &cosine.powi(-2)).rewritten(&mut |base, e| {
                let k = e.integer().filter(|_| *base == t)?;
                Some((&sine / &cosine).powi(k.div_euclid(index)) * u.powi(k.rem_euclid(index)))
            })
        })
    }

    /// The root `y` of `a + b*w`, where `w` is a sine or a cosine and `a^2 = b^2`. It is a function of the half angle
    /// up to its sign, and `t = w'/y` carries that sign along.
    fn by_root_of_square(&mut self, f: &Formula) -> Option<Found> {
        let InOneAngle { kind, angle, body } = self.in_one_angle(f, 1)?;
        let (q, _) = body.powers().into_iter().find(|(base, e)| {
            base.is_sum() && e.integer().is_none() && (e * int(2)).integer().is_some()
        })?;
        let own = symbols()
            .iter()
            .position(|symbol| q.has(symbol))
            .filter(|&own| own == 1 || kind.sign == 1)?;
        let ([w, other], t, y) =
            ([own, 1 - own].map(|k| symbols()[k].clone()), self.t.clone(), Formula::name("#y"));
        let [a, b] = &q.coefficients(&w, 1)?[..] else { return None };
        (a * a == b * b && !q.has(&other)).then_some(())?;
        let (sign, turn) = (int(kind.sign), int(if own == 1 { -kind.sign } else { 1 }));
        let value = |text| filled(text, &[("a", a), ("b", b), ("s", &sign), ("t", &t), ("y", &y)]);
        let g = body.rewritten(&mut |base, e| (*base == q).then(|| y.pow(&(e * int(2)))));
        let g = g.replaced(&other, &(&turn * &t * &y)).replaced(&w, &value("(a - s*a^2*t^2)/b"));
        let square = value("2*a - s*a^2*t^2");
        let g = with_square(&(g * value("-2*s*a^2/(b*y)")), &y, &square)?;
        let [function, partner] = [own, 1 - own].map(|k| kind.pair(&angle)[k].clone());
        let (radicand, lower) = (a + b * &function, value("a - s*a^2*t^2"));
        let u = turn * partner / radicand.sqrt();
        self.substituted_after(&g, &u, &|found| {
            found.replaced(&square, &radicand).replaced(&lower, &(b * &function))
        })
    }

    /// Hyperbolic functions beside exponentials or roots, as exponentials.
    pub(super) fn by_exponentials(&mut self, f: &Formula) -> Option<Found> {
        let [_, hyperbolic] = KINDS;
        let g = f.rewritten(&mut |base, e| {
            let u = hyperbolic.angle(base).filter(|u| u.has(&self.x))?;
            let sign = int(if base.argument_of(hyperbolic.sin).is_some() { -1 } else { 1 });
            Some(((call("exp", u) + sign * call("exp", &-u)) / int(2)).pow(e))
        });
        self.written_as(Some(&g).filter(|g| *g != f)?, Reason::Exponentials)
    }

    fn by_symmetry_in(&mut self, f: &Formula, parts: i64) -> Option<Found> {
        let InOneAngle { kind, angle, body } = self.in_one_angle(f, parts)?;
        let ([s, c], [sine, cosine], t, sign) =
            (symbols(), kind.pair(&angle), self.t.clone(), int(kind.sign));
        let (lower, upper) = (int(1) - &sign * t.powi(2), int(1) + &sign * t.powi(2));
        let other = &sign * (int(1) - t.powi(2));
        // The integrand, the symbol that must vanish with its square, the new variable, and a known sum.
        let choices = [
            (
                (&body / &c).replaced(&s, &t),
                &c,
                lower.clone(),
                sine.clone(),
                (&lower, cosine.powi(2)),
            ),
            (
                (-&sign * &body / &s).replaced(&c, &t),
                &s,
                other.clone(),
                cosine.clone(),
                (&other, sine.powi(2)),
            ),
            (
                (&body * c.powi(2)).replaced(&s, &(&t * &c)),
                &c,
                upper.powi(-1),
                &sine / &cosine,
                (&upper, cosine.powi(-2)),
            ),
        ];
        let mut forms = Vec::new();
        for (g, symbol, square, u, (known, value)) in choices {
            let plain = with_square(&g, symbol, &square);
            let g = plain.or_else(|| {
                with_square(&self.without_squares(&g, symbol, &square)?, symbol, &square)
            });
            let back = |found: &Formula| back(&found.replaced(known, &value), &t, &u);
            forms.push(g.and_then(|g| self.substituted_after(&g, &u, &back)));
        }
        self.best(forms)
    }

    /// Opens the roots whose radicands are products once the square of `symbol` has its value.
    fn without_squares(&self, g: &Formula, symbol: &Formula, square: &Formula) -> Option<Formula> {
        let opened = g.rewritten(&mut |base, e| {
            if matches!(base.shape(), Shape::Product(..))
                && base.has(symbol)
                && e.integer().is_none()
            {
                return Some(base.pow_over(e, &|own| own == symbol));
            }
            let radicand = with_square(
                Some(base).filter(|base| base.is_sum() && e.integer().is_none())?,
                symbol,
                square,
            )?;
            Some(
                radicand
                    .cancelled()
                    .replaced(square, &symbol.powi(2))
                    .factored(true)
                    .pow_over(e, &|_| true),
            )
        });
        Some(opened).filter(|opened| opened != g)
    }

    /// Weierstrass's substitution.
    pub(super) fn by_half_angle(&mut self, f: &Formula) -> Option<Found> {
        let InOneAngle { kind, angle, body } = self.in_one_angle(f, 1)?;
        let ([s, c], t) = (symbols(), self.t.clone());
        let below = int(1) + int(kind.sign) * t.powi(2);
        let g =
            body.replaced(&s, &(int(2) * &t / &below)).replaced(&c, &((int(2) - &below) / &below))
                * int(2)
                / &below;
        let [sine, cosine] = kind.pair(&(angle / int(2)));
        let u = sine / &cosine;
        self.substituted_after(&g.cancelled(), &u, &|found| {
            back(&found.replaced(&below, &cosine.powi(-2)), &t, &u)
        })
    }

    /// A product of sines and cosines as a sum of them.
    pub(super) fn by_multiple_angles(&mut self, f: &Formula) -> Option<Found> {
        let (x, powers) = (self.x.clone(), f.factors().1);
        let waves = |kind: Kind| {
            let repeated =
                powers.iter().filter(|(base, _)| base.has(&x) && kind.angle(base).is_some());
            let repeated = repeated.map(|(base, e)| {
                Some(vec![base.clone(); usize::try_from(e.integer()?.min(99)).ok()?])
            });
            Some((kind, repeated.collect::<Option<Vec<_>>>()?.concat()))
                .filter(|(_, waves)| (2..=MOST_FACTORS).contains(&waves.len()))
        };
        let (kind, waves) = KINDS.into_iter().find_map(waves)?;
        let times = |term: &Formula, wave: &Formula| {
            let (c, own) = term.split_constant(&x);
            let (Some(a), Some(b)) = (kind.angle(&own), kind.angle(wave)) else {
                return term * wave;
            };
            let ([s, t], [u, v]) = (kind.pair(&(a + b)), kind.pair(&(a - b)));
            let rule = match [&own, wave].map(|f| f.argument_of(kind.sin).is_some()) {
                [true, true] => "k*(v - t)/2",
                [true, false] => "(s + u)/2",
                [false, true] => "(s - u)/2",
                [false, false] => "(t + v)/2",
            };
            c.distributed(&filled(
                rule,
                &[("k", &int(kind.sign)), ("s", &s), ("t", &t), ("u", &u), ("v", &v)],
            ))
        };
        let linear = waves.iter().fold(int(1), |linear, wave| {
            sum(linear.terms().iter().map(|term| times(term, wave)).collect())
        });
        let rest = waves.iter().fold(f.clone(), |rest, wave| rest / wave);
        (!rest.any(&mut |part| kind.angle(part).is_some_and(|angle| angle.has(&x))))
            .then_some(())?;
        self.written_as(&linear.distributed(&rest), Reason::MultipleAngles)
    }
}
