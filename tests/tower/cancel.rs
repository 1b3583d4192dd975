use std::sync::Arc;

use ringtower::group::{Permutation, PermutationGroup};
use ringtower::prelude::*;
use ringtower::{Error, Monitor};

use crate::common::*;

/// The monitor is cancelled once the work has begun, so only a checkpoint can notice.
fn is_interrupted<T>(work: impl FnOnce() -> T) -> bool {
    let monitor = Arc::new(Monitor::new());
    let cancelled = || {
        monitor.cancel();
        work()
    };
    matches!(monitor.run(cancelled), Err(Error::Cancelled))
}

#[test]
fn work_without_a_monitor_is_cancelled() {
    let random = &mut Random::new(1);
    let [f, g] = [(); 2].map(|()| random.integer_poly(300, 20));
    let a = Matrix::<Z<P30>>::from_fn(200, 200, &(), |_, _| random.element(&()));
    let generators =
        [&[0, 1][..], &[0, 1, 2, 3, 4]].map(|cycle| Permutation::cycle(cycle).unwrap());
    assert!(is_interrupted(|| f.gcd(&g)) && is_interrupted(|| &f * &g));
    assert!(is_interrupted(|| &a * &a) && is_interrupted(|| a.rank()));
    assert!(is_interrupted(|| PermutationGroup::new(&generators).order()));
    assert!(is_interrupted(|| Integer::from(3).pow(1 << 20)));
    assert!(f.gcd(&g).is_one() && a.rank() == 200);
}

#[test]
fn an_outer_monitor_reaches_through_an_inner_one() {
    let (f, inner) = (parse::<Poly<Integer>>("x + 1"), Arc::new(Monitor::new()));
    let outer = Arc::new(Monitor::new());
    let work = || {
        outer.cancel();
        &f * &f
    };
    assert_eq!(outer.run(|| inner.run(work)), Err(Error::Cancelled));
    assert_eq!(inner.run(|| f.square()), Ok(parse("x^2 + 2x + 1")));
}

#[test]
#[should_panic(expected = "division by zero")]
fn a_panic_is_not_taken_for_a_cancellation() {
    is_interrupted(|| Integer::ONE / Integer::ZERO);
}

#[test]
fn work_cannot_swallow_its_cancellation() {
    let f = parse::<Poly<Integer>>("x + 1");
    assert!(is_interrupted(|| std::panic::catch_unwind(|| &f * &f).is_ok()));
}

#[test]
fn a_thread_local_may_compute_in_its_destructor() {
    struct Last(std::sync::mpsc::Sender<bool>);
    fn squares_agree() -> bool {
        let f = Random::new(1).monic::<Z<P61>>(20_000, &());
        let square = Arc::new(Monitor::new()).run(|| f.square()).unwrap();
        square.evaluate(&Z::new(3)) == f.evaluate(&Z::new(3)).square()
    }
    impl Drop for Last {
        fn drop(&mut self) {
            self.0.send(squares_agree()).unwrap();
        }
    }
    thread_local!(static LAST: std::cell::OnceCell<Last> = const { std::cell::OnceCell::new() });
    let (sender, receiver) = std::sync::mpsc::channel();
    // Thread-locals end in the reverse of the order of their first use.
    std::thread::spawn(|| LAST.with(|last| last.set(Last(sender)).is_ok()) && squares_agree());
    assert!(receiver.recv().unwrap());
}
