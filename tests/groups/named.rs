//! Groups by name and by relations. The orders and the numbers of subgroups are GAP's.

use ringtower::group::{PermutationGroup, Presentation};
use ringtower::prelude::*;
use ringtower::textbook::pictures::subgroup_lattice;
use ringtower::{Error, Monitor};

use crate::group;

#[test]
fn orders_and_subgroups() {
    for (text, order, subgroups, normal) in [
        ("C1", 1, 1, 1),
        ("Z/6Z", 6, 4, 4),
        ("S_4", 24, 30, 4),
        ("A5", 60, 59, 2),
        ("D2", 4, 5, 5),
        ("D₄", 8, 10, 6),
        ("Q8", 8, 6, 6),
        ("Dic3", 12, 8, 5),
        ("C2^3", 8, 16, 16),
        ("C2 × S3", 12, 16, 7),
        ("U(15)", 8, 8, 8),
        ("SL(2, 3)", 24, 15, 4),
        ("GL(2,3)", 48, 55, 5),
        ("PSL(2,7)", 168, 179, 2),
        ("<(1 2), (2 3)>", 6, 6, 3),
        ("⟨r, s | r⁴ = s² = e, srs = r⁻¹⟩", 8, 10, 6),
        (r"\langle x_1, x_2 \mid x_1^{3}, x_2^{3}, [x_1, x_2] \rangle", 9, 6, 6),
        ("<a, b | ab = b^2a, ba = a^2b>", 1, 1, 1),
        ("<|>", 1, 1, 1),
    ] {
        let own = group(text);
        let all = own.subgroups().unwrap();
        assert_eq!(
            (own.order(), all.len(), all.iter().filter(|h| h.is_normal_in(&own)).count()),
            (order.into(), subgroups, normal),
            "{text}"
        );
    }
    // D4 has 15 pairs of a subgroup and a maximal one in it.
    assert_eq!(
        subgroup_lattice(&group("D4"), &Monitor::new())
            .unwrap()
            .to_string()
            .matches("<polyline")
            .count(),
        15
    );
}

#[test]
fn cosets_are_enumerated_within_a_limit() {
    let klein: Presentation = "<a, b | a^2, b^3, (ab)^7, [a, b]^4>".parse().unwrap();
    assert_eq!(klein.to_string().parse().as_ref(), Ok(&klein));
    // The small limits are reached on the way, and looking ahead makes room.
    for limit in [300, 400, 10_000] {
        let (own, index) = klein.coset_action(&[], limit).unwrap();
        assert_eq!((own.order(), index), (168.into(), 168));
        assert!(
            klein
                .relators()
                .iter()
                .all(|word| word.evaluate(own.generators(), &()).unwrap().is_identity())
        );
    }
    assert_eq!(klein.coset_action(&[klein.word("ab").unwrap()], 1000).unwrap().1, 24);
    let infinite: Presentation = "<a, b | a^2, b^3, (ab)^7>".parse().unwrap();
    for (presentation, limit) in [(&klein, 167), (&klein, 0), (&infinite, 5000)] {
        assert!(matches!(presentation.coset_action(&[], limit), Err(Error::LimitExceeded { .. })));
    }
}

#[test]
fn what_is_no_group_is_refused() {
    for (text, place) in [
        ("<a | b>", 5),
        ("<a, a | a>", 4),
        ("<a | a^>", 6),
        ("<a | a*>", 7),
        ("<a | a", 6),
        ("C2 x X3", 5),
        ("Q7", 0),
    ] {
        assert!(
            matches!(text.parse::<PermutationGroup>(), Err(Error::Parse { offset, .. }) if offset == place),
            "{text}"
        );
    }
    for text in
        ["C0", "GL(2,4)", "C99999999", "C2^99999", "<a | a^99999999999999999999>", "GL(99,2)"]
    {
        assert!(text.parse::<PermutationGroup>().is_err(), "{text}");
    }
}
