/-! ## The polynomials G_m -/

/-- G_m(u + 1/u) = u^m + u^−m. -/
theorem G_add_inverse {u v : R} (h : u * v = 1) : ∀ m, G m (u + v) = u ^ m + v ^ m
  | 0 => by simp only [G]; grind
  | 1 => by simp only [G]; grind
  | m + 2 => by
    rw [G, G_add_inverse h (m + 1), G_add_inverse h m]
    simp only [Semiring.pow_succ]
    generalize u ^ m = a, v ^ m = b
    grind

/-- G_2m = G_m ∘ G_2. -/
theorem G_double (x : R) : ∀ m, G (2 * m) x = G m (G 2 x)
  | 0 => rfl
  | 1 => rfl
  | m + 2 => by
    show G (2 * m + 4) x = G 2 x * G (m + 1) (G 2 x) - G m (G 2 x)
    rw [← G_double x (m + 1), ← G_double x m]
    show _ = G 2 x * G (2 * m + 2) x - _
    simp only [G]
    grind
