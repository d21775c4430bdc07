/-! ## What a prime needs to pass

A prime M meets the side condition and is coprime to the divisors. So it passes if α^e is a root of
unity of the order p or 2p, which a Gauss sum will show. -/

/-- A prime meets the side condition, since each x there is less than it. -/
theorem sideCondition_of_prime {p r M : Nat} (prime : IsPrime M) (positive : 0 < p)
    (large : p ^ (r + 1) ≤ M) : sideCondition p (r + 1) M := by
  refine List.all_eq_true.2 fun a mem => ?_
  have less : (r + 1 - 1).repeat (· ^ p % p ^ (r + 1)) a < p ^ (r + 1) := by
    cases r with
    | zero => simpa [Nat.repeat] using mem
    | succ r => exact Nat.mod_lt _ (Nat.pow_pos positive)
  generalize Nat.repeat _ _ a = x at less
  have := prime.2 x
  simp only [Nat.dvd_iff_mod_eq_zero, Bool.or_eq_true, decide_eq_true_eq, bne_iff_ne] at this ⊢
  omega

/-- Whether β is ±z or its inverse, β + 1/β is the same. -/
theorem trace_of_symbol {b b' s z z' : R} (_ : b * (s * z) = 1 ∨ b = s * z) (_ : b * b' = 1)
    (_ : z * z' = 1) (_ : s * s = 1) : b + b' = s * z + s * z' := by grind

/-- A neighbour of N is coprime to each divisor of N. -/
theorem coprime_of_neighbour {a M N : Nat} {plus : Bool} (divides : a ∣ N)
    (form : if plus then M = N + 1 else M + 1 = N) : a.Coprime M := by
  have left := Nat.dvd_trans (Nat.gcd_dvd_left a M) divides
  have right := Nat.gcd_dvd_right a M
  obtain near | near : M - N = 1 ∨ N - M = 1 := by split at form <;> omega
  all_goals exact Nat.eq_one_of_dvd_one (near ▸ Nat.dvd_sub ‹_› ‹_›)

namespace Recurrence.Sound
variable {c : Recurrence} {w : Cyclotomic} {M : Nat} (sound : c.Sound w)
include sound

/-- A prime from p on shares no factor with ℓ or a divisor, unless it is ℓ. -/
theorem coprime_of_prime (prime : IsPrime M) (large : c.p ≤ M)
    (other : M ≠ c.ℓ) : (c.ℓ * c.divisors).Coprime M := by
  have two := prime.1
  have small (l : List Nat) (h : ∀ k ∈ l, 0 < k ∧ k < M) : (l.foldr (· * ·) 1).Coprime M := by
    induction l with
    | nil => exact Nat.coprime_one_left M
    | cons k l ih =>
      have ⟨⟨positive, less⟩, rest⟩ := List.forall_mem_cons.1 h
      exact (prime.coprime (Nat.not_dvd_of_pos_of_lt positive less)).mul_left (ih rest)
  exact (prime.coprime fun h => by have := sound.prime_ℓ.2 M h; omega).mul_left
    (((small _ fun k h => by rw [List.mem_range'_1] at h; omega).pow_left _).coprime_dvd_left
      sound.numbers.2.2)

/-- The last sums are the targets if α^e is ±z^i or its inverse, at each root z modulo M. -/
theorem ends_on_targets {r h i : Nat} {first : Prop} [Decidable first] [NeZero M]
    (other : c.p.Coprime M) (coprime : (c.ℓ * c.divisors).Coprime M) (unlike : ¬c.p ∣ i)
    (symbol : ∀ {R : Type} [CommRing R] {u z η : R}, (M : R) = 0 → c.ℓ * u = 1 → IsRoot c.p z →
      IsRoot c.ℓ η → let β := c.alpha w u z ^ (h * (2 * c.p) ^ r)
      β * ((if first then 1 else -1) * z ^ i) = 1 ∨ β = (if first then 1 else -1) * z ^ i) :
    c.finalSums (r + 1) h M = c.ending first := by
  obtain ⟨R, _, z, η, char, root, hη⟩ :=
    exists_roots (NeZero.ne M) sound.prime sound.prime_ℓ other coprime.coprime_mul_right
  have hom := hom_of_fin char.zero
  have inverse := mul_inverseModulo char.zero coprime.coprime_mul_right
  refine (List.map_inj_right (f := fun x : Fin M => (x.val : R)) fun x y same => Fin.ext (by
    simpa [Nat.mod_eq_of_lt] using (char _ _).1 same)).1 ?_
  rw [sound.finalSums_eq hom root char.zero coprime, c.hom_ending hom,
    sound.ending_eq (root.pow unlike)]
  refine congrArg sums (List.map_congr_left fun j mem => ?_)
  have root := root.pow_of_mem mem
  simp only [pow_swap z i j]
  exact trace_of_symbol (symbol char.zero inverse root hη)
    (by rw [← mul_pow, sound.alpha_mul_bar root inverse, one_pow]) (root.pow unlike).mul_bar
    (by clear symbol inverse; grind)

end Recurrence.Sound
