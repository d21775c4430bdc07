/-! ## A prime passes, with the seed of an auxiliary prime

Let g be the Gauss sum of a character χ of order p modulo ℓ. Then α = (g²/ℓ)^p. Modulo a prime
M = N ± 1, the Frobenius map shows that (g²/ℓ)^N is χ(M)² or its inverse. -/

/-- What the proof needs besides the seed of ℓ. None of it is trusted. -/
structure SeedCertificate where
  /-- ℓ^(p−2)·α. -/
  alpha : Cyclotomic
  /-- A primitive root t modulo ℓ. The character χ sends it to ζ. -/
  generator : Nat
  /-- The pairs (j, k) with (1 + t^j)·t^k ≡ 1 modulo ℓ, one for each j but (ℓ − 1)/2. -/
  logarithms : List (Nat × Nat)

/-- Each M that ℓ does not divide is a power of the primitive root. -/
theorem AreLogarithms.exists_index {l t M : Nat} {pairs : List (Nat × Nat)}
    (logs : AreLogarithms l t pairs) (positive : 0 < l) (unit : M % l ≠ 0) :
    ∃ i, t ^ i % l = M % l := by
  have mem := List.mem_range.2 (Nat.mod_lt M positive)
  rw [logs.2.2.1, radixSort_perm.mem_iff, List.mem_cons, List.mem_map] at mem
  exact (mem.resolve_left unit).imp fun _ => And.right

namespace Recurrence
variable (c : Recurrence) (w : SeedCertificate)

/-- ℓ^(p−2)·α is the square of a product of Jacobi sums. As p is odd, ζ is (−ζ)^(p+1). -/
abbrev CheckJacobiSums : Prop := open Cyclotomic in
  2 * c.p ∣ c.ℓ - 1 ∧
  equals c.p w.alpha (pow c.p (jacobiProduct c.p (c.p + 1) w.logarithms (c.p - 2)) 2)

/-- The facts on which both verdicts rest. -/
structure Seeded : Prop extends c.Sound w.alpha where
  logarithms : AreLogarithms c.ℓ w.generator w.logarithms
  jacobiSums : c.CheckJacobiSums w

namespace Seeded
variable {c w} {u z η : R} {M N i : Nat} {plus : Bool} (seeded : c.Seeded w)
include seeded

/-- p divides ℓ − 1. -/
theorem divides : c.p ∣ c.ℓ - 1 := Nat.dvd_trans (Nat.dvd_mul_left ..) seeded.jacobiSums.1

/-- χ(−1) = 1. -/
theorem even (root : IsRoot c.p z) : z ^ (c.ℓ / 2) = 1 := by
  obtain ⟨k, hk⟩ := seeded.jacobiSums.1
  exact pow_of_dvd root.pow_order ⟨k, by rw [Nat.mul_assoc] at hk; omega⟩

/-- α = (g²/ℓ)^p. -/
theorem alpha_eq (root : IsRoot c.p z) (hη : IsRoot c.ℓ η) (inverse : c.ℓ * u = 1) :
    c.alpha w.alpha u z = (gaussSum c.ℓ w.generator η z ^ 2 * u) ^ c.p := by
  have odd := seeded.odd
  have sign : (-z) ^ (c.p + 1) = z := by
    rw [neg_pow, neg_one_pow, if_pos (by omega), pow_succ, root.pow_order, one_mul, one_mul]
  have split : u ^ c.p = u ^ (c.p - 2) * u ^ 2 := by rw [← pow_add, Nat.sub_add_cancel root.prime.1]
  rw [mul_pow, pow_swap, gaussSum_pow seeded.logarithms hη root sign root.prime.1 root.pow_order
    (fun _ positive less => (root.pow (Nat.not_dvd_of_pos_of_lt positive less)).invertible)
    seeded.divides, seeded.even root, alpha, Cyclotomic.value_of_equals root seeded.jacobiSums.2,
    Cyclotomic.value_pow root, split]
  generalize u ^ (c.p - 2) = a, (c.ℓ : R) = l at inverse ⊢
  clear sign split odd; grind

