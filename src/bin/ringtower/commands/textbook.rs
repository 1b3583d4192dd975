//! `--algorithm` and `--steps`: the classroom algorithms behind the ordinary commands.

use ringtower::Error;
use ringtower::mpoly::Order;
use ringtower::poly::RemainderSequence;
use ringtower::prelude::*;
use ringtower::text::Parser;
use ringtower::textbook::{self, Steps};

use super::univariate::integer_parser;
use super::{euclid, matrices, multivariate};
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::{Request, items_of, read, read_all, text_of};
use crate::ring::Guess;
use crate::ring::dispatch::{over, polynomials, sparse};

type Run = fn(&Request) -> Outcome<Answer>;

/// For each command, its algorithms. `--steps` alone takes the first.
const ALGORITHMS: &[(&str, &[(&str, Run)])] = &[
    (
        "gcd",
        &[
            ("euclid", |r| euclidean(r, Goal::Gcd)),
            ("binary", binary),
            ("monic", |r| sequence(r, RemainderSequence::Monic)),
            ("pseudo", |r| sequence(r, RemainderSequence::Pseudo)),
            ("primitive", |r| sequence(r, RemainderSequence::Primitive)),
            ("subresultant", |r| sequence(r, RemainderSequence::Subresultant)),
            ("big-prime", |r| {
                pair_over_z(r, |f, g, steps, parser| {
                    Ok(Answer::element(parser.print(&textbook::gcd_big_prime(f, g, steps)?)))
                })
            }),
            ("small-primes", |r| {
                pair_over_z(r, |f, g, steps, parser| {
                    Ok(Answer::element(parser.print(&textbook::gcd_small_primes(f, g, steps)?)))
                })
            }),
            ("coprimality", |r| {
                pair_over_z(r, |f, g, steps, _| {
                    Ok(Answer::record([(
                        "coprime",
                        Answer::plain(textbook::are_coprime(f, g, steps)?),
                    )]))
                })
            }),
            ("recursive", recursive),
        ],
    ),
    ("xgcd", &[("euclid", |r| euclidean(r, Goal::Bezout))]),
    ("crt", &[("incremental", |r| euclidean(r, Goal::Congruences))]),
    ("resultant", &[("sylvester", sylvester)]),
    (
        "det",
        &[
            ("small-primes", |r| determinant(r, textbook::determinant_small_primes)),
            ("big-prime", |r| determinant(r, textbook::determinant_big_prime)),
        ],
    ),
    ("squarefree", &[("derivative", squarefree)]),
    ("roots", &[("rational", rational_roots)]),
    ("irreducible", &[("eisenstein", eisenstein)]),
    (
        "factor",
        &[
            ("zassenhaus", |r| factor(r, textbook::zassenhaus)),
            ("berlekamp", berlekamp),
            ("big-prime", |r| factor(r, textbook::zassenhaus_big_prime)),
            ("search", |r| factor(r, textbook::bounded_search)),
            ("kronecker", kronecker),
            ("real-roots", |r| factor(r, textbook::recombine_real_factors)),
            ("complex-roots", |r| factor(r, textbook::recombine_complex_roots)),
            ("lll-padic", |r| factor(r, textbook::factor_lll_padic)),
            ("lll-archimedean", |r| factor(r, textbook::factor_lll_archimedean)),
        ],
    ),
    (
        "hensel",
        &[
            ("quadratic", |r| hensel(r, textbook::hensel_quadratic)),
            ("linear", |r| hensel(r, textbook::hensel_linear)),
        ],
    ),
    ("lll", &[("classical", lll)]),
    ("reduce", &[("division", division)]),
    ("groebner", &[("buchberger", buchberger)]),
    ("integrate", &[("hermite", hermite)]),
];

pub fn algorithms(command: &str) -> &'static [(&'static str, Run)] {
    ALGORITHMS.iter().find(|(name, _)| *name == command).map_or(&[], |(_, algorithms)| algorithms)
}

/// The classroom algorithm that the request asks for, if it does.
pub fn chosen(command: &str, request: &Request) -> Outcome<Option<Run>> {
    let (known, wanted) = (algorithms(command), request.option("algorithm")?);
    if wanted.is_none() && !request.flag("steps") {
        return Ok(None);
    }
    let found = known.iter().find(|(name, _)| wanted.as_ref().is_none_or(|wanted| wanted == name));
    let names = known.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
    found.map(|(_, run)| Some(*run)).ok_or_else(|| {
        Failure::Usage(format!("no such algorithm; those of {command} are [{names}]"))
    })
}

/// Runs `work`, and puts its steps before the answer if they are asked for.
fn recorded<R: CommutativeRing>(
    request: &Request,
    parser: &Parser<R>,
    work: impl FnOnce(&mut Steps) -> Outcome<Answer>,
) -> Outcome<Answer> {
    let mut steps = Steps::with_monitor(request.monitor.clone());
    let answer = request.timed(|| work(&mut steps))?;
    Ok(if request.flag("steps") {
        with_steps(answer, &steps.reprinted(|text| parser.print(&text)))
    } else {
        answer
    })
}

