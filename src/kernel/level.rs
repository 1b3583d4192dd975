//! Which instruction set the kernels use.

use core::sync::atomic::{AtomicBool, AtomicU8, Ordering::Relaxed};

/// An instruction set for the kernels, in rising order of speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Plain Rust, for any processor.
    Portable,
    /// AVX2, with BMI2 and carry-less multiplication.
    Avx2,
    /// AVX-512 with IFMA, VPCLMULQDQ and GFNI: Ice Lake, Zen 4 and later.
    Avx512,
}

macro_rules! has {
    ($($feature:tt)*) => {
        core::cfg_select! {
            not(all(target_arch = "x86_64", target_feature = "sse2")) => false,
            feature = "hosted" => $(std::arch::is_x86_feature_detected!($feature))&&*,
            _ => cfg!(all($(target_feature = $feature),*)),
        }
    };
}

const UNKNOWN: u8 = u8::MAX;
/// Never above what the processor has.
static CURRENT: AtomicU8 = AtomicU8::new(UNKNOWN);

static CARRY_CHAINS: AtomicBool = AtomicBool::new(false);

/// The level in use.
#[inline]
pub fn level() -> Level {
    match CURRENT.load(Relaxed) {
        0 => Level::Portable,
        1 => Level::Avx2,
        2 => Level::Avx512,
        _ => first_level(),
    }
}

/// Whether MULX, ADCX and ADOX may be used.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(super) fn has_carry_chains() -> bool {
    CARRY_CHAINS.load(Relaxed)
        || CURRENT.load(Relaxed) == UNKNOWN
            && first_level() > Level::Portable
            && CARRY_CHAINS.load(Relaxed)
}

/// Makes the whole process use the best level that is not above `limit`, and returns that level.
///
/// ```
/// use ringtower::kernel::{Level, level, limit_level};
///
/// assert_eq!(limit_level(Level::Portable), Level::Portable);
/// assert_eq!(level(), Level::Portable);
/// ```
pub fn limit_level(limit: Level) -> Level {
    let level = limit.min(detected());
    CARRY_CHAINS.store(level > Level::Portable && has!("adx"), Relaxed);
    CURRENT.store(level as u8, Relaxed);
    level
}

#[cold]
fn first_level() -> Level {
    #[cfg(feature = "hosted")]
    match std::env::var("RINGTOWER_KERNEL").as_deref() {
        Ok("portable") => return limit_level(Level::Portable),
        Ok("avx2") => return limit_level(Level::Avx2),
        _ => {}
    }
    limit_level(Level::Avx512)
}

fn detected() -> Level {
    let avx2 = has!("avx2" "bmi1" "bmi2" "fma" "lzcnt" "pclmulqdq");
    let avx512 = has!("avx512f" "avx512dq" "avx512bw" "avx512vl" "avx512ifma" "vpclmulqdq" "gfni");
    match (avx2, avx512) {
        (true, true) => Level::Avx512,
        (true, false) => Level::Avx2,
        _ => Level::Portable,
    }
}
