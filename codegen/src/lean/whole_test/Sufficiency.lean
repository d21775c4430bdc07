/-! ## What passes is prime

Let q be a prime factor of M. If the last sums are the targets, then p^r divides the order of α
modulo q. That order divides q^(p−1) − 1, and the side condition leaves only q > p^r > √M. -/

/-- If x ≡ y modulo p^k with k ≥ 1, then x^p ≡ y^p modulo p^(k+1). -/
theorem pow_lifts {p k : Nat} {x y : Int} (h : (p : Int) ^ (k + 1) ∣ x - y) :
    (p : Int) ^ (k + 2) ∣ x ^ p - y ^ p := by
  obtain ⟨a, ha⟩ := h
  have binomial (n : Nat) :
      ∃ b, x ^ (n + 1) - y ^ (n + 1) = (x - y) * ((n + 1) * y ^ n + (x - y) * b) := by
    clear ha
    induction n with
    | zero => exact ⟨0, by grind⟩
    | succ n ih =>
      obtain ⟨b, hb⟩ := ih
      refine ⟨(n + 1) * y ^ n + x * b, ?_⟩
      simp only [Int.pow_succ, Int.natCast_succ] at hb ⊢
      generalize x ^ n = s, y ^ n = t, (n : Int) = m at hb; grind
  cases p with
  | zero => simp
  | succ n =>
    obtain ⟨b, hb⟩ := binomial n
    refine ⟨a * (y ^ n + (n + 1) ^ k * a * b), ?_⟩
    rw [hb, ha]
    simp only [Int.pow_succ, Int.natCast_succ]
    generalize ((n : Int) + 1) ^ k = s, y ^ n = t, (n : Int) = m
    clear hb ha binomial; grind

/-- Hensel's lemma: `sideCondition` lists each q < p^r with q^(p−1) ≡ 1 modulo p^r. -/
theorem lift_eq {p r q : Nat} (positive : 0 < p) (less : q < p ^ (r + 1))
    (root : (p : Int) ^ (r + 1) ∣ (q : Int) ^ (p - 1) - 1) :
    r.repeat (· ^ p % p ^ (r + 1)) (q % p) = q := by
  have remainder (a m : Nat) : (m : Int) ∣ (a % m : Nat) - a := by
    rw [Int.natCast_emod]; exact Int.dvd_emod_sub_self
  have close (k) (h : k ≤ r) :
      (p : Int) ^ (k + 1) ∣ (k.repeat (· ^ p % p ^ (r + 1)) (q % p) : Nat) - q := by
    induction k with
    | zero => simpa [Nat.repeat, Int.pow_one] using remainder q p
    | succ k ih =>
      have powers := pow_lifts (ih (by omega))
      rw [Nat.repeat]
      generalize k.repeat _ _ = x at powers
      have divides : (p : Int) ^ (k + 2) ∣ p ^ (r + 1) := by
        exact_mod_cast Nat.pow_dvd_pow p (by omega)
      have reduced := remainder (x ^ p) (p ^ (r + 1))
      have fixed : (p : Int) ^ (r + 1) ∣ (q : Int) ^ (p - 1 + 1) - q := by
        simpa [Int.sub_mul, Int.pow_succ] using Int.dvd_mul_of_dvd_left (c := q) root
      rw [Nat.sub_add_cancel positive] at fixed
      rw [Int.natCast_pow, Int.natCast_pow] at reduced
      have all := Int.dvd_add (Int.dvd_add (Int.dvd_trans divides reduced) powers)
        (Int.dvd_trans divides fixed)
      rwa [show ∀ a b c d : Int, a - b + (b - c) + (c - d) = a - d by omega] at all
  have small : r.repeat (· ^ p % p ^ (r + 1)) (q % p) < p ^ (r + 1) := by
    cases r with
    | zero => simpa [Nat.repeat] using Nat.mod_lt q positive
    | succ r => exact Nat.mod_lt _ (Nat.pow_pos positive)
  have same := close r (Nat.le_refl r)
  generalize r.repeat _ _ = x at small same
  rw [← Int.natCast_pow] at same
  have := Int.eq_zero_of_dvd_of_natAbs_lt_natAbs same (by rw [Int.natAbs_natCast]; omega)
  omega