/-- Modulo a prime M = N ± 1 with M ≡ t^i, the power (g²/ℓ)^N is z^2i or its inverse. -/
theorem symbol (root : IsRoot c.p z) (hη : IsRoot c.ℓ η) (inverse : c.ℓ * u = 1)
    (hom : Hom fun x : R => x ^ M) (multiple : c.p ∣ N)
    (form : if plus then M = N + 1 else M + 1 = N) (index : w.generator ^ i % c.ℓ = M % c.ℓ) :
    (gaussSum c.ℓ w.generator η z ^ 2 * u) ^ N * (z ^ i) ^ 2 = 1 ∨
      (gaussSum c.ℓ w.generator η z ^ 2 * u) ^ N = (z ^ i) ^ 2 := by
  have order := pow_of_dvd root.pow_order seeded.divides
  have vanishes := pow_of_dvd root.pow_order multiple
  have norm := gaussSum_norm seeded.logarithms hη ((CommRing.mul_comm ..).trans root.mul_bar) order
    root.invertible
  rw [seeded.even root, one_mul] at norm
  have shift := gaussSum_shift seeded.logarithms hη (v := z ^ M)
    (by rw [pow_swap, order, one_pow]) 1 i
  rw [gaussSum_congr (b := M) (by
    rw [Nat.one_mul, ← pow_mod hη.pow_order, index, pow_mod hη.pow_order]),
    ← gaussSum_frobenius hom] at shift
  have fixed : u ^ M = u := Invertible.cancel ⟨u, inverse⟩ <| by
    rw [inverse, ← hom.natCast c.ℓ, ← mul_pow, inverse, one_pow]
  generalize (c.ℓ : R) = l at norm inverse
  rw [mul_pow, pow_swap _ 2]
  cases plus <;> simp only [Bool.false_eq_true, if_true, if_false] at form
  · rw [show z ^ M = z ^ (c.p - 1) from Invertible.cancel ⟨_, root.mul_bar⟩ (by
      rw [root.mul_bar, CommRing.mul_comm, ← pow_succ, form, vanishes])] at shift
    have bar : z ^ i * (z ^ (c.p - 1)) ^ i = 1 := by rw [← mul_pow, root.mul_bar, one_pow]
    generalize gaussSum c.ℓ w.generator η z = g at norm shift ⊢
    have power : g ^ N = z ^ i * l := by
      rw [← form, pow_succ, ← norm, ← shift, ← mul_assoc, ← mul_assoc, bar, one_mul]
    rw [power, ← form, pow_succ u, fixed]
    generalize z ^ i = x
    clear order vanishes norm shift fixed bar power index form; grind
  · rw [show z ^ M = z by rw [form, pow_succ, vanishes, one_mul]] at shift
    rw [form, pow_succ] at shift fixed
    generalize gaussSum c.ℓ w.generator η z = g at norm shift ⊢
    generalize gaussSum c.ℓ w.generator η _ = g', g ^ N = G, z ^ i = x, u ^ N = U
      at norm shift fixed ⊢
    clear order vanishes index form
    have : x * G = 1 := Invertible.cancel (x := g) ⟨g' * u, by grind⟩ (by grind)
    have : U = 1 := Invertible.cancel (x := u) ⟨l, by grind⟩ (by grind)
    exact .inl (by grind)

/-- A prime M = m·2^j·p^(r+1) ± 1 with j ≤ r ends on the targets, if ℓ serves it. -/
theorem passes_of_prime {r m j : Nat} [NeZero M] (prime : IsPrime M) (served : c.serves M)
    (coprime : (c.ℓ * c.divisors).Coprime M) (form : if plus then M = N + 1 else M + 1 = N)
    (parts : N = m * 2 ^ j * c.p ^ (r + 1)) (few : j ≤ r) :
    c.finalSums (r + 1) m M = c.ending True := by
  have two := seeded.prime_ℓ.1
  have multiple : c.p ∣ N := parts ▸ Nat.dvd_mul_left_of_dvd (Nat.dvd_mul_left ..) _
  obtain ⟨i, index⟩ := seeded.logarithms.exists_index (M := M) (by omega) fun zero => by
    have := coprime.coprime_mul_right.eq_one_of_dvd (Nat.dvd_of_mod_eq_zero zero); omega
  have unlike : ¬c.p ∣ i := by
    rintro ⟨k, rfl⟩
    refine bne_iff_ne.1 (Bool.and_eq_true_iff.1 served).2 ?_
    rw [← index, ← Nat.pow_mod, ← Nat.pow_mul, Nat.mul_right_comm,
      Nat.mul_div_cancel' seeded.divides, Nat.pow_mul, Nat.pow_mod, seeded.logarithms.1,
      Nat.one_pow, Nat.mod_eq_of_lt two]
  obtain ⟨s, rfl⟩ := Nat.exists_eq_add_of_le few
  have exponent : c.p * (m * (2 * c.p) ^ (j + s)) = N * 2 ^ s := by
    rw [parts, Nat.mul_pow, Nat.pow_succ, Nat.pow_add 2]; ac_rfl
  have odd := seeded.prime.coprime (Nat.not_dvd_of_pos_of_lt Nat.two_pos seeded.three_le)
  refine seeded.ends_on_targets (i := i * 2 ^ (s + 1)) (coprime_of_neighbour multiple form) coprime
    (fun h => unlike ((odd.pow_left _).symm.dvd_of_dvd_mul_right h))
    fun {R} _ u z η zero inverse root hη => ?_
  simp only [if_true, one_mul]
  rw [seeded.alpha_eq root hη inverse, ← pow_mul, exponent, Nat.pow_succ', pow_mul, pow_mul,
    pow_mul, ← mul_pow]
  exact (seeded.symbol root hη inverse (frobenius prime zero) multiple form index).imp
    (fun h => by rw [h, one_pow]) fun h => by rw [h]

end Seeded
end Recurrence
