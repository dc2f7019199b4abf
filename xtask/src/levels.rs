//! Building for one CPU level, which takes about half as long as for all three.

/// The compiler's flags for that, if this CPU has AVX2. The tests that compare levels are then left
/// out, and need a build of their own.
pub fn one_level() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        return "--cfg rankfold_avx2_only";
    }
    ""
}
