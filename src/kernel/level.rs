//! Which instruction set the kernels use.

use core::cmp::Ordering;
use core::sync::atomic::{AtomicBool, AtomicU8, Ordering::Relaxed};

/// An instruction set for the kernels. They compare by speed:
/// `Portable < Simd128 < Neon < Avx2 < Avx512`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Plain Rust, for any processor.
    Portable,
    /// AVX2, with BMI2 and carry-less multiplication.
    Avx2,
    /// AVX-512 with IFMA, VNNI, VPCLMULQDQ and GFNI: Ice Lake, Zen 4 and later.
    Avx512,
    /// NEON on 64-bit ARM, with PMULL where there is one.
    Neon,
    /// WebAssembly's vectors, in a build with the target feature `simd128`.
    Simd128,
}

const RISING: [Level; 5] =
    [Level::Portable, Level::Simd128, Level::Neon, Level::Avx2, Level::Avx512];

impl Ord for Level {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let rank = |level| RISING.iter().position(|known| known == level);
        rank(self).cmp(&rank(other))
    }
}

impl PartialOrd for Level {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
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

/// Whether the optional part of the level is there: ADX on x86-64, PMULL on ARM.
static EXTENSION: AtomicBool = AtomicBool::new(false);

/// The level in use.
#[inline]
pub fn level() -> Level {
    match CURRENT.load(Relaxed) {
        0 => Level::Portable,
        1 => Level::Avx2,
        2 => Level::Avx512,
        3 => Level::Neon,
        4 => Level::Simd128,
        _ => first_level(),
    }
}

/// Whether MULX, ADCX and ADOX may be used on x86-64, or PMULL on ARM.
#[allow(dead_code, reason = "other targets have no extension")]
#[inline(always)]
pub(super) fn has_extension() -> bool {
    EXTENSION.load(Relaxed)
        || CURRENT.load(Relaxed) == UNKNOWN
            && first_level() != Level::Portable
            && EXTENSION.load(Relaxed)
}

#[cfg(all(feature = "polynomials", target_arch = "x86_64", target_feature = "sse2"))]
#[inline]
pub(super) fn has_wide_carryless() -> bool {
    has!("vpclmulqdq")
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
    let allowed = RISING.into_iter().rfind(|&level| level <= limit && is_present(level));
    let level = allowed.unwrap_or(Level::Portable);
    let extension = core::cfg_select! {
        all(target_arch = "aarch64", feature = "hosted") => std::arch::is_aarch64_feature_detected!("pmull"),
        _ => has!("adx"),
    };
    EXTENSION.store(level != Level::Portable && extension, Relaxed);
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

fn is_present(level: Level) -> bool {
    match level {
        Level::Portable => true,
        Level::Avx2 => has!("avx2" "bmi1" "bmi2" "fma" "lzcnt" "pclmulqdq"),
        Level::Avx512 => {
            is_present(Level::Avx2)
                && has!("avx512f" "avx512dq" "avx512bw" "avx512vl" "avx512ifma" "avx512vnni" "vpclmulqdq" "gfni")
        }
        Level::Neon => {
            cfg!(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))
        }
        Level::Simd128 => cfg!(all(target_arch = "wasm32", target_feature = "simd128")),
    }
}
