//! The long sweeps have two sizes. `CYCLOLUCAS_SWEEPS=full` selects the larger.

/// The one of the two that this run takes.
pub fn size<T>(quick: T, full: T) -> T {
    match std::env::var("CYCLOLUCAS_SWEEPS").as_deref() {
        Ok("full") => full,
        Ok("" | "quick") | Err(_) => quick,
        Ok(other) => panic!("CYCLOLUCAS_SWEEPS is {other:?}; it may be quick or full"),
    }
}
