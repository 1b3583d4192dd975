//! Groups, against enumeration and values from GAP.

mod named;

use std::collections::BTreeSet;

use ringtower::group::{Cyclic, FreeWord, GroupMap, Permutation, PermutationGroup, Unit};
use ringtower::prelude::*;
use ringtower::{Error, laws};

const RUBIK: &str = "[
    (1,3,8,6)(2,5,7,4)(9,33,25,17)(10,34,26,18)(11,35,27,19),
    (9,11,16,14)(10,13,15,12)(1,17,41,40)(4,20,44,37)(6,22,46,35),
    (17,19,24,22)(18,21,23,20)(6,25,43,16)(7,28,42,13)(8,30,41,11),
    (25,27,32,30)(26,29,31,28)(3,38,43,19)(5,36,45,21)(8,33,48,24),
    (33,35,40,38)(34,37,39,36)(3,9,46,32)(2,12,47,29)(1,14,48,27),
    (41,43,48,46)(42,45,47,44)(14,22,30,38)(15,23,31,39)(16,24,32,40)]";
const M24: &str = "[(1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23),
    (3,17,10,7,9)(4,13,14,19,5)(8,18,11,12,23)(15,20,22,21,16),
    (1,24)(2,23)(3,12)(4,16)(5,18)(6,10)(7,20)(8,14)(9,21)(11,17)(13,22)(15,19)]";
const SMALL: [&str; 7] = [
    "[]",
    "[(0,1,2,3,4,5,6,7,8,9,10,11)]",
    "[(1,2), (3,4), (5,6), (7,8), (9,10), ()]",
    "[(1,2,3,4)(5,6,7,8), (1,5,3,7)(2,8,4,6)]",
    "[(1,2), (1,3,5,7)(2,4,6,8), (1,3)(2,4)]",
    "[(1,2,3,4,5,6,7), (1,2)(3,6), (8,9)]",
    "[(1,2,3)(7,8), (1,4)(2,5)(3,6)(8,9)]",
];

fn group(text: &str) -> PermutationGroup {
    text.parse().unwrap()
}

fn permutation(text: &str) -> Permutation {
    text.parse().unwrap()
}

fn closure(generators: &[Permutation]) -> BTreeSet<Permutation> {
    let (mut all, mut pending) = (BTreeSet::new(), vec![Permutation::default()]);
    while let Some(g) = pending.pop() {
        if all.insert(g.clone()) {
            pending.extend(generators.iter().map(|h| &g * h));
        }
    }
    all
}

fn elements(group: &PermutationGroup) -> BTreeSet<Permutation> {
    let all: BTreeSet<_> = group.elements().collect();
    assert_eq!(group.order(), all.len().into());
    assert_eq!(all, closure(group.generators()));
    all
}

#[test]
fn the_families_are_groups() {
    laws::group(&["()", "(1,2)", "(0 5 2)(3 4)", "(1,2)*(2,3)"].map(permutation)).unwrap();
    laws::group(
        &[0, 1, -5].map(|k| (Cyclic::generator(6).power(k), Cyclic::generator(0).power(k))),
    )
    .unwrap();
    laws::group(&[1, 5, 7].map(|k| Unit::new(Zn::<12>::new(k)).unwrap())).unwrap();
    let words = ["1", "a*b^-2", "b^2*a^-1*x30"].map(|text| text.parse::<FreeWord>().unwrap());
    laws::group(&words).unwrap();
    assert_eq!(words[1].compose(&words[2]).to_string(), "x30");
    assert_eq!([0, 1].map(|k| Cyclic::generator(0).power(k).order()), [Some(1), None]);
    assert_eq!(Unit::new(Zn::<12>::new(2)), Err(Error::NotInvertible));
    for text in ["(1,2,1)", "(1,2", "1,2", "(1,-2)", "(1,99999999999)", ""] {
        assert!(text.parse::<Permutation>().is_err(), "{text}");
    }
}

#[test]
fn units_modulo_n() {
    for n in 1..130u32 {
        let (generators, orders): (Vec<_>, Vec<_>) =
            Unit::generators_modulo(&n.into()).unwrap().into_iter().unzip();
        let (all, regular) =
            PermutationGroup::regular(&generators, &Quotient::ring(n.into()).unwrap()).unwrap();
        assert_eq!(all.len(), (0..n).filter(|&k| Integer::from(k).gcd(&n.into()).is_one()).count());
        assert_eq!(regular.generators().iter().map(Permutation::order).collect::<Vec<_>>(), orders);
        assert_eq!(regular.order(), orders.iter().product());
    }
}