fn with_steps(mut answer: Answer, steps: &Steps) -> Answer {
    answer.latex = Some(format!("{} \\\\\n{}", steps.to_latex(), answer.latex()));
    answer.text = format!("{steps}\n{}", answer.text).trim_start().into();
    answer.extra.insert(
        "steps".into(),
        serde_json::from_str(&steps.to_json()).expect("the steps are JSON"),
    );
    answer
}

#[derive(Clone, Copy)]
enum Goal {
    Gcd,
    Bezout,
    Congruences,
}

fn euclidean(request: &Request, goal: Goal) -> Outcome<Answer> {
    fn run<R: EuclideanDomain>(
        request: &Request,
        goal: Goal,
        parser: &Parser<R>,
    ) -> Outcome<Answer> {
        recorded(request, parser, |steps| {
            if let Goal::Congruences = goal {
                let pairs = euclid::read_pairs(parser, &euclid::pairs(request)?)?;
                return Ok(Answer::element(
                    parser.print(&textbook::chinese_remainder(&pairs, steps)?.0),
                ));
            }
            let [a, b] = request.elements(parser)?;
            if let Goal::Gcd = goal {
                return Ok(Answer::element(parser.print(&textbook::euclid(&a, &b, steps)?)));
            }
            let (g, s, t) = textbook::extended_euclid(&a, &b, steps)?;
            Ok(Answer::elements(parser, [("g", g), ("s", s), ("t", t)]))
        })
    }
    let ring = request.ring(Guess::Euclidean)?;
    if ring.variables.is_empty() {
        over!([Integers Gaussians], "Z or Z[i]", ring, |R, context| run(request, goal, &ring.parser::<R>(context)?))
    } else {
        polynomials!(classroom_field, ring, |parser| run(request, goal, parser))
    }
}

fn binary(request: &Request) -> Outcome<Answer> {
    let parser = &Parser::new(&()).with_limits(request.limits);
    let [a, b] = request.elements(parser)?;
    recorded(request, parser, |steps| {
        Ok(Answer::element(textbook::binary_gcd(&a, &b, steps)?.to_string()))
    })
}

fn sequence(request: &Request, kind: RemainderSequence) -> Outcome<Answer> {
    let guess = if kind == RemainderSequence::Monic { Guess::Rationals } else { Guess::Integers };
    polynomials!(classroom, request.ring(guess)?, |parser| {
        let [f, g] = request.elements(parser)?;
        recorded(request, parser, |steps| {
            Ok(Answer::element(parser.print(&textbook::remainder_sequence(&f, &g, kind, steps)?)))
        })
    })
}

type IntegerPoly = Poly<Integer>;

fn pair_over_z(
    request: &Request,
    run: fn(&IntegerPoly, &IntegerPoly, &mut Steps, &Parser<IntegerPoly>) -> Outcome<Answer>,
) -> Outcome<Answer> {
    let parser = &integer_parser(request)?;
    let [f, g] = request.elements(parser)?;
    recorded(request, parser, |steps| run(&f, &g, steps, parser))
}

fn recursive(request: &Request) -> Outcome<Answer> {
    let ring = request.ring(Guess::Integers)?;
    sparse!(classroom, ring, Order::LEX, |parser| {
        let [f, g] = request.elements(parser)?;
        recorded(request, parser, |steps| {
            Ok(Answer::element(parser.print(&textbook::recursive_gcd(&f, &g, steps)?)))
        })
    })
}

fn sylvester(request: &Request) -> Outcome<Answer> {
    polynomials!(classroom, request.ring(Guess::Integers)?, |parser| {
        let [f, g] = request.elements(parser)?;
        recorded(request, parser, |steps| {
            Ok(Answer::element(parser.print(&textbook::sylvester_resultant(&f, &g, steps)?)))
        })
    })
}

fn determinant(
    request: &Request,
    run: fn(&Matrix<Integer>, &mut Steps) -> Result<Integer, Error>,
) -> Outcome<Answer> {
    let a = matrices::integer_matrix(request)?;
    recorded(request, &Parser::<Integer>::new(&()), |steps| {
        Ok(Answer::element(run(&a, steps)?.to_string()))
    })
}

fn lll(request: &Request) -> Outcome<Answer> {
    let (a, parser) = (matrices::integer_matrix(request)?, &Parser::new(&()));
    recorded(request, parser, |steps| Ok(matrices::shown(parser, &textbook::lll(&a, steps)?)))
}

fn factored<R: CommutativeRing>(
    request: &Request,
    parser: &Parser<R>,
    run: fn(&R, &mut Steps) -> Result<Factorization<R>, Error>,
) -> Outcome<Answer> {
    let [f] = request.elements(parser)?;
    recorded(request, parser, |steps| Ok(Answer::factorization(parser, &run(&f, steps)?)))
}