/-- If each x − y is a unit, so is their product f(x). -/
theorem invertible_horner {x : R} {ys : List R} (h : ∀ y ∈ ys, Invertible (x - y)) :
    Invertible (horner (coeff ys) x (ys.length + 1)) := by
  induction ys with
  | nil => exact ⟨1, by simp only [List.length_nil, horner, coeff_zero]; clear h; grind⟩
  | cons y ys ih =>
    rw [List.length_cons, horner_product]
    exact (h y (by simp)).mul (ih fun y hy => h y (by simp [hy]))

/-- In a ring other than 0, lists with the same sums cannot differ by units throughout. -/
theorem one_eq_zero_of_sums {x : R} {xs ys : List R} (same : sums xs = sums ys) (mem : x ∈ xs)
    (h : ∀ y ∈ ys, Invertible (x - y)) : (1 : R) = 0 := by
  have coefficients : coeff xs = coeff ys := funext fun
    | 0 => by simp
    | j + 1 => by simp only [coeff, ← sums_getD, same]
  obtain ⟨u, unit⟩ := invertible_horner h
  rw [← coefficients, ← length_sums ys, ← same, length_sums, horner_root mem, zero_mul] at unit
  exact unit.symm

/-- If the order of β is prime to p, then β + 1/β differs from ±(z + 1/z) by a unit. -/
theorem invertible_difference {p m : Nat} {z b b' s : R} (root : IsRoot p z) (inverse : b * b' = 1)
    (sign : s ^ 2 = 1) (order : b ^ (2 * m) = 1) (coprime : ¬p ∣ 2 * m) :
    Invertible (b + b' - (s * z + s * z ^ (p - 1))) := by
  have factor {z : R} (root : IsRoot p z) : Invertible (s * z - b) := by
    refine .of_pow_sub_pow (2 * m) ?_
    rw [order, mul_pow, pow_mul, sign, one_pow, one_mul]
    exact (root.pow coprime).invertible
  have both := (factor root).mul (factor root.bar)
  have bar := root.mul_bar
  generalize z ^ (p - 1) = z' at both bar
  exact both.factor b (by clear factor order; grind)

namespace Recurrence.Sound
variable {c : Recurrence} {w : Cyclotomic} {u z : R} {q : Nat} (sound : c.Sound w)

/-- Modulo a prime q, α(z)^q = α(z^q). -/
theorem alpha_frobenius (prime : IsPrime q) (zero : (q : R) = 0) (u : Int) (z : R) :
    c.alpha w (u : R) z ^ q = c.alpha w (u : R) (z ^ q) := by
  have hom := frobenius prime zero
  rw [alpha, mul_pow, pow_swap, hom.intCast, Cyclotomic.hom_value hom, alpha]

include sound

/-- The order of α modulo a prime q divides q^(p−1) − 1. -/
theorem alpha_order {u : Int} (root : IsRoot c.p z) (inverse : c.ℓ * (u : R) = 1)
    (prime : IsPrime q) (zero : (q : R) = 0) (other : ¬c.p ∣ q) :
    c.alpha w (u : R) z ^ (q ^ (c.p - 1) - 1) = 1 := by
  have repeated (k : Nat) : c.alpha w (u : R) z ^ q ^ k = c.alpha w (u : R) (z ^ q ^ k) := by
    induction k <;> simp only [Nat.pow_zero, pow_one, Nat.pow_succ, pow_mul,
      alpha_frobenius prime zero, *]
  refine Invertible.cancel ⟨_, sound.alpha_mul_bar root inverse⟩ ?_
  rw [CommRing.mul_comm, ← pow_succ, Nat.sub_add_cancel (Nat.pow_pos (by have := prime.1; omega)),
    repeated, ← pow_mod root.pow_order, fermat sound.prime other, pow_mod root.pow_order, pow_one,
    mul_one]

/-- If the sums for α^e are targets, where p^k divides e, then p^(k+1) divides the order of α. -/
theorem dvd_order {e k n : Nat} {first : Prop} [Decidable first] (root : IsRoot c.p z)
    (inverse : c.ℓ * u = 1) (nontrivial : (1 : R) ≠ 0) (multiple : c.p ^ k ∣ e)
    (ends : sums (conjugates c.p z (c.alpha w u · ^ e)) = c.ending first)
    (order : c.alpha w u z ^ n = 1) : c.p ^ (k + 1) ∣ n := by
  have three := sound.three_le
  suffices ∀ j ≤ k + 1, c.p ^ j ∣ n from this _ (Nat.le_refl _)
  intro j less
  induction j with
  | zero => exact Nat.one_dvd n
  | succ j ih =>
    obtain ⟨m, rfl⟩ := ih (by omega)
    refine Nat.mul_dvd_mul_left _ (Classical.byContradiction fun coprime => nontrivial ?_)
    rw [sound.ending_eq root] at ends
    refine one_eq_zero_of_sums ends (List.mem_map_of_mem (a := 1) (by simp; omega)) fun y hy => ?_
    obtain ⟨i, mem, rfl⟩ := List.mem_map.1 hy
    simp only [pow_one]
    refine invertible_difference (m := m) (root.pow_of_mem mem) ?_ ?_ ?_ fun h => coprime ?_
    · rw [← mul_pow, sound.alpha_mul_bar root inverse, one_pow]
    · clear ih ends order inverse nontrivial; grind
    · rw [← pow_mul]
      exact pow_of_dvd order (Nat.mul_dvd_mul
        (Nat.dvd_trans (Nat.pow_dvd_pow _ (by omega)) multiple)
        (Nat.dvd_mul_left m 2))
    · exact (sound.prime.coprime
        (Nat.not_dvd_of_pos_of_lt (by omega) three)).symm.dvd_of_dvd_mul_left h

/-- A number that passes is prime. -/
theorem prime_of_passes {M r h : Nat} {first : Prop} [Decidable first] [NeZero M] (large : 2 ≤ M)
    (bound : M < c.p ^ (2 * (r + 1))) (coprime : (c.ℓ * c.divisors).Coprime M)
    (other : c.p.Coprime M) (side : sideCondition c.p (r + 1) M)
    (ends : c.finalSums (r + 1) h M = c.ending first) : IsPrime M := by
  refine Classical.byContradiction fun composite => ?_
  obtain ⟨q, prime, divides, small⟩ := small_prime_factor large composite
  have two := prime.1
  have three := sound.three_le
  obtain ⟨R, _, z, -, char, root, -⟩ := exists_roots (m := q) (by omega) sound.prime sound.prime
    (other.coprime_dvd_right divides) (other.coprime_dvd_right divides)
  have zero : (M : R) = 0 := by
    rw [← natCast_mod char.zero, Nat.mod_eq_zero_of_dvd divides, natCast_zero]
  have nontrivial : (1 : R) ≠ 0 := by
    simpa [natCast_one, natCast_zero, Nat.mod_eq_of_lt two] using char 1 0
  have hom := hom_of_fin zero
  have inverse := mul_inverseModulo zero coprime.coprime_mul_right
  have last := sound.finalSums_eq hom root zero coprime (r + 1) h
  rw [ends, c.hom_ending hom] at last
  have order := sound.dvd_order (k := r) root inverse nontrivial
    (Nat.dvd_mul_left_of_dvd ⟨2 ^ r, by rw [Nat.mul_comm, Nat.mul_pow]; rfl⟩ h) last.symm
    (sound.alpha_order root inverse prime char.zero fun h => by
      have := other.eq_one_of_dvd (Nat.dvd_trans h divides); omega)
  have less : q < c.p ^ (r + 1) := Nat.mul_self_lt_mul_self_iff.1 <| by
    rw [← Nat.pow_add, ← Nat.two_mul]; omega
  have listed := List.all_eq_true.1 side (q % c.p) (List.mem_range.2 (Nat.mod_lt q (by omega)))
  rw [Nat.add_sub_cancel, lift_eq (by omega) less (by
    simpa [Int.natCast_sub (Nat.pow_pos (by omega) : 1 ≤ q ^ (c.p - 1))]
      using Int.natCast_dvd_natCast.2 order)] at listed
  simp [Nat.mod_eq_zero_of_dvd divides] at listed
  omega

end Recurrence.Sound