#[test]
fn small_groups_by_enumeration() {
    for group in SMALL.map(group) {
        let all = elements(&group);
        let those =
            |keep: &dyn Fn(&Permutation) -> bool| all.iter().filter(|g| keep(g)).cloned().collect();
        assert_eq!(
            elements(&group.stabilizer(&[1, 3])),
            those(&|g| g.image(1) == 1 && g.image(3) == 3)
        );
        assert_eq!(elements(&group.center()), those(&|g| all.iter().all(|h| g * h == h * g)));
        let outsider = permutation("(1,2)(3,4)");
        assert_eq!(group.contains(&outsider), all.contains(&outsider));
        assert_eq!(
            elements(&group.centralizer(std::slice::from_ref(&outsider))),
            those(&|g| g * &outsider == &outsider * g)
        );

        let commutators =
            all.iter().flat_map(|g| all.iter().map(move |h| g.inverted() * g.conjugated(h)));
        let derived = group.derived_subgroup();
        assert_eq!(
            elements(&derived),
            closure(&Vec::from_iter(commutators.collect::<BTreeSet<_>>()))
        );
        let projection = group.quotient(&derived).unwrap();
        assert!(projection.image().is_abelian() && projection.kernel() == derived);
        for (g, h) in all.iter().zip(all.iter().rev()).take(20) {
            let image = |g| projection.apply(g).unwrap();
            assert_eq!(projection.apply(&(g * h)).unwrap(), image(g) * image(h));
            assert!(derived.contains(&(projection.preimage(&image(g)).unwrap().inverted() * g)));
        }

        let mut covered = BTreeSet::new();
        for class in group.conjugacy_classes().unwrap() {
            let g = class.representative();
            let conjugates: BTreeSet<_> = all.iter().map(|h| g.conjugated(h)).collect();
            let last = conjugates.last().unwrap();
            assert_eq!(g.conjugated(&group.conjugator(g, last).unwrap()), *last);
            assert!(*class.size() == conjugates.len().into() && covered.is_disjoint(&conjugates));
            covered.extend(conjugates);
        }
        assert_eq!(covered, all);
    }
}

#[test]
fn cosets_and_refusals() {
    let (s4, swap) = (PermutationGroup::symmetric(4).unwrap(), group("(1,2)"));
    let cosets = s4.cosets(&swap).unwrap();
    assert_eq!((cosets.points().len(), cosets.stabilizer().unwrap()), (12, swap.clone()));
    assert!(matches!(s4.quotient(&swap), Err(Error::Undefined(_))));
    assert!(matches!(swap.index(&s4), Err(Error::InvalidInput(_))));
    assert!(matches!(GroupMap::new(&swap, &[permutation("(1,2,3)")]), Err(Error::Undefined(_))));
    let a4 = PermutationGroup::alternating(4).unwrap();
    assert_eq!(a4.conjugator(&permutation("(1,2,3)"), &permutation("(1,3,2)")), None);
    let orders = (0..7).map(|n| PermutationGroup::alternating(n).unwrap().order());
    assert!(orders.eq([1, 1, 1, 3, 12, 60, 360].map(Integer::from)));
    let s20 = PermutationGroup::symmetric(20).unwrap();
    assert!(matches!(s20.cosets(&swap), Err(Error::LimitExceeded { .. })));
}

#[test]
fn large_groups() {
    let cube = group(RUBIK);
    assert_eq!(cube.order().to_string(), "43252003274489856000");
    assert_eq!((cube.center().order(), cube.orbits().len()), (2.into(), 2));
    assert_eq!(cube.index(&cube.derived_subgroup()), Ok(2.into()));
    assert!(!cube.contains(&permutation("(2,34)")) && cube.contains(&permutation("(2,34)(5,26)")));

    let m24 = group(M24);
    assert_eq!(m24.order(), 244_823_040.into());
    assert_eq!(m24.stabilizer(&[1, 2, 3, 4, 5]).order(), 48.into());
    assert!(m24.conjugacy_classes().unwrap().len() == 26 && !m24.is_solvable());
    assert_eq!(PermutationGroup::symmetric(12).unwrap().conjugacy_classes().unwrap().len(), 77);
    assert_eq!(
        PermutationGroup::symmetric(60).unwrap().order(),
        (1..=60).map(Integer::from).product()
    );
    let lengths = |group: PermutationGroup| {
        group.derived_series().iter().map(|g| g.order()).collect::<Vec<_>>()
    };
    assert_eq!(lengths(group(SMALL[4])), [384, 96, 32, 2, 1].map(Integer::from));
}