fn factor(
    request: &Request,
    run: fn(&IntegerPoly, &mut Steps) -> Result<Factorization<IntegerPoly>, Error>,
) -> Outcome<Answer> {
    factored(request, &integer_parser(request)?, run)
}

fn squarefree(request: &Request) -> Outcome<Answer> {
    use crate::ring::Coefficients::{Integers, Rationals};
    let ring = request.ring(Guess::Integers)?.univariate()?;
    match ring.coefficients {
        Integers(()) => factor(request, textbook::squarefree),
        Rationals(()) => factored(request, &ring.parser(&())?, textbook::squarefree::<Rational>),
        _ => polynomials!(small_field, ring, |parser| factored(
            request,
            parser,
            textbook::squarefree_finite
        )),
    }
}

fn berlekamp(request: &Request) -> Outcome<Answer> {
    polynomials!(small_field, request.ring(Guess::Integers)?, |parser| factored(
        request,
        parser,
        textbook::berlekamp
    ))
}

fn kronecker(request: &Request) -> Outcome<Answer> {
    let ring = request.ring(Guess::Integers)?;
    if ring.variables.len() < 2 {
        return factor(request, textbook::kronecker);
    }
    sparse!(integers, ring, Order::LEX, |parser| factored(
        request,
        parser,
        textbook::kronecker_multivariate
    ))
}

fn rational_roots(request: &Request) -> Outcome<Answer> {
    let parser = &integer_parser(request)?;
    let [f] = request.elements(parser)?;
    recorded(request, parser, |steps| {
        let over_q = f.map(&(), |c| Rational::from(c.clone()));
        let multiplicity = |x: &Rational| {
            std::iter::successors(Some(over_q.clone()), |g| Some(g.derivative()))
                .take_while(|g| g.evaluate(x).is_zero())
                .count()
        };
        let roots: Vec<_> = textbook::rational_roots(&f, steps)?
            .into_iter()
            .map(|x| (x.clone(), multiplicity(&x)))
            .collect();
        Ok(super::factor::root_list(parser, &roots))
    })
}

fn eisenstein(request: &Request) -> Outcome<Answer> {
    let parser = &integer_parser(request)?;
    let [f] = request.elements(parser)?;
    recorded(request, parser, |steps| match textbook::eisenstein(&f, steps)? {
        Some(_) => Ok(Answer::plain(f.content().is_one())),
        None => Err(Failure::new("Eisenstein's criterion holds at no prime, which proves nothing")),
    })
}

type Lifting = fn(&IntegerPoly, &[Poly<Fp>], usize, &mut Steps) -> Result<Vec<IntegerPoly>, Error>;

fn hensel(request: &Request, run: Lifting) -> Outcome<Answer> {
    let ([f, factors, p, exponent], parser) = (request.exactly()?, &integer_parser(request)?);
    let (field, f) = (Fp::field((&request.integer(p)?).try_into()?)?, read(parser, &text_of(f)?)?);
    let factors: Vec<_> =
        read_all(parser, &items_of(factors)?)?.iter().map(|g| g.reduce_mod(&field)).collect();
    recorded(request, parser, |steps| {
        Ok(Answer::list(
            run(&f, &factors, request.count(exponent)?, steps)?.iter().map(|g| parser.print(g)),
        ))
    })
}

fn division(request: &Request) -> Outcome<Answer> {
    let ((f, divisors), ring) =
        (multivariate::head_and_list(request)?, request.ring(Guess::Rationals)?);
    sparse!(classroom_field, ring, Order::LEX, |parser| {
        let (f, divisors) = (read(parser, &f)?, read_all(parser, &divisors)?);
        recorded(request, parser, |steps| {
            Ok(Answer::element(parser.print(&textbook::divide(&f, &divisors, steps)?.1)))
        })
    })
}

fn buchberger(request: &Request) -> Outcome<Answer> {
    let (ring, texts) = super::ideals::system(request, &request.args)?;
    sparse!(classroom_field, ring, Order::GREVLEX, |parser| {
        let generators = read_all(parser, &texts)?;
        recorded(request, parser, |steps| {
            Ok(Answer::list(
                textbook::buchberger(&generators, steps)?.iter().map(|f| parser.print(f)),
            ))
        })
    })
}

fn hermite(request: &Request) -> Outcome<Answer> {
    let ring = request.ring(Guess::Rationals)?;
    let mut names = [&ring.generators[..], &ring.variables].concat();
    names.extend(names.is_empty().then(|| "x".into()));
    let parser =
        Parser::<Fraction<Poly<Rational>>>::new(&()).with_limits(request.limits).with_names(&names);
    let parser = &parser
        .map_err(|_| Failure::new("this takes a rational function of one variable over Q"))?;
    let [f] = request.elements(parser)?;
    recorded(request, parser, |steps| {
        let (integral, rest) = textbook::hermite_reduction(&f, steps)?;
        Ok(Answer::elements(parser, [("integral", integral), ("rest", rest)]))
    })
}
