//! An evaluator for printed formulas that shares nothing with the library: complex floating point,
//! with derivatives by dual numbers.

use num_complex::Complex64 as C;

/// A value and its derivative in x.
type Dual = (C, C);

struct Reader<'a> {
    rest: &'a str,
    x: f64,
    root: Dual,
}

fn chain((_, slope): Dual, value: C, outer: C) -> Dual {
    (value, if slope.norm() == 0.0 { slope } else { outer * slope })
}

fn times(a: Dual, b: Dual) -> Dual {
    (a.0 * b.0, a.0 * b.1 + a.1 * b.0)
}

fn inverse(a: Dual) -> Dual {
    chain(a, a.0.inv(), -a.0.inv() / a.0)
}

fn apply(name: &str, a: Dual) -> Dual {
    let u = a.0;
    match name {
        "exp" => chain(a, u.exp(), u.exp()),
        "log" => chain(a, u.ln(), u.inv()),
        "sqrt" => chain(a, u.sqrt(), 0.5 / u.sqrt()),
        "sin" => chain(a, u.sin(), u.cos()),
        "cos" => chain(a, u.cos(), -u.sin()),
        "sinh" => chain(a, u.sinh(), u.cosh()),
        "cosh" => chain(a, u.cosh(), u.sinh()),
        "atan" => chain(a, u.atan(), (1.0 + u * u).inv()),
        "asin" => chain(a, u.asin(), (1.0 - u * u).sqrt().inv()),
        "acos" => chain(a, u.acos(), -(1.0 - u * u).sqrt().inv()),
        "tan" => times(apply("sin", a), apply("sec", a)),
        "tanh" => times(apply("sinh", a), inverse(apply("cosh", a))),
        "cot" => inverse(apply("tan", a)),
        "sec" => inverse(apply("cos", a)),
        "csc" => inverse(apply("sin", a)),
        "coth" => inverse(apply("tanh", a)),
        "sech" => inverse(apply("cosh", a)),
        "csch" => inverse(apply("sinh", a)),
        "asinh" => chain(a, u.asinh(), (u * u + 1.0).sqrt().inv()),
        "acosh" => chain(a, u.acosh(), ((u + 1.0).sqrt() * (u - 1.0).sqrt()).inv()),
        "atanh" => chain(a, u.atanh(), (1.0 - u * u).inv()),
        "acot" => apply("atan", inverse(a)),
        "asec" => apply("acos", inverse(a)),
        "acsc" => apply("asin", inverse(a)),
        "acoth" => apply("atanh", inverse(a)),
        "asech" => apply("acosh", inverse(a)),
        "acsch" => apply("asinh", inverse(a)),
        _ => panic!("unknown function {name}"),
    }
}

impl Reader<'_> {
    fn take(&mut self, sign: char) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Dual {
        let mut sum = Dual::default();
        let mut sign = if self.take('-') { -1.0 } else { 1.0 };
        while sign != 0.0 {
            let term = self.product();
            sum = (sum.0 + sign * term.0, sum.1 + sign * term.1);
            sign = if self.take('+') { 1.0 } else { -f64::from(self.take('-')) };
        }
        sum
    }

    fn product(&mut self) -> Dual {
        let mut product = self.power();
        loop {
            product = match () {
                () if self.take('*') => times(product, self.power()),
                () if self.take('/') => times(product, inverse(self.power())),
                () => return product,
            };
        }
    }

    fn power(&mut self) -> Dual {
        let base = self.atom();
        if !self.take('^') {
            return base;
        }
        let exponent = self.atom();
        let n = exponent.0.re as i32;
        if exponent == (f64::from(n).into(), 0.0.into()) {
            return chain(base, base.0.powi(n), f64::from(n) * base.0.powi(n - 1));
        }
        apply("exp", times(exponent, apply("log", base)))
    }

    fn atom(&mut self) -> Dual {
        let text = self.rest.trim_start();
        let (word, rest) =
            text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
        self.rest = rest;
        if self.take('(') {
            let value = match word {
                "" => self.sum(),
                "rootsum" => self.root_sum(),
                _ => apply(word, self.sum()),
            };
            assert!(self.take(')'));
            return value;
        }
        let constant = match word {
            "x" => return (self.x.into(), 1.0.into()),
            "t" => return self.root,
            "pi" => std::f64::consts::PI,
            "e" => std::f64::consts::E,
            "a" => 1.4,
            "b" => 0.6,
            "n" => 2.3,
            _ => word.parse().unwrap(),
        };
        (constant.into(), 0.0.into())
    }

    /// Finds the roots by Newton's method from many starts.
    fn root_sum(&mut self) -> Dual {
        let (polynomial, x) = (self.rest, self.x);
        let at = |t: C, slope: f64| Reader { rest: polynomial, x, root: (t, slope.into()) }.sum();
        let slope = |t: C| at(t, 1.0).1 - at(t, 0.0).1;
        let mut roots: Vec<C> = Vec::new();
        for k in 0..120 {
            let start = C::from_polar(0.02 * 1.05f64.powi(k), f64::from(k));
            let root = (0..80).fold(start, |t, _| t - at(t, 0.0).0 / slope(t));
            if (at(root, 0.0).0 / slope(root)).norm() < 1e-12
                && roots.iter().all(|known| (known - root).norm() > 1e-7)
            {
                roots.push(root);
            }
        }
        self.sum();
        assert!(self.take(',') && self.take('t') && self.take(','));
        let summand = self.rest;
        roots.into_iter().fold(Dual::default(), |sum, root| {
            (self.rest, self.root) = (summand, (root, -at(root, 0.0).1 / slope(root)));
            let term = self.sum();
            (sum.0 + term.0, sum.1 + term.1)
        })
    }
}

fn at(x: f64, rest: &str) -> Dual {
    let mut reader = Reader { rest, x, root: Dual::default() };
    let value = reader.sum();
    assert!(reader.rest.is_empty(), "{rest}");
    value
}

/// Compares wherever `f` is real among a few points, and there must be one.
pub fn is_derivative(f: &str, antiderivative: &str) -> bool {
    let values = [0.43, 0.71, 1.13, 1.37, 3.3, -0.6].map(|x| (x, at(x, f).0));
    let is_real = |(_, y): &(f64, C)| y.is_finite() && y.im.abs() < 1e-9 * (1.0 + y.re.abs());
    let mut real: Vec<_> = values.into_iter().filter(is_real).take(3).collect();
    // The negative point serves only where no other does.
    let has_positive = real.first().is_some_and(|(x, _)| *x > 0.0);
    real.retain(|(x, _)| (*x > 0.0) == has_positive);
    !real.is_empty()
        && real.iter().all(|(x, y)| (y - at(*x, antiderivative).1).norm() < 1e-6 * (1.0 + y.norm()))
}
