/-! ## From the seed to the last sums

α is a number of Q(ζ) with α·ᾱ = 1, and the seed is the sums of the conjugates of α + ᾱ. So the last
sums are those of α^e + ᾱ^e, for e = h·(2p)^(r−1). The targets are those of ±(ζ + 1/ζ). -/

open Cyclotomic (value)

namespace Recurrence
-- w is ℓ^(p−2)·α.
variable (c : Recurrence) (w : Cyclotomic)

/-- p and ℓ are primes, and `divisors` has the divisors 1, …, d and no prime factor from p on. -/
abbrev CheckNumbers : Prop :=
  (∀ m ∈ [c.p, c.ℓ], 3 ≤ m ∧ ∀ k ∈ List.range m, k ∣ m → k = 1) ∧
  (∀ j < c.p / 2, j + 1 ∣ c.divisors) ∧
  c.divisors ∣ (List.range' 1 (c.p - 1)).foldr (· * ·) 1 ^ c.divisors.log2

/-- α·ᾱ = 1, and the seed is the sums of the conjugates of α + ᾱ. -/
abbrev CheckSeed : Prop := open Cyclotomic in
  equals c.p (mul c.p w (conjugate c.p (c.p - 1) w))
    [(c.ℓ ^ (c.p - 2 + (c.p - 2)) : Nat)] ∧
  c.seed.length = c.p / 2 ∧ ∀ j < c.p / 2, equals c.p
    (scale (c.ℓ ^ (c.seed.getD j (0, 0)).2 : Nat)
      ((symmetric c.p (realConjugates c.p w)).getD (j + 1) []))
    [(c.seed.getD j (0, 0)).1 * (c.ℓ ^ ((c.p - 2) * (j + 1)) : Nat)]

/-- The targets are the sums of the conjugates of ζ + 1/ζ. -/
abbrev CheckTargets : Prop := open Cyclotomic in
  c.targets.length = c.p / 2 ∧ ∀ j < c.p / 2,
    equals c.p ((symmetric c.p (realConjugates c.p [0, 1])).getD (j + 1) []) [c.targets.getD j 0]

/-- The program applies G_2p to each root. -/
def Steps : Prop := ∀ {R : Type} [CommRing R] (xs : List R), xs.length = c.p / 2 →
  ∀ inverse : Nat → R, (∀ k : Nat, k ∣ c.divisors → k * inverse k = 1) →
    step c.program c.outputs inverse (sums xs) = sums (xs.map (G (2 * c.p)))

/-- The facts on which a verdict "prime" rests. -/
structure Sound : Prop where
  numbers : c.CheckNumbers
  seed : c.CheckSeed w
  targets : c.CheckTargets
  step : c.Steps

/-- α at the root z, where u is 1/ℓ. -/
def alpha (u z : R) : R := u ^ (c.p - 2) * value z w

/-- The targets of case (i), or else of case (ii). -/
def ending (first : Prop) [Decidable first] : List R :=
  (if first then id else signed) (c.targets.map Int.cast)

/-- The targets are integers, so a homomorphism fixes them. -/
theorem hom_ending {φ : R → R'} (hom : Hom φ) (first : Prop) [Decidable first] :
    (c.ending first).map φ = c.ending first := by
  unfold ending
  split <;> simp only [id, hom.signed, List.map_map, Function.comp_def, hom.intCast]

namespace Sound
variable {c w} {u z : R} (sound : c.Sound w)
include sound

/-- p is at least 3. -/
theorem three_le : 3 ≤ c.p := (sound.numbers.1 c.p (by simp)).1

/-- p and ℓ are primes. -/
theorem prime_of_mem {m : Nat} (h : m ∈ [c.p, c.ℓ]) : IsPrime m :=
  have ⟨_, trial⟩ := sound.numbers.1 m h
  isPrime_of_trial ⟨by omega, fun k less => trial k (List.mem_range.2 less)⟩

/-- p is a prime. -/
theorem prime : IsPrime c.p := sound.prime_of_mem (by simp)

/-- ℓ is a prime. -/
theorem prime_ℓ : IsPrime c.ℓ := sound.prime_of_mem (by simp)

/-- p is odd. -/
theorem odd : c.p % 2 = 1 := by have := sound.prime.2 2; have := sound.three_le; omega

/-- α·ᾱ = 1 at each root. -/
theorem alpha_mul_bar (root : IsRoot c.p z) (inverse : c.ℓ * u = 1) :
    c.alpha w u z * c.alpha w u (z ^ (c.p - 1)) = 1 := by
  have norm := Cyclotomic.value_of_equals root sound.seed.1
  rw [Cyclotomic.value_mul root, Cyclotomic.value_conjugate root, Cyclotomic.value_singleton,
    intCast_natCast, natCast_pow, pow_add] at norm
  have unit := congrArg (· ^ (c.p - 2)) inverse
  simp only [mul_pow, one_pow, alpha] at unit ⊢
  generalize (c.ℓ : R) ^ (c.p - 2) = a, u ^ (c.p - 2) = b at norm unit
  clear inverse; grind

/-- G_m takes the conjugates of α^e + ᾱ^e to those of α^(e·m) + ᾱ^(e·m). -/
theorem map_G (root : IsRoot c.p z) (inverse : c.ℓ * u = 1) (e m : Nat) :
    (conjugates c.p z (c.alpha w u · ^ e)).map (G m) =
    conjugates c.p z (c.alpha w u · ^ (e * m)) := by
  rw [conjugates, List.map_map]
  refine List.map_congr_left fun i h => ?_
  simp only [Function.comp, pow_mul]
  exact G_add_inverse
    (by rw [← mul_pow, sound.alpha_mul_bar (root.pow_of_mem h) inverse, one_pow]) m

/-- The seed is the sums of the conjugates of α + ᾱ. -/
theorem seed_eq (root : IsRoot c.p z) (inverse : c.ℓ * u = 1) :
    c.seed.map (fun s => (s.1 : R) * u ^ s.2) = sums (conjugates c.p z (c.alpha w u)) := by
  obtain ⟨-, length, each⟩ := sound.seed
  refine eq_sums (by simp [length, length_conjugates]) fun j less => ?_
  rw [length_conjugates] at less
  have same := Cyclotomic.value_of_equals root (each j less)
  rw [show (c.seed.map fun s => (s.1 : R) * u ^ s.2).getD j 0 =
    (c.seed.getD j (0, 0)).1 * u ^ (c.seed.getD j (0, 0)).2 by simp [length, less]]
  generalize c.seed.getD j (0, 0) = s at same
  unfold alpha
  rw [esym_conjugates root, ← pow_mul]
  rw [Cyclotomic.value_scale, Cyclotomic.value_singleton, intCast_mul, intCast_natCast,
    intCast_natCast, natCast_pow, natCast_pow] at same
  have unit (k : Nat) : (c.ℓ : R) ^ k * u ^ k = 1 := by rw [← mul_pow, inverse, one_pow]
  generalize (c.p - 2) * (j + 1) = n at same
  have both := And.intro (unit n) (unit s.2)
  generalize (c.ℓ : R) ^ n = a, u ^ n = b, (c.ℓ : R) ^ s.2 = a', u ^ s.2 = b' at same both
  clear unit each inverse; grind

/-- The last sums are those of the conjugates of α^e + ᾱ^e, in any ring where M is 0. -/
theorem finalSums_eq {M : Nat} [NeZero M] {φ : Fin M → R} (hom : Hom φ) (root : IsRoot c.p z)
    (zero : (M : R) = 0)
    (coprime : (c.ℓ * c.divisors).Coprime M) (r h : Nat) :
    (c.finalSums r h M).map φ = sums (conjugates c.p z
      (c.alpha w (Int.cast (inverseModulo c.ℓ M (c.ℓ + 1))) · ^
        (h * (2 * c.p) ^ (r - 1)))) := by
  have inverse := mul_inverseModulo zero coprime.coprime_mul_right
  have units (k) (divides : k ∣ c.divisors) :
      (k : R) * φ (Int.cast (inverseModulo k M (k + 1))) = 1 := by
    rw [hom.intCast, mul_inverseModulo zero (coprime.coprime_mul_left.coprime_dvd_left divides)]
  unfold finalSums
  induction r - 1 with
  | zero =>
    rw [Nat.pow_zero, Nat.mul_comm, ← sound.map_G root inverse]
    refine applyG_correct hom ?_ (by rw [length_conjugates]; have := sound.three_le; omega)
      (fun j less => units _ (sound.numbers.2.1 j (by rwa [length_conjugates] at less))) h
    simp only [pow_one, ← sound.seed_eq root inverse, List.map_map, Function.comp_def, hom.mul,
      hom.pow, hom.intCast]
  | succ n ih =>
    rw [Nat.pow_succ, ← Nat.mul_assoc, ← sound.map_G root inverse]
    simp only [Nat.repeat, hom.step] at ih ⊢
    rw [ih]
    exact sound.step _ length_conjugates _ units

/-- The targets are the sums of the conjugates of ±(z + 1/z), for each root z. -/
theorem ending_eq (root : IsRoot c.p z) (first : Prop) [Decidable first] :
    c.ending first = sums (conjugates c.p z ((if first then 1 else -1) * ·)) := by
  obtain ⟨length, each⟩ := sound.targets
  refine eq_sums (by unfold ending; split <;> simp [length_signed, length, length_conjugates])
    fun j less => ?_
  rw [length_conjugates] at less
  have all := esym_conjugates root (if first then 1 else -1) [0, 1] (j + 1)
  rw [Cyclotomic.value_of_equals root (each j less), Cyclotomic.value_singleton] at all
  simp only [value, intCast_zero, intCast_one, mul_zero, Semiring.add_zero, mul_one,
    Lean.Grind.AddCommMonoid.zero_add] at all
  rw [all, ending]
  split
  · simp [length, less, one_pow, one_mul]
  · rw [signed_getD]; simp [length, less]

end Sound
end Recurrence
