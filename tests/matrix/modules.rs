//! Finitely generated modules, against counting.

use std::collections::HashSet;

use ringtower::matrix::{ModuleMap, PresentedModule};
use ringtower::prelude::*;
use ringtower::{Error, laws};

use crate::matrix;

fn order(module: &PresentedModule<Integer>) -> usize {
    assert_eq!(module.rank(), 0);
    module.invariant_factors().iter().product::<Integer>().to_u64().unwrap() as usize
}

#[test]
fn maps_of_finite_groups() {
    let domain = PresentedModule::new(&matrix::<Integer>("[[12, 0], [0, 18]]"));
    let codomain = PresentedModule::new(&matrix("[[4, 2], [2, 4]]"));
    let pairs = (0..12).flat_map(|a| (0..18).map(move |b| vec![a.into(), b.into()]));
    let elements: Vec<_> = pairs.map(|pair| domain.element(pair).unwrap()).collect();
    laws::module(&[0, -1, 5].map(Integer::from), &elements[17..22]).unwrap();
    for images in ["[[1,0],[0,1]]", "[[2,0],[1,1]]", "[[0,0],[3,0]]", "[[0,0],[0,0]]"] {
        let f = ModuleMap::new(&domain, &codomain, matrix(images)).unwrap();
        let values: Vec<_> = elements.iter().map(|x| f.apply(x).unwrap()).collect();
        let distinct: HashSet<_> = values.iter().map(ToString::to_string).collect();
        assert_eq!(order(f.kernel().domain()), values.iter().filter(|y| y.is_zero()).count());
        assert_eq!(order(f.image().domain()), distinct.len());
        assert_eq!(order(f.cokernel().codomain()) * distinct.len(), 12);
        assert_eq!(f.is_surjective(), distinct.len() == 12);
        assert!(f.kernel().is_injective() && f.kernel().then(&f).unwrap().matrix().is_zero());
        assert_eq!(f.apply(&f.preimage(&values[40]).unwrap()).unwrap(), values[40]);
    }
    assert_eq!(elements[2 * 18 + 2].annihilator(), Integer::from(18));
    let backwards = ModuleMap::new(&codomain, &domain, matrix("[[1,0],[0,1]]"));
    assert!(matches!(backwards, Err(Error::Undefined(_))));
}

#[test]
fn structure_theorem() {
    let module = PresentedModule::new(&matrix::<Integer>("[[1,2,3,4], [0,6,6,12], [2,4,10,8]]"));
    assert_eq!(module.to_string(), "R/(2) + R/(12) + R");
    let iso = module.decomposition();
    assert!(iso.is_injective() && iso.is_surjective() && module.is_isomorphic(iso.codomain()));
    assert_eq!(iso.codomain().relations().to_string(), "[[2, 0, 0], [0, 12, 0]]");
    assert_eq!(module.direct_sum(&module).unwrap().rank(), 2);

    let plane = PresentedModule::<Integer>::free(2, &());
    let line = [plane.element(vec![4.into(), 6.into()]).unwrap()];
    assert_eq!(plane.quotient(&line).unwrap().codomain().to_string(), "R/(2) + R");
    assert_eq!(plane.submodule(&line).unwrap().domain().to_string(), "R");
    assert!(line[0].annihilator().is_zero() && plane.submodule(&[]).unwrap().domain().is_trivial());
}
